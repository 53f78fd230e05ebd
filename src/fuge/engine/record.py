"""The one analysis of a word, which parts, lemmas, terms and queries all read."""

from fuge.engine.layout import CAPACITY
from fuge.engine.subset import Ints, ints

# The dictionary is to say which letters of the part are a linker.
UNSET = -1


class Record:
    """A part is known by the place of its first letter in the `Word`, and leads to the next one."""

    ends: Ints
    #: The letters of its linker, or UNSET.
    linkers: Ints
    #: Its row in the user's rules, or 0.
    ruled: Ints
    #: The start of the last part.
    last: int

    def __init__(self) -> None:
        self.ends = ints(CAPACITY)
        self.linkers = ints(CAPACITY)
        self.ruled = ints(CAPACITY)

    def put(self, start: int, end: int) -> None:
        """Make these letters one part, the last so far."""
        self.ends[start] = end
        self.linkers[start] = UNSET
        self.ruled[start] = 0
        self.last = start

    def cut(self, at: int, linker: int) -> None:
        """Cut the last part in two."""
        end = self.ends[self.last]
        self.ends[self.last] = at
        self.linkers[self.last] = linker
        self.put(at, end)

    def part_at(self, start: int, at: int) -> int:
        """Of the parts from `start` on, the one that holds this letter."""
        while self.ends[start] <= at:
            start = self.ends[start]
        return start
