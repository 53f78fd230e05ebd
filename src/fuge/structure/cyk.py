"""The likeliest tree under a grammar, by the CYK algorithm (Gawlik 2017, section 4.3)."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

from fuge.methods.wfst.model import Table
from fuge.structure.grammar import START, label_of
from fuge.words.trees import Tree

Cell = dict[str, tuple[float, Tree]]  # for each symbol, its lightest tree over one span
Allowed = Callable[[int, int], bool]


class Parser:
    """Weights are minus the log of a probability."""

    def __init__(self, rules: Table) -> None:
        self._unary: dict[str, list[tuple[str, float]]] = {}
        self._binary: dict[str, dict[str, list[tuple[str, float]]]] = {}
        for parent, row in sorted(rules.items()):
            total = sum(row.values())
            for children, count in sorted(row.items()):
                left, _, right = children.partition(" ")
                table = self._binary.setdefault(left, {}) if right else self._unary
                table.setdefault(right or left, []).append((parent, math.log(total / count)))

    def parse(self, morphs: Sequence[str], tags: Sequence[Mapping[str, float]], allowed: Allowed) -> Tree | None:
        """`tags` weighs the symbols that each morph may have. Only `allowed` spans become nodes."""
        size, chart = len(morphs), dict[tuple[int, int], Cell]()
        for at, (morph, weights) in enumerate(zip(morphs, tags, strict=True)):
            leaves = {tag: (weight, Tree(label_of(tag), (), morph)) for tag, weight in weights.items()}
            chart[at, at + 1] = self._closed(leaves)
        for width in range(2, size + 1):
            for start in range(size - width + 1):
                cell: Cell = {}
                end = start + width
                for cut in range(end - 1, start, -1) if allowed(start, end) else ():  # a tie branches left
                    self._join(cell, chart[start, cut], chart[cut, end])
                chart[start, end] = self._closed(cell)
        return chart[0, size][START][1].children[0] if START in chart[0, size] else None

    def _join(self, cell: Cell, lefts: Cell, rights: Cell) -> None:
        for left, (left_weight, left_tree) in lefts.items():
            rules = self._binary.get(left, {})
            for right, (right_weight, right_tree) in rights.items() if rules else ():
                for parent, weight in rules.get(right, ()):
                    _offer(cell, parent, left_weight + right_weight + weight, (left_tree, right_tree))

    def _closed(self, cell: Cell) -> Cell:
        """With everything that rules of one child make of it."""
        waiting = list(cell)
        while waiting:
            below, tree = cell[child := waiting.pop()]
            waiting += [up for up, weight in self._unary.get(child, ()) if _offer(cell, up, below + weight, (tree,))]
        return cell


def _offer(cell: Cell, symbol: str, weight: float, children: tuple[Tree, ...]) -> bool:
    if better := symbol not in cell or round(weight - cell[symbol][0], 9) < 0:
        cell[symbol] = weight, Tree(label_of(symbol), children)
    return better
