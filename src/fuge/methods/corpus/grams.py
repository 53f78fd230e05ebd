"""The habits of a few letters in a row: where the language's own splits cut them."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array, Strings
from fuge.methods.corpus.layout import GRAM_BITS, GRAM_BYTES, GRAM_ENDS, GRAM_MIXER, GRAM_SEEN, GRAM_STARTS
from fuge.methods.corpus.pieces import log_byte

# These habits are clear from this many words.
SAMPLE = 300_000
# Zeros between the words, so that no window holds letters of two.
_GAP = max(GRAM_BITS) - 1


def count_grams(words: Strings, chance: Array) -> Array:
    """The tables of `layout.GRAM_BITS`, end to end. `chance` is by letter: of a cut after it."""
    sampled = words.keys >> np.uint64(44) < (1 << 20) * SAMPLE / max(len(words), 1)
    chance, words = chance[words.spread(sampled)], words.take(sampled)
    # Position p lies before letter p of the text.
    place = np.arange(len(words.letters)) + (words.owner + 2) * _GAP
    text = np.zeros(len(place) + (len(words) + 3) * _GAP, dtype=np.uint16)
    text[place] = words.letters
    cuts, weights = place[chance > 0] + 1, chance[chance > 0]
    starts, ends = place[words.starts], place[words.ends - 1] + 1

    tables = []
    for size, bits in GRAM_BITS.items():
        keys = np.zeros(len(text) - size + 1, dtype=np.uint64)
        for k in range(size):
            keys <<= np.uint64(16)
            keys |= text[k : k + len(keys)]
        keys *= np.uint64(GRAM_MIXER)
        slots = (keys >> np.uint64(64 - bits)).view(np.int64)  # of the window that starts at each position
        seen, first, last = (
            np.bincount(some, minlength=1 << bits) for some in (slots, slots[starts], slots[ends - size])
        )
        table = np.zeros((1 << bits, GRAM_BYTES), dtype=np.uint8)
        for offset in range(size + 1):
            inner = seen - (first if offset == 0 else last if offset == size else 0)
            cut = np.bincount(slots[cuts - offset], weights, minlength=1 << bits)
            table[:, offset] = 255 * np.sqrt((cut + 0.05) / (inner + 1))
        table[:, GRAM_STARTS] = 255 * np.sqrt(first / (seen + 1))
        table[:, GRAM_ENDS] = 255 * np.sqrt(last / (seen + 1))
        table[:, GRAM_SEEN] = log_byte(seen * (SAMPLE / max(len(words), 1)))
        tables.append(table)
    return np.concatenate(tables)
