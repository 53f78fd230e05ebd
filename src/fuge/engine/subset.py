"""The subset of Python that the engine keeps to, so that it also runs compiled by Cython and translated to Java.

- A module holds imports from the engine, named constants, functions and classes. Names are unique in the whole engine.
- The types are `int` (32 bits), `Long` (64 bits), `bool`, the arrays below, and the engine's classes.
- Fields, parameters and results declare their type. A local is an `int` unless its first assignment declares
  another, and it holds no array or object. Fields start at 0. Only `__init__` makes arrays and objects.
- The statements are assignment, `if`, `while`, `for … in range`, `break`, `continue` and `return`.
  A condition is a `bool`.
- The built-in functions are `min`, `max`, `len`, `int` to narrow and `Long` to widen.
  `//` and `%` take no negative number.
- Nothing overflows, except inside `wrapped`.

This module is not translated. Each runtime has its own few lines for what it holds.
"""

from array import array
from collections.abc import Callable, MutableSequence, Sequence

Long = int
Ints = MutableSequence[int]
Longs = MutableSequence[int]
# The arrays of a dictionary, which are mapped into memory and only read.
ByteTable = Sequence[int]
IntTable = Sequence[int]
LongTable = Sequence[int]

# Below every score, and far enough above the least `int` that two of these may be added.
LOWEST = -(1 << 29)


def ints(size: int) -> Ints:
    return array("i", [0]) * size


def longs(size: int) -> Longs:
    return array("q", [0]) * size


def wrapped(number: Long) -> Long:
    """Modulo 2 ** 64, with a sign."""
    return ((number + (1 << 63)) & ((1 << 64) - 1)) - (1 << 63)


def field(number: Long, shift: int, bits: int) -> int:
    """So many bits, at most 31, from this one upwards."""
    return (number >> shift) & ((1 << bits) - 1)


def has(number: Long, bit: int) -> bool:
    return (number >> bit) & 1 != 0


def prefetch(table: LongTable, at: int) -> None:
    """Start to fetch a number from memory, since it will soon be read."""


class Callback:
    """A function of the host, which takes the start and the end of some letters and whether they must be cut."""

    def __init__(self, function: Callable[[int, int, bool], None] | None) -> None:
        self.function = function

    def call(self, start: int, end: int, force: bool) -> None:
        if self.function:
            self.function(start, end, force)
