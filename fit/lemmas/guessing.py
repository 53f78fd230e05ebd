"""Tune the levels by which `fuge.lemmas.guesser` chooses, one at a time, on the labelled forms that have no entry."""

from __future__ import annotations

from collections.abc import Sequence

from fit.lemmas.examples import Example
from fuge.lemmas.dictionary import Dictionary
from fuge.lemmas.layout import LEMMA_COUNT
from fuge.lemmas.lemmatiser import Lemmatiser
from fuge.words.classes import ANY_CLASS
from fuge.words.folding import fold

# The tuning starts from these.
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
    "tail": 8,
    "verb head": -16,
    "listed slope": 6,
    "seen slope": 4,
    "own slope": 4,
    "front": 1,
}
# A step must mend this many more forms than it breaks.
MIN_GAIN = 3
STEPS = 16, -16, 8, -8, 4, -4
ROUNDS = 3
# One compound in this many is also tried whole, since a method leaves some of them so.
UNCUT = 4


def tune_guessing(languages: list[tuple[Dictionary, list[Example]]]) -> dict[str, int]:
    """One set of levels for all these languages."""
    unlisted = [(dictionary, _unlisted(dictionary, examples)) for dictionary, examples in languages]

    def right(levels: dict[str, int]) -> int:
        count = 0
        for dictionary, cases in unlisted:
            dictionary.facts["guessing"] = levels
            lexemes = Lemmatiser(dictionary).lexemes
            count += sum(fold(lexemes(segments, ANY_CLASS)[-1][0]) in lemmas for segments, lemmas in cases)
        return count

    best, most = LEVELS, right(LEVELS)
    for name in list(LEVELS) * ROUNDS:
        for step in STEPS:
            levels = best | {name: max(best[name] + step // 4, 0) if name.endswith("slope") else best[name] + step}
            if (count := right(levels)) >= most + MIN_GAIN:
                best, most = levels, count
    return best


def _unlisted(dictionary: Dictionary, examples: list[Example]) -> list[tuple[tuple[str, ...], Sequence[str]]]:
    """Segments and lemmas. A head gets a front that no listed compound has, so that it is guessed by itself."""
    found = [one for one in examples if one.role != "modifier" and one.is_as_found]
    cases = [
        (("Qqq" if one.capital else "qqq", one.text) if one.role == "head" else (one.text,), one.lemmas)
        for one in found
    ]
    cases += [
        ((one.front + one.text,), [fold(one.front) + lemma for lemma in one.lemmas])
        for one in [one for one in found if one.front][::UNCUT]
    ]
    return [case for case in cases if not dictionary.field(dictionary.find(fold(case[0][-1])), LEMMA_COUNT)]
