"""Tune the levels by which `fuge.lemmas.guesser` chooses, one at a time, on the labelled forms that have no entry."""

from __future__ import annotations

from fit.lemmas.examples import Example
from fuge.lemmas.dictionary import Dictionary
from fuge.lemmas.layout import LEMMA_COUNT
from fuge.lemmas.lemmatiser import Lemmatiser
from fuge.words.classes import ANY_CLASS
from fuge.words.folding import fold

# These were set by hand. A language keeps them unless it has MIN_EXAMPLES.
LEVELS = {
    "listed": 36,
    "followed": 44,
    "seen": 16,
    "inflected": -4,
    "unknown": 0,
    "short lemma": -8,
    "own": 8,
    "capital": 12,
    "name": 20,
    "no rule": -32,
    "tail": -16,
    "verb head": -16,
    "listed slope": 6,
    "seen slope": 4,
    "own slope": 4,
    "front": 1,
}
MIN_EXAMPLES = 500
# A step must mend this many more forms than it breaks.
MIN_GAIN = 3
STEPS = 16, -16, 8, -8, 4, -4
ROUNDS = 3


def tune_guessing(dictionary: Dictionary, examples: list[Example]) -> dict[str, int]:
    unlisted = [
        # No listed compound has this front, so the head is guessed by itself.
        (("qqq", one.text) if one.role == "head" else (one.text,), one.lemmas)
        for one in examples
        if one.role != "modifier" and not dictionary.field(dictionary.find(one.form), LEMMA_COUNT)
    ]

    def right(levels: dict[str, int]) -> int:
        dictionary.facts["guessing"] = levels
        lexemes = Lemmatiser(dictionary).lexemes
        return sum(fold(lexemes(segments, ANY_CLASS)[-1][0]) in lemmas for segments, lemmas in unlisted)

    best, most = LEVELS, right(LEVELS)
    for name in list(LEVELS) * ROUNDS if len(unlisted) >= MIN_EXAMPLES else ():
        for step in STEPS:
            levels = best | {name: max(best[name] + step // 4, 0) if name.endswith("slope") else best[name] + step}
            if (count := right(levels)) >= most + MIN_GAIN:
                best, most = levels, count
    return best
