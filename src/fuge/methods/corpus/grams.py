"""The habits of a few letters in a row: where the language's own splits cut them."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array, Strings
from fuge.methods.corpus.facts import log_byte
from fuge.methods.corpus.layout import GRAM_BITS, GRAM_BYTES, GRAM_ENDS, GRAM_MIXER, GRAM_SEEN, GRAM_STARTS
from fuge.methods.corpus.pieces import Pairs

# These habits are clear from this many words.
SAMPLE = 300_000
# Zeros between the words, so that no window holds letters of two.
_GAP = max(GRAM_BITS) - 1


def count_grams(words: Strings, cuts: Pairs, chance: Array) -> Array:
    """The tables of `layout.GRAM_BITS`, end to end. `cuts` are in the order of the words, which count from 1."""
    sampled = words.keys >> np.uint64(44) < (1 << 20) * SAMPLE / max(len(words), 1)
    kept = sampled[cuts.word - 1]
    word, before, chance = (np.cumsum(sampled) - 1)[cuts.word[kept] - 1], cuts.before[kept], chance[kept]
    words = words.take(sampled)
    sums = {size: np.zeros((GRAM_BYTES, 1 << bits), dtype=np.float32) for size, bits in GRAM_BITS.items()}
    for first, some in words.chunks():
        own = slice(*np.searchsorted(word, [first, first + len(some)]))
        _add(sums, some, word[own] - first, before[own], chance[own])

    tables = []
    for size, counts in sums.items():
        seen, starts, ends = counts[[GRAM_SEEN, GRAM_STARTS, GRAM_ENDS]]
        table = np.zeros((len(seen), GRAM_BYTES), dtype=np.uint8)
        for offset in range(size + 1):
            inner = seen - (starts if offset == 0 else ends if offset == size else 0)
            table[:, offset] = 255 * np.sqrt((counts[offset] + 0.05) / (inner + 1))
        table[:, GRAM_STARTS] = 255 * np.sqrt(starts / (seen + 1))
        table[:, GRAM_ENDS] = 255 * np.sqrt(ends / (seen + 1))
        table[:, GRAM_SEEN] = log_byte(seen * (SAMPLE / max(len(words), 1)))
        tables.append(table)
    return np.concatenate(tables)


def _add(sums: dict[int, Array], words: Strings, word: Array, before: Array, chance: Array) -> None:
    # Position p lies before letter p of the text.
    place = np.arange(len(words.letters)) + (words.owner + 2) * _GAP
    text = np.zeros(len(place) + (len(words) + 3) * _GAP, dtype=np.uint16)
    text[place] = words.letters
    starts, ends = place[words.starts], place[words.ends - 1] + 1
    for size, counts in sums.items():
        keys = np.zeros(len(text) - size + 1, dtype=np.uint64)
        for k in range(size):
            keys <<= np.uint64(16)
            keys |= text[k : k + len(keys)]
        keys *= np.uint64(GRAM_MIXER)
        slots = (keys >> np.uint64(64 - GRAM_BITS[size])).view(np.int64)  # of the window that starts at each position
        for row, some in ((GRAM_SEEN, slots), (GRAM_STARTS, slots[starts]), (GRAM_ENDS, slots[ends - size])):
            np.add.at(counts[row], some, np.ones(len(some), dtype=np.float32))
        for offset in range(size + 1):
            np.add.at(counts[offset], slots[starts[word] + before - offset], chance)
