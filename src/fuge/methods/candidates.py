"""Other analyses of a word: each choice among the readings of its runs of letters, as the engine then finishes it."""

from __future__ import annotations

from heapq import nlargest
from typing import TYPE_CHECKING, Any, NamedTuple

from fuge.methods.protocol import Reading
from fuge.methods.ranker import RunRanker
from fuge.words.analysis import Analysis

if TYPE_CHECKING:
    from fuge.runtime.reader import Reader

# Rules merge and remove candidates, so this many more are asked of the method.
SPARE_CANDIDATES = 8


class Run(NamedTuple):
    letters: str
    is_capitalised: bool
    force: bool


def runs_of(reader: Reader, word: str) -> list[Run]:
    """The runs of letters that the engine wants cut."""
    runs: list[Run] = []

    def note(*run: Any) -> tuple[tuple[()], float]:
        runs.append(Run(*run))
        return (), 1.0

    reader.analyse(word, note)
    return runs


def candidates(reader: Reader, ranker: RunRanker, answer: Analysis, n: int) -> list[Analysis]:
    """The answer, and then the likeliest others. Together they are at most certain."""
    choices: list[tuple[float, tuple[Reading, ...]]] = [(1.0, ())]
    for run in runs_of(reader, answer.word):
        readings = ranker.readings_of(*run, n + SPARE_CANDIDATES)
        longer = [(share * reading.confidence, (*chosen, reading)) for share, chosen in choices for reading in readings]
        choices = nlargest(n + SPARE_CANDIDATES, longer, key=lambda choice: choice[0])
    found, left = {answer.boundaries: answer}, 1 - answer.confidence
    for share, chosen in choices:
        if (
            len(found) < n
            and (other := _with_readings(reader, answer.word, chosen, min(share, left))).boundaries not in found
        ):
            found[other.boundaries] = other
            left -= other.confidence
    return list(found.values())


def _with_readings(reader: Reader, word: str, readings: tuple[Reading, ...], confidence: float) -> Analysis:
    waiting = iter(readings)
    return Analysis(word, reader.analyse(word, lambda *_: (next(waiting).cuts, 1.0))[0], confidence)
