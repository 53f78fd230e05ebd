"""Folding: the typed letters of a word, with the way back to its characters and the key of any stretch."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    ACCENT,
    CAPACITY,
    COMPOSED,
    FOLDED_BITS,
    INSIDE,
    INVISIBLE,
    LETTER,
    OTHER,
    SEVERAL,
    SORT_MASK,
    UPPER,
)
from fuge.engine.subset import Ints, Long, Longs, field, ints, longs, wrapped

# What is left of the capacity when no more letters are taken.
SPARE = 8


class Word:
    """A stack of strings: first the word, and above it lemmas that are made from it. A 0 follows each."""

    dictionary: Dictionary
    #: The code points that are being read. The host fills them.
    text: Ints
    size: int
    letters: Ints
    #: For each letter: the sort and the flags of its character, and INSIDE.
    sorts: Ints
    #: For each place: the offset of its character in the text.
    origins: Ints
    #: For each place: the key of all that stands before it.
    sums: Longs
    #: The last character, folded but not typed, and the place where it starts. An accent may yet join it.
    last: int
    last_at: int

    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.text = ints(0)
        self.letters = ints(CAPACITY)
        self.sorts = ints(CAPACITY)
        self.origins = ints(CAPACITY)
        self.sums = longs(CAPACITY)

    def clear(self) -> None:
        self.size = 0
        self.last = 0

    def fold(self, start: int, end: int) -> None:
        """Add these characters of the text. Most are one letter each, and those need no look at their neighbours."""
        at = start
        while at < end:
            size = self.size
            total: Long = self.sums[size]
            limit = min(end, at + CAPACITY - SPARE - size)
            while at < limit:
                character = self.dictionary.character(self.text[at])
                letter = field(character, 0, FOLDED_BITS)
                if character & (SORT_MASK | SEVERAL) != LETTER or letter == 0:
                    break
                total = wrapped(total + letter * self.dictionary.powers[size + 1])
                self.letters[size] = letter
                self.sorts[size] = character
                self.origins[size] = at
                self.sums[size + 1] = total
                size += 1
                at += 1
            if size > self.size:
                self.size = size
                self.last = self.letters[size - 1]
                self.last_at = size - 1
            if at < end:
                self.add(self.text[at], at)
                at += 1

    def add(self, code: int, origin: int) -> None:
        character = self.dictionary.character(code)
        sort = character & SORT_MASK
        if sort == INVISIBLE:
            return
        if sort == ACCENT and self.last != 0:
            self.add_accent(code, origin)
            return
        self.last_at = self.size
        folded = field(character, 0, FOLDED_BITS)
        if character & SEVERAL == 0:
            self.last = code if folded == 0 else folded
            self.push(self.last, character, origin)
        else:
            self.last = code
            for at in range(self.dictionary.additions[folded]):
                self.push(self.dictionary.additions[folded + 1 + at], character | (INSIDE if at > 0 else 0), origin)

    def add_accent(self, accent: int, origin: int) -> None:
        key: Long = wrapped(self.last * self.dictionary.powers[1] + accent * self.dictionary.powers[2] + COMPOSED)
        composed = self.dictionary.row(self.dictionary.find(key))
        if composed == 0:
            self.push(accent, self.sorts[self.size - 1] | INSIDE, origin)
            self.last = accent
            self.last_at = self.size - 1
        else:
            self.size = self.last_at
            upper = self.sorts[self.size] & UPPER
            self.add(composed, self.origins[self.size])
            self.sorts[self.last_at] |= upper

    def push(self, letter: int, sort: int, origin: int) -> None:
        at = self.size
        if at < CAPACITY - SPARE:
            self.letters[at] = letter
            self.sorts[at] = sort
            self.origins[at] = origin
            self.sums[at + 1] = wrapped(self.sums[at] + letter * self.dictionary.powers[at + 1])
            self.size = at + 1

    def copy(self, start: int, end: int) -> None:
        for at in range(start, end):
            self.push(self.letters[at], self.sorts[at], self.origins[at])

    def add_addition(self, addition: int, origin: int) -> None:
        for at in range(self.dictionary.additions[addition]):
            self.add(self.dictionary.additions[addition + 1 + at], origin)

    def close(self, origin: int) -> int:
        """End the topmost string, whose last character ends at this offset, and return its end."""
        end = self.size
        self.push(0, OTHER, origin)
        self.last = 0
        return end

    def key(self, start: int, end: int) -> Long:
        return wrapped((self.sums[end] - self.sums[start]) * self.dictionary.inverse_powers[start])

    def key_with(self, start: int, end: int, addition: int) -> Long:
        """The key of these letters with an addition after them."""
        top = self.size
        self.add_addition(addition, 0)
        key: Long = wrapped(self.key(start, end) + self.key(top, self.size) * self.dictionary.powers[end - start])
        self.size = top
        return key

    def find(self, start: int, end: int, kind: int) -> int:
        return self.dictionary.find(wrapped(self.key(start, end) + kind))

    def count(self, start: int, end: int, kind: int) -> int:
        """Above 0 if the letters are a word, or a string of another kind."""
        return self.dictionary.count(self.find(start, end, kind))

    def sort(self, at: int) -> int:
        return self.sorts[at] & SORT_MASK

    def is_inside(self, at: int) -> bool:
        """Whether a cut before this letter would part a character."""
        return self.sorts[at] & INSIDE != 0

    def has_pair(self, start: int, end: int) -> bool:
        found = 0
        for at in range(start, end):
            found |= self.sorts[at]
        return found & INSIDE != 0

    def is_capitalised(self, start: int) -> bool:
        """Whether a capital stands here, and no second one follows."""
        second = start + (2 if self.is_inside(start + 1) else 1)
        return self.sorts[start] & UPPER != 0 and self.sorts[second] & UPPER == 0

    def letters_end(self, start: int, end: int) -> int:
        """Where the run of letters from `start` ends."""
        while start < end and self.sort(start) == LETTER:
            start += 1
        return start

    def letters_start(self, start: int, end: int) -> int:
        """Where the run of letters up to `end` starts."""
        while end > start and self.sort(end - 1) == LETTER:
            end -= 1
        return end
