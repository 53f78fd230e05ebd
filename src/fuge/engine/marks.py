"""A word with and without its dots and accents: kase is Käse, but schon is not schön."""

from fuge.engine.cutter import Cutter
from fuge.engine.dictionary import Dictionary
from fuge.engine.found import LAST_ASCII
from fuge.engine.layout import (
    AS_FIRST,
    AS_LAST,
    AS_WORD,
    INFLECTION,
    LETTER,
    LINKER,
    MARKED,
    MAX_PIECE,
    MIN_PART,
    MIN_STEM,
    PIECE,
    PLAIN,
)
from fuge.engine.subset import LOWEST, Ints, has, ints
from fuge.engine.word import Word

# A word is read as the run of known stretches with the highest sum of count levels, less these costs.
STRETCH_COST = 220
ENDING_COST = 60
MARKS_COST = 24
# Short pieces line up by chance, so a word needs so many letters for each stretch after its first.
LETTERS_FOR_STRETCH = 6
# A longer word is left as it is.
MAX_BARE = 2 * MAX_PIECE


class Marks:
    """After `restore`, the word's letters are those from `start` to `end`."""

    dictionary: Dictionary
    word: Word
    cutter: Cutter
    start: int
    end: int
    #: By place in the word, for the best reading from there on: its sum, the end of its first stretch, and its marks.
    sums: Ints
    nexts: Ints
    slots: Ints
    #: How many more stretches that reading may take.
    spares: Ints

    def __init__(self, cutter: Cutter) -> None:
        self.dictionary = cutter.dictionary
        self.word = cutter.word
        self.cutter = cutter
        self.sums = ints(MAX_BARE + 1)
        self.nexts = ints(MAX_BARE + 1)
        self.slots = ints(MAX_BARE + 1)
        self.spares = ints(MAX_BARE + 1)

    def restore(self, start: int, end: int, to: int) -> None:
        """Either the letters with their marks go on top of the `Word`, or the letters stay and are cut."""
        self.start = start
        self.end = end
        slot = self.marked(start, end, AS_WORD)
        if slot == 0 or self.cutter.ruling.rules.size > 0:
            self.cutter.cut(start, end)
            if not self.may_lack_marks(start, end, slot) or (slot == 0 and not self.read(start, end - start)):
                return
        if slot != 0:
            self.slots[0] = slot
            self.nexts[0] = end - start
        self.start = self.word.size
        at = 0
        while start + at < end:
            self.write(start + at, start + self.nexts[at], self.slots[at])
            at = self.nexts[at]
        self.end = self.word.close(to)

    def may_lack_marks(self, start: int, end: int, slot: int) -> bool:
        """Not if a rule has made a part, or if the word or all its parts exist as typed."""
        is_doubtful: bool = False
        part = start
        while part < end:
            following = self.cutter.record.ends[part]
            if self.cutter.record.ruled[part] != 0:
                return False
            is_marked: bool = self.marked(part, following, AS_LAST if following == end else AS_FIRST) != 0
            is_doubtful = is_doubtful or is_marked or self.word.find(part, following, PIECE) == 0
            part = following
        return slot != 0 or (is_doubtful and self.word.count(start, end, PIECE) == 0)

    def strip(self, start: int, end: int) -> bool:
        """Put the letters without their marks on top of the `Word`, and return whether they had any."""
        had_marks: bool = False
        while start < end:
            following = start + (2 if self.word.is_inside(start + 1) else 1)
            slot = 0
            if following > start + 1 or self.word.letters[start] > LAST_ASCII:
                slot = self.word.find(start, following, PLAIN)
            if slot == 0:
                self.word.copy(start, following)
            else:
                self.word.push(self.dictionary.row(slot), LETTER, self.word.origins[start])
                had_marks = True
            start = following
        return had_marks

    def read(self, start: int, size: int) -> bool:
        """Find the best reading, and return whether it adds marks."""
        if size > MAX_BARE:
            return False
        self.sums[size] = 0
        for at in range(size):
            self.sums[at] = LOWEST
        self.spares[size] = 1 + size // LETTERS_FOR_STRETCH
        for last in range(size, 0, -1):
            if self.sums[last] != LOWEST and self.spares[last] > 0:
                # With one stretch to spare, only an ending and the word's first stretch can follow.
                nearest = max(1, last - (MAX_PIECE if self.spares[last] > 1 else MIN_STEM))
                for first in range(nearest, last):
                    self.try_stretch(start, first, last, size)
                if last <= MAX_PIECE:
                    self.try_stretch(start, 0, last, size)
        at = 0
        marks = 0
        while self.sums[0] != LOWEST and at < size:
            marks |= self.slots[at]
            at = self.nexts[at]
        return marks != 0

    def try_stretch(self, start: int, first: int, last: int, size: int) -> None:
        is_head: bool = last == size or (self.nexts[last] == size and self.is_ending(start + last, start + size))
        slot = self.marked(start + first, start + last, AS_LAST if is_head else AS_FIRST)
        level = self.dictionary.count(slot) - MARKS_COST
        if slot == 0:
            level = self.word.count(start + first, start + last, PIECE) if last - first >= MIN_STEM else 0
        total = self.sums[last] + level - STRETCH_COST if slot != 0 or level > 0 else LOWEST
        if first >= MIN_PART and self.is_ending(start + first, start + last):
            total = self.sums[last] - ENDING_COST
            slot = 0
        if total > self.sums[first] and not self.word.is_inside(start + first):
            self.sums[first] = total
            self.nexts[first] = last
            self.slots[first] = slot
            self.spares[first] = self.spares[last] - (0 if total == self.sums[last] - ENDING_COST else 1)

    def marked(self, start: int, end: int, role: int) -> int:
        """The slot with the marks that these letters lack in this role, or 0."""
        slot = self.word.find(start, end, MARKED)
        return slot if has(self.dictionary.slots[2 * slot + 1], MAX_PIECE + role) else 0

    def is_ending(self, start: int, end: int) -> bool:
        if end - start > MIN_STEM:
            return False
        return self.word.count(start, end, INFLECTION) > 0 or self.word.count(start, end, LINKER) > 0

    def write(self, start: int, end: int, slot: int) -> None:
        letter = self.dictionary.row(slot)
        for at in range(start, end):
            if has(self.dictionary.slots[2 * slot + 1], at - start):
                letter += 1
                self.word.add(self.dictionary.additions[letter], self.word.origins[at])
            else:
                self.word.copy(at, at + 1)
