"""The user's own rules: their format, and where they hold."""

import pickle
import random
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import FileError, FugeError, OptionError, Splitter
from fuge.evaluation.gold import read_gold
from fuge.language.lexicon import read_lexicon
from fuge.methods import METHODS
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
    "Wasser+staub+ecken",
    "Xylo+fax-+Turm",
]


@pytest.fixture(scope="module")
def tiny(tiny_data):
    return Splitter("tiny", data=tiny_data, method="frequency")


@pytest.fixture(scope="module")
def german_by():
    return cache(lambda method: Splitter("de", method=method))


@pytest.fixture
def german(german_by):
    return german_by("corpus")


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


def test_a_rule_reaches_a_modifier_that_lost_its_ending(german):
    assert german.with_rules(["Xylo+kirche"]).notate_many(["Xylokirchturm"]) == ["Xylo+kirch+turm"]


def test_the_word_before_a_ruled_one_has_its_linker(german):
    assert german.with_rules(["Xylo+fax"]).notate_many(["Lösungsxylofax"]) == ["Lösung|s+xylo+fax"]


def test_no_cut_parts_a_hyphen_from_a_mark_that_folds_to_a_letter(tiny):
    word = "Haus-\u0345ß"
    assert tiny.split(word) == tiny.with_rules(["Haus"]).split(word) == (word,)


def test_the_longer_rule_wins(tiny):
    ruled = tiny.with_rules(["Kin+der+buch", "Kinderbuch+autor"])
    assert ruled.notate_many(["Kinderbuch", "Kinderbuchautor"]) == ["Kin+der+buch", "Kinderbuch+autor"]


def test_a_form_follows_its_own_rule_before_that_of_a_longer_form(german):
    assert german.with_rules(["Wachs+tuben", "Wach+stube"]).notate_many(["Wachstube"]) == ["Wach+stube"]


def test_spellings_may_have_rules_of_their_own_and_search_follows_the_first(tiny):
    ruled = tiny.with_rules(["Staub+ecken", "stau+becken"])
    assert ruled.notate_many(["Staubecken", "staubecken", "STAUBECKEN"]) == [
        "Staub+ecken",
        "stau+becken",
        "STAUB+ECKEN",
    ]
    assert ruled.query("Staubecken") == ruled.query("staubecken")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("rule", "forms"),
    [
        ("Erdnuss", "Erdnuss Erdnüsse Erdnüssen ERDNUESSE Erdnuß"),
        ("Haferflocken", "Haferflocken Haferflocke"),
        ("Müllbeutel", "Müllbeutel Muellbeutel Müllbeuteln"),
        ("Kaesekuchen", "Käsekuchen kaesekuchens"),
        ("Gurkenxylofax", "Gurkenxylofax Gurkenxylofaxe"),
        ("Spaghetti", "Spaghetti"),
    ],
)
def test_a_word_stays_whole_in_every_form_and_every_kind_of_answer(german_by, method, rule, forms):
    ruled = german_by(method).with_rules([rule])
    (term,) = ruled.query(rule)
    for form in forms.split():
        assert (ruled.split(form), len(ruled.analyse(form).lemmas), ruled.query(form)) == ((form,), 1, [term])
        assert term in [own.text for own in ruled.terms(form)]
        assert {(own.start, own.end) for own in ruled.terms(form)} == {(0, len(form))}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("form", ["Rührei", "Rühreier", "Ruehreiern", "RÜHREIS"])
def test_the_third_column_gives_the_lemmas_and_the_terms_of_every_form(german_by, method, form):
    ruled = german_by(method).with_rules(["Rührei;Rühr+ei;Rührung Ei"])
    assert ruled.lemmatise_many([form]) == [ruled.analyse(form).lemmas] == [("Rührung", "Ei")]
    assert ruled.lemmatise_text(f"{form}, bitte")[:2] == ["Rührung", "Ei"]
    assert ruled.query(form) == ["ruehrung", "ei"]
    assert {"ruehrung", "ei"} <= {term.text for term in ruled.terms(form)}


def test_a_lemma_of_a_rule_has_the_case_of_the_text_and_drops_no_other_word(german):
    ruled = german.with_rules(["xylofax", "Wasser;Wasser;Nass"])
    assert ruled.lemmatise_many(["Xylofax", "das Wasser"]) == [german.analyse("Xylofax").lemmas, ("das Wasser",)]


def test_a_part_of_a_ruled_compound_still_finds_it(german):
    ruled = german.with_rules(["Haferflocken+keks"])
    assert set(ruled.query("Haferflocken")) <= {term.text for term in ruled.terms("Haferflockenkekse")}


def test_a_rule_with_a_hyphen_holds_in_the_terms(german):
    assert german.with_rules(["Bio-+Haferflocken"]).query("Bio-Haferflocken") == ["bio", "haferflocke"]


def test_no_compound_that_a_rule_keeps_whole_is_cut_in_its_terms(repository, german):
    words = [row.word for path in sorted(repository.glob("eval/gold/everyday/de*")) for row in read_gold(path)]
    compounds = [word for word in words if word.isalpha() and len(german.split(word)) > 1]
    ruled = german.with_rules(compounds)
    assert len(compounds) > 100
    assert [word for word in compounds if {term[1:3] for term in ruled.terms(word)} != {(0, len(word))}] == []


def test_output_that_is_fed_back_changes_no_answer(small_data, small_words):
    draw, splitter = random.Random(1), Splitter("small", data=small_data)
    glued = [draw.choice(["", "", "s", "-", " ", "/"]).join(draw.sample(small_words[:900], 2)) for _ in range(2000)]
    words = [case(word) for word in small_words[:2000] + glued for case in (str.lower, str.capitalize, str.upper)]
    output = splitter.notate_many(words)
    ruled = splitter.with_rules([f"{word}\t{notation}" for word, notation in zip(words, output, strict=True)])
    assert ruled.notate_many(words) == output


def test_a_ruled_word_has_one_certain_candidate_and_explain_names_the_rule(tiny):
    ruled = tiny.with_rules(RULES)
    assert [(str(found), found.confidence) for found in ruled.candidates("Staubecken")] == [("Staub+ecken", 1)]
    assert "your rule Kinderbuch (line 2)" in ruled.explain("Kinderbuchautor")
    assert tiny.split("Kinderbuch") == ("Kinder", "buch")


def test_version_1_is_read(tiny):
    ruled = tiny.with_rules(Path(__file__).parents[1] / "dictionary" / "rules1" / "rules.txt")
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
        ("Stau+becken", "contradicts 'Staub.ecken' in line 1"),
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
