"""What is known about each piece, a byte for each fact, and how numbers become such bytes."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array
from fuge.methods.corpus.layout import COUNT_SCALE, HEAD, LOG_SCALE, MODIFIER, OWN, SHORT


def log_byte(values: Array, scale: int = LOG_SCALE) -> Array:
    return np.asarray(np.minimum(np.log1p(values, dtype=np.float32) * scale + 0.5, 255), dtype=np.uint8)


def count_byte(values: Array) -> Array:
    return log_byte(values, COUNT_SCALE)


def share_byte(part: Array, whole: Array, doubt: float = 1) -> Array:
    return np.asarray(255 * part / (whole + doubt) + 0.5, dtype=np.uint8)


class Facts:
    """A table with a row for each piece, for each group of `layout`. `facts[name]` is a column; row 0 stays zero."""

    def __init__(self, size: int) -> None:
        groups = OWN, MODIFIER, HEAD, SHORT
        self.tables = [np.zeros((size, len(names)), dtype=np.uint8) for names in groups]
        self.own, self.modifier, self.head, self.short = self.tables
        self._columns = {
            name: table[:, k] for names, table in zip(groups, self.tables, strict=True) for k, name in enumerate(names)
        }

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __setitem__(self, name: str, values: Array | int) -> None:
        self._columns[name][:] = values
        self._columns[name][0] = 0
