"""The habits of a few letters in a row: where the language's own splits cut them."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.facts import log_byte
from fuge.dictionary.pieces import Pairs
from fuge.engine.layout import LONG_WINDOW_BITS, SHORT_WINDOW_BITS, WINDOW_MIXER
from fuge.index.strings import Array, Strings

# The bits of the hash table for each size of window.
# A window's key holds the low 16 bits of each letter, or 0 outside the word.
GRAM_BITS = {4: LONG_WINDOW_BITS, 2: SHORT_WINDOW_BITS}
# A window's row starts with how often a cut lies at each of its offsets, from 0 to its size.
GRAM_STARTS = 5  # how often it starts a word
GRAM_ENDS = 6
GRAM_SEEN = 7
GRAM_BYTES = 8
# These habits are clear from this many words.
SAMPLE = 300_000
# Zeros between the words, so that no window holds letters of two.
_GAP = max(GRAM_BITS) - 1


def count_grams(words: Strings, cuts: Pairs, chance: Array) -> dict[int, Array]:
    """A table for each size of window. `cuts` are in the order of the words, which count from 1."""
    sampled = words.keys >> np.uint64(44) < (1 << 20) * SAMPLE / max(len(words), 1)
    kept = sampled[cuts.word - 1]
    word, before, chance = (np.cumsum(sampled) - 1)[cuts.word[kept] - 1], cuts.before[kept], chance[kept]
    words = words.take(sampled)
    sums = {size: np.zeros((GRAM_BYTES, 1 << bits), dtype=np.float32) for size, bits in GRAM_BITS.items()}
    for first, some in words.chunks():
        own = slice(*np.searchsorted(word, [first, first + len(some)]))
        _add(sums, some, word[own] - first, before[own], chance[own])

    tables = {}
    for size, counts in sums.items():
        seen, starts, ends = counts[[GRAM_SEEN, GRAM_STARTS, GRAM_ENDS]]
        table = np.zeros((len(seen), GRAM_BYTES), dtype=np.uint8)
        for offset in range(size + 1):
            inner = seen - (starts if offset == 0 else ends if offset == size else 0)
            table[:, offset] = 255 * np.sqrt((counts[offset] + 0.05) / (inner + 1))
        table[:, GRAM_STARTS] = 255 * np.sqrt(starts / (seen + 1))
        table[:, GRAM_ENDS] = 255 * np.sqrt(ends / (seen + 1))
        table[:, GRAM_SEEN] = log_byte(seen * (SAMPLE / max(len(words), 1)))
        tables[size] = table
    return tables


def window_slots(words: Strings) -> tuple[Array, dict[int, Array]]:
    """Lay the words out with gaps. Gives the place of each letter, and by size the slot of the window at each place."""
    places = np.arange(len(words.letters)) + (words.owner + 2) * _GAP
    text = np.zeros(len(places) + (len(words) + 3) * _GAP, dtype=np.uint16)
    text[places] = words.letters
    slots = {}
    for size, bits in GRAM_BITS.items():
        keys = np.zeros(len(text) - size + 1, dtype=np.uint64)
        for k in range(size):
            keys <<= np.uint64(16)
            keys |= text[k : k + len(keys)]
        keys *= np.uint64(WINDOW_MIXER % (1 << 64))
        slots[size] = (keys >> np.uint64(64 - bits)).view(np.int64)
    return places, slots


def _add(sums: dict[int, Array], words: Strings, word: Array, before: Array, chance: Array) -> None:
    places, by_size = window_slots(words)
    starts, ends = places[words.starts], places[words.ends - 1] + 1
    for size, counts in sums.items():
        slots = by_size[size]
        for row, some in ((GRAM_SEEN, slots), (GRAM_STARTS, slots[starts]), (GRAM_ENDS, slots[ends - size])):
            np.add.at(counts[row], some, np.ones(len(some), dtype=np.float32))
        for offset in range(size + 1):
            np.add.at(counts[offset], slots[starts[word] + before - offset], chance)
