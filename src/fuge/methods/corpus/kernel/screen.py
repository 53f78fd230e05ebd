"""The first test of a position, by the letters around it alone. It spares most look-ups."""

# ruff: noqa: F821
# mypy: disable-error-code="name-defined"
# The names that are not defined here are those of native.h.

from __future__ import annotations

from operator import mul

from fuge.index.arrays import Index
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.lattice import Lattice, scratch

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

MASK = 0xFFFFFFFFFFFFFFFF
LONG_GRAM_BITS = layout.GRAM_BITS[4]
SHORT_GRAM_BITS = layout.GRAM_BITS[2]
GRAM_MIXER = layout.GRAM_MIXER
GRAM_BYTES = layout.GRAM_BYTES
GRAM_STARTS = layout.GRAM_STARTS
GRAM_ENDS = layout.GRAM_ENDS
GRAM_SEEN = layout.GRAM_SEEN
MIN_PART = layout.MIN_PART
MARGIN = layout.MARGIN
FORCE_SLACK = layout.FORCE_SLACK
NO_SCORE = -(1 << 30)


class Screen:
    def __init__(self, index: Index, lattice: Lattice) -> None:
        self.lattice = lattice
        self.grams = index.arrays["grams"]
        self.weights = index.arrays["screen_weights"]
        self.shift, self.bias = index.arrays["screen_shape"][2], index.arrays["screen_biases"][0]
        self.lexicon_size = index.arrays["language"][0]
        positions = layout.MAX_WORD + 4
        self.long_grams = scratch("i", positions)  # where the window that ends here is in `grams`
        self.short_grams = scratch("i", positions)
        self.seen_sums = scratch("i", positions)  # how common the windows that end up to here are, summed
        self.inputs = scratch("B", 16 * positions)
        self.scores = scratch("i", positions)

    def seen(self, window: int) -> int:
        """How common four letters are. Each takes 16 bits of `window`, the last the lowest."""
        return self.grams[GRAM_BYTES * ((window * GRAM_MIXER & MASK) >> (64 - LONG_GRAM_BITS)) + GRAM_SEEN]

    def run(self, force: bool) -> bool:
        """Mark where the lattice's word is `open`, and say whether it is anywhere."""
        size = self.lattice.size
        self._find_windows()
        self.lattice.foresee()
        total = 0
        for end in range(1, size + 2):
            total += self.grams[self.long_grams[end] + GRAM_SEEN]
            self.seen_sums[end] = total
        highest = NO_SCORE
        if cython.compiled:
            screen_positions(
                cython.address(self.scores[0]),
                cython.address(self.inputs[0]),
                cython.address(self.grams[0]),
                cython.address(self.long_grams[0]),
                cython.address(self.short_grams[0]),
                cython.address(self.weights[0]),
                self.lexicon_size,
                MIN_PART,
                size - MIN_PART + 1,
            )
        else:
            for at in range(MIN_PART, size - MIN_PART + 1):
                inputs = [*_inputs(self.grams, self.long_grams, self.short_grams, at), self.lexicon_size]
                self.inputs[16 * at : 16 * at + 16] = bytes(inputs)
                self.scores[at] = sum(map(mul, inputs, self.weights))
        for at in range(MIN_PART, size - MIN_PART + 1):
            self.scores[at] = (self.scores[at] + self.bias) >> self.shift
            highest = max(highest, self.scores[at])
        bar = min(0, highest - FORCE_SLACK) if force else 0
        for at in range(MIN_PART, size + 1):
            self.lattice.open[at] = self.scores[at] >= bar
        for at in range(max(size - MIN_PART + 1, 0), size + 1):
            self.lattice.open[at] = False
        return highest >= bar and size >= 2 * MIN_PART

    def _find_windows(self) -> None:
        size = self.lattice.size
        long_key = 0
        for end in range(size + 3):
            # Each step shifts a letter in, and with it the oldest out.
            long_key = (long_key << 16 | (self.lattice.letters[MARGIN + end - 1] & 0xFFFF)) & MASK
            short_key = (long_key << 32 & MASK) >> 32
            self.long_grams[end] = GRAM_BYTES * ((long_key * GRAM_MIXER & MASK) >> (64 - LONG_GRAM_BITS))
            slot = (1 << LONG_GRAM_BITS) + ((short_key * GRAM_MIXER & MASK) >> (64 - SHORT_GRAM_BITS))
            self.short_grams[end] = GRAM_BYTES * slot
            if cython.compiled:
                prefetch(cython.address(self.grams[self.long_grams[end]]))


def _inputs(grams: memoryview, long: memoryview, short: memoryview, at: int) -> list[int]:
    """The windows of four letters that end, start or lie across here, and then those of two."""
    places = [long[at + 4 - offset] + offset for offset in range(5)]
    places += [long[at] + GRAM_ENDS, long[at] + GRAM_SEEN, long[at + 4] + GRAM_STARTS, long[at + 4] + GRAM_SEEN]
    places += [long[at + 2] + GRAM_SEEN, *[short[at + 2 - offset] + offset for offset in range(3)]]
    places += [short[at] + GRAM_ENDS, short[at + 2] + GRAM_STARTS]
    return [grams[place] for place in places]
