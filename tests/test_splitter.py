import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import pytest

import fuge.words.memo
from fuge import FugeError, OptionError, Part, Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.words.analysis import MAX_WORD
from fuge.words.notation import parse

PIECES = [
    *("Haus", "tür", "wasser", "FLASCHE", "Lösung", "mittel", "stau", "becken", "fuß", "ball", "Schiff", "fahrt"),
    *("s", "en", "ß", "ẞ", "ei", "x", "İ", "ﬂ", "ǰ", "ς", "é", "o\u0308", "\u0301", "\u00ad", "語", "😀", "\ud800"),
    *("-", "\u2010", "12", "²", ".", "(", "'", " ", "+", "|", "\\", "\0"),
]
SETTINGS = [
    *({"depth": depth, "force_split": force} for depth in ("top", "auto", "full") for force in (False, True)),
    *({"depth": depth, "threshold": 0.3} for depth in ("top", "auto", "full")),
    {"threshold": 0.9, "force_split": True},
    {"use_vectors": False},
    {"method": "frequency"},
    {"method": "frequency", "depth": "top", "force_split": True},
    {"method": "fewest"},
]


@cache
def real_words():
    """Words of the lexicon, and pairs of its commonest words."""
    words, draw = list(read_lexicon(find_language("de").lexicon)), random.Random(1)
    return draw.sample(words, 400) + ["".join(draw.sample(words[:5000], 2)) for _ in range(200)]


def random_strings():
    draw = random.Random(2)
    return ["".join(draw.choices(pieces, k=draw.randint(1, 5))) for pieces in (PIECES, PIECES[:18]) for _ in range(200)]


def test_the_example_of_the_manual():
    german = Splitter("de")
    analysis = german.analyse("Lösungsmittel")
    assert german.split("Lösungsmittel") == ("Lösungs", "mittel")
    assert analysis.parts == (Part("Lösung", "s", 0, 6), Part("mittel", "", 7, 13))
    assert str(analysis) == "Lösung|s+mittel"
    assert analysis.confidence > 0.5


@pytest.mark.parametrize(
    ("lang", "segments", "plain"),
    [
        ("de", ("Wasser", "flasche"), "Gesellschaft"),
        ("sv", ("vatten", "flaska"), "regeringen"),
        ("nl", ("water", "fles"), "regering"),
        ("da", ("vand", "flaske"), "regeringen"),
        ("nb", ("vann", "flaske"), "regjeringen"),
        ("no", ("vann", "flaske"), "regjeringen"),
        ("fi", ("vesi", "pullo"), "hallitus"),
        ("et", ("linna", "valitsus"), "valitsus"),
        ("hu", ("kormány", "rendelet"), "társaság"),
        ("is", ("kaffi", "hús"), "hættulegur"),
        ("nn", ("sjuke", "heim"), "gjenbruk"),
        ("af", ("water", "bottel"), "eetbaar"),
        ("en", ("tooth", "brush"), "careless"),
    ],
)
def test_each_language_splits_a_compound_and_leaves_a_plain_word(lang, segments, plain):
    assert Splitter(lang).split_many(["".join(segments), plain]) == [segments, (plain,)]


@pytest.mark.parametrize("source", [real_words, random_strings])
@pytest.mark.parametrize("options", SETTINGS, ids=str)
def test_every_way_to_ask_gives_the_same_answer(options, source):
    splitter, words = Splitter("de", **options), source()
    analyses = [splitter.analyse(word) for word in words]
    assert splitter.split_many(words) == [analysis.segments for analysis in analyses]
    assert splitter.notate_many(words) == [str(analysis) for analysis in analyses]
    for word, analysis in zip(words, analyses, strict=True):
        candidates = splitter.candidates(word, 6)
        assert splitter.split(word) == analysis.segments
        assert candidates[0].parts == analysis.parts
        assert candidates[0].confidence == pytest.approx(analysis.confidence)
        assert len({candidate.parts for candidate in candidates}) == len(candidates) <= 6
        assert sum(candidate.confidence for candidate in candidates) <= 1.0001
        for candidate in candidates:
            assert "".join(candidate.segments) == word
            assert all(word[part.start : part.end] == part.text for part in candidate.parts)
            assert parse(str(candidate)).segments == candidate.segments
            assert candidate.confidence >= 0
            assert options.get("depth") != "top" or len(candidate.parts) <= 2


def test_the_confidence_of_a_word_left_whole_does_not_depend_on_n():
    splitter = Splitter("de", method="fewest", threshold=0.5)
    confidences = [[splitter.candidates(word, n)[0].confidence for word in real_words()] for n in (1, 6)]
    assert confidences[0] == pytest.approx(confidences[1])


