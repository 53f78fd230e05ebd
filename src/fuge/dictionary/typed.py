"""Typed strings, in which a letter such as ä stands as the two that are typed for it. See `fuge.engine.layout`."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.engine.layout import PAIRS_BITS
from fuge.index.strings import Array, Strings
from fuge.language.affixes import Affixes
from fuge.words.folding import fold

# Only this many letters of a string have a bit in its mask.
_MASK_LETTERS = 32


class Typing:
    """The *mask* of a typed string has bit n set if its letters n and n + 1, counted from 0, are one letter."""

    def __init__(self, affixes: Affixes) -> None:
        #: Each letter, and the two that are typed for it. Where two letters are typed alike, the first is meant.
        self.pairs = {**dict(affixes.typed_spellings), "ß": "ss"}
        self._table = str.maketrans(self.pairs)

    def text(self, text: str) -> str:
        return fold(text).translate(self._table)

    def strings(self, words: Strings) -> tuple[Strings, Array]:
        """Words in lower case as typed ones, and their masks."""
        typed, masks = [], [np.zeros(0, np.uint32)]
        for _, some in words.chunks():
            widths = 1 + np.any([some.letters == ord(letter) for letter in self.pairs], axis=0)
            own = Strings(np.repeat(some.letters, widths), np.add.reduceat(widths, some.starts))
            firsts = np.cumsum(widths)[widths > 1] - 2
            written = own.letters[firsts]
            for letter, pair in self.pairs.items():
                at = firsts[written == ord(letter)]
                own.letters[at], own.letters[at + 1] = ord(pair[0]), ord(pair[1])
            firsts = firsts[own.before[firsts] <= _MASK_LETTERS]
            masks.append(np.bincount(own.owner[firsts], 2.0 ** (own.before[firsts] - 1), len(own)).astype(np.uint32))
            typed.append(own.narrow())
        return Strings.joined(typed), np.concatenate(masks)

    def pair_fields(self, typed: Strings, masks: Array) -> Array:
        """The field PAIRS of an entry, for each of these typed strings with its mask."""
        fields, marked = np.zeros(len(typed), np.uint16), np.flatnonzero(masks)
        for first, some in typed.select(marked).chunks():
            own = marked[first : first + len(some)]
            may_be = np.zeros(len(some.letters), bool)
            for pair in set(self.pairs.values()):
                may_be[:-1] |= (some.letters[:-1] == ord(pair[0])) & (some.letters[1:] == ord(pair[1]))
            may_be &= some.after > 0
            earlier = np.cumsum(may_be) - may_be
            number = earlier - some.spread(earlier[some.starts])
            is_one = may_be & (some.spread(masks[own].astype(np.int64)) >> (some.before - 1) & 1 > 0)
            fields[own] = np.bincount(some.owner, is_one * (number < PAIRS_BITS) * 2.0**number, len(some))
        return fields

    def all(self, texts: Sequence[str]) -> list[str]:
        return list(map(self.text, texts))
