"""Dynamic programming over a lattice whose arcs are parts: `{(start, end): score}`."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from heapq import nlargest

Arcs = Mapping[tuple[int, int], float]
Path = tuple[float, tuple[int, ...]]  # its score, and the ends of its parts


def best_paths(arcs: Arcs, size: int, n: int, by_length: bool = False) -> list[Path]:
    """The `n` paths from 0 to `size` with the highest sums; with `by_length`, `n` for each number of parts."""
    reached: defaultdict[int, list[Path]] = defaultdict(list, {0: [(0, ())]})
    pruned = 0
    for start, end in sorted(arcs):
        if start != pruned:
            reached[start], pruned = _prune(reached[start], n, by_length), start
        score = arcs[start, end]
        reached[end] += [(total + score, (*ends, end)) for total, ends in reached[start]]
    return _prune(reached[size], n, by_length)


def _prune(paths: list[Path], n: int, by_length: bool) -> list[Path]:
    if not by_length:
        return sorted(paths, reverse=True)[:n]
    groups = defaultdict(list)
    for path in paths:
        groups[len(path[1])].append(path)
    return [path for group in groups.values() for path in nlargest(n, group)]


def log_total(arcs: Arcs, size: int, unit: float) -> float:
    """The log of the sum of exp(score / unit) over all paths."""
    totals = {0: 0.0}
    for start, end in sorted(arcs):
        if start in totals:
            score = totals[start] + arcs[start, end] / unit
            other = totals.get(end, -math.inf)
            totals[end] = max(score, other) + math.log1p(math.exp(-abs(score - other)))
    return totals.get(size, -math.inf)
