"""The compiled engine checks no index. Plain Python does, and must give the same answers."""

import random

import pytest

from fuge import FileError, Splitter
from fuge.words.analysis import MAX_WORD

from ..fuzz.sanitized import random_word

RULES = [
    "skole+bog",
    "Regeringen",
    "hånd|s+kraft",
    "tv-+avisen",
    "xyzzyhus\txyzzy+hus\tXyz huse",
    "arbejde\tarbejde\t" + "ﬃ" * 9000,
    "ø\tø\t\u0308a",
]
RULED = ["skolebog", "skolebøger", "regering", "håndskraft", "tv-avisen", "xyzzyhuset", "arbejde", "ø"]
SETTINGS = [
    {},
    {"rules": RULES},
    {"depth": "full", "threshold": 0.01, "head_class": "V"},
    {"depth": "top", "force_split": True, "rules": RULES},
    {"method": "frequency", "rules": RULES},
    {"method": "lemma"},
]
# Each fills an array as far as one word can: with letters that grow when they are folded, with parts, or with tokens.
UNITS = ["ﬃ", "ΐ", "å", "øl", "ø-", "a1", "arbejde", "ø-arbejde-", "\u0308", "\u00ad", "ens", "a'en", "for- og "]


def answers(splitter, words):
    text = "- og ".join(words[:6]) + " " + " ".join(words[6:])
    by_word = splitter.notate_many, splitter.split_many, splitter.lemmatise_many, splitter.whole_lemmas
    by_text = splitter.tokenize, splitter.lemmatise_text, splitter.terms, splitter.query
    return [*(ask(words) for ask in by_word), *(ask(text) for ask in by_text), list(map(splitter.analyse, words))]


@pytest.fixture
def compare(small_data, plain_python):
    def both(options, words):
        expected = answers(Splitter("small", data=small_data, **options), words)
        with plain_python() as arrays:
            before = arrays.uses
            for found, wanted in zip(
                answers(Splitter("small", data=small_data, **options), words), expected, strict=True
            ):
                assert found == wanted
            assert arrays.uses > before

    return both


@pytest.mark.parametrize("options", SETTINGS, ids=lambda options: " ".join(options))
def test_random_words(compare, small_words, options):
    draw, known = random.Random(str(options)), small_words[:2000] + 40 * RULED
    compare(options, ["", *RULED, *(random_word(draw, known)[:40] for _ in range(25))])


@pytest.mark.parametrize("unit", UNITS, ids=ascii)
def test_the_longest_words(small_data, plain_python, unit):
    def ask():
        splitter = Splitter("small", data=small_data, rules=RULES[:5], force_split=True)
        return splitter.whole_lemmas([word]), splitter.terms(word)

    word = (unit * MAX_WORD)[:MAX_WORD]
    expected = ask()
    with plain_python():
        assert ask() == expected


def test_the_longest_rule(compare):
    compare({"rules": ["+".join("ß" * 120)]}, ["ß" * 120])


def test_random_rules(small_data, small_words, plain_python):
    draw, splitter = random.Random(1), Splitter("small", data=small_data)
    words = [random_word(draw, small_words[:30])[:30] for _ in range(150)]
    rules = []
    for word in words:
        at = draw.randint(0, len(word))
        rule = f"{word}\t{word[:at]}{draw.choice(['+', '+', '', '|s+'])}{word[at:]}\t{draw.choice(['', *words[:9]])}"
        try:
            splitter.with_rules([*rules, rule])
            rules.append(rule)
        except FileError:
            pass
    assert len(rules) > 20
    expected = answers(splitter.with_rules(rules), words)
    with plain_python():
        assert answers(Splitter("small", data=small_data, rules=rules), words) == expected


@pytest.mark.parametrize("unit", ["\u0301\u0323", "a", "\u00ad", "-", " ", "hus- ", "hus-", "1,", "a-\n"], ids=ascii)
def test_the_work_grows_with_the_text_and_no_faster(small_data, plain_python, unit):
    """Work is counted in uses of an array, since no test is timed."""
    Splitter("small", data=small_data)
    work = []
    for size in (1000, 4000):
        text = "a" + unit * (size // len(unit))
        with plain_python() as arrays:
            splitter, before = Splitter("small", data=small_data, rules=["skole+bog"]), arrays.uses
            for ask in (splitter.split, splitter.lemmatise_text, splitter.terms):
                ask(text)
            work.append(arrays.uses - before)
    assert work[1] < 5 * work[0]
