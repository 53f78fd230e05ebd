"""The user's own rules: their format, and where they hold."""

import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import FileError, FugeError, OptionError, Splitter
from fuge.language.lexicon import read_lexicon
from fuge.rules import matcher
from fuge.words.notation import parse

RULES = ["Staub+ecken", "Kinderbuch", "Gesell+schaft", "Xylo+fax", "szimmer", "FPÖ-Chef", "Maß+stab"]
RULED = [
    "Staub+ecken",
    "STAUB+ECKEN",
    "„staub+ecken“,",
    "Kinderbuch",
    "Gesell+schaft",
    "Gesell+schaften",
    "MASS+STAB",
    "FPÖ-Chef",
    "Garten+xylo+fax",
    "Xylo+fax+zimmer",
    "Lösung|s+xylo+fax",
    "Wasser+staub+ecken",
    "Xylo+fax-+Turm",
]


@pytest.fixture(scope="module")
def tiny(tiny_data):
    return Splitter("tiny", data=tiny_data, method="frequency")


@pytest.mark.parametrize("depth", ["top", "auto", "full"])
@pytest.mark.parametrize("method", ["corpus", "frequency", "fewest"])
def test_rules_hold_in_every_method_depth_and_case_and_inside_longer_words(tiny_data, method, depth):
    splitter = Splitter("tiny", data=tiny_data, method=method, depth=depth, rules=RULES[:4] + RULES[5:])
    words = [parse(notation).word for notation in RULED]
    assert splitter.notate_many(words) == [str(splitter.analyse(word)) for word in words] == RULED
    assert splitter.split_many(words) == [parse(notation).segments for notation in RULED]
    assert all(6 not in analysis.boundaries for analysis in splitter.candidates("Kinderbuchautor"))


@pytest.mark.parametrize(
    ("rule", "notation"),
    [("serf", "Wasser+flasche"), ("Ser+fla", "Wasser+flasche"), ("Sturm", "Arbeit|s+turm"), ("Au+to", "Buch+autor")],
)
def test_letters_that_match_by_chance_change_nothing(tiny, rule, notation):
    assert str(tiny.with_rules([rule]).analyse(parse(notation).word)) == notation


def test_a_rule_reaches_a_modifier_that_lost_its_ending(tiny):
    assert tiny.with_rules(["Stadt+kirche"]).notate_many(["Stadtkirchturm"]) == ["Stadt+kirch+turm"]


def test_no_cut_parts_a_hyphen_from_a_mark_that_folds_to_a_letter(tiny):
    word = "Haus-\u0345ß"
    assert tiny.split(word) == tiny.with_rules(["Haus"]).split(word) == (word,)


def test_the_longer_rule_wins(tiny):
    ruled = tiny.with_rules(["Kin+der+buch", "Kinderbuch+autor"])
    assert ruled.notate_many(["Kinderbuch", "Kinderbuchautor"]) == ["Kin+der+buch", "Kinderbuch+autor"]


def test_a_ruled_word_has_one_certain_candidate_and_explain_names_the_rule(tiny):
    ruled = tiny.with_rules(RULES)
    assert [(str(found), found.confidence) for found in ruled.candidates("Staubecken")] == [("Staub+ecken", 1)]
    assert "your rule Kinderbuch (line 2)" in ruled.explain("Kinderbuchautor")
    assert tiny.split("Kinderbuch") == ("Kinder", "buch")


def test_many_rules_give_the_same_answers_as_few(tiny, monkeypatch):
    words = ["", "a\nb", *(parse(notation).word for notation in RULED)]
    few = tiny.with_rules(RULES).notate_many(words)
    monkeypatch.setattr(matcher, "MAX_IN_PATTERN", 1)
    assert tiny.with_rules(RULES).notate_many(words) == few


def test_version_1_is_read(tiny):
    ruled = tiny.with_rules(Path(__file__).parent / "version1" / "rules.txt")
    assert ruled.notate_many(["Haustür", "Staubecken", "Arbeitszimmer"]) == ["Haustür", "Staub+ecken", "Arbeits+zimmer"]


def test_a_splitter_pickles_with_its_rules_though_their_file_is_gone(tiny, tmp_path):
    (tmp_path / "rules").write_text("Kinderbuch\n")
    ruled = tiny.with_rules(tmp_path / "rules")
    (tmp_path / "rules").unlink()
    copy = pickle.loads(pickle.dumps(ruled))
    assert (copy.split("Kinderbuch"), copy.options) == (("Kinderbuch",), ruled.options)


def test_corrected_output_is_taken_as_rules(run_fuge, tiny_data, tmp_path):
    split = ["split", "--lang=tiny", "--data", tiny_data, "--method=frequency"]
    words = "Kinderbuch\n\nLösungsmittel\nC++-Buch\ndie Wasserflasche\n123\n!\nKINDERBUCH\n" + "a" * 600 + "\n"
    corrected = run_fuge(*split, input=words).stdout.replace("r+b", "rb").replace("R+B", "RB")
    (tmp_path / "rules").write_text(corrected, "utf-8")
    assert run_fuge(*split, "--rules", tmp_path / "rules", input=words).stdout == corrected


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("Haus++tür", "empty"),
        ("Lösung|s", "linker"),
        ("Haus tür", "one word"),
        ("Haustür\tHaus+tor", "does not spell"),
        ("Tu+\u0308r", "through a letter"),
        ("stau+becken", "contradicts 'Staub.ecken' in line 1"),
    ],
)
def test_a_bad_rule_is_reported_with_its_line(tiny, rule, cause):
    with pytest.raises(FileError, match=f"rules, line 3: .*{cause}"):
        tiny.with_rules(["Staub+ecken", "", rule])


def test_a_later_version_and_a_wrong_type_are_refused(tiny):
    with pytest.raises(FileError, match="upgrade"):
        tiny.with_rules(["# fuge rules 2"])
    with pytest.raises(OptionError, match="list of strings"):
        tiny.with_rules([1])


NOISE = st.lists(st.sampled_from([*"+|\\\t #-ßsİ1\u0308\xad", "Haus", "tür", "Wasser", " / "]) | st.characters())


@settings(max_examples=400)
@given(st.lists(NOISE.map("".join), max_size=3), NOISE.map("".join))
def test_any_rules_are_refused_or_leave_the_letters_alone(tiny, rules, word):
    try:
        ruled = tiny.with_rules(rules)
    except FugeError as error:
        assert "line" in str(error)
        return
    words = [word, *(f"{rule.replace('+', '').replace('|', '')}{word}" for rule in rules)]
    assert list(map("".join, ruled.split_many(words))) == words
    assert ruled.notate_many(words) == [str(ruled.candidates(word)[0]) for word in words]


@given(st.binary(max_size=60) | NOISE.map(lambda pieces: "".join(pieces).encode("utf-8", "replace")))
def test_any_lexicon_is_read_or_refused(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any-lexicon"
    path.write_bytes(data)
    try:
        assert all(count > 0 for count in read_lexicon(path).values())
    except FileError as error:
        assert error.path == str(path)
