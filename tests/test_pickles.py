"""Pickles and saved spaCy pipelines open in every later release, so the files in these folders are never made anew.

Commit d93f085 wrote `pickles1/`, and commit 1635f5c (release 0.1.0) wrote `pickles2/`.
"""

import pickle
from importlib import import_module
from pathlib import Path

import pytest

from fuge import FileError, FugeError, OptionError, Options, Part, Splitter, Term
from fuge.server import ServerError

both_versions = pytest.mark.parametrize("version", [1, 2])


def folder(version):
    return Path(__file__).with_name(f"pickles{version}")


def load(version, name):
    return pickle.loads((folder(version) / f"{name}.pickle").read_bytes())


@pytest.fixture
def spacy():
    spacy = pytest.importorskip("spacy")
    import_module("fuge.integrations.spacy")
    return spacy


@both_versions
def test_a_splitter_keeps_its_options_and_rules(version):
    splitter = load(version, "splitter")
    assert (splitter.options.depth, splitter.rules) == ("full", ("Wach+stube",))
    assert splitter.split("Wachstuben") == ("Wach", "stuben")


@both_versions
def test_values_are_equal_to_new_ones(version):
    assert load(version, "options") == Options("sv", depth="top", threshold=0.4)
    assert load(version, "part") == Part("Kind", "er", 0, 4)
    assert load(version, "tree") == Splitter("de", depth="full").tree("Kinderbuchautoren")
    assert load(version, "morphs").notation == "Arbeit/N\\s#Tag"


@both_versions
def test_an_analysis_still_has_lemmas_and_a_tree(version):
    for analysis in (load(version, "analysis"), pickle.loads(pickle.dumps(load(version, "analysis")))):
        assert (analysis.lemmas, str(analysis.tree)) == (("Kind", "Buch", "Autor"), "((Kinder buch) autoren)")


@both_versions
def test_an_analyzer_keeps_its_settings(version):
    analyzer = load(version, "analyzer")
    assert analyzer("Häuserfassaden") == ["haus", "fassade"]
    assert analyzer.set_params(lemmas=False, depth="full")("Häuserfassaden") == ["häuser", "fassaden"]


@both_versions
def test_a_saved_spacy_pipeline_keeps_its_rules_and_lemmas(spacy, version):
    tokens = spacy.load(folder(version) / "pipeline")("Wachstuben Häuserfassaden")
    assert (tokens[0]._.parts, tokens[1]._.part_lemmas) == (["Wach", "stuben"], ["Haus", "Fassade"])


@pytest.mark.parametrize("name", ["component", "component-unused"])
def test_a_spacy_component_keeps_its_rules_and_lemmas(spacy, name):
    component = load(2, name)
    tokens = component(spacy.blank("de")("Wachstuben Häuserfassaden"))
    assert component.splitter.rules[0] == "Wach+stube"
    assert (tokens[0]._.parts, tokens[1]._.part_lemmas) == (["Wach", "stuben"], ["Haus", "Fassade"])


def test_a_term_and_the_errors_keep_their_fields():
    assert load(2, "term") == Term("haus", 0, 6, 0)
    assert [(type(error), str(error)) for error in load(2, "errors")] == [
        (FugeError, "a"),
        (OptionError, "b"),
        (FileError, "rules.txt, line 3: c"),
        (ServerError, "d"),
    ]


def test_rules_that_a_file_may_no_longer_hold_do_what_they_did():
    splitter = load(2, "loose-rules")
    for own in (splitter, Splitter(rules=splitter.rules)):
        assert own.notate_many(["Wachstube", "Staubecken", "Km/hanzeige"]) == [
            "Wachs+tube",
            "Staub+ecken",
            "Km/h+anzeige",
        ]


def test_a_lexicon_that_came_through_a_pipe_is_kept():
    splitter, analysis = load(2, "piped-lexicon")
    assert splitter.split_many(["Wasserflasche", "Haustür"]) == [("Wasser", "flasche"), ("Haustür",)]
    assert str(analysis.tree) == "(Wasser flasche)"
