"""The default method on the kinds of word that splitters get wrong."""

from pathlib import Path

import pytest

from fuge import Splitter
from fuge.evaluation.gold import read_gold

REPORTED = Path(__file__).parents[3] / "eval" / "gold" / "reported"
# The weights hold no word, so they may miss one that they were fitted on.
MIN_SHARE_RIGHT = 0.95


def test_nearly_all_reported_words_are_right(splitter_of):
    rows = [(path.name.partition(".")[0], row) for path in sorted(REPORTED.glob("*.tsv")) for row in read_gold(path)]
    wrong = [row.word for lang, row in rows if splitter_of(lang).analyse(row.word).boundaries not in row.accepted]
    assert 1 - len(wrong) / len(rows) >= MIN_SHARE_RIGHT, wrong


@pytest.mark.parametrize(
    ("lang", "notation"),
    [
        ("de", "Gurken+versicherung|s+makler"),
        ("de", "Quanten+häusern"),
        ("de", "Obama+biografien"),
        ("de", "Smartphone+halterungen"),
        ("de", "FPÖ-+Chef+verhandler"),
        ("de", "100+jährige"),
        ("de", "Schif+fahrt"),
        ("de", "Schiff+fahrt"),
        ("sv", "nat+tåg"),
        ("sv", "skol+buss"),
        ("hu", "bicikli+műhelyben"),
    ],
)
def test_words_of_every_kind_in_any_letter_case(lang, notation, splitter_of):
    segments = notation.replace("|", "").split("+")
    for case in (str, str.lower, str.upper):
        assert splitter_of(lang).split(case("".join(segments))) == tuple(map(case, segments))


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("de", "Ei+gelb Raps+öl Lenk+rad Hotel+bar Winter+ende Bäckerei essbar"),
        ("sv", "te+sked"),
        ("da", "te+kop"),
        ("nb", "brun+ost"),
        ("nl", "oor+bel"),
        ("et", "või+leib tulu+maks"),
        ("de", "Unglücks+orte Telekommunikations+türme Business+trip Schiff+reisen"),
        ("de", "Moderationen festlegende Paddingtons"),
        ("de", "Kaese+kuchen Muell+beutel Feuer Poet aktuell Masse"),
        ("da", "roed+kaal"),
    ],
)
def test_short_parts_doubtful_letters_chance_cuts_and_typed_spellings(lang, words, splitter_of):
    found = splitter_of(lang).split_many(words.replace("+", "").split())
    assert " ".join(map("+".join, found)) == words


def test_depth_sets_how_many_parts_a_long_word_gets():
    word = "Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz"
    top, auto, full = (Splitter("de", depth=depth).split(word) for depth in ("top", "auto", "full"))
    assert len(top) == 2
    assert 5 <= len(auto) <= len(full)
    assert full == ("Rind", "fleisch", "etikettierungs", "überwachungs", "aufgaben", "übertragungs", "gesetz")


def test_an_explanation_gives_the_evidence_for_a_cut_and_against_another(splitter_of):
    compound, plain = (splitter_of("de").explain(word) for word in ("Lösungsmittel", "Gesellschaft"))
    assert "lösungs+mittel: chance" in compound
    assert "stands for Lösung, with the linker -s-" in compound
    assert "as a head" in compound
    assert "schaft is a listed suffix" in plain


@pytest.mark.parametrize("options", [{}, {"threshold": 0.3}, {"rules": ["Wach+stube"]}, {"force_split": True}], ids=str)
def test_tokenize_agrees_with_split(options):
    splitter = Splitter("de", **options)
    words = 40 * ["Die", "Wachstube", "im", "Gurkenmaklerbüro", "hat", "1930er", "Fußbälle", "語", "x" * 300]
    assert splitter.tokenize(", ".join(words)) == [part for parts in splitter.split_many(words) for part in parts]
