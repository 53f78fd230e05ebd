"""Counting, grouping and looking up by the million, in numpy."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.index.strings import POWERS, Array, KeyTable, Strings, distinct, sorted_runs

# Any large odd number keeps the two halves of a pair apart.
_SPREAD = np.uint64(0x9E3779B97F4A7C15)
# It stands before a string's first letter, so that an ending which is the whole string has a key of its own.
_START = ord(" ")
# Far less than any two scores differ by, and yet enough for a float to tell.
_TIE_BREAK = 1e-12


class Tally:
    """The sum of the weights of each key. An absent key has 0."""

    def __init__(self, keys: Array, weights: Array | None = None) -> None:
        firsts, places = distinct(keys)
        self._sums = np.append(0, np.bincount(places, weights)).astype(np.float32)
        self._table = KeyTable(keys[firsts])

    def __getitem__(self, keys: Array) -> Array:
        return self._sums.take(self._table.find(np.ascontiguousarray(keys)))


class Groups:
    """Items in groups that are numbered from 0 to below `size`. `groups` has the group of each item."""

    def __init__(self, groups: Array, size: int) -> None:
        self._order = sorted_runs(groups)[0]
        self._starts = np.cumsum(np.bincount(groups + 1, minlength=size + 1), dtype=np.int32)

    def members(self, wanted: Array, most: int | None = None) -> tuple[Array, Array]:
        """For the members of the wanted groups, at `most` so many of each: the place in `wanted`, and the item."""
        starts = self._starts[wanted]
        sizes = (self._starts[wanted + 1] - starts).clip(0, most)
        places = np.repeat(np.arange(len(wanted)), sizes)
        return places, self._order[np.arange(len(places)) + (starts - np.cumsum(sizes) + sizes)[places]]


def paired(first: Array, second: Array) -> Array:
    """A key for each pair of numbers or keys."""
    keys: Array = (first.astype(np.uint64) * _SPREAD + second.astype(np.uint64)) * _SPREAD
    return keys


def ending_keys(strings: Strings, numbers: Array, longest: int) -> Array:
    """Row n has the key of the last n letters of each of these strings."""
    ends, lengths = strings.ends[numbers].astype(np.intp), strings.lengths[numbers]
    keys = np.zeros((longest + 1, len(numbers)), np.uint64)
    for size in range(1, longest + 1):
        letters = np.where(size <= lengths, strings.letters.take(ends - size, mode="clip"), _START)
        keys[size] = (keys[size - 1] + letters) * POWERS[1]
    return keys


def sample(numbers: Array, most: int) -> Array:
    """At most so many of them, evenly spread."""
    return numbers[:: len(numbers) // most + 1]


def best_of(groups: Array, scores: Array) -> Array:
    """Marks the highest score of each group. Of equal ones, the first wins."""
    scores = scores - _TIE_BREAK * np.arange(len(scores))
    highest = np.full(groups.max(initial=0) + 1, -np.inf)
    np.maximum.at(highest, groups, scores)
    is_best: Array = scores == highest.take(groups)
    return is_best


def keys_of(texts: Sequence[str]) -> Array:
    """The empty text has the key 0."""
    keys = np.zeros(len(texts), np.uint64)
    keys[np.array(list(map(bool, texts)), bool)] = Strings.of(list(filter(None, texts))).keys
    return keys
