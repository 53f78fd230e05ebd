"""The lattice of one word: every piece in it, and the best path to and from each position."""

from __future__ import annotations

from array import array

from fuge.index.arrays import Index
from fuge.index.table import Table
from fuge.methods.corpus import layout

MASK = 0xFFFFFFFFFFFFFFFF
MAX_PIECE = layout.MAX_PIECE
MIN_PART = layout.MIN_PART
MIN_STEM = layout.MIN_STEM
ROW = layout.MAX_PIECE + 1
MARGIN = layout.MARGIN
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
    """`write` a folded word and mark where it is `open`, then `find_pieces` and `find_paths`."""

    def __init__(self, index: Index) -> None:
        arrays = index.arrays
        self.table = Table(arrays["slots"], arrays["sieve"])
        self.likely_parts = Table(arrays["slots"], arrays["part_sieve"])
        self.own = arrays["own"]
        self.roles = arrays["roles"]
        self.role_count = len(arrays["roles"]) // 32
        self.linker_ends = arrays["linker_ends"]
        self.powers = arrays["powers"]
        self.inverse_powers = arrays["inverse_powers"]
        self.linker_keys = arrays["linker_keys"]
        self.linker_lengths = arrays["linker_lengths"]
        self.linker_count = len(arrays["linker_keys"])
        self.shared_letters = index.facts["shared_letters"]
        positions = layout.MAX_WORD + 2
        self.letters = scratch("I", positions + 2 * MARGIN)
        self.sums = scratch("Q", positions)
        self.open = scratch("i", positions)  # whether a part may start here
        self.linkers = scratch("I", positions)  # bit k: a linker of k letters ends here
        self.onward = scratch("I", positions)  # … starts here
        self.spans = scratch("i", positions * ROW)  # the piece at each start and length
        self.found = scratch("i", positions * ROW)  # `start * ROW + length` of each, in order
        self.first_found = scratch("i", positions)
        self.keys = scratch("Q", positions * ROW)
        self.numbers = scratch("i", positions * ROW)
        self.edge_keys = scratch("Q", 2 * ROW)
        self.edge_places = scratch("i", 2 * ROW)
        self.edge_passed = scratch("i", 2 * ROW)
        self.forward = scratch("i", positions)
        self.backward = scratch("i", positions)
        self.rest = scratch("i", positions)  # `backward`, where a linker may come first
        self.near_left = scratch("i", positions)  # where the best inner piece that ends here starts
        self.near_right = scratch("i", positions)  # where the best inner piece that starts here ends
        self.near_score = scratch("i", positions)
        self.size = self.found_count = self.stripped = self.shared = 0

    def load(self, folded: str) -> None:
        if len(folded) > layout.MAX_WORD:
            raise ValueError("the word is longer than MAX_WORD")
        self.write(memoryview(array("I", map(ord, folded + "\0"))), 0, len(folded))

    def write(self, letters: memoryview, start: int, size: int) -> None:
        self.size = size
        for at in range(size):
            self.letters[MARGIN + at] = letters[start + at]
            self.sums[at + 1] = (self.sums[at] + letters[start + at] * self.powers[at + 1]) & MASK
        for at in range(MARGIN):
            self.letters[MARGIN + size + at] = 0

    def letter(self, at: int) -> int:
        return self.letters[MARGIN + at]

    def key(self, start: int, end: int) -> int:
        return ((self.sums[end] - self.sums[start]) * self.inverse_powers[start]) & MASK

    def fact(self, piece: int, field: int) -> int:
        return self.own[16 * piece + field]

    def role(self, piece: int, field: int) -> int:
        """Pieces that are in no other word come last, and share the empty row 0."""
        return self.roles[32 * piece * (piece < self.role_count) + field]

    def piece(self, start: int, end: int) -> int:
        return self.spans[start * ROW + end - start] if end - start <= MAX_PIECE else 0

    def linkers_ending_at(self, end: int) -> int:
        lengths = 0
        if self.linker_ends[self.letter(end - 1) & 255]:
            for k in range(self.linker_count):
                length = self.linker_lengths[k]
                if end - length >= MIN_STEM:
                    lengths |= (self.key(end - length, end) == self.linker_keys[k]) << length
        return lengths

    def find_pieces(self) -> None:
        """Look up the substrings. Each step is a loop of its own, so that its reads of memory overlap."""
        for k in range(self.found_count):
            self.spans[self.found[k]] = 0
        size = self.size
        count = edges = 0
        for start in range(size):
            # Nearly every string of two letters is a piece. Inside a word, they tell nothing.
            shortest = MIN_STEM if start > 0 else MIN_PART
            first = min(start + shortest, size) if start == 0 or self.open[start] else size
            for end in range(first, min(start + MAX_PIECE, size) + 1):
                self.keys[count] = self.key(start, end)
                self.found[count] = start * ROW + end - start
                self.edge_keys[edges] = self.keys[count]
                self.edge_places[edges] = count
                edges += (start == 0) | (end == size)
                count += 1
        # At the word's start and end every piece counts. Inside it, only those that are likely parts.
        self.likely_parts.sift(self.keys, count, self.numbers)
        self.table.sift(self.edge_keys, edges, self.edge_passed)
        for k in range(edges):
            self.numbers[self.edge_places[k]] = self.edge_passed[k]
        count = self._keep_found(count)
        self.table.number_all(self.keys, count, self.numbers)
        self.found_count = self._keep_found(count)
        for k in range(self.found_count):
            piece = self.numbers[k]
            self.spans[self.found[k]] = piece
            self.keys[k] = self.fact(piece, 0) + self.role(piece, 0)  # brings them into the cache
        k = 0
        for start in range(size + 1):
            while k < self.found_count and self.found[k] < start * ROW:
                k += 1
            self.first_found[start] = k
            self.linkers[start] = self.linkers_ending_at(start)

    def _keep_found(self, count: int) -> int:
        kept = 0
        for k in range(count):
            number = self.numbers[k]
            self.keys[kept] = self.keys[k]
            self.found[kept] = self.found[k]
            self.numbers[kept] = number
            kept += number != 0
        return kept

    def find_paths(self) -> None:
        for at in range(self.size + 1):
            self.forward[at] = self.backward[at] = self.rest[at] = -UNKNOWN_COST
            self.onward[at] = 0
            for length in range(1, min(MAX_ENDING, self.size - at)):
                self.onward[at] |= self.linkers[at + length] & 1 << length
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
                if self.onward[end] and end - start >= MIN_STEM:
                    for length in range(1, MAX_ENDING):
                        if self.onward[end] >> length & 1:
                            self._reach(start, end + length, score - LINKER_COST)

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
                    as_modifier = self.fact(self.spans[span], MODIFIER_GAIN) - GAIN_OFFSET + self.rest[end]
                    score = max(as_modifier, score - ENDING_COST) if size - end <= MAX_ENDING else as_modifier
                    if score > near:
                        near = score
                        self.near_right[start] = end
                self.backward[start] = max(self.backward[start], score)
            self.rest[start] = self.backward[start]
            for length in range(1, MAX_ENDING):
                if self.onward[start] >> length & 1:
                    self.rest[start] = max(self.rest[start], self.backward[start + length] - LINKER_COST)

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
        for at in range(max(start, end - MAX_PIECE), max(end - MIN_STEM, start + 1)):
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
