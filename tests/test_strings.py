"""Every public entry takes any subclass of `str`, and answers as for a `str`."""

from enum import Enum
from functools import partial

import numpy as np
import pytest

from fuge import Splitter, join
from fuge.integrations.postgres import tsquery, tsvector
from fuge.integrations.sklearn import Analyzer

WORD = "Wasserflaschen"


def member(text):
    """Its `str()` is not its text."""
    return Enum("Texts", {"ONE": text}, type=str).ONE


@pytest.fixture(params=[np.str_, member])
def kind(request):
    return request.param


@pytest.fixture(scope="module")
def german():
    return Splitter("de")


def test_a_word_or_a_text(german, kind):
    names = "split analyse candidates tree morphs explain tokenize lemmatise_text terms query split_text notate_text"
    calls = [getattr(german, name) for name in names.split()]
    for call in [*calls, join, Analyzer("de"), partial(tsquery, german), partial(tsvector, german)]:
        assert repr(call(kind(WORD))) == repr(call(WORD))
    assert german.parse(kind("Tier<N>#Schutz")) == german.parse("Tier<N>#Schutz")


def test_many_words(german, kind):
    for call in (german.split_many, german.notate_many, german.lemmatise_many, german.whole_lemmas):
        assert (
            repr(call([kind(WORD), kind("Haus")])) == repr(call(np.array([WORD, "Haus"]))) == repr(call([WORD, "Haus"]))
        )


def test_options_rules_and_markers(kind):
    splitter = Splitter(kind("de"), depth=kind("full"), rules=[kind("Wachs+tube")]).with_head_class(kind("NN"))
    assert repr(splitter) == "Splitter('de', depth='full', head_class='NN', rules=('Wachs+tube',))"
    assert splitter.with_rules(np.array(["Wach+stube", "Haus"])).split("Wachstube") == ("Wach", "stube")
    for escape in (True, False):
        assert splitter.split_text("Wachstube a|b", kind("|"), escape) == splitter.split_text(
            "Wachstube a|b", "|", escape
        )
    assert join(kind("Wachs|tube a||b"), kind("|")) == "Wachstube a|b"


def test_a_vectorizer_fits_an_array():
    text = pytest.importorskip("sklearn.feature_extraction.text")
    vectorizer = text.TfidfVectorizer(analyzer=Analyzer()).fit(np.array(["Gartenhaus"]))
    assert vectorizer.get_feature_names_out().tolist() == ["garten", "gartenhaus", "haus"]


def test_sqlite(german, kind):
    apsw = pytest.importorskip("apsw")
    from fuge.integrations.sqlite import query, register

    register(connection := apsw.Connection(":memory:"), german, kind("own"))
    assert connection.execute("select own_query(?)", [WORD]).get == query(german, kind(WORD))


def test_hugging_face(german, kind):
    pytest.importorskip("tokenizers")
    from fuge.integrations.huggingface import mark

    assert mark(german, kind(WORD)) == mark(german, WORD)
