"""Pickles, saved pipelines and import paths of earlier releases. `pickles1/` holds files of version 1."""

import pickle
from importlib import import_module
from pathlib import Path

import pytest

from fuge import Options, Part, Splitter
from fuge.moved import MOVED

VERSION1 = Path(__file__).with_name("pickles1")


def load(name):
    return pickle.loads((VERSION1 / f"{name}.pickle").read_bytes())


def test_a_pickled_splitter_keeps_its_options_and_rules():
    splitter = load("splitter")
    assert (splitter.options.depth, splitter.rules) == ("full", ("Wach+stube",))
    assert splitter.split("Wachstuben") == ("Wach", "stuben")


def test_pickled_values_are_equal_to_new_ones():
    assert load("options") == Options("sv", depth="top", threshold=0.4)
    assert load("part") == Part("Kind", "er", 0, 4)
    assert load("tree") == Splitter("de", depth="full").tree("Kinderbuchautoren")
    assert load("morphs").notation == "Arbeit/N\\s#Tag"


def test_a_pickled_analysis_still_has_lemmas_and_a_tree():
    for analysis in (load("analysis"), pickle.loads(pickle.dumps(load("analysis")))):
        assert (analysis.lemmas, str(analysis.tree)) == (("Kind", "Buch", "Autor"), "((Kinder buch) autoren)")


def test_a_pickled_analyzer_keeps_its_settings():
    assert load("analyzer")("Häuserfassaden") == ["haus", "fassade"]
    assert load("analyzer").set_params(lemmas=False, depth="full")("Häuserfassaden") == ["häuser", "fassaden"]


def test_a_saved_spacy_pipeline_keeps_its_rules():
    spacy = pytest.importorskip("spacy")
    import_module("fuge.integrations.spacy")
    assert spacy.load(VERSION1 / "pipeline")("Wachstuben")[0]._.parts == ["Wach", "stuben"]


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_module_answers_to_its_earlier_name(old, new):
    assert import_module(old) is import_module(new)
