"""All that a token filter gives for one word, as a row of numbers that a host may remember.

    the kind of answer, the word's length, its code points, the positions that it takes, and then its terms

A term is the numbers from TERM_START to TERM_SIZE, and then its code points. Offsets count from the word's start,
and no number is negative.
"""

from fuge.engine.dictionary import scaled
from fuge.engine.engine import Engine
from fuge.engine.found import MAX_TERM_LETTERS, MAX_TERMS, Found
from fuge.engine.layout import MAX_WORD
from fuge.engine.search import INDEX, KEYWORDS, PHRASE, SPELLING, Searcher
from fuge.engine.stream.synonyms import Synonyms
from fuge.engine.subset import Ints, Long, ints, wrapped

# Which positions the terms of a word take.
STACKED = 0  # those of their tokens, so that several may share one
FLAT = 1  # one each
SPANNED = 2  # one each, and if they are several, a term for the whole word comes first and spans them
PLACINGS = 3

WORD_LENGTH = 1
WORD_CODES = 2
TERM_START = 0
TERM_END = 1
TERM_POSITION = 2
TERM_SPAN = 3
TERM_SIZE = 4
TERM_CODES = 5

CODE_MIXER = 1021


class Digest:
    """A *kind* is a mode of the searcher times PLACINGS, plus a placing."""

    engine: Engine
    searcher: Searcher
    found: Found
    synonyms: Synonyms
    row: Ints
    size: int

    def __init__(self, engine: Engine, synonyms: Synonyms) -> None:
        self.engine = engine
        self.searcher = engine.searcher
        self.found = engine.searcher.found
        self.synonyms = synonyms
        self.row = ints(2 * MAX_WORD + TERM_CODES * MAX_TERMS + MAX_TERM_LETTERS)

    def place(self, start: int, end: int, kind: int, places: int) -> int:
        """Where among so many places the word's row is remembered, or -1 if it depends on the word's neighbours."""
        key: Long = kind
        for at in range(start, end):
            key = wrapped(key * CODE_MIXER + self.searcher.word.text[at])
        return scaled(key, places) if self.searcher.stands_alone(start, end, kind // PLACINGS) else -1

    def has_row_of(self, start: int, end: int, kind: int) -> bool:
        if self.row[0] != kind or self.row[WORD_LENGTH] != end - start:
            return False
        at = start
        while at < end and self.row[WORD_CODES + at - start] == self.searcher.word.text[at]:
            at += 1
        return at == end

    def write(self, start: int, end: int, kind: int) -> int:
        """Fill `row` for this word of the text, and return its size."""
        placing = kind % PLACINGS
        self.row[0] = kind
        self.row[WORD_LENGTH] = end - start
        for at in range(start, end):
            self.row[WORD_CODES + at - start] = self.searcher.word.text[at]
        self.size = WORD_CODES + end - start + 1
        mode = kind // PLACINGS
        self.searcher.read(start, INDEX if mode == KEYWORDS else mode)
        if placing == SPANNED and self.found.shown > 1:
            self.put_whole(start, self.found.shown)
            self.searcher.read(start, mode)
        self.synonyms.add_to(self.found)
        if mode == KEYWORDS:
            self.searcher.keywords.replace_terms()
        for number in range(self.found.shown):
            term = self.found.order[number]
            self.put_term(term, start, self.found.positions[term] if placing == STACKED else number, 1)
        self.row[WORD_CODES + end - start] = self.searcher.positions if placing == STACKED else self.found.shown
        return self.size

    def put_whole(self, start: int, span: int) -> None:
        self.searcher.read(start, PHRASE)
        if self.found.shown != 1:
            self.searcher.read(start, SPELLING)
        self.put_term(self.found.order[0], start, 0, span)

    def put_term(self, term: int, start: int, position: int, span: int) -> None:
        at = self.size
        self.row[at + TERM_START] = self.found.starts[term] - start
        self.row[at + TERM_END] = self.found.ends[term] - start
        self.row[at + TERM_POSITION] = position
        self.row[at + TERM_SPAN] = span
        self.row[at + TERM_SIZE] = self.found.sizes[term]
        for letter in range(self.found.sizes[term]):
            self.row[at + TERM_CODES + letter] = self.found.letters[self.found.firsts[term] + letter]
        self.size = at + TERM_CODES + self.found.sizes[term]
