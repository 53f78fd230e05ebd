"""`tsvector` and `tsquery` on a real server, as a user without rights in a database with the locale C."""

from functools import partial
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import Splitter
from fuge.integrations.postgres import tsquery, tsvector

DOCUMENTS = ["Ein rotes Kleid für den Sommer", "Rote Sommerkleider kaufen", "ÜBUNGSBUCH/Häuserfassade", "Sommer, rot"]


@pytest.fixture(scope="module")
def german():
    return Splitter("de")


@pytest.fixture(scope="module")
def connection(connect):
    return connect("C")


@pytest.fixture(scope="module")
def search(from_eval, connection, german):
    return partial(from_eval("fields").search_postgres, connection, german)


def test_the_compound_ranks_above_its_parts_apart(search):
    assert search(DOCUMENTS, ["Sommerkleid", "rotes Sommerkleid", "übungsbuch"]) == [[1, 0], [1, 0], [2]]


def test_a_phrase_may_go_on_after_a_compound(search):
    phrases = ["rotes Sommerkleid kaufen", "rotes Kleid", "Sommerkleid rot", "rotes kaufen", "Sommer-Kleid kaufen"]
    assert search(DOCUMENTS, phrases, phrase=True) == [[1], [0, 1], [], [], [1]]


def test_a_phrase_goes_across_a_hyphen(search):
    phrases = ["coca cola", "kalte Coca-Cola kaufen", "rotes Sommerkleid kaufen", "cola coca"]
    found = search(["Kalte Coca-Cola kaufen", "Rotes Sommer-Kleid kaufen"], phrases, phrase=True)
    assert found == [[0], [0], [1], []]


def test_a_phrase_is_found_after_its_words_have_come_too_often(search):
    text = "Der Hund und die Katze. " * 3000 + "Die Maus und der Hund"
    assert search([text], ["die Maus und der Hund", "der Hund und die Maus"], phrase=True) == [[0], []]


def test_a_text_with_more_compounds_than_a_vector_takes_finds_them_all(search):
    nouns = "Garten Holz Wasser Sommer Winter Kinder Fenster Stein Feuer Papier Metall Leder Wald Stadt Sport Musik"
    words = ["".join(parts).capitalize() for parts in permutations(nouns.split(), 4)]
    assert search([" ".join(words)], [words[0], words[-1], "Kleid"]) == [[0], [0], []]


def test_the_last_word_may_be_unfinished(search):
    begun = ["Sommerkl", "Häuserf", "Häus", "Fassa", "rot Kle", "Kle rot", "Sommerkleider"]
    assert list(map(set, search(DOCUMENTS, begun, prefix=True))) == [{1}, {2}, {2}, {2}, {0, 1}, set(), {0, 1}]
    assert search(DOCUMENTS, ["Sommerkleider kau", "kaufen Sommerkl"], prefix=True, phrase=True) == [[1], []]


def test_a_long_document_and_a_long_word_are_taken(search):
    assert search(["Haus " * 20000 + "Sommerkleid " + "ö" * 3000], ["Kleid", "ö" * 3000]) == [[0], [0]]


@given(
    st.lists(st.sampled_from(["Garten", "ZAUN", "<->", "- und ", *" \"'\\*-:(!|&\0ßİ²\u0308"]) | st.text(max_size=2)),
    st.booleans(),
    st.booleans(),
)
def test_any_text_finds_itself_and_none_becomes_syntax(connection, german, pieces, phrase, prefix):
    text = "".join(pieces)
    values = [tsvector(german, text), tsquery(german, text, phrase=phrase, prefix=prefix)]
    assert connection.execute("SELECT %s::tsvector @@ %s::tsquery", values).fetchone() == (any(map(str.isalnum, text)),)
