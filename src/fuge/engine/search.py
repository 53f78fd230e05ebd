"""The terms of the words of a text, one word at a time."""

from fuge.engine.cutter import Cutter
from fuge.engine.found import Found
from fuge.engine.hanging import Hanging
from fuge.engine.keywords import Keywords
from fuge.engine.layout import ABBREVIATION, ARTICLE, HYPHEN, LEAD, LETTER, MAX_WORD, MODIFIER
from fuge.engine.lemmas import ANY_CLASS
from fuge.engine.scanner import Scanner
from fuge.engine.terms import Terms
from fuge.engine.word import Word

# What is found for a word.
INDEX = 0  # all that it holds
QUERY = 1  # what it asks for. An article asks for nothing, if another word follows
PHRASE = 2  # the base of each token, for an engine that cannot ask for several terms at one position
SPELLING = 3  # its letters as they are, written solid, for a prefix to be compared with
HEADS = 4  # the terms of INDEX that reach to the word's end: vollmilch and milch in Vollmilch
WORDS = 5  # those of HEADS that stand for all of the word
PARTS = 6  # as QUERY, for a host that reads a query word by word: an article never asks for anything
KEYWORDS = 7  # tokens for ranking, made from the terms of INDEX

# A word's terms depend on no character that is further from its start. So a host may read a text through a window.
SIGHT = 4 * MAX_WORD
# An abbreviation has at most this many letters.
MAX_ABBREVIATION = 8


class Searcher:
    """The host fills `word.text` and `scanner.size`, finds a word by `scanner.next_start`, and then calls `read`."""

    word: Word
    scanner: Scanner
    found: Found
    terms: Terms
    hanging: Hanging
    keywords: Keywords
    #: How many positions the last word takes.
    positions: int

    def __init__(self, cutter: Cutter) -> None:
        self.word = cutter.word
        self.scanner = Scanner(cutter.word)
        self.found = Found(cutter.word, self.scanner)
        self.terms = Terms(cutter, self.found)
        self.hanging = Hanging(self.terms, self.scanner)
        self.keywords = Keywords(self.found)

    def read(self, start: int, mode: int) -> int:
        """Fill `found` with the terms of the word that starts here, and return where it ends."""
        if mode == KEYWORDS:
            end = self.read(start, INDEX)
            self.keywords.replace_terms()
            return end
        end = self.scanner.scan(start)
        last = self.scanner.count - 1
        size = self.scanner.ending_ends[last]
        self.positions = self.scanner.positions[last] + 1
        self.found.clear()
        self.terms.cutter.sees_case = False
        if mode == HEADS or mode == WORDS:
            self.found.earliest_end = self.scanner.text_ends[last]
            self.found.latest_start = start if mode == WORDS else end
            mode = INDEX
        if mode == QUERY or mode == PARTS:
            if last == 0 and self.word.count(0, size, ARTICLE) > 0 and (mode == PARTS or self.is_followed(end)):
                return end
            mode = QUERY
        self.terms.holds = mode == INDEX
        is_letters: bool = self.word.letters_end(0, size) == size
        if mode == SPELLING:
            self.found.add(0, size, end)
        elif mode == QUERY and is_letters and self.starts_with_lead():
            self.terms.add_word(0, size, end)
        else:
            for token in range(last + 1):
                self.add_token(token, mode)
        if mode == INDEX and size > self.scanner.ends[0]:
            if is_letters:
                self.terms.add_word(0, size, end)
            else:
                self.found.add(0, size, end)
        if mode == INDEX and is_letters and not self.stands_alone(start, end, mode):
            self.hanging.add(size, start, end)
        return end

    def is_followed(self, end: int) -> bool:
        return self.scanner.next_start(end) < min(self.scanner.size, end + MAX_WORD)

    def stands_alone(self, start: int, end: int, mode: int) -> bool:
        """Whether the word's terms follow from its own characters. A host may then remember them."""
        if mode == QUERY:
            return self.is_followed(end)
        return self.scanner.sort(start - 1) != HYPHEN and self.scanner.sort(end) != HYPHEN

    def starts_with_lead(self) -> bool:
        """Such a word is asked for as if it were written solid, where no cut would follow the lead: E-Mail."""
        end = self.scanner.ends[0]
        is_lead: bool = end == 1 or self.word.count(0, end, LEAD) > 0
        return self.scanner.count > 1 and self.scanner.ending_ends[0] == end and is_lead

    def add_token(self, token: int, mode: int) -> None:
        start = self.scanner.starts[token]
        end = self.scanner.ends[token]
        to = self.scanner.text_ends[token]
        if self.word.sort(start) != LETTER:
            self.found.add(start, end, to)
            return
        top = self.word.size
        abbreviation = self.abbreviation(start, end)
        if abbreviation != 0:
            self.terms.lemmas.take(self.word.dictionary.entries[abbreviation], end)
            self.word.copy(start, self.terms.lemmas.kept)
            self.word.add_addition(self.terms.lemmas.addition, self.word.origins[self.terms.lemmas.kept])
            start = top
            end = self.word.close(to)
        if mode == PHRASE:
            self.terms.add_base(start, end, to)
        else:
            self.terms.add_word(start, end, to)
        if mode == INDEX and self.scanner.ending_ends[token] > self.scanner.ends[token]:
            self.terms.lemmas.choose(start, end, MODIFIER, ANY_CLASS)
            self.terms.add_chosen(start, end, to)
            start = self.scanner.starts[token]
            self.terms.add_word(start, self.scanner.ending_ends[token], self.scanner.ending_text_ends[token])
        self.word.size = top

    def abbreviation(self, start: int, end: int) -> int:
        """The entry that spells out the end of a token, as in Goethestr, or 0."""
        for at in range(end - 1, max(start, end - MAX_ABBREVIATION) - 1, -1):
            slot = self.word.find(at, end, ABBREVIATION)
            if slot == 0:
                break
            if self.word.dictionary.count(slot) >= (1 if at == start else 2):
                return self.word.dictionary.row(slot)
        return 0
