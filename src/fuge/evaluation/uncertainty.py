"""How far a score can be trusted, and how far a method's confidence can."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from fuge.evaluation.scoring import MEASURES, Outcome, score_outcomes

# With this many, the ends of an interval move by a few thousandths from seed to seed.
RESAMPLES = 1000
PERCENTILES = (2.5, 97.5)
# Bins of equal width. Ten is the usual number, which keeps the figure comparable.
BINS = 10

Intervals = dict[str, tuple[float, float] | None]


def bootstrap(outcomes: Mapping[Outcome, int], seed: int = 0) -> Intervals:
    """The 95% percentile interval of each measure, over the words drawn again with replacement.

    Words with the same outcome are interchangeable, so a resample is one multinomial draw.
    """
    import numpy as np

    kinds = sorted(outcomes)
    counts = np.array([outcomes[kind] for kind in kinds])
    # RandomState, unlike Generator, promises the same stream in every release of numpy.
    draws = np.random.RandomState(seed).multinomial(counts.sum(), counts / counts.sum(), RESAMPLES)
    scores = [score_outcomes(dict(zip(kinds, draw, strict=True))) for draw in draws.tolist()]
    intervals: Intervals = dict.fromkeys(MEASURES)
    for measure in MEASURES:
        if values := [value for score in scores if (value := getattr(score, measure)) is not None]:
            low, high = np.percentile(values, PERCENTILES).tolist()
            intervals[measure] = low, high
    return intervals


def calibration_error(confidences: Sequence[float], right: Sequence[bool]) -> float:
    """The expected calibration error: the gap between confidence and accuracy in each bin, weighted by its size."""
    gaps: defaultdict[int, float] = defaultdict(float)
    for confidence, is_right in zip(confidences, right, strict=True):
        gaps[min(int(confidence * BINS), BINS - 1)] += confidence - is_right
    return sum(map(abs, gaps.values())) / len(confidences)
