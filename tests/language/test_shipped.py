"""The lists of the languages that no weights were fitted on do their work."""

import pytest

from fuge import Splitter


@pytest.mark.parametrize(
    ("lang", "text", "query"),
    [
        ("is", "barna- og unglingabækur", "barnabók"),
        ("nn", "barne- og ungdomsbøker", "barnebok"),
        ("af", "land- en tuinbou", "landbou"),
        ("en", "tooth- or hairbrushes", "toothbrush"),
        ("is", "bæjarstjóri", "stjóri"),
        ("is", "bæjarstjóri", "baejarstjóri"),
        ("nn", "sjømat", "sjoemat"),
        ("af", "Kerkstr. 5", "Kerkstraat"),
        ("en", "Peter's raincoats", "rain coat"),
    ],
)
def test_a_query_finds_the_text(lang, text, query):
    splitter = Splitter(lang)
    assert set() < set(splitter.query(query)) <= {term.text for term in splitter.terms(text)}


@pytest.mark.parametrize(("lang", "parts"), [("is", ("baejar", "stjóri")), ("nn", ("sjoe", "mat"))])
def test_a_typed_spelling_is_split(lang, parts):
    assert Splitter(lang).split("".join(parts)) == parts


@pytest.mark.parametrize(("lang", "word"), [("is", "viðurkennir"), ("is", "dramatískur"), ("af", "ossilloskoop")])
def test_a_listed_affix_is_no_part(lang, word):
    assert Splitter(lang).split(word) == (word,)
