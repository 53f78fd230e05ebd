import math

import pytest

from fuge import Splitter
from fuge.language.affixes import read_affixes
from fuge.language.build.edges import IS_WORD
from fuge.language.build.proposals import PROPOSED, propose_lists, sort_candidates
from fuge.language.build.vocabulary import Vocabulary, propose_code_page
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.language.stopwords import read_stopwords


@pytest.fixture(scope="module")
def counts():
    """Afrikaans, on whose lists the weights were not fitted."""
    return read_lexicon(find_language("af").lexicon)


@pytest.fixture(scope="module")
def built(counts, run_fuge, tmp_path_factory):
    """The folder, and the messages of a build that was given only the confixes."""
    out = tmp_path_factory.mktemp("built")
    (out / "affixes").mkdir()
    (out / "affixes/xx.toml").write_text("confixes = []  # mine\n")
    text = "".join(f"{word} " * count + "\n" for word, count in counts.items())
    return out, run_fuge("build", "xx", "-", "--out", out, "--use-vectors=no", input=text, check=True).stderr


def test_affixes_are_found_and_the_parts_of_compounds_are_not(built):
    affixes = read_affixes(built[0] / "affixes/xx.toml")
    starts, ends = {*affixes.prefixes, *affixes.particles}, {*affixes.suffixes, *affixes.inflections}
    assert {"her", "ver", "ge", "on", "uit"} <= starts
    assert {"baar", "heid", "ing", "lik", "e", "s"} <= ends
    assert not {"water", "skool", "werk", "plan", "stelsel"} & (starts | ends)
    assert (affixes.linkers[0], affixes.capital_nouns, affixes.code_page) == ("s", False, "cp1252")


def test_stopwords_are_the_closed_classes_and_not_all_common_words(built):
    stopwords = read_stopwords(built[0] / "stopwords/xx.txt")
    assert {"die", "en", "van", "ons"} <= stopwords
    assert not {"regering", "jaar", "mense"} & stopwords


def test_the_build_says_what_it_found_and_keeps_what_it_was_given(built):
    out, messages = built
    assert [key for key in PROPOSED if f"proposed {key}: " not in messages] == ["confixes"]
    assert "keeping the confixes" in messages
    assert (out / "affixes/xx.toml").read_text("utf-8").startswith("confixes = []  # mine\n")


def test_the_built_language_leaves_derived_words_whole(built):
    splitter = Splitter("xx", data=built[0])
    assert splitter.split_many(["herbenoem", "drinkbaar", "skoolbiblioteek"]) == [
        ("herbenoem",),
        ("drinkbaar",),
        ("skool", "biblioteek"),
    ]


def test_a_short_start_that_is_a_word_is_proposed_on_less_evidence():
    def row(is_word):
        return [0] * IS_WORD + [is_word]

    def one_in_four(name):
        return {"shared": [], "layers": [([[0]] * (IS_WORD + 2), [0]), ([[0]], [math.log(1 / 3)])], "lists": [name]}

    rows = {"over": row(True), "ov": row(False), "weather": row(True)}
    weights = {
        "starts": one_in_four("particles"),
        "ends": one_in_four("suffixes"),
        "commonest": one_in_four("stopwords"),
    }
    lists = sort_candidates({"starts": rows, "ends": rows, "commonest": {}}, (), weights)
    assert {name: texts for name, texts in lists.items() if texts} == {"particles": ("over",)}


def test_a_short_text_settles_nothing_for_a_later_build():
    assert propose_lists({"Haus": 3, "Hauses": 1}, (), set()) == {}


@pytest.mark.parametrize(("noun", "capitals"), [("Wohnung", True), ("wohnung", False)])
def test_capitals_of_nouns_are_told_from_those_of_names_and_sentences(noun, capitals):
    assert Vocabulary({noun: 9, "Berlin": 2, "Kleine": 2, "kleine": 9, "Die": 30}).capital_nouns is capitals


@pytest.mark.parametrize(
    ("word", "page"),
    [
        ("blåbær", "cp1252"),
        ("erdő", "cp1250"),
        ("ūdens", "cp1257"),
        ("ışık", "cp1254"),
        ("вода", "cp1251"),
        ("水", "cp1252"),
    ],
)
def test_the_code_page_spells_the_language_and_not_its_foreign_names(word, page):
    assert propose_code_page({word: 1000, "Dvořák": 1}) == page
