"""Build the hash table and the sieve that `fuge.engine.dictionary` reads."""

from __future__ import annotations

import numpy as np

from fuge.engine import layout
from fuge.engine.dictionary import HASH_BITS, HASH_SHIFT, MARK_FROM
from fuge.index.strings import Array

# The strings that come first are the likeliest to be sought. They lie in their first slot even in so full a table.
_LOAD = 0.8
# Ten bits a string let about one absent string in fifty through the sieve.
_SIEVE_BITS = 10
_BLOCK = 1 << 15
_MIXER = np.uint64(layout.MIXER % (1 << 64))


class Slots:
    """Collects strings of every kind, the most often sought first."""

    def __init__(self) -> None:
        self._groups: list[tuple[Array, Array, Array]] = []
        self.size = 0

    def add(self, kind: int, keys: Array, counts: Array | int, rows: Array | int = 0, scores: Array | int = 0) -> slice:
        """Gives the numbers of these strings among all."""
        keys = keys + np.uint64(kind)
        marks = (keys * _MIXER >> np.uint64(MARK_FROM) << np.uint64(layout.MARK_SHIFT)).view(np.int64)
        first = marks | np.asarray(rows, np.int64) << layout.ROW_SHIFT | np.asarray(counts, np.int64)
        self._groups.append((keys, first, np.broadcast_to(np.asarray(scores, np.int64), len(keys))))
        self.size += len(keys)
        return slice(self.size - len(keys), self.size)

    def build(self) -> tuple[Array, Array, int, Array]:
        """The slots, the sieve, the number of homes, and the slot of each string."""
        keys, first, second = map(np.concatenate, zip(*self._groups, strict=True))
        self._groups.clear()
        homes = int(len(keys) / _LOAD) + 1
        owners, places = np.zeros(homes + len(keys) + 2, np.int32), np.zeros(len(keys), np.int32)
        sieve = np.zeros(len(keys) * _SIEVE_BITS // 64 + 1, np.uint64)
        for start in range(0, len(keys), _BLOCK):
            some = keys[start : start + _BLOCK]
            bits = [np.uint64(1) << (some >> np.uint64(shift) & np.uint64(63)) for shift in (58, 52, 46)]
            np.bitwise_or.at(sieve, _scaled(some, len(sieve)), bits[0] | bits[1] | bits[2])
            numbers, at = np.arange(start, start + len(some)), 1 + _scaled(some, homes)
            while len(at):
                free = np.flatnonzero(owners[at] == 0)[::-1]
                owners[at[free]] = numbers[free] + 1  # the last write wins: the earliest string
                places[numbers] = at
                waiting = owners[at] != numbers + 1
                at, numbers = at[waiting] + 1, numbers[waiting]
        slots = np.zeros((max(homes, places.max()) + 2, 2), np.int64)
        slots[places, 0], slots[places, 1] = first, second
        return slots, sieve.view(np.int64), homes, places


def _scaled(keys: Array, size: int) -> Array:
    return ((keys * _MIXER >> np.uint64(HASH_SHIFT)) * np.uint64(size) >> np.uint64(HASH_BITS)).view(np.int64)
