"""`--structure operators` (Marek 2006, section 3.4): a bracketing as one operator at each boundary.

    part = part    part < compound    compound > part    compound - compound

Marek lists all strings of operators by weight and takes the first that parses. Those that parse
are the flattened trees, so we search the trees, which finds the same string in cubic time.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from fuge.methods.wfst.model import Model, Table, tally
from fuge.words.folding import fold
from fuge.words.trees import Shape, best_shape

OPERATORS = "=<>-"
#: The operators from the weakest to the tightest. `a < b = c > d` is ((a (b c)) d) by `left`.
BINDINGS = {"left": "-><=", "right": "-<>="}
# Marek bars an operator that a known word was never seen with, and may then find no tree.
# Here it weighs this much more than the rarest that was seen.
UNSEEN_COST = 10.0


def operator(left_is_part: bool, right_is_part: bool) -> str:
    return OPERATORS[2 * (not left_is_part) + (not right_is_part)]


def flatten(shape: Shape) -> str:
    """The operator at each boundary: ((0, 1), 2) is "=>"."""
    if isinstance(shape, int):
        return ""
    left, right = shape
    return flatten(left) + operator(isinstance(left, int), isinstance(right, int)) + flatten(right)


def unflatten(operators: str, binding: str, start: int = 0) -> Shape:
    """Parse the operators as an infix expression."""
    if not operators:
        return start
    weakest = next(mark for mark in BINDINGS[binding] if mark in operators)
    at = operators.index(weakest) if weakest == "<" else operators.rindex(weakest)
    return unflatten(operators[:at], binding, start), unflatten(operators[at + 1 :], binding, start + at + 1)


def count_operators(model: Model, lemmas: Sequence[str], shape: Shape) -> None:
    for left, mark, right in zip(lemmas, flatten(shape), lemmas[1:], strict=False):
        tally(model.after, fold(left), mark)
        tally(model.before, fold(right), mark)


class Operators:
    def __init__(self, model: Model, binding: str) -> None:
        self._before, self._after, self._binding = _Side(model.before), _Side(model.after), binding

    def shape(self, lemmas: Sequence[str]) -> Shape:
        words = list(map(fold, lemmas))

        def score(start: int, cut: int, end: int) -> float:
            mark = operator(cut - start == 1, end - cut == 1)
            return -self._after.weight(words[cut - 1], mark) - self._before.weight(words[cut], mark)

        return unflatten(flatten(best_shape(len(words), score)), self._binding)


class _Side:
    """The weights of the operators on one side of each word. An unknown word gets the heaviest of each."""

    def __init__(self, counts: Table) -> None:
        self._weights = {
            word: {mark: math.log(sum(row.values()) / count) for mark, count in row.items()}
            for word, row in counts.items()
        }
        rows = self._weights.values()
        self._unknown = {mark: max(row[mark] for row in rows if mark in row) for mark in set().union(*rows)}
        self._unseen = max(self._unknown.values(), default=0) + UNSEEN_COST

    def weight(self, word: str, mark: str) -> float:
        return self._weights.get(word, self._unknown).get(mark, self._unseen)
