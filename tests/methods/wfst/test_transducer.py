import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import OptionError, Splitter
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.model import encode_model
from fuge.methods.wfst.search import Search
from fuge.methods.wfst.settings import Settings
from fuge.methods.wfst.weights import Weights
from fuge.structure.training import train
from fuge.words.notation import parse

# Twenty parts, with the shares of Marek's toy language: AB .2, ABC .25, CDE .05, D .25 and E .25.
TOY = ["ab+e"] * 4 + ["abc+d"] * 4 + ["abc+cde", "d+e"]
WORDS = ["lösung|s+mittel", "haus+tür", "haus+wand", "kind|er+zeitung", "kind+bett", "tür+schloss", "wasser+glas"]


def model_of(rows, lang=None, **settings):
    return train([Compound(parse(row)) for row in rows], Settings().updated(settings), lang)


@pytest.fixture
def splitter_of(tmp_path):
    def make(rows, settings, lang="none", **options):
        (path := tmp_path / "own.model").write_bytes(encode_model(model_of(rows, **settings)))
        return Splitter(lang, method="wfst", model=path, **options)

    return make


@pytest.fixture(scope="module")
def german():
    return Splitter("de", method="wfst")


def weights_of(word, rows, **settings):
    splits = Search(Weights(model_of(rows, **settings)), None).splits(word, 5)
    return [([cut.at for cut in split.cuts], round(split.weight, 4)) for split in splits]


def test_the_toy_language_has_the_weights_of_the_thesis():
    assert weights_of("abcde", TOY, preset="M2") == [([3, 4], 4.1589), ([2], 4.6052)]


def test_each_boundary_adds_its_cost():
    assert weights_of("abcde", TOY, preset="M2", boundary_cost=1) == [([2], 5.6052), ([3, 4], 6.1589)]


def test_without_weights_the_fewest_parts_win():
    assert weights_of("abcde", TOY, preset="M1") == [([2], 0.001), ([3, 4], 0.002)]


def test_a_linker_weighs_by_its_share_after_that_word():
    assert weights_of("kinderbett", WORDS, preset="M2") == [([6], 5.2781)]  # 2/14 * 1/2 * 1/14


def test_an_unknown_word_adds_its_cost():
    cheap, dear = (weights_of("hausgarten", WORDS, preset="M6", unknown_cost=cost)[0] for cost in (50, 100))
    assert (cheap[0], dear[0], dear[1] - cheap[1]) == ([4], [4], pytest.approx(50, abs=0.001))


@pytest.mark.parametrize(
    ("how", "expected"),
    [
        ("never", ["Bettwand", "Zeitungswand", "Betterwand"]),
        ("bare", ["Bett+wand", "Zeitungswand", "Betterwand"]),
        ("alike", ["Bett+wand", "Zeitung|s+wand", "Betterwand"]),
        ("overall", ["Bett+wand", "Zeitung|s+wand", "Bett|er+wand"]),
    ],
)
def test_heads_become_modifiers_as_configured(splitter_of, how, expected):
    splitter = splitter_of(WORDS, {"preset": "M2", "heads_as_modifiers": how})
    assert splitter.notate_many(["Bettwand", "Zeitungswand", "Betterwand"]) == expected


@pytest.mark.parametrize(
    ("word", "guess"),
    [
        ("Hausgarten", "Haus+garten"),
        ("Heizungstür", "Heizung|s+tür"),
        ("Caféwand", "Café+wand"),
        ("Türxkcd", "Türxkcd"),
    ],
)
def test_unknown_words_are_guessed_only_when_forced_and_need_a_vowel(splitter_of, word, guess):
    assert str(splitter_of(WORDS, {"preset": "M6"}, force_split=True).analyse(word)) == guess
    assert splitter_of(WORDS, {"preset": "M6"}).split(word) == (word,)
    assert splitter_of(WORDS, {"preset": "M4"}, force_split=True).split(word) == (word,)


def test_a_word_that_is_annotated_as_plain_stays_whole_unless_forced(splitter_of):
    rows = [*WORDS, "hausbett"]
    assert splitter_of(rows, {}).split("Hausbett") == ("Hausbett",)
    assert splitter_of(rows, {}, force_split=True).split("Hausbett") == ("Haus", "bett")


def test_the_lexicon_lends_the_parts_that_the_annotation_lacks(splitter_of, tmp_path):
    (lexicon := tmp_path / "counts.tsv").write_text("90000 garten\n80000 zwerg\n")
    options = {"lexicon": lexicon, "force_split": True}
    assert splitter_of(WORDS, {"unknown_words": False}, **options).split("Gartenzwerg") == ("Garten", "zwerg")
    assert splitter_of(WORDS, {"preset": "M4"}, **options).split("Gartenzwerg") == ("Gartenzwerg",)


@pytest.mark.parametrize(
    ("depth", "expected"),
    [("top", "Haustür+schloss"), ("auto", "Haustür+schloss"), ("full", "Haus+tür+schloss")],
)
def test_depth_decides_whether_an_annotated_inner_compound_is_cut(splitter_of, depth, expected):
    assert str(splitter_of([*WORDS, "haustür+glas"], {}, depth=depth).analyse("Haustürschloss")) == expected


def test_depth_top_keeps_one_boundary_of_a_longer_path(splitter_of):
    assert splitter_of(WORDS, {}, depth="top").split("Haustürschloss") == ("Haustür", "schloss")


def test_no_cut_falls_inside_a_letter(splitter_of):
    assert splitter_of(["mas+se"], {"preset": "M2"}).split_many(["Masse", "Maße"]) == [("Mas", "se"), ("Maße",)]


def test_candidates_are_the_best_paths_in_order(splitter_of):
    found = splitter_of(TOY, {"preset": "M2"}, force_split=True).candidates("ABCDE", 3)
    assert list(map(str, found)) == ["ABC+D+E", "AB+CDE"]
    assert [analysis.confidence for analysis in found] == pytest.approx([0.6098, 0.3902], abs=0.001)


def test_the_shipped_model_splits_compounds_and_leaves_plain_words(german):
    words = ["Lösungsmittel", "Farbtintenverbrauch", "Wasserflaschen", "Gesellschaft", "romantischen"]
    assert german.notate_many(words) == ["Lösung|s+mittel", "Farb+tinte|n+verbrauch", "Wasser+flaschen", *words[3:]]


def test_explain_names_the_source_of_each_part(german):
    assert "wasser: annotated" in (text := german.explain("Wasserflaschen"))
    assert "flaschen: from the lexicon" in text


def test_a_language_with_no_shipped_model_says_how_to_get_one(tiny_data):
    with pytest.raises(OptionError, match="fuge train"):
        Splitter("tiny", data=tiny_data, method="wfst")


def test_threads_and_pickles_give_the_same_answers(german):
    words = [a + b for a in ("Haus", "Wasser", "Arbeits", "Kinder") for b in ("tür", "glas", "zimmer", "qq")] * 8
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(german.analyse, words)) == list(map(pickle.loads(pickle.dumps(german)).analyse, words))


@given(
    st.lists(st.sampled_from(["haus", "tür", "ß", "s", "-", "İ", "é", "7", "\ue001", "語"]), max_size=8).map("".join)
)
def test_every_candidate_spells_the_word_and_none_repeats(german, word):
    found = german.candidates(word, 4)
    assert {"".join(analysis.segments) for analysis in found} == {word}
    assert len({analysis.boundaries for analysis in found}) == len(found)
