"""Find a string's number in a hash table of flat arrays. Compiled by Cython where it can be.

A string's key is the sum of `letter * BASE ** place`, places counted from 1, modulo 2 ** 64. So the
key of any substring follows from two running sums, and the table need not hold the strings. A slot holds the number
in its low `value_bits`, and above them a mark made from the key. With 32 bits for the mark, a false match is about one
in a billion look-ups. An empty slot is 0. `fuge.index.strings` builds the arrays.
"""

from __future__ import annotations

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

BASE = 0x9E3779B97F4A7C15
MIXER = 0xD6E8FEB86659FD93
MASK = 0xFFFFFFFFFFFFFFFF
LOW = 0xFFFFFFFF
ABSENT = 0


def is_compiled() -> bool:
    return bool(cython.compiled)


def multipliers() -> tuple[int, int]:
    """BASE and MIXER, which are C variables once this module is compiled."""
    return BASE, MIXER


class Table:
    """Strings are numbered from 1; 0 means absent."""

    def __init__(self, slots: memoryview, sieve: memoryview, value_bits: int = 32) -> None:
        self.value_bits = value_bits
        self.slots = slots
        self.sieve = sieve
        self.slot_count = len(slots)
        self.sieve_count = len(sieve)
        self.fetched = 0

    def find(self, text: str) -> int:
        key = power = MASK & 0
        power += 1
        for letter in text:
            power = (power * BASE) & MASK
            key = (key + ord(letter) * power) & MASK
        return self.number(key)

    def find_keys(self, keys: memoryview, numbers: memoryview) -> None:
        """Look up keys of which most are absent. `numbers` is all 0, and first lists the keys that pass the sieve.

        The first two loops do not branch, so no read waits for another. The second only fetches the slots.
        """
        passed = 0
        for k in range(len(keys)):
            numbers[passed] = k
            passed += self.may_hold(keys[k])
        if passed < len(keys):
            numbers[passed] = 0
        for j in range(passed):
            self.fetched |= self.slots[self.home(keys[numbers[j]])]
        for j in range(passed - 1, -1, -1):
            k = numbers[j]
            numbers[j] = 0
            numbers[k] = self.number(keys[k])

    def may_hold(self, key: int) -> bool:
        """A Bloom filter, small enough to stay in the processor's cache. Most substrings end here."""
        mixed = (key * MIXER) & MASK
        bits = self.sieve[((mixed >> 32) * self.sieve_count) >> 32]
        return (bits >> ((mixed >> 20) & 31)) & (bits >> ((mixed >> 25) & 31)) & 1 != 0

    def home(self, key: int) -> int:
        return ((((key * MIXER) & MASK) >> 32) * self.slot_count) >> 32

    def number(self, key: int) -> int:
        at = self.home(key)
        mark = ((key ^ (key >> 32)) & LOW) >> (self.value_bits - 32)
        while self.slots[at] != 0:
            if self.slots[at] >> self.value_bits == mark:
                return self.slots[at] ^ (mark << self.value_bits)
            at = at + 1 if at + 1 < self.slot_count else 0
        return ABSENT
