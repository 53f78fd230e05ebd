"""A compiled language. `fuge.engine.layout` describes what its tables hold."""

from fuge.engine.layout import (
    ANSWER_BITS,
    ANSWER_SHIFT,
    COUNT_BITS,
    FOLDED_BITS,
    HOMES,
    LAST_IDEOGRAPH,
    LETTER,
    LOG_SUM_SHIFT,
    LONG_WINDOW_BITS,
    MARK_BITS,
    MARK_SHIFT,
    MIXER,
    NAT,
    OTHER,
    ROW_BITS,
    ROW_SHIFT,
    SCORE_BIAS,
    SCORE_BITS,
    SCORE_UNIT,
    SEVERAL,
    SHORT_WINDOW_BITS,
    SORT_MASK,
    UPPER,
    VECTOR_WIDTH,
    WINDOW_MIXER,
)
from fuge.engine.subset import ByteTable, IntTable, Long, LongTable, field, wrapped

# The bits of a mixed key that choose a slot, and those that become its mark.
HASH_BITS = 31
HASH_SHIFT = 33
MARK_FROM = 3


class Dictionary:
    """The host fills each field with the array of that name. Threads may share a dictionary."""

    settings: IntTable
    slots: LongTable
    #: A Bloom filter over the slots, small enough to stay in the processor's cache. Most substrings end here.
    sieve: LongTable
    powers: LongTable
    inverse_powers: LongTable
    windows: LongTable
    unknown: IntTable
    log_sums: IntTable
    entries: LongTable
    guesses: LongTable
    guess_weights: IntTable
    additions: IntTable
    characters: IntTable
    capitals: IntTable
    #: Rows of a letter, and the two that are typed for it.
    pairs: IntTable
    vectors: ByteTable

    def find(self, key: Long) -> int:
        return self.probe(key) if self.may_hold(key) != 0 else 0

    def may_hold(self, key: Long) -> int:
        """1 or 0, which a caller can add up without a branch."""
        bits: Long = self.sieve[scaled(key, len(self.sieve))]
        return int(bits >> field(key, 58, 6) & bits >> field(key, 52, 6) & bits >> field(key, 46, 6) & 1)

    def home(self, key: Long) -> int:
        """The slot at which the search for a key starts."""
        return 1 + scaled(key, self.settings[HOMES])

    def probe(self, key: Long) -> int:
        mark = field(wrapped(key * MIXER), MARK_FROM, MARK_BITS)
        slot = self.home(key)
        while self.slots[2 * slot] != 0:
            if field(self.slots[2 * slot], MARK_SHIFT, MARK_BITS) == mark:
                return slot
            slot += 1
        return 0

    def count(self, slot: int) -> int:
        return field(self.slots[2 * slot], 0, COUNT_BITS)

    def answer(self, slot: int) -> int:
        return field(self.slots[2 * slot], ANSWER_SHIFT, ANSWER_BITS)

    def row(self, slot: int) -> int:
        return field(self.slots[2 * slot], ROW_SHIFT, ROW_BITS)

    def score(self, slot: int, which: int) -> int:
        return (field(self.slots[2 * slot + 1], which * SCORE_BITS, SCORE_BITS) - SCORE_BIAS) * (NAT // SCORE_UNIT)

    def window_lanes(self, window: Long) -> Long:
        """The scores of the last four letters, and in the three upper lanes also those of the last two."""
        four = field(wrapped(window * WINDOW_MIXER), 64 - LONG_WINDOW_BITS, LONG_WINDOW_BITS)
        two = field(wrapped((window & 0xFFFFFFFF) * WINDOW_MIXER), 64 - SHORT_WINDOW_BITS, SHORT_WINDOW_BITS)
        return self.windows[four] + self.windows[(1 << LONG_WINDOW_BITS) + two]

    def log_sum(self, one: int, other: int) -> int:
        """`ln(exp(one) + exp(other))`."""
        step = (max(one, other) - min(one, other)) >> LOG_SUM_SHIFT
        return max(one, other) + (self.log_sums[step] if step < len(self.log_sums) else 0)

    def character(self, code: int) -> int:
        if code < len(self.characters):
            return self.characters[code]
        return LETTER if code <= LAST_IDEOGRAPH else OTHER

    def sort(self, code: int) -> int:
        return self.character(code) & SORT_MASK

    def capital(self, code: int) -> int:
        return self.capitals[code] if code < len(self.capitals) else code

    def small(self, code: int) -> int:
        character = self.character(code)
        if character & UPPER == 0:
            return code
        folded = field(character, 0, FOLDED_BITS)
        if character & SEVERAL == 0:
            return folded
        letter = self.contracted(self.additions[folded + 1], self.additions[folded + 2])
        return code if letter == 0 else letter

    def contracted(self, first: int, second: int) -> int:
        """The letter that these two are typed for, or 0."""
        for at in range(0, len(self.pairs), 3):
            if self.pairs[at + 1] == first and self.pairs[at + 2] == second:
                return self.pairs[at]
        return 0

    def likeness(self, stem: int, other: int) -> int:
        """The dot product of the vectors in two slots, which have the same length. It is 0 if one is absent."""
        width = self.settings[VECTOR_WIDTH]
        first = self.row(stem) * width
        second = self.row(other) * width
        total = 0
        for at in range(width):
            total += self.vectors[first + at] * self.vectors[second + at]
        return total


def scaled(key: Long, size: int) -> int:
    """A number below `size`."""
    return int(Long(field(wrapped(key * MIXER), HASH_SHIFT, HASH_BITS)) * size >> HASH_BITS)
