"""The compiler of lemmas on small languages, and the labels that it is fitted on."""

import hashlib
from pathlib import Path

import pytest

from fuge import Splitter
from fuge.evaluation.quarters import is_set_aside

LABELS = sorted((Path(__file__).parents[2] / "fit" / "lemmas").glob("*.tsv"))
COUNTS = "50\tboat\n20\tboats\n40\thouse\n9\thouses\n30\trace\n30\trac\n"


def language(folder, counts=COUNTS, affixes="", tagged=""):
    for name, text in (("lex/xx.tsv", counts), ("affixes/xx.toml", affixes), ("lex/xx.tagged.tsv", tagged)):
        if text:
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, "utf-8")
    return Splitter("xx", data=folder)


def test_a_language_of_one_word_leaves_all_words_as_they_are(tmp_path):
    assert language(tmp_path, "1\ta\n").lemmatise_many(["a", "Boats"]) == [("a",), ("Boats",)]


def test_a_language_without_a_list_takes_off_its_inflections(tmp_path):
    splitter = language(tmp_path, affixes='inflections = ["s"]')
    assert splitter.lemmatise_many(["boats", "houses", "boat"]) == [("boat",), ("house",), ("boat",)]


def test_tagged_text_outranks_the_network(tmp_path):
    tagged = "3\tboats\tship\tNN\n1\tboats\tboat\tV\n2\thouses\thouses\tADV\n"
    splitter = language(tmp_path, affixes='inflections = ["s"]', tagged=tagged)
    found = [splitter.analyse(word) for word in ("boats", "Boats", "houses")]
    assert [(*own.lemmas, *own.classes) for own in found] == [("ship", "NN"), ("ship", "NN"), ("houses", "ADV")]
    assert splitter.with_head_class("V").lemmatise_many(["boats"]) == [("boat",)]


@pytest.mark.parametrize(("forbidden", "lemma"), [("", "race"), ('forbidden_lemmas = [["rac", "race"]]', "rac")])
def test_a_modifier_never_stands_for_a_forbidden_lemma(tmp_path, forbidden, lemma):
    splitter = language(tmp_path, affixes=forbidden, tagged="3\trac\trace\tNN\n").with_rules(["rac+boat"])
    assert splitter.lemmatise_many(["racboat", "rac"]) == [(lemma, "boat"), ("race",)]


@pytest.mark.parametrize("path", LABELS, ids=lambda path: path.stem)
def test_no_label_is_of_a_word_that_is_kept_for_scoring(path):
    words = [line.split("\t")[0].replace("+", "") for line in path.read_text("utf-8").splitlines()]
    words = [word for word in words if "…" not in word]  # a part does not show which half its word is in
    assert not [word for word in words if hashlib.sha1(word.casefold().encode()).digest()[0] % 2 or is_set_aside(word)]
