import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import Splitter


@pytest.fixture(scope="module")
def german():
    return Splitter("de")


@pytest.fixture(scope="module", params=["corpus", "lemma", "morphology"])
def any_method(request):
    return Splitter("de", method=request.param)


@pytest.mark.parametrize(
    ("word", "lemmas", "lemma"),
    [
        ("Häuserfassade", "Haus Fassade", "Häuserfassade"),
        ("Holzwürmer", "Holz Wurm", "Holzwurm"),
        ("Kirchturm", "Kirche Turm", "Kirchturm"),
        ("FPÖ-Chefs", "FPÖ Chef", "FPÖ-Chef"),
        ("Umweltfreundliche", "Umwelt freundlich", "umweltfreundlich"),
        ("ging", "gehen", "gehen"),
    ],
)
def test_parts_and_the_whole_word_get_their_dictionary_forms(german, word, lemmas, lemma):
    analysis = pickle.loads(pickle.dumps(german.analyse(word)))
    assert (analysis.lemmas, analysis.lemma) == (tuple(lemmas.split()), lemma)
    assert (german.lemmatise_many([word]), german.whole_lemmas([word])) == ([analysis.lemmas], [lemma])


@pytest.mark.parametrize(
    ("lang", "segments", "lemmas"),
    [
        ("de", "Eier salat", "Ei Salat"),
        ("de", "Hilfs mittel", "Hilfe Mittel"),
        ("de", "Noten pulte", "Note Pult"),
        ("de", "Rechen gerät", "rechnen Gerät"),
        ("de", "Regen schirm", "Regen Schirm"),
        ("de", "Elektro autos", "elektro Auto"),
        ("de", "Fuß bälle", "Fuß Ball"),
        ("de", "Strassen bahn", "Straße Bahn"),
        ("de", "Massen ware", "Masse Ware"),
        ("de", "Schif fahrt", "Schiff Fahrt"),
        ("sv", "nat tåget", "natt tåg"),
        ("sv", "skol bussar", "skola buss"),
        ("sv", "gatu korsningen", "gata korsning"),
        ("da", "arbejds dagen", "arbejde dag"),
        ("da", "børne bøger", "barn bog"),
    ],
)
def test_linkers_umlauts_lost_endings_and_doubled_letters_are_undone(lang, segments, lemmas):
    word = segments.replace(" ", "")
    assert Splitter(lang, rules=[segments.replace(" ", "+")]).lemmatise_many([word]) == [tuple(lemmas.split())]


@pytest.mark.parametrize("method", ["frequency", "fewest", "lemma"])
def test_every_method_has_lemmas(method):
    analysis = Splitter("de", method=method, force_split=True).analyse("Häuserfassaden")
    assert (analysis.lemmas, analysis.classes, analysis.lemma) == (("Haus", "Fassade"), ("NN", "NN"), "Häuserfassade")


def test_running_text_becomes_lemmas(german):
    assert german.lemmatise_text("Holzwürmer fraßen 3 Kirchtürme.") == [
        "Holz",
        "Wurm",
        "fressen",
        "3",
        "Kirche",
        "Turm",
    ]


@pytest.mark.parametrize("method", ["corpus", "morphology"])
def test_a_given_class_chooses_among_the_lemmas_of_a_form(method):
    german = Splitter("de", method=method)
    assert [german.with_head_class(name).analyse("Reisen").classes for name in ("NN", "V")] == [("NN",), ("V",)]
    assert german.with_head_class("VERB").lemmatise_many(["Reisen"]) == [("reisen",)]


def test_an_unknown_word_stays_and_has_the_unknown_class(german):
    analysis = german.analyse("Xqzvw")
    assert (analysis.lemmas, analysis.classes) == (("Xqzvw",), ("XX",))


@given(st.text("aeinrstßİŉǅhHU-'.:3 \u0301\u00ad\ud800", max_size=14), st.sampled_from(["", "Häuser", "Straßen"]))
def test_any_text_gets_a_lemma_for_each_part_on_both_paths(any_method, text, word):
    german = any_method
    for whole in (text + word, word + text):
        analysis = german.analyse(whole)
        assert len(analysis.lemmas) == len(analysis.parts)
        assert (german.lemmatise_many([whole]), german.whole_lemmas([whole])) == ([analysis.lemmas], [analysis.lemma])