def test_candidates_show_both_readings_of_an_ambiguous_word():
    assert {"Stau+becken", "Staub+ecken"} <= set(map(str, Splitter("de", depth="full").candidates("Staubecken")))


def test_a_higher_threshold_splits_fewer_words():
    def split_at(threshold):
        answers = Splitter("de", threshold=threshold).split_many(real_words())
        return {"".join(parts) for parts in answers if len(parts) > 1}

    assert split_at(0.95) < split_at(0.5) < split_at(0.05)


def test_force_split_splits_what_the_default_does_and_more():
    def split_with(force):
        answers = Splitter("de", force_split=force).split_many(real_words())
        return {"".join(parts) for parts in answers if len(parts) > 1}

    assert split_with(False) < split_with(True)


def test_threads_that_share_a_splitter_get_the_answers_of_one():
    words, shared = real_words() + random_strings(), Splitter("de")
    expected = Splitter("de").split_many(words)
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(shared.split_many, [words[start:] for start in range(12)]))
    assert answers == [expected[start:] for start in range(12)]


def test_a_splitter_pickles_as_its_options():
    splitter = Splitter("de", depth="top", threshold=0.4)
    expected = splitter.split_many(real_words())
    pickled = pickle.dumps(splitter)
    copy = pickle.loads(pickled)
    assert len(pickled) < 1000
    assert repr(copy) == "Splitter('de', depth='top', threshold=0.4)"
    assert copy.split_many(real_words()) == expected


def test_the_cache_of_answers_is_bounded_and_changes_none(monkeypatch):
    words = real_words() * 2
    expected = Splitter("de", method="frequency").split_many(words)
    monkeypatch.setattr(fuge.words.memo, "SIZE", 20)
    splitter = Splitter("de", method="frequency")
    assert splitter.split_many(words) == expected
    assert 0 < len(splitter.pipeline.ranker._memo.answers) <= 20


@pytest.mark.parametrize("options", [{}, {"depth": "full", "force_split": True}, {"method": "frequency"}], ids=str)
@pytest.mark.parametrize("unit", ["ei", "a", "ß", "haus", "ei-", "wasserflasche"])
def test_words_around_the_length_limit_are_answered(options, unit):
    splitter = Splitter("de", **options)
    for length in (MAX_WORD // 2, MAX_WORD - 1, MAX_WORD, MAX_WORD + 1, 100_000):
        word = (unit * length)[:length]
        segments = splitter.split(word)
        assert segments == splitter.candidates(word)[0].segments
        assert "".join(segments) == word
        assert length <= MAX_WORD or segments == (word,)


@pytest.mark.parametrize("word", ["", " ", "a", "\u00ad", "\u0308", "123"])
def test_a_string_with_nothing_to_split_is_one_part(word):
    splitter = Splitter("de", force_split=True)
    assert splitter.split(word) == splitter.analyse(word).segments == (word,)
    assert splitter.notate_many([word]) == [word]


def test_words_may_come_from_any_iterable():
    german, expected = Splitter("de"), [("Wasser", "flasche")]
    assert german.split_many(iter(["Wasserflasche"])) == german.split_many(np.array(["Wasserflasche"])) == expected
    assert german.split_many([]) == []


@pytest.mark.parametrize("words", ["Haustür", [None], [b"Haus"], [3], [["Haus"]], [("H", "a")]])
def test_what_is_not_a_list_of_words_is_a_type_error(words):
    with pytest.raises(TypeError):
        Splitter("de").split_many(words)


@pytest.mark.parametrize(
    "options",
    [{"lang": "xx"}, {"lang": None}, {"method": "x"}, {"depth": 2}, {"threshold": float("nan")}, {"colour": 1}],
    ids=str,
)
def test_a_wrong_option_is_a_fuge_error(options):
    with pytest.raises(FugeError):
        Splitter(**options)


def test_at_least_one_candidate_must_be_asked_for():
    with pytest.raises(OptionError, match="1 or more"):
        Splitter("de").candidates("Haus", 0)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Die Wasserflasche, bitte.", ["Die", "Wasser", "flasche", "bitte"]),
        ("„FPÖ-Chef“ 2019", ["FPÖ", "Chef", "2019"]),
        ("Lo\u0308sungs\xadmittel \u0301", ["Lo\u0308sungs\xad", "mittel"]),
        ("", []),
    ],
)
def test_tokenize_gives_the_parts_of_each_word_of_a_text(text, tokens):
    assert Splitter("de").tokenize(text) == tokens


def test_explain_needs_a_candidate():
    with pytest.raises(OptionError, match="1 or more"):
        Splitter("de").explain("Haustür", 0)
