"""What the networks are shown: numbers from 0 to 255 about a position, a cut or a middle part."""

# ruff: noqa: F821
# mypy: disable-error-code="name-defined"
# The names that are not defined here are those of native.h.

from __future__ import annotations

from fuge.index.arrays import Index
from fuge.index.table import Table
from fuge.language import similarity
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.lattice import Lattice, scratch
from fuge.methods.corpus.kernel.screen import Screen

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

# Shorter pieces lie across a cut by accident all the time.
MIN_COVER = 5
STEM_LENGTH = similarity.STEM_LENGTH
ROW_BITS = layout.ROW_BITS
ROW_MASK = (1 << layout.ROW_BITS) - 1
ROW = layout.MAX_PIECE + 1

FREQUENCY = layout.OWN.index("frequency")
LOWER_SHARE = layout.OWN.index("lower_share")
WITHOUT_LINKER = layout.OWN.index("without_linker")
WITH_ENDING = layout.OWN.index("with_ending")
COMPOUND = layout.OWN.index("compound")
CUT = layout.OWN.index("cut")
LINKER = layout.OWN.index("linker")
_ROLES = layout.MODIFIER + layout.HEAD
PREFIX = _ROLES.index("prefix")
PARTICLE = _ROLES.index("particle")
MODIFIERS = _ROLES.index("learned_modifier")
MODIFIER_RATE = _ROLES.index("learned_modifier_rate")
SUFFIX = _ROLES.index("suffix")
INFLECTION = _ROLES.index("inflection")
HEADS = _ROLES.index("family_head")
HEAD_RATE = _ROLES.index("family_head_rate")
STARTS = _ROLES.index("starts")


def byte(value: int) -> int:
    return max(0, min(value, 255))


def _widen(to: memoryview, row: memoryview) -> None:
    for k in range(16):
        to[k] = row[k]


