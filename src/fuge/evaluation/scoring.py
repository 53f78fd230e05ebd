"""The measures (Oberländer 2016, "Evaluation"), extended to gold rows with alternatives.

A word is right when its boundaries equal those of one alternative. Linker marks do not count.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fuge.evaluation.gold import GoldWord

Boundaries = tuple[int, ...]

RIGHT, UNDER, OVER, WRONG = "right", "under-split", "over-split", "wrongly-split"
MEASURES = ("precision", "recall", "f1", "accuracy", "coverage", "broken")


class Outcome(NamedTuple):
    """All that the measures need to know about one word."""

    may_stay_whole: bool
    may_be_split: bool
    was_split: bool
    verdict: str


class Score(NamedTuple):
    """A share is None where it would be a share of nothing."""

    words: int
    compounds: int  # must be split
    plain: int  # must stay whole
    precision: float | None
    recall: float | None
    f1: float | None
    accuracy: float | None
    coverage: float | None
    broken: float | None
    under_split: int
    over_split: int
    wrongly_split: int


def score(rows: Iterable[GoldWord], predicted: Iterable[Boundaries]) -> Score:
    """Score one set of boundaries for each row. `()` is the whole word."""
    return score_outcomes(count_outcomes(rows, predicted))


def verdict(row: GoldWord, boundaries: Boundaries) -> str:
    """Right, or the kind of error: against the first of the alternatives that are nearest in number of parts."""
    if boundaries in row.accepted:
        return RIGHT
    surplus = min((len(boundaries) - len(analysis.boundaries) for analysis in row.alternatives), key=abs)
    return OVER if surplus > 0 else UNDER if surplus < 0 else WRONG


def outcome(row: GoldWord, boundaries: Boundaries) -> Outcome:
    accepted = row.accepted
    return Outcome(() in accepted, any(accepted), bool(boundaries), verdict(row, boundaries))


def count_outcomes(rows: Iterable[GoldWord], predicted: Iterable[Boundaries]) -> Counter[Outcome]:
    return Counter(outcome(row, tuple(boundaries)) for row, boundaries in zip(rows, predicted, strict=True))


def score_outcomes(outcomes: Mapping[Outcome, int]) -> Score:
    words = compounds = plain = split = right_splits = due = covered = broken = 0
    verdicts: Counter[str] = Counter()
    for kind, count in outcomes.items():
        is_right_split = kind.was_split and kind.verdict == RIGHT
        words += count
        verdicts[kind.verdict] += count
        compounds += count * (not kind.may_stay_whole)
        plain += count * (not kind.may_be_split)
        split += count * kind.was_split
        right_splits += count * is_right_split
        due += count * (not kind.may_stay_whole or is_right_split)
        covered += count * (kind.was_split and not kind.may_stay_whole)
        broken += count * (kind.was_split and not kind.may_be_split)
    return Score(
        words,
        compounds,
        plain,
        precision=_share(right_splits, split),
        recall=_share(right_splits, due),
        f1=_share(2 * right_splits, split + due),
        accuracy=_share(verdicts[RIGHT], words),
        coverage=_share(covered, compounds),
        broken=_share(broken, plain),
        under_split=verdicts[UNDER],
        over_split=verdicts[OVER],
        wrongly_split=verdicts[WRONG],
    )


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None
