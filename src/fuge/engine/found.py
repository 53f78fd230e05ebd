"""The terms of one word, each once for a position and in the order that search engines need."""

from fuge.engine.layout import LETTER, MIXER, PLAIN
from fuge.engine.scanner import Scanner
from fuge.engine.subset import Ints, Long, Longs, ints, longs, wrapped
from fuge.engine.word import Word

# Engines refuse long terms. Even in letters of four bytes, this is below what PostgreSQL and Lucene take.
MAX_KEY = 100
# Room for the terms of a word. A real one has a few dozen.
MAX_TERMS = 1024
MAX_TERM_LETTERS = 16384
LAST_ASCII = 0x7F
ANYWHERE = 0x7FFFFFFF


class Found:
    """Term n is `letters[firsts[n]:firsts[n] + sizes[n]]`, and stands for the text from `starts[n]` to `ends[n]`."""

    word: Word
    scanner: Scanner
    count: int
    keys: Longs
    firsts: Ints
    sizes: Ints
    starts: Ints
    ends: Ints
    #: Counted from the word's first position.
    positions: Ints
    #: The numbers of the terms to give out, by position, then by start, and then the longest first.
    shown: int
    order: Ints
    letter_count: int
    letters: Ints
    #: While this is set, a term is not given out, and no later one with its key either.
    hides: bool
    #: No term ends before this offset. What a word borrows stands for all its letters.
    least_end: int
    #: Only terms that start and end within these offsets are taken.
    latest_start: int
    earliest_end: int

    def __init__(self, word: Word, scanner: Scanner) -> None:
        self.word = word
        self.scanner = scanner
        self.keys = longs(MAX_TERMS)
        self.firsts = ints(MAX_TERMS)
        self.sizes = ints(MAX_TERMS)
        self.starts = ints(MAX_TERMS)
        self.ends = ints(MAX_TERMS)
        self.positions = ints(MAX_TERMS)
        self.order = ints(MAX_TERMS)
        self.letters = ints(MAX_TERM_LETTERS)

    def clear(self) -> None:
        self.latest_start = ANYWHERE
        self.earliest_end = 0
        self.count = 0
        self.shown = 0
        self.least_end = 0
        self.letter_count = 0

    def add(self, first: int, last: int, end: int) -> None:
        """These letters of the `Word` are a term, which reaches to the offset `end` of the text."""
        size = min(last - first, MAX_KEY)
        if size <= 0 or self.count == MAX_TERMS or self.letter_count + size > MAX_TERM_LETTERS:
            return
        key: Long = 0
        for at in range(size):
            self.letters[self.letter_count + at] = self.plain(first + at)
            key = wrapped((key + self.letters[self.letter_count + at]) * MIXER)
        start = self.word.origins[first]
        end = max(end, max(self.least_end, start + 1))
        if start > self.latest_start or end < self.earliest_end:
            return
        token = 0
        while token + 1 < self.scanner.count and self.word.origins[self.scanner.starts[token + 1]] <= start:
            token += 1
        position = self.scanner.positions[token]
        for term in range(self.count):
            if self.keys[term] == key and (self.positions[term] == position or self.sizes[term] == 0):
                return
        term = self.count
        self.count += 1
        self.keys[term] = key
        self.positions[term] = position
        self.sizes[term] = 0 if self.hides else size
        if not self.hides:
            self.firsts[term] = self.letter_count
            self.starts[term] = start
            self.ends[term] = end
            self.letter_count += size
            self.show(term)

    def copy(self, term: int, first: int, last: int) -> None:
        """Put these letters of a term on top of the `Word`."""
        for at in range(first, last):
            self.word.push(self.letters[self.firsts[term] + at], LETTER, self.starts[term])

    def plain(self, at: int) -> int:
        """A letter without an accent that is foreign to the language, so that Café meets Cafe."""
        letter = self.word.letters[at]
        slot = self.word.find(at, at + 1, PLAIN) if letter > LAST_ASCII else 0
        return self.word.dictionary.row(slot) if self.word.dictionary.count(slot) == 1 else letter

    def show(self, term: int) -> None:
        at = self.shown
        while at > 0 and self.comes_before(term, self.order[at - 1]):
            self.order[at] = self.order[at - 1]
            at -= 1
        self.order[at] = term
        self.shown += 1

    def comes_before(self, term: int, other: int) -> bool:
        if self.starts[term] != self.starts[other]:
            return self.starts[term] < self.starts[other]
        return self.ends[term] > self.ends[other]
