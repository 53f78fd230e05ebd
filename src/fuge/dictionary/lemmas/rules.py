"""A *rule* turns a form into a lemma: it takes an old ending off, and puts a new one on."""

from __future__ import annotations

from functools import cache

import numpy as np

from fuge.dictionary.lemmas.spelling import respelt
from fuge.dictionary.pieces import Pieces
from fuge.engine.layout import LINKER_BITS
from fuge.index.strings import POWERS, Array

_ROW = np.dtype(
    [
        ("key", np.uint64),  # the same in every compile, so weights can name the rule by it
        ("change", np.uint64),  # the key of the new ending less that of the old
        ("strip", np.int16),  # typed letters of the old ending
        ("gain", np.int16),  # and of the new
        ("foreign", np.int8),  # letters of the new ending that the old one lacks
        ("linker", np.int8),
        ("has_pair", bool),  # the old ending has a letter that is typed as two
    ],
    align=True,
)
# In place of a mask.
AS_IN_RULE = -1
_BASE, _SPREAD = int(POWERS[1]), int(POWERS[-1])


class LemmaRules:
    """`rules[name]` is a column of the table above, and `endings` has the old and new one as they are spelt.

    The rules of the listing keep their numbers, so rule 0 changes nothing.
    """

    def __init__(self, pieces: Pieces, marks_linkers: bool) -> None:
        self._pieces, self._table = pieces, np.zeros(1, _ROW)
        self._linkers = [linker for linker in pieces.affixes.linkers if len(linker) < 1 << LINKER_BITS]
        self.marks_linkers = marks_linkers
        self._read, self._chain = cache(self._typed), cache(self._both)
        self.addition = cache(self._addition)
        self._numbers: dict[tuple[str, str], int] = {}
        self.endings: list[tuple[str, str]] = []
        for old, new in pieces.listing.endings:
            self._add(old, new)

    def __getitem__(self, name: str) -> Array:
        return self._table[name][: len(self.endings)]

    def number(self, old: str, new: str) -> int:
        shared = shared_length(old, new)
        rule = old[shared:], new[shared:]
        return self._numbers[rule] if rule in self._numbers else self._add(*rule)

    def chained(self, firsts: Array, seconds: Array) -> Array:
        """The rules that do what one rule and then another do."""
        pairs, places = np.unique(firsts.astype(np.int64) << 32 | seconds, return_inverse=True)
        return np.fromiter(map(self._chain, pairs.tolist()), np.int32)[places]

    def _both(self, pair: int) -> int:
        (old, middle), (middle_too, new) = self.endings[pair >> 32], self.endings[pair & 0xFFFFFFFF]
        more = len(middle_too) - len(middle)
        return self.number(middle_too[: max(more, 0)] + old, middle[: max(-more, 0)] + new)

    def _addition(self, number: int, mask: int) -> str:
        """The new ending, spelt by the mask."""
        new = self.endings[number][1]
        return new if mask == AS_IN_RULE else respelt(self._read(new)[0], mask, self._pieces.typing.pairs)

    def targets(self, forms: Array, rules: Array) -> Array:
        """The piece that each rule makes of each piece, or 0."""
        pieces = self._pieces
        kept = pieces.lengths.take(forms) - self["strip"][rules]
        return pieces.find(pieces.keys.take(forms) + self["change"][rules] * POWERS.take(kept, mode="clip"))

    def _add(self, old: str, new: str) -> int:
        number, (lost, lost_key, lost_linkers), (gained, gained_key, linkers) = (
            len(self.endings),
            *map(self._read, (old, new)),
        )
        if number == len(self._table):
            self._table = np.concatenate([self._table, np.zeros_like(self._table)])
        self._table[number] = (
            (lost_key * _SPREAD + gained_key) % (1 << 64),
            (gained_key - lost_key) % (1 << 64),
            len(lost),
            len(gained),
            len(set(gained).difference(lost)),
            max((len(linker) for linker in lost_linkers if linker not in linkers), default=0),
            len(lost) > len(old),
        )
        self.endings.append((old, new))
        self._numbers[old, new] = number
        return number

    def _typed(self, ending: str) -> tuple[str, int, tuple[str, ...]]:
        """The ending as it is typed, its key, and the linkers that it ends with."""
        typed = self._pieces.typing.text(ending)
        return typed, text_key(typed), tuple(filter(typed.endswith, self._linkers))


def shared_length(one: str, other: str) -> int:
    """How many letters both start with."""
    size = 0
    while size < min(len(one), len(other)) and one[size] == other[size]:
        size += 1
    return size


def text_key(text: str) -> int:
    """`key_of`, which is slow for one short text."""
    key = 0
    for letter in reversed(text):
        key = (key + ord(letter)) * _BASE % (1 << 64)
    return key
