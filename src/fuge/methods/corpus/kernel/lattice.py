"""The lattice of one word: every piece in it, and the best path to and from each position."""

# ruff: noqa: F821
# mypy: disable-error-code="name-defined"
# The names that are not defined here are those of native.h.

from __future__ import annotations

from array import array

from fuge.index.arrays import Index
from fuge.index.table import Table, multipliers
from fuge.methods.corpus import layout

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

MASK = 0xFFFFFFFFFFFFFFFF
MIXER = multipliers()[1]
MAX_PIECE = layout.MAX_PIECE
MIN_PART = layout.MIN_PART
MIN_STEM = layout.MIN_STEM
ROW = layout.MAX_PIECE + 1
ROW_BITS = layout.ROW_BITS
ROW_MASK = (1 << layout.ROW_BITS) - 1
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


def _place(span: int) -> int:
    """From an entry of `found` to its place in `spans`."""
    return (span >> 8) * (ROW - 1) + (span & 255)


def _home(key: int, size: int) -> int:
    return ((((key * MIXER) & MASK) >> 32) * size) >> 32


class Lattice:
    """`write` a folded word and mark where it is `open`, then `find_pieces` and `find_paths`."""

    def __init__(self, index: Index) -> None:
        arrays = index.arrays
        self.table = Table(arrays["slots"], arrays["sieve"], 2 * ROW_BITS)
        self.likely_parts = Table(arrays["slots"], arrays["part_sieve"], 2 * ROW_BITS)
        self.own = arrays["own"]
        self.roles = arrays["roles"]
        self.powers = arrays["powers"]
        self.inverse_powers = arrays["inverse_powers"]
        self.linker_keys = arrays["linker_keys"]
        self.linker_lengths = arrays["linker_lengths"]
        self.linker_count = len(arrays["linker_keys"])
        # The linkers that end in each low byte, as a chain: the number of the first, and for each that of the next.
        ends = bytes(arrays["linker_ends"])
        self.first_linker, self.next_linker = scratch("i", 256), scratch("i", self.linker_count + 1)
        for number in range(1, self.linker_count + 1):
            byte = ends[number - 1]
            self.next_linker[number], self.first_linker[byte] = self.first_linker[byte], number
        self.shared_letters = index.facts["shared_letters"]
        positions = layout.MAX_WORD + 2
        self.letters = scratch("I", positions + 2 * MARGIN)
        self.sums = scratch("Q", positions)
        self.open = scratch("i", positions)  # whether a part may start here
        self.linkers = scratch("I", positions)  # bit k: a linker of k letters ends here
        self.onward = scratch("I", positions)  # … starts here
        self.spans = scratch("q", positions * ROW)  # the piece at each start and length
        self.found = scratch("i", positions * ROW)  # `start << 8 | end` of each, in order
        self.pieces = scratch("Q", positions * ROW)  # in the same order
        self.first_found = scratch("i", positions)  # the first of each start
        self.kept = scratch("i", positions * ROW)
        self.forward = scratch("i", positions)
        self.backward = scratch("i", positions)
        self.near_left = scratch("i", positions)  # where the best inner piece that ends here starts
        self.near_right = scratch("i", positions)  # where the best inner piece that starts here ends
        self.left_score, self.right_score = scratch("i", positions), scratch("i", positions)  # of those two
        self.size = self.found_count = self.stripped = self.shared = 0

    def load(self, folded: str) -> None:
        if len(folded) > layout.MAX_WORD:
            raise ValueError("the word is longer than MAX_WORD")
        self.write(memoryview(array("I", map(ord, folded + "\0"))), 0, len(folded))

    def write(self, letters: memoryview, start: int, size: int) -> None:
        self.size = size
        total = 0
        for at in range(size):
            letter = letters[start + at]
            total = (total + letter * self.powers[at + 1]) & MASK
            self.letters[MARGIN + at] = letter
            self.sums[at + 1] = total
        for at in range(MARGIN):
            self.letters[MARGIN + size + at] = 0

    def letter(self, at: int) -> int:
        return self.letters[MARGIN + at]

    def key(self, start: int, end: int) -> int:
        return ((self.sums[end] - self.sums[start]) * self.inverse_powers[start]) & MASK

    def fact(self, piece: int, field: int) -> int:
        return self.own[16 * (piece & ROW_MASK) + field]

    def piece(self, start: int, end: int) -> int:
        return self.spans[start * ROW + end - start] if end - start <= MAX_PIECE else 0

    def foresee(self) -> None:
        """Have the processor fetch what `find_pieces` will read first, while it does something else."""
        if cython.compiled:
            for at in range(1, self.size + 1):
                prefetch(cython.address(self.table.sieve[_home(self.sums[at], self.table.sieve_count)]))
                prefetch(cython.address(self.table.sieve[_home(self.key(at, self.size), self.table.sieve_count)]))

    def find_pieces(self) -> None:
        """Look up the substrings.

        Each step is a loop of its own, so that its reads of memory overlap. For the same reason, no loop that waits for
        the index writes to a place that depends on what it read.
        """
        for k in range(self.found_count):
            self.spans[_place(self.found[k])] = 0
        count = self._keep(self._sift())
        if cython.compiled:
            for k in range(count):
                prefetch(cython.address(self.table.slots[_home(self.pieces[k], self.table.slot_count)]))
        self._find_linkers()
        for k in range(count):
            piece = self._number(self.pieces[k])
            self.pieces[k] = self.spans[_place(self.found[k])] = piece
            self.kept[k] = piece != 0
            if cython.compiled:
                prefetch(cython.address(self.own[16 * (piece & ROW_MASK)]))
        self.found_count = self._keep(count)

    def _sift(self) -> int:
        """List the substrings, with their keys in place of `pieces`, and return how many."""
        size = self.size
        count = self.first_found[0] = 0
        # At the word's start and end every piece counts. Inside it, only those that are likely parts.
        for end in range(MIN_PART, min(MAX_PIECE, size) + 1):
            self._offer(self.table, count, 0, end)
            count += 1
        for start in range(1, size):
            self.first_found[start] = count
            if self.open[start]:
                # Nearly every string of two letters is a piece. Inside a word, they tell nothing.
                for end in range(start + MIN_STEM, min(start + MAX_PIECE + 1, size)):
                    self._offer(self.likely_parts, count, start, end)
                    count += 1
            if size - start <= MAX_PIECE:
                self._offer(self.table, count, start, size)
                count += 1
        self.first_found[size] = count
        return count

    def _keep(self, count: int) -> int:
        """Drop those of the listed substrings that are not `kept`, and return how many are left."""
        left = 0
        for k in range(count):
            is_kept = self.kept[k]
            self.kept[k] = left
            self.found[left] = self.found[k]
            self.pieces[left] = self.pieces[k]
            left += is_kept
        self.kept[count] = left
        for start in range(self.size + 1):
            self.first_found[start] = self.kept[self.first_found[start]]
        return left

    # These two repeat `may_hold` and `number` of the table, because C cannot inline a call into another module.

    def _offer(self, table: Table, k: int, start: int, end: int) -> None:
        """List a substring as the k-th. It is `kept` if it passes the sieve."""
        key = self.key(start, end)
        mixed = (key * MIXER) & MASK
        bits = table.sieve[_home(key, table.sieve_count)]
        self.pieces[k] = key
        self.found[k] = start << 8 | end
        self.kept[k] = (bits >> ((mixed >> 20) & 31)) & (bits >> ((mixed >> 25) & 31)) & 1

    def _number(self, key: int) -> int:
        slot = self.table.slots[_home(key, self.table.slot_count)]
        number = slot ^ ((key ^ (key >> 32)) << 32 & MASK) >> 2 * ROW_BITS << 2 * ROW_BITS
        return number if number >> 2 * ROW_BITS == 0 else self.table.number(key)

    def _find_linkers(self) -> None:
        size = self.size
        for at in range(size + 1):
            self.linkers[at] = self.onward[at] = 0
        for end in range(MIN_STEM + 1, size + 1):
            number = self.first_linker[self.letter(end - 1) & 255]
            while number:
                length = self.linker_lengths[number - 1]
                if end - length >= MIN_STEM:
                    bit = (self.key(end - length, end) == self.linker_keys[number - 1]) << length
                    self.linkers[end] |= bit
                    self.onward[end - length] |= bit if length < MAX_ENDING and end < size else 0
                number = self.next_linker[number]

    def find_paths(self) -> None:
        if cython.compiled:  # the networks will want the roles of those that meet at an open position
            for k in range(self.found_count):
                is_wanted = self.open[self.found[k] >> 8] | self.open[self.found[k] & 255]
                prefetch(cython.address(self.roles[32 * (self.pieces[k] >> ROW_BITS) * is_wanted]))
        for at in range(self.size + 1):
            self.forward[at] = self.backward[at] = -UNKNOWN_COST
            self.left_score[at] = self.right_score[at] = NO_PATH
            self.near_left[at] = self.near_right[at] = at
        self.forward[0] = 0
        self._walk_forward()
        self._walk_backward()

    def _walk_forward(self) -> None:
        for k in range(self.found_count):
            start = self.found[k] >> 8
            end = self.found[k] & 255
            score = self.forward[start] + self.fact(self.pieces[k], MODIFIER_GAIN) - GAIN_OFFSET
            self._reach(start, end, score)
            lengths = self.onward[end] if end - start >= MIN_STEM else 0
            while lengths > 1:
                lengths >>= 1
                end += 1
                if lengths & 1:
                    self._reach(start, end, score - LINKER_COST)

    def _reach(self, start: int, end: int, score: int) -> None:
        self.forward[end] = max(self.forward[end], score)
        if start > 0 and score > self.left_score[end]:
            self.left_score[end] = score
            self.near_left[end] = start

    def _walk_backward(self) -> None:
        size = self.size
        for k in range(self.first_found[max(size - MIN_PART + 1, 0)] - 1, -1, -1):
            start = self.found[k] >> 8
            end = self.found[k] & 255
            score = self.fact(self.pieces[k], HEAD_GAIN) - GAIN_OFFSET
            if end < size:
                as_modifier = self.fact(self.pieces[k], MODIFIER_GAIN) - GAIN_OFFSET + self._rest(end)
                score = max(as_modifier, score - ENDING_COST) if size - end <= MAX_ENDING else as_modifier
                if score >= self.right_score[start]:
                    self.right_score[start] = score
                    self.near_right[start] = end
            self.backward[start] = max(self.backward[start], score)

    def _rest(self, at: int) -> int:
        """`backward`, where a linker may come first."""
        best = self.backward[at]
        lengths = self.onward[at]
        while lengths > 1:
            lengths >>= 1
            at += 1
            best = max(best, self.backward[at] - LINKER_COST if lengths & 1 else NO_PATH)
        return best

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
