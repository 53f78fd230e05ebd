"""What one system did on one gold set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fuge.evaluation.gold import GoldWord
from fuge.evaluation.scoring import RIGHT, Score, count_outcomes, score_outcomes, verdict
from fuge.evaluation.uncertainty import Intervals, bootstrap, calibration_error
from fuge.words.analysis import Analysis

BASELINE = "identity"


class GoldSet(NamedTuple):
    name: str
    lang: str
    rows: Sequence[GoldWord]


class Mistake(NamedTuple):
    word: str
    answer: str
    gold: str
    kind: str


@dataclass(frozen=True)
class Result:
    gold: GoldSet
    system: str
    score: Score
    intervals: Intervals
    calibration_error: float | None
    mistakes: Sequence[Mistake]


def assess(
    gold: GoldSet, system: str, answers: Sequence[Analysis], seed: int = 0, has_confidence: bool = True
) -> Result:
    """Judge one answer for each row, wherever the answers came from."""
    predicted = [answer.boundaries for answer in answers]
    outcomes = count_outcomes(gold.rows, predicted)
    verdicts = list(map(verdict, gold.rows, predicted))
    mistakes = [
        Mistake(row.word, str(answer), " / ".join(map(str, row.alternatives)), kind)
        for row, answer, kind in zip(gold.rows, answers, verdicts, strict=True)
        if kind != RIGHT
    ]
    error = None
    if has_confidence:
        error = calibration_error([answer.confidence for answer in answers], [kind == RIGHT for kind in verdicts])
    return Result(gold, system, score_outcomes(outcomes), bootstrap(outcomes, seed), error, mistakes)


def baseline(gold: GoldSet, seed: int = 0) -> Result:
    """The system that leaves every word whole."""
    return assess(gold, BASELINE, [Analysis.from_cuts(row.word, ()) for row in gold.rows], seed, has_confidence=False)