class Evidence:
    """Each `show_…` writes a network's inputs to the start of `values`."""

    def __init__(self, index: Index, use_vectors: bool = True) -> None:
        self.lattice = Lattice(index)
        self.screen = Screen(index, self.lattice)
        self.own = index.arrays["own"]
        self.roles = index.arrays["roles"]
        self.short_rows = index.arrays["short"]
        self.stems = Table(index.arrays["vector_slots"], index.arrays["vector_sieve"])
        self.vectors = index.arrays["vectors"]
        self.width = index.facts["vector_width"] if use_vectors else 0
        self.capital = False  # whether the word starts with one
        self.language = index.arrays["language"]
        self.buffer = scratch("h", layout.NETWORK_VALUES)
        self.values = self.buffer

    def read(self, folded: str, force: bool, capital: bool) -> list[int]:
        """For fitting: take a word, and return the positions that pass the screen."""
        self.lattice.load(folded)
        self.capital = capital
        self.prepare(force)
        return [at for at in range(len(folded)) if self.lattice.open[at]]

    def screen_inputs(self, at: int) -> bytes:
        self.show_letters(at)
        return self.buffer[: layout.SCREEN_INPUTS].tobytes()

    def cut_inputs(self, at: int) -> bytes:
        """For fitting: what `show_cut` shows, as 16-bit numbers. It starts with what the gate sees."""
        self.show_cut(at)
        return self.buffer[: layout.CUT_INPUTS].tobytes()

    def middle_inputs(self, start: int, end: int) -> bytes:
        self.show_middle(start, end)
        return self.buffer[: layout.MIDDLE_INPUTS].tobytes()

    # `fact` and `piece` repeat the lattice's, because C cannot inline a call into another module.

    def fact(self, piece: int, field: int) -> int:
        return self.own[16 * (piece & ROW_MASK) + field]

    def role(self, piece: int, field: int) -> int:
        return self.roles[32 * (piece >> ROW_BITS) + field]

    def piece(self, start: int, end: int) -> int:
        return self.lattice.spans[start * ROW + end - start] if end - start < ROW else 0

    def prepare(self, force: bool) -> bool:
        """Screen the lattice's word by its letters alone. If any position passes, fill the lattice."""
        if not self.screen.run(force):
            return False
        self.lattice.find_pieces()
        self.lattice.find_paths()
        return True

    def stem_frequency(self, piece: int) -> int:
        return max(
            self.fact(piece, FREQUENCY),
            self.fact(piece, WITHOUT_LINKER),
            self.fact(piece, WITH_ENDING),
        )

    def support(self, piece: int, cut: int) -> int:
        """How surely the first reading cut this piece just here."""
        return self.fact(piece, COMPOUND) if self.fact(piece, CUT) == cut else 0

    def show_letters(self, at: int) -> None:
        if cython.compiled:
            widen(cython.address(self.values[0]), cython.address(self.screen.inputs[16 * at]))
        else:
            _widen(self.values, self.screen.inputs[16 * at :])

    def show_position(self, at: int) -> None:
        self.show_letters(at)
        size = self.lattice.size
        left = self.lattice.modifier(0, at)
        right = self.piece(at, size)
        whole = self.piece(0, size)
        near_start = self.lattice.near_left[at]
        near_end = self.lattice.near_right[at]
        forward = self.lattice.forward[at]
        backward = self.lattice.backward[at]
        self.values[15] = byte(32 * at)
        self.values[16] = byte(32 * (size - at))
        self.values[17] = byte(2 * forward + 64)
        self.values[18] = byte(2 * backward + 64)
        self.values[19] = byte(3 * (self.lattice.backward[0] - forward - backward) + 32)
        self.values[20] = self.stem_frequency(left)
        self.values[21] = self.role(left, MODIFIER_RATE)
        self.values[22] = self.role(left, MODIFIERS)
        self.values[23] = self.fact(right, FREQUENCY)
        self.values[24] = self.role(right, HEAD_RATE)
        self.values[25] = self.role(right, HEADS)
        self.values[26] = self.role(self.lattice.modifier(near_start, at), MODIFIER_RATE)
        self.values[27] = self.role(self.piece(at, near_end), HEAD_RATE)
        self.values[28] = byte(24 * (at - near_start))
        self.values[29] = byte(24 * (near_end - at))
        self.values[30] = self.fact(whole, FREQUENCY)
        self.values[31] = self.support(whole, at)

    def show_cut(self, at: int) -> None:
        self.show_position(at)
        size = self.lattice.size
        near_start = self.lattice.near_left[at]
        near_end = self.lattice.near_right[at]
        right = self.piece(at, size)
        whole = self.piece(0, size)
        near_right = self.piece(at, near_end)
        before = self.lattice.modifier(0, near_start) if near_start < at else 0
        after = self.piece(near_end, size) if near_end > at else 0
        near_left = self.lattice.modifier(near_start, at)
        self.values[192] = 128 * (self.lattice.stripped > 0)
        self.values[193] = 128 * self.lattice.shared
        left = self.lattice.modifier(0, at)
        self.values[194] = 128 * (self.lattice.stripped > 0)
        self.values[195] = 128 * self.lattice.shared
        self._show_piece(32, left, 0)
        self._show_piece(64, right, 16)
        self._show_piece(96, near_left, 0)
        self._show_piece(128, near_right, 16)
        self._show_own(160, whole)
        self._show_covers(176, at)
        self.values[186] = byte(8 * size)
        self.values[187] = byte(10 * at)
        self.values[188] = byte(10 * (size - at))
        self.values[189] = 128 * (self.lattice.letter(at - 1) == self.lattice.letter(at))
        self.values[190] = 128 * (self.lattice.linkers[at] != 0)
        self.values[191] = 128 * (self.lattice.linkers[at + 1] >> 1 & 1)
        self.values[196] = byte(32 * (size - near_end))
        self.values[197] = self.role(after, INFLECTION)
        self.values[198] = self.role(after, SUFFIX)
        self.values[199] = self.role(after, HEAD_RATE)
        self.values[200] = self.fact(after, FREQUENCY)
        self.values[201] = self.role(before, MODIFIER_RATE)
        self.values[202] = self.stem_frequency(before)
        self.values[203] = self.role(before, PREFIX) | self.role(before, PARTICLE)
        stem = self.piece(0, max(0, at - self.fact(left, LINKER)))
        self.values[204] = self.role(left, HEADS)
        self.values[205] = self.role(stem, HEADS)
        self.values[206] = self.role(stem, MODIFIERS)
        self.values[207] = self.role(right, MODIFIERS)
        self.values[208] = self.role(right, MODIFIER_RATE)
        self.values[209] = self.role(near_right, MODIFIERS)
        self.values[210] = self.role(near_right, MODIFIER_RATE)
        self.values[211] = self.role(near_right, PREFIX) | self.role(near_right, PARTICLE)
        self.values[212] = self.role(near_left, HEADS)
        self.values[213] = self.role(near_left, SUFFIX)
        self.values[214] = self.role(whole, HEADS)
        self.values[215] = self.role(whole, MODIFIERS)
        self.values[216] = self.role(near_right, STARTS)
        self.values[217] = self.role(right, STARTS)
        self.values[218] = 128 * (at == 2)
        self.values[219] = 128 * (at == 3)
        self.values[220] = 128 * (size - at == 2)
        self.values[221] = 128 * (size - at == 3)
        self.values[222] = self.language[0]
        self.values[223] = self.language[1]
        self._show_short(224, left)
        self._show_short(226, right)
        self._show_short(228, near_left)
        self._show_short(230, near_right)
        self._show_short(232, stem)
        self.values[234] = self.fact(stem, LOWER_SHARE)
        self.values[235] = self.language[2]
        self.values[236] = 128 * (self.capital and not self.language[2])
        # How much the letters on each side look like the language.
        self.values[237] = self.screen.seen_sums[at] // at
        self.values[238] = (self.screen.seen_sums[size + 1] - self.screen.seen_sums[at]) // (size + 1 - at)
        self.values[239] = 128 * ((self.stem_frequency(left) | self.stem_frequency(near_left)) == 0)
        self.values[240] = 128 * ((self.fact(right, FREQUENCY) | self.fact(near_right, FREQUENCY)) == 0)
        start = 0 if left else near_start
        end = size if right else near_end
        self._show_rival(241, start, at - 1, end)
        self._show_rival(247, start, at + 1, end)
        self._show_cosine(253, start, at, end)
        self.values[255] = 128 * (self.lattice.letter(at) == self.lattice.letter(at + 1))

    def show_middle(self, start: int, end: int) -> None:
        piece = self.lattice.modifier(start, end)
        self._show_piece(0, piece, 0)
        self._show_role(32, piece, 16)
        for field in range(5):
            self.values[48 + field] = 128 * (end - start == 2 + field)
        self.values[53] = byte(12 * (end - start))
        self.values[54] = 128 * (self.lattice.stripped > 0)
        self.values[55] = 128 * self.lattice.shared
        # The established words that the part would be taken out of.
        first = self.lattice.modifier(0, end)
        last = self.piece(start, self.lattice.size)
        self.values[56] = self.stem_frequency(first)
        self.values[57] = self.support(first, start)
        self.values[58] = self.role(first, MODIFIERS)
        self.values[59] = self.fact(last, FREQUENCY)
        self.values[60] = self.support(last, end - start)
        self.values[61] = self.role(last, HEADS)
        self.values[62] = byte(16 * start)
        self.values[63] = byte(16 * (self.lattice.size - end))

    def _show_own(self, to: int, piece: int) -> None:
        start = 16 * (piece & ROW_MASK)
        if cython.compiled:
            widen(cython.address(self.values[to]), cython.address(self.own[start]))
        else:
            _widen(self.values[to:], self.own[start:])

    def _show_role(self, to: int, piece: int, role: int) -> None:
        start = 32 * (piece >> ROW_BITS) + role
        if cython.compiled:
            widen(cython.address(self.values[to]), cython.address(self.roles[start]))
        else:
            _widen(self.values[to:], self.roles[start:])

    def _show_piece(self, to: int, piece: int, role: int) -> None:
        self._show_own(to, piece)
        self._show_role(to + 16, piece, role)

    def _show_short(self, to: int, piece: int) -> None:
        self.values[to] = self.short_rows[2 * (piece >> ROW_BITS)]
        self.values[to + 1] = self.short_rows[2 * (piece >> ROW_BITS) + 1]

    def _show_rival(self, to: int, start: int, at: int, end: int) -> None:
        """The two parts of a cut one letter away: Unglücks+orte, beside Unglück+sorte."""
        modifier = self.piece(start, at) if start < at else 0
        head = self.piece(at, end) if at < end else 0
        self.values[to] = self.role(modifier, MODIFIERS)
        self.values[to + 1] = self.role(modifier, MODIFIER_RATE)
        self.values[to + 2] = self.role(head, HEADS)
        self.values[to + 3] = self.fact(head, FREQUENCY)
        self.values[to + 4] = min(self.role(modifier, MODIFIERS), self.role(head, HEADS))
        self.values[to + 5] = min(self.stem_frequency(modifier), self.fact(head, FREQUENCY))

    def _show_cosine(self, to: int, start: int, at: int, end: int) -> None:
        """Whether both parts have a word vector, and how alike the two are."""
        self.values[to] = 0
        self.values[to + 1] = 128
        if self.width and start < at < end:
            linker = self.fact(self.lattice.modifier(start, at), LINKER)
            stem_end = max(start + 1, at - (self.lattice.stripped or linker))
            a = self.stems.number(self.lattice.key(start, min(stem_end, start + STEM_LENGTH))) - 1
            b = self.stems.number(self.lattice.key(at, min(end, at + STEM_LENGTH))) - 1
            if a >= 0 and b >= 0:
                a, b, product = a * self.width, b * self.width, 0
                for k in range(self.width):
                    product += self.vectors[a + k] * self.vectors[b + k]
                self.values[to] = 128
                self.values[to + 1] = byte(128 + (product >> 7))

    def _show_covers(self, to: int, at: int) -> None:
        """Known words that lie across the cut: from the word's start, to its end, or inside it.

        A plain one speaks against the cut. One that was itself cut there speaks for it.
        """
        for field in range(10):
            self.values[to + field] = 0
        size = self.lattice.size
        for k in range(self.lattice.first_found[max(0, at - ROW)], self.lattice.first_found[at]):
            start = self.lattice.found[k] >> 8
            end = self.lattice.found[k] & 255
            if (end <= at) | (end - start < MIN_COVER) | (end - start == size):
                continue
            piece = self.lattice.pieces[k]
            frequency = self.fact(piece, FREQUENCY)
            support = self.support(piece, at - start)
            place = to if start == 0 else to + 4 if end == size else to + 8
            against = frequency * (255 - support) >> 8
            if against > self.values[place]:
                self.values[place] = against
                if place < to + 8:
                    self.values[place + 2] = byte(32 * (end - at if start == 0 else at - start))
            if support > self.values[place + 1]:
                self.values[place + 1] = support
                if place < to + 8:
                    self.values[place + 3] = frequency
