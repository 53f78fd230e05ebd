"""How alike the neighbouring parts of a split are (Oberländer 2016, "Word embeddings")."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from operator import mul
from pathlib import Path

from fuge.index.arrays import Index
from fuge.index.table import Table
from fuge.language.language import Language

_UNIT = 127
# The thesis stems a word for its vector by keeping this many letters.
STEM_LENGTH = 6


def stem(folded: str) -> str:
    return folded[:STEM_LENGTH]


class Similarity:
    def __init__(self, language: Language) -> None:
        path = language.files.vectors
        assert path
        index = language.index("vectors", lambda: compile_vectors(path), [path])
        self._table = Table(index.arrays["slots"], index.arrays["sieve"])
        self._rows, self._width = index.arrays["rows"], int(index.facts["width"])

    def cosine(self, left: str, right: str) -> float:
        """The cosine of two folded words, or 0 if either has no vector."""
        a, b = self._row(left), self._row(right)
        return float(sum(map(mul, a, b))) / _UNIT**2

    def mean_cosine(self, parts: Sequence[str]) -> float:
        return sum(self.cosine(left, right) for left, right in pairwise(parts)) / max(len(parts) - 1, 1)

    def _row(self, word: str) -> memoryview:
        number = self._table.find(stem(word))
        return self._rows[max(number - 1, 0) * self._width : number * self._width]


def compile_vectors(path: Path | None) -> Index:
    """A table of the stems, and a row of equal length for each. Without a file, both are empty."""
    import numpy as np

    from fuge.index.strings import KeyTable, Strings
    from fuge.language.vectors import read_vectors

    stems, rows = read_vectors(path) if path else ([], np.zeros((0, 0), dtype=np.int8))
    chosen = {text: i for i, text in enumerate(stems) if text and text == stem(text)}
    unit = rows[list(chosen.values())].astype(np.float32)
    unit *= _UNIT / np.maximum(np.linalg.norm(unit, axis=1, keepdims=True), 1)
    table = KeyTable(Strings.of(list(chosen)).keys)
    return Index.of({"width": rows.shape[1]}, {**table.arrays(), "rows": np.rint(unit).astype(np.int8)})
