"""Precision and recall as `threshold` moves, with the peers as points."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from fuge.evaluation.plot import save
from fuge.evaluation.results import GoldSet, Result
from fuge.evaluation.scoring import outcome, score_outcomes
from fuge.methods.ranker import MAX_TIED
from systems import candidates

THRESHOLDS = (0.001, 0.003, 0.01, *(step / 40 for step in range(1, 40)), 0.99, 0.997)
_COLUMNS = 4
_PANEL_INCHES = 3
_MARKERS = "osD^vP*Xph<>"


class Point(NamedTuple):
    threshold: float
    precision: float | None
    recall: float | None
    f1: float | None


def curve(gold: GoldSet, options: dict[str, Any]) -> list[Point]:
    """The scores at each threshold, from one look at each word.

    At threshold 0 the first candidate is the best split, and a higher threshold only takes it away.
    A word with a hyphen then falls back to its candidate with the fewest parts.
    """
    words = []
    for row, ranked in zip(gold.rows, candidates(gold, {**options, "threshold": 0}, MAX_TIED), strict=True):
        unsplit = () if row.word.isalpha() else min((analysis.boundaries for analysis in ranked), key=len)
        words.append((ranked[0].confidence, outcome(row, ranked[0].boundaries), outcome(row, unsplit)))
    points = []
    for threshold in THRESHOLDS:
        score = score_outcomes(Counter(kept if sure >= threshold else dropped for sure, kept, dropped in words))
        points.append(Point(threshold, score.precision, score.recall, score.f1))
    return points


def plot_curves(curves: Mapping[str, Sequence[Point]], results: Sequence[Result], path: Path) -> None:
    """A panel for each set: the curve of the method corpus, and each of `results` as a point."""
    from matplotlib.figure import Figure

    columns = min(len(curves), _COLUMNS)
    rows = math.ceil(len(curves) / columns)
    figure = Figure(figsize=(_PANEL_INCHES * max(columns, 2), _PANEL_INCHES * rows + 1), layout="constrained")
    systems, legend = list(dict.fromkeys(result.system for result in results)), {}
    for number, (name, points) in enumerate(curves.items(), 1):
        axes = figure.add_subplot(rows, columns, number)
        recalls, precisions = [point.recall for point in points], [point.precision for point in points]
        (legend["corpus, over --threshold"],) = axes.plot(recalls, precisions, color="C0")
        for result in results:
            if result.gold.name == name and None not in (result.score.precision, result.score.recall):
                style = systems.index(result.system)
                (legend[result.system],) = axes.plot(
                    result.score.recall, result.score.precision, f"{_MARKERS[style % len(_MARKERS)]}C{style}"
                )
        axes.set_title(name, parse_math=False)
        axes.set(xlabel="Recall", ylabel="Precision", xlim=(0, 1.03), ylim=(min(axes.get_ylim()[0], 0.5), 1.02))
        axes.grid(alpha=0.3)
    figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=max(columns + 1, 3), frameon=False)
    save(figure, path)
