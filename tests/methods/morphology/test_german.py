"""The shipped grammar and stems."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import OptionError, Splitter
from fuge.documents.formats import FORMATS, find_format
from fuge.methods.morphology.sources import SHIPPED

PAPER = {
    "Arbeitstag": r"Arbeit/N\s#Tag <12>",
    "Abteilung": "Abteilung <0>",
    "Schadstoffanreicherung": "Schadstoff/N#an|reicher/V~ung <15>",
    "Sprachexperte": "Sprache/N#Experte <10>",
    "Kärtchen": "Karte/N~chen <2.5>",
    "Gendarm": "Gendarm <0>",
}
ODD = ["", "FPÖ-Chef", "C++", "3D-Drucker", "Xqzvy", "STRASSENBAHN", "Fuß\u00adball", "a" * 300, "İ", "-", "a\\b#<c>"]


@pytest.fixture(scope="module")
def german():
    return Splitter("de", method="morphology")


@pytest.mark.parametrize(("word", "analysis"), PAPER.items())
def test_the_examples_of_the_paper_have_its_analyses_and_costs(german, word, analysis):
    assert str(german.morphs(word)[0]) == analysis


def test_no_example_is_written_into_the_grammar_or_the_given_stems():
    written = "".join((SHIPPED / name).read_text("utf-8") for name in ("de.toml", "de.txt")).lower()
    assert [word for word in [*PAPER, "Schadstoff"] if word.lower() in written] == []


@pytest.mark.parametrize(
    ("word", "rival"),
    [
        ("Abteilung", "ab|teil/V~ung <5>"),
        ("Gendarm", "Gen/N#Darm <10>"),
        ("Schadstoffanreicherung", "schad/V#Stoff/N#an|reicher/V~ung <25>"),
    ],
)
def test_the_other_analyses_follow_by_cost(german, word, rival):
    found = german.morphs(word, 10)
    assert rival in map(str, found[1:])
    assert [one.cost for one in found] == sorted(one.cost for one in found)


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("Gendarm", "Gendarm"),
        ("Abteilung", "Abteilung"),
        ("Kärtchen", "Kärtchen"),
        ("Arbeitstag", "Arbeit|s+tag"),
        ("Schadstoffanreicherung", "Schadstoff+anreicherung"),
        ("FPÖ-Chefverhandler", "FPÖ-+Chef+verhandler"),
    ],
)
def test_only_strong_boundaries_are_cuts(german, word, analysis):
    assert german.notate_many([word]) == [analysis]


@pytest.mark.parametrize(
    ("word", "features"),
    [
        ("Sprachexperte", "NN SemClass=Human Gender=masc Number=sg"),
        ("Kärtchen", "NN SemClass=Artifact Gender=neut Number=sg"),
        ("Holzhäuser", "NN SemClass=Dwelling Gender=neut Number=pl"),
        ("hausgroß", "ADJ"),
    ],
)
def test_the_rightmost_element_decides_class_and_type(german, word, features):
    assert german.morphs(word)[0].features == features


@pytest.mark.parametrize(
    ("word", "lemmas", "classes"),
    [
        ("Häuserfassaden", "Haus Fassade", "NN NN"),
        ("Kirchturm", "Kirche Turm", "NN NN"),
        ("Rechengerät", "rechnen Gerät", "V NN"),
        ("Regierungsprogrammen", "Regierung Programm", "NN NN"),
        ("Zuckerwatte", "Zucker Watte", "NN NN"),
        ("legte", "legen", "V"),
        ("warf", "werfen", "V"),
        ("rettetest", "retten", "V"),
        ("weggeworfen", "wegwerfen", "V"),
    ],
)
def test_lemmas_and_classes_come_from_the_stems(german, word, lemmas, classes):
    analysis = german.analyse(word)
    assert (" ".join(analysis.lemmas), " ".join(analysis.classes)) == (lemmas, classes)


def test_an_unknown_stem_is_not_guessed(german):
    (found,) = german.morphs("Xqzvyhaus")
    assert (str(found), found.cost, german.split("Xqzvyhaus")) == ("Xqzvyhaus/?", None, ("Xqzvyhaus",))


def test_the_pcfg_parses_the_morphs():
    splitter = Splitter("de", method="morphology", structure="pcfg")
    tree = splitter.tree("Schadstoffanreicherung", labels=True)
    assert [leaf.text for leaf in tree.leaves()] == ["Schadstoff", "an", "reicher", "ung"]
    assert tree == splitter.parse(splitter.morphs("Schadstoffanreicherung")[0].segments, labels=True)


def test_the_morphs_follow_the_cuts_of_rules_and_of_other_methods(german):
    assert str(german.with_rules(["Gen+darm"]).morphs("Gendarm")[0]) == "Gen/N#Darm <10>"
    assert str(Splitter("de").morphs("Arbeitstag")[0]) == PAPER["Arbeitstag"]


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_a_line_for_any_word(german, name):
    lines = find_format(name)(german, [*PAPER, *ODD])
    assert len(lines) == len(PAPER) + len(ODD)
    assert not any("\n" in line for line in lines)


PIECES = ["Haus", "tür", "Arbeit", "s", "ung", "ß", "en", "ge", "-", "1", "é", "Straße", "\u00ad", "zu", "LAND"]


@given(st.lists(st.sampled_from(PIECES), max_size=5).map("".join))
def test_the_fast_path_agrees_with_the_ranking(german, word):
    analysis = german.analyse(word)
    assert german.split(word) == analysis.segments
    assert "".join(analysis.segments) == word
    assert len(analysis.lemmas) == len(analysis.parts)
    assert german.morphs(word, 3)


def test_threads_and_pickles_give_the_same_answers(german):
    expected = [german.morphs(word, 3) for word in PAPER]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda word: german.morphs(word, 3), [*PAPER] * 4)) == expected * 4
    assert [pickle.loads(pickle.dumps(german)).morphs(word, 3) for word in PAPER] == expected


def test_the_command_prints_the_notation(run_fuge):
    done = run_fuge("split", "--method=morphology", "--format=morphs", input="Arbeitstag\n\n")
    assert done.stdout == f"Arbeitstag\t{PAPER['Arbeitstag']}\n\n"


def test_the_evaluation_takes_the_method(run_fuge, tmp_path):
    (gold := tmp_path / "de.own.tsv").write_text("Arbeitstag\tArbeit|s+tag\nGendarm\tGendarm\n", "utf-8")
    done = run_fuge("evaluate", "--method=morphology", "--json", gold)
    assert '"f1": 1.0' in json.dumps(json.loads(done.stdout))


def test_a_language_with_no_grammar_is_refused():
    with pytest.raises(OptionError, match="none for 'sv'"):
        Splitter("sv", method="morphology")
