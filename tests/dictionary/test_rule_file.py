"""A line of rules is a rule, a comment or an error."""

import pickle
from pathlib import Path

import pytest

from fuge import FileError, Splitter
from fuge.dictionary.rule_file import parse_rules


def read(*lines):
    rules = parse_rules(lines, "rules").values()
    return {rule.word.lower(): ([cut.at for cut in rule.cuts], rule.lemmas) for rule in rules}


@pytest.mark.parametrize(
    "line",
    [
        "Rühr+ei;;",
        '"Rühr+ei"',
        "Rühr+ei  # so; not otherwise, please",
        "Rühr+ei\t# so\tand so",
        "Rührei;Rühr+ei",
        ";Rührei ; Rühr+ei",
        "Rührei,Rühr+ei,",
        '"Rührei";"Rühr+ei";"# a remark"',
        "Rührei;Rühr+ei / Rührei",
        "Rührei;Rühr+ei\t# a remark",
        "Rührei\tRühr+ei # a remark",
        "Rührei\tRühr+ei\t# a remark of many words",
        "Rührei\tRühr+ei\t0,93",
        "Rührei\tRühr+ei\t\ta remark of many words",
    ],
)
def test_a_rule_as_it_is_typed_or_saved(line):
    assert read("sep=;", '"# a, b";', ";;", line) == {"rührei": ([4], ())}


@pytest.mark.parametrize(
    ("line", "lemmas"),
    [
        ("Rührei;Rühr+ei;rühren Ei", ("rühren", "Ei")),
        ("Rührei,Rühr+ei,rühren+Ei", ("rühren", "Ei")),
        ("Rührei\tRühr+ei / Rührei\trühren Ei\t17\tchecked", ("rühren", "Ei")),
        ("Rührei\tRühr+ei\trühren # a verb", ("rühren",)),
    ],
)
def test_a_third_column_holds_lemmas(line, lemmas):
    assert read(line) == read("Rühr+ei", line) == read(line, "Rühr+ei") == {"rührei": ([4], lemmas)}


def test_the_words_of_a_phrase_share_out_its_lemmas():
    assert read("die #Rühreier\tdie #Rühr+eier\tder rühren Ei # so") == {
        "die": ([], ("der",)),
        "rühreier": ([4], ("rühren", "Ei")),
    }


def test_lemmas_travel_with_the_lines_of_a_splitter(tiny_data):
    splitter = Splitter("tiny", data=tiny_data, method="frequency", rules=Path(__file__).parent / "rules-3-columns.csv")
    copy = pickle.loads(pickle.dumps(splitter))
    assert copy.split("Rührei") == ("Rühr", "ei")
    assert read(*copy.rules) == {"rührei": ([4], ("rühren",))}


@pytest.mark.parametrize("line", ["St.-+Martin", "C\\+\\+-+Buch", "auto's", "Ru\u0308hr+ei", "EU:s\tEU:s", "„Rühr+ei“"])
def test_a_word_may_hold_signs(line):
    assert len(read(line)) == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Rührei=Rühr+ei", "'=' in .* is no letter"),
        ("Rührei:Rühr+ei", "':' in"),
        ("Rührei->Rühr+ei", "'>' in"),
        ("Rühr+ei/Wach+stube", "'/' in"),
        ("Rühr_ei", "'_' in"),
        ("Rühr·ei", "'·' in"),
        ("Rühr+ei,Wach+stube", "one rule a line"),
        ("Rührei;Rür+ei", "'Rür.ei' does not spell 'Rührei'"),
        ("Wort;Analyse", "heading"),
        ("-----", "one word"),
        ("Rührei;Rühr+ei;checked by Anna", "third column"),
        ("Rührei;Rühr+ei;rühren/Ei", "third column"),
        ("Wachstube;Wach+stube;Wachs", "'Wachs' contradicts 'Wache Stube' in line 1"),
    ],
)
def test_any_other_line_is_an_error(line, cause):
    with pytest.raises(FileError, match=f"rules, line 2: .*{cause}"):
        read("Wachstube;Wach+stube;Wache Stube", line)
