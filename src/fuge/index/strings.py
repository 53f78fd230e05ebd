"""Many strings at once, in numpy: their keys, and the hash table that `fuge.index.table` reads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuge.index.table import Table, is_compiled, multipliers

Array = NDArray[Any]

# Longer strings are never parts, so no table holds them.
MAX_LENGTH = 250
# With two slots in three taken, a look-up reads about one cache line.
_LOAD = 0.66
# Ten bits a string let about one absent string in twenty-five through the sieve.
_SIEVE_BITS = 10
# Strings in a chunk, and keys in a block. What is worked out for so many stays in the processor's cache.
CHUNK = 1 << 12
_BLOCK = 1 << 16

_BASE, _MIXER = multipliers()
_U64 = np.uint64
POWERS = np.array([pow(_BASE, k, 1 << 64) for k in range(MAX_LENGTH + 2)], dtype=_U64)
INVERSE_POWERS = np.array([pow(_BASE, -k, 1 << 64) for k in range(MAX_LENGTH + 2)], dtype=_U64)


class Strings:
    """Non-empty strings, end to end. Arrays called "by letter" have an entry for each letter."""

    def __init__(self, letters: Array, lengths: Array) -> None:
        self.letters, self.lengths = letters, lengths

    @classmethod
    def of(cls, texts: Sequence[str]) -> Strings:
        letters = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), dtype="<u4")
        return cls(letters, np.fromiter(map(len, texts), dtype=np.int64, count=len(texts)))

    @classmethod
    def of_lines(cls, text: str) -> Strings:
        """As `of(text.split("\\n"))`, but no Python strings are made."""
        letters = cls.of([text, "\n"]).letters
        is_end = letters == ord("\n")
        return cls(letters[~is_end], np.diff(np.flatnonzero(is_end), prepend=-1) - 1)

    @classmethod
    def joined(cls, groups: Sequence[Strings]) -> Strings:
        groups = groups or [cls.of([]).narrow()]
        return cls(np.concatenate([some.letters for some in groups]), np.concatenate([some.lengths for some in groups]))

    def __len__(self) -> int:
        return len(self.lengths)

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(some.texts() for _, some in self.chunks())

    def narrow(self) -> Strings:
        """The same strings, with as few bytes for a letter as they need, and two for a length."""
        letters = self.letters.astype(np.min_scalar_type(self.letters.max(initial=0)), copy=False)
        return Strings(letters, self.lengths.astype(np.int16, copy=False))

    def take(self, chosen: Array) -> Strings:
        """The strings where `chosen` is true."""
        return self if chosen.all() else Strings(self.letters[np.repeat(chosen, self.lengths)], self.lengths[chosen])

    def slices(self, starts: Array, lengths: Array) -> Strings:
        """The strings of these lengths that start at these letters."""
        lengths = lengths.astype(np.int64)
        shifts = (starts - np.cumsum(lengths) + lengths).astype(np.int32)
        places = np.repeat(shifts, lengths)
        places += np.arange(len(places), dtype=np.int32)
        return Strings(self.letters[places], lengths)

    def select(self, numbers: Array, without: Array | int = 0) -> Strings:
        """The strings with these numbers, less so many of their last letters."""
        lengths = self.lengths[numbers]
        return self.slices(self.ends[numbers] - lengths, lengths - without)

    def ending_with(self, text: str, longer_by: int = 0) -> Array:
        """The numbers of the strings that end with `text`, and have at least so many letters before it."""
        fits = self.lengths >= len(text) + longer_by
        numbers = np.flatnonzero(fits & (self._last_letters == ord(text[-1])) if text else fits)
        for back, letter in enumerate(reversed(text[:-1]), 2):
            numbers = numbers[self.letters.take(self.ends.take(numbers) - back) == ord(letter)]
        return numbers

    def followed_by(self, others: Strings) -> Strings:
        """Each string and then its partner in `others`, which may be empty."""
        both = Strings.joined([self, others])
        order = np.arange(len(both)).reshape(2, -1).T.ravel()
        return Strings(both.select(order).letters, self.lengths + others.lengths)

    def texts(self) -> list[str]:
        text = self.letters.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
        return [text[start:end] for start, end in zip(self.starts.tolist(), self.ends.tolist(), strict=True)]

    def chunks(self) -> Iterator[tuple[int, Strings]]:
        """Some strings at a time, with the number of the first, so that arrays by letter stay small."""
        start = 0
        for first in range(0, len(self), CHUNK):
            lengths = self.lengths[first : first + CHUNK].astype(np.int64)
            yield first, Strings(self.letters[start : (start := start + int(lengths.sum()))], lengths)

    @property
    def chunk_count(self) -> int:
        return -(-len(self) // CHUNK)

    @cached_property
    def ends(self) -> Array:
        return np.cumsum(self.lengths, dtype=np.promote_types(self.lengths.dtype, np.int32))

    @cached_property
    def starts(self) -> Array:
        return self.ends - self.lengths

    @cached_property
    def _last_letters(self) -> Array:
        return self.letters[self.ends - 1]

    def spread(self, values: Array) -> Array:
        """By letter: the value of its string."""
        return np.repeat(values, self.lengths)

    @cached_property
    def owner(self) -> Array:
        """By letter: the number of its string."""
        return self.spread(np.arange(len(self), dtype=np.int32))

    @cached_property
    def before(self) -> Array:
        """By letter: the length of its string up to and with it."""
        steps = np.ones(len(self.letters), dtype=np.int16)
        steps[self.starts[1:]] = 1 - self.lengths[:-1]
        return np.cumsum(steps, dtype=np.int16)

    @cached_property
    def after(self) -> Array:
        """By letter: how many letters follow it."""
        return self.spread(self.lengths.astype(np.int16)) - self.before

    @cached_property
    def prefix_keys(self) -> Array:
        """By letter: the key of its string up to and with it."""
        terms = POWERS.take(self.before)
        terms *= self.letters
        if len(self):
            terms[self.starts[1:]] -= np.add.reduceat(terms, self.starts)[:-1]
        return np.cumsum(terms, out=terms)

    @cached_property
    def suffix_keys(self) -> Array:
        """By letter: the key of what follows it."""
        keys = self.spread(self.prefix_keys[self.ends - 1])
        keys -= self.prefix_keys
        keys *= INVERSE_POWERS.take(self.before)
        return keys

    @cached_property
    def keys(self) -> Array:
        keys = np.empty(len(self), dtype=_U64)
        for first, some in self.chunks():
            # The places of the letters count from the chunk's start, and each sum is shifted back to its own.
            powers, inverses = _long_powers(len(some.letters).bit_length())
            sums = np.add.reduceat(powers[: len(some.letters)] * some.letters, some.starts)
            keys[first : first + len(some)] = sums * inverses.take(some.starts)
        return keys


@cache
def _long_powers(bits: int) -> tuple[Array, Array]:
    """The first 2 ** bits powers of the base, from the first, and as many inverse ones, from the zeroth."""
    return np.cumprod(np.full(1 << bits, POWERS[1])), np.cumprod(np.full(1 << bits, INVERSE_POWERS[1])) * POWERS[1]


def key_of(text: str) -> np.uint64:
    return _U64(Strings.of([text]).keys[0] if text else 0)


def sorted_runs(keys: Array) -> tuple[Array, Array]:
    """The stable order of keys that are not negative, and the places in it where a new value starts."""
    # Sorting is several times as fast as argsort, so the places replace the lowest bits, or move in below them.
    bits = len(keys).bit_length()
    dropped = max(int(keys.max(initial=0)).bit_length() + bits - 64, 0)
    packed = keys.astype(_U64) >> _U64(dropped) << _U64(bits)
    packed |= np.arange(len(keys), dtype=np.uint32)
    packed.sort()
    order = packed.astype(np.int32) & (1 << bits) - 1
    del packed
    keys = keys[order]
    if (keys[1:] < keys[:-1]).any():  # a few differ only in the dropped bits
        order = order[np.argsort(keys, kind="stable")]
        keys.sort(kind="stable")
    return order, np.flatnonzero(np.append(True, keys[1:] != keys[:-1])[: len(keys)]).astype(np.int32)


def distinct(keys: Array) -> tuple[Array, Array]:
    """The first place of each value, from the lowest, and for each key the number of its value."""
    order, starts = sorted_runs(keys)
    numbers = np.zeros(len(order), dtype=np.int32)
    numbers[starts[1:]] = 1
    numbers[order] = np.cumsum(numbers, dtype=np.int32)
    return order[starts], numbers


def first_of_equal(keys: Array) -> tuple[Array, Array]:
    """Whether each key is the first of its value, and the number of that first among all firsts."""
    firsts, numbers = distinct(keys)
    is_first = np.zeros(len(keys), dtype=bool)
    is_first[firsts] = True
    return is_first, (np.cumsum(is_first, dtype=np.int32)[firsts] - 1)[numbers]


class KeyTable:
    """Numbers distinct keys from 1, by open addressing. Earlier keys are found sooner."""

    def __init__(self, keys: Array, values: Array | None = None, value_bits: int = 32, load: float = _LOAD) -> None:
        """With `values`, which are above 0, a key has its value for a number. `find` needs them within 31 bits."""
        size = int(len(keys) / load) + 8
        self.slots = np.zeros(size, dtype=_U64)
        for start in range(0, len(keys), _BLOCK):
            some = keys[start : start + _BLOCK]
            numbers = np.arange(start + 1, start + len(some) + 1) if values is None else values[start : start + _BLOCK]
            entries = _marks(some) >> _U64(value_bits - 32) << _U64(value_bits) | numbers.astype(_U64)
            at = _scale(some * _U64(_MIXER), size)
            while len(at):
                free = np.flatnonzero(self.slots[at] == 0)[::-1]
                self.slots[at[free]] = entries[free]  # the last write wins: the earliest key
                waiting = np.flatnonzero(self.slots[at] != entries)
                at, entries = at[waiting] + 1, entries[waiting]
                at[at == size] = 0
        self.sieve = sieve_of(keys)

    def find(self, keys: Array) -> Array:
        """The number of each key, or 0."""
        numbers = np.zeros(len(keys), dtype=np.int32)
        find: Any = Table(self.slots.data, self.sieve.data).find_keys if is_compiled() else self._find
        block = 1 << 13  # what one step brings into the processor's cache is still there for the next
        for start in range(0, len(keys), block):
            find(keys[start : start + block], numbers[start : start + block])
        return numbers

    def _find(self, keys: Array, numbers: Array) -> None:
        """`Table.find_keys` in numpy, for when that is not compiled."""
        mixed = keys * _U64(_MIXER)
        bits = _sieve_bits(mixed)
        which = np.flatnonzero(self.sieve[_scale(mixed, len(self.sieve))] & bits == bits)
        at, marks = _scale(mixed[which], len(self.slots)), _marks(keys[which])
        while len(which):
            slots = self.slots.take(at, mode="wrap")
            found = slots >> _U64(32) == marks
            numbers[which] = slots.astype(np.int32) * found
            onward = np.flatnonzero(~found & (slots != 0))
            which, at, marks = which[onward], at[onward] + 1, marks[onward]

    def arrays(self, prefix: str = "") -> dict[str, Array]:
        return {f"{prefix}slots": self.slots, f"{prefix}sieve": self.sieve}


def sieve_of(keys: Array) -> Array:
    sieve = np.zeros(len(keys) * _SIEVE_BITS // 32 + 1, dtype=np.uint32)
    for start in range(0, len(keys), _BLOCK):
        mixed = keys[start : start + _BLOCK] * _U64(_MIXER)
        np.bitwise_or.at(sieve, _scale(mixed, len(sieve)), _sieve_bits(mixed))
    return sieve


def _marks(keys: Array) -> Array:
    return (keys ^ (keys >> _U64(32))) & _U64(0xFFFFFFFF)


def _scale(mixed: Array, size: int) -> Array:
    return (((mixed >> _U64(32)) * _U64(size)) >> _U64(32)).view(np.int64)


def _sieve_bits(mixed: Array) -> Array:
    low, one = mixed.astype(np.uint32), np.uint32(1)
    return (one << ((low >> 20) & 31)) | (one << ((low >> 25) & 31))
