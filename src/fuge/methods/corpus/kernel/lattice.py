"""The lattice of one word: every piece in it, and the best path to and from each position."""

from __future__ import annotations

from array import array

from fuge.language.index import Index
from fuge.language.table import Table
from fuge.methods.corpus import layout

MASK = 0xFFFFFFFFFFFFFFFF
MAX_PIECE = layout.MAX_PIECE
MIN_PART = layout.MIN_PART
MIN_STEM = layout.MIN_STEM
ROW = layout.MAX_PIECE + 1
# Zeros before and after the letters, for the windows of layout.GRAMS.
MARGIN = 4
FREQUENCY = layout.OWN.index("frequency")
LINKER = layout.OWN.index("linker")
MODIFIER_GAIN = layout.OWN.index("modifier_gain")
HEAD_GAIN = layout.OWN.index("head_gain")
# In the units of the gains. These paths only choose what the networks are shown.
GAIN_OFFSET = layout.GAIN_OFFSET
UNKNOWN_COST = 16
LINKER_COST = 8
ENDING_COST = 8
MAX_ENDING = 4
NO_PATH = -10000


def scratch(code: str, size: int) -> memoryview:
    return memoryview(array(code, [0]) * size)


class Lattice:
    """Write a folded word with `put` and `close`, then `find_pieces` and `find_paths`."""

    def __init__(self, index: Index) -> None:
        arrays = index.arrays
        self.table = Table(arrays["slots"], arrays["sieve"])
        self.own = arrays["own"]
        self.powers = arrays["powers"]
        self.inverse_powers = arrays["inverse_powers"]
        self.linker_keys = arrays["linker_keys"]
        self.linker_lengths = arrays["linker_lengths"]
        self.linker_count = len(arrays["linker_keys"])
        self.shared_letters = index.facts["shared_letters"]
        positions = layout.MAX_WORD + 2
        self.letters = scratch("I", positions + 2 * MARGIN)
        self.sums = scratch("Q", positions)
        self.linkers = scratch("I", positions)  # bit k: a linker of k letters ends here
        self.spans = scratch("i", positions * ROW)  # the piece at each start and length
        self.found = scratch("i", positions * ROW)  # `start * ROW + length` of each, in order
        self.first_found = scratch("i", positions)
        self.slots = scratch("Q", positions * ROW)
        self.forward = scratch("i", positions)
        self.backward = scratch("i", positions)
        self.near_left = scratch("i", positions)  # where the best inner piece that ends here starts
        self.near_right = scratch("i", positions)  # where the best inner piece that starts here ends
        self.near_score = scratch("i", positions)
        self.size = self.found_count = self.stripped = self.shared = 0

    def load(self, folded: str) -> None:
        if len(folded) > layout.MAX_WORD:
            raise ValueError("the word is longer than MAX_WORD")
        for at in range(len(folded)):
            self.put(at, ord(folded[at]))
        self.close(len(folded))

    def put(self, at: int, letter: int) -> None:
        self.letters[MARGIN + at] = letter
        self.sums[at + 1] = (self.sums[at] + letter * self.powers[at + 1]) & MASK

    def close(self, size: int) -> None:
        self.size = size
        for at in range(MARGIN):
            self.letters[MARGIN + size + at] = 0

    def letter(self, at: int) -> int:
        return self.letters[MARGIN + at]

    def key(self, start: int, end: int) -> int:
        return ((self.sums[end] - self.sums[start]) * self.inverse_powers[start]) & MASK

    def fact(self, piece: int, field: int) -> int:
        return self.own[16 * piece + field]

    def piece(self, start: int, end: int) -> int:
        return self.spans[start * ROW + end - start] if end - start <= MAX_PIECE else 0

    def linkers_ending_at(self, end: int) -> int:
        lengths = 0
        for k in range(self.linker_count):
            length = self.linker_lengths[k]
            if end - length >= MIN_STEM and self.key(end - length, end) == self.linker_keys[k]:
                lengths |= 1 << length
        return lengths

    def find_pieces(self) -> None:
        """Look up every substring. Each step is a loop of its own, so that its reads of memory overlap."""
        for k in range(self.found_count):
            self.spans[self.found[k]] = 0
        size = self.size
        count = 0
        for start in range(size):
            for end in range(min(start + MIN_PART, size), min(start + MAX_PIECE, size) + 1):
                key = self.key(start, end)
                self.found[count] = start * ROW + end - start
                self.slots[count] = key
                count += self.table.may_hold(key)
        touched = MASK
        for k in range(count):
            touched ^= self.table.slots[self.table.home(self.slots[k])]
        self.slots[count] = touched
        kept = 0
        for k in range(count):
            piece = self.table.number(self.slots[k])
            self.spans[self.found[k]] = piece
            self.found[kept] = self.found[k]
            kept += piece != 0
            self.slots[k] = self.fact(piece, 0)
        self.found_count = kept
        k = 0
        for start in range(size + 1):
            while k < kept and self.found[k] < start * ROW:
                k += 1
            self.first_found[start] = k
            self.linkers[start] = self.linkers_ending_at(start)

    def find_paths(self) -> None:
        for at in range(self.size + 1):
            self.forward[at] = self.backward[at] = -UNKNOWN_COST
            self.near_score[at] = NO_PATH
            self.near_left[at] = self.near_right[at] = at
        self.forward[0] = 0
        self._walk_forward()
        self._walk_backward()

    def _walk_forward(self) -> None:
        size = self.size
        for start in range(size - MIN_PART):
            if 0 < start < MIN_PART:
                continue
            for k in range(self.first_found[start], self.first_found[start + 1]):
                span = self.found[k]
                end = start + span - start * ROW
                score = self.forward[start] + self.fact(self.spans[span], MODIFIER_GAIN) - GAIN_OFFSET
                self._reach(start, end, score)
                if end - start >= MIN_STEM:
                    for after in range(end + 1, min(end + MAX_ENDING, size)):
                        if self.linkers[after] >> (after - end) & 1:
                            self._reach(start, after, score - LINKER_COST)

    def _reach(self, start: int, end: int, score: int) -> None:
        self.forward[end] = max(self.forward[end], score)
        if start > 0 and score > self.near_score[end]:
            self.near_score[end] = score
            self.near_left[end] = start

    def _walk_backward(self) -> None:
        size = self.size
        for back in range(MIN_PART, size + 1):
            start = size - back
            near = NO_PATH
            for k in range(self.first_found[start], self.first_found[start + 1]):
                span = self.found[k]
                end = start + span - start * ROW
                score = self.fact(self.spans[span], HEAD_GAIN) - GAIN_OFFSET
                if end < size:
                    rest = self.backward[end]
                    for after in range(end + 1, min(end + MAX_ENDING, size)):
                        if self.linkers[after] >> (after - end) & 1:
                            rest = max(rest, self.backward[after] - LINKER_COST)
                    as_modifier = self.fact(self.spans[span], MODIFIER_GAIN) - GAIN_OFFSET + rest
                    score = max(as_modifier, score - ENDING_COST) if size - end <= MAX_ENDING else as_modifier
                    if score > near:
                        near = score
                        self.near_right[start] = end
                self.backward[start] = max(self.backward[start], score)

    def modifier(self, start: int, end: int) -> int:
        """The piece that these letters stand for before a cut. Sets `shared` and `stripped` to say how."""
        piece = self.piece(start, end)
        self.shared = self.stripped = 0
        if self.shared_letters and end - start >= MIN_PART and self.letter(end - 1) == self.letter(end):
            doubled = self.piece(start, end + 1)
            if self.fact(doubled, FREQUENCY) > self.fact(piece, FREQUENCY):
                self.shared = 1
                return doubled
        if piece == 0 and self.linkers[end] != 0:
            for length in range(1, min(MAX_ENDING, end - start - MIN_STEM + 1)):
                if self.linkers[end] >> length & 1:
                    stem = self.piece(start, end - length)
                    if self.fact(stem, FREQUENCY) > self.fact(piece, FREQUENCY):
                        piece = stem
                        self.stripped = length
        return piece

    def linker_length(self, start: int, end: int) -> int:
        """How many of a modifier's last letters are a linker, by the longest piece that it ends in."""
        for at in range(max(start, end - MAX_PIECE), end - MIN_STEM):
            piece = self.table.number(self.key(at, end))
            if piece != 0 and (at == start or self.fact(piece, FREQUENCY) > 0 or self.fact(piece, LINKER) > 0):
                return min(self.fact(piece, LINKER), end - at - 1)
            for k in range(self.linker_count):
                stem_end = end - self.linker_lengths[k]
                if (
                    stem_end - at >= MIN_STEM
                    and self.key(stem_end, end) == self.linker_keys[k]
                    and self.fact(self.table.number(self.key(at, stem_end)), FREQUENCY) > 0
                ):
                    return end - stem_end
        return 0
