"""Where the words of a text lie for search, and which tokens they have.

A *token* is a run of letters, or a number. A *word* is tokens that touch, as in 250ml, or that a hyphen joins. A token
takes a position, but one that follows a gender ending shares that of the token before it: Lehrer*innenzimmer.
"""

from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    CONJUNCTION,
    DECIMAL,
    DIGIT,
    ENDING_MARK,
    GENDER_ENDING,
    GENDER_MARK,
    HYPHEN,
    INFLECTION,
    INVISIBLE,
    LETTER,
    LINE_END,
    MAX_PIECE,
    MAX_WORD,
    OTHER,
    PIECE,
    SORT_MASK,
    SPACE,
    UPPER,
    WORD_BREAK,
)
from fuge.engine.subset import Ints, ints
from fuge.engine.word import Word

# A gender ending counts if it makes a known word with the last letters before it, of which it takes this many or more.
MIN_BEFORE_GENDER = 4
# The letter p stands for a decimal sign, since a term holds only letters and digits.
POINT = 0x70
FULL_STOP = 0x2E
ZERO = 0x30


class Scanner:
    """It folds the tokens into the `Word` one after the other, so that together they are the word written solid."""

    dictionary: Dictionary
    word: Word
    #: How much of the word's text the host has filled.
    size: int
    count: int
    #: For each token: its letters, and the end of the ending after them.
    starts: Ints
    ends: Ints
    ending_ends: Ints
    #: For each token: the offsets in the text where it ends without and with its ending, and its position in the word.
    text_ends: Ints
    ending_text_ends: Ints
    positions: Ints

    def __init__(self, word: Word) -> None:
        self.dictionary = word.dictionary
        self.word = word
        self.starts = ints(MAX_WORD + 1)
        self.ends = ints(MAX_WORD + 1)
        self.ending_ends = ints(MAX_WORD + 1)
        self.text_ends = ints(MAX_WORD + 1)
        self.ending_text_ends = ints(MAX_WORD + 1)
        self.positions = ints(MAX_WORD + 1)

    def character(self, at: int) -> int:
        return self.dictionary.character(self.word.text[at]) if at >= 0 and at < self.size else OTHER

    def sort(self, at: int) -> int:
        return self.character(at) & SORT_MASK

    def next_start(self, at: int) -> int:
        """The first letter or digit from here on, or the end of the text."""
        while at < self.size and self.dictionary.sort(self.word.text[at]) < DIGIT:
            at += 1
        return at

    def run_end(self, at: int) -> int:
        """Where letters and digits with their accents end."""
        while at < self.size and self.dictionary.sort(self.word.text[at]) >= INVISIBLE:
            at += 1
        return at

    def word_end(self, start: int) -> int:
        """What `scan` returns. Plain letters that nothing can continue are not folded."""
        limit = min(self.size, start + MAX_WORD)
        end = start
        while end < limit and self.dictionary.sort(self.word.text[end]) == LETTER:
            end += 1
        following = self.character(end)
        is_open: bool = following & (ENDING_MARK | GENDER_MARK) != 0 and self.sort(end + 1) == LETTER
        if following & SORT_MASK > SPACE or following & WORD_BREAK != 0 or is_open:
            return self.scan(start)
        return end

    def scan(self, start: int) -> int:
        """Fold the word that starts here, and return its end. After MAX_WORD characters a new word starts."""
        self.word.clear()
        self.count = 0
        limit = min(self.size, start + MAX_WORD)
        position = 0
        at = start
        while True:
            token = self.count
            self.starts[token] = self.word.size
            self.positions[token] = position
            end = self.fold_number(at, limit) if self.sort(at) == DIGIT else self.fold_letters(at, limit)
            if token > 0 and end == limit and self.sort(end) >= DIGIT:
                self.word.size = self.starts[token]
                break
            self.ends[token] = self.word.size
            self.text_ends[token] = end
            at = self.fold_ending(self.starts[token], end, limit)
            self.ending_ends[token] = self.word.size
            self.ending_text_ends[token] = at
            self.count += 1
            if at == end or self.sort(at) != LETTER:
                position += 1
            if self.sort(at) == HYPHEN and not (self.sort(at - 1) == DIGIT and self.sort(at + 1) == DIGIT):
                at = self.after_break(at + 1)
            if at >= limit or self.sort(at) < DIGIT:
                break
        end = self.ending_text_ends[self.count - 1]
        self.word.close(end)
        return end

    def fold_number(self, start: int, limit: int) -> int:
        at = start
        while at < limit:
            if self.sort(at) == DIGIT:
                self.word.add(self.word.text[at], at)
            elif self.character(at) & DECIMAL == 0 or at + 1 == limit or self.sort(at + 1) != DIGIT:
                break
            elif not self.parts_thousands(start, at):
                self.word.push(POINT, DIGIT, at)
            at += 1
        return at

    def parts_thousands(self, start: int, at: int) -> bool:
        """A full stop before just three digits does, as in 1.000, unless the number starts with a zero."""
        has_three: bool = self.sort(at + 2) == DIGIT and self.sort(at + 3) == DIGIT and self.sort(at + 4) != DIGIT
        return has_three and self.word.text[at] == FULL_STOP and self.word.text[start] != ZERO

    def fold_letters(self, at: int, limit: int) -> int:
        while at < limit:
            character = self.dictionary.character(self.word.text[at])
            sort = character & SORT_MASK
            if sort == HYPHEN or character & WORD_BREAK != 0:
                following = self.after_break(at + 1)
                if following > at + 1 and following < limit and self.goes_on(following, sort != HYPHEN):
                    at = following
                    continue
            if sort < INVISIBLE or sort == DIGIT:
                break
            self.word.add(self.word.text[at], at)
            at += 1
        return at

    def after_break(self, at: int) -> int:
        """The start of the next line's text, if a line ends here and no conjunction follows. Otherwise `at`."""
        end = at
        signs = 0
        while self.sort(end) == SPACE and end - at < MAX_PIECE:
            signs |= self.character(end)
            end += 1
        return end if signs & LINE_END != 0 and not self.is_conjunction(end, self.run_end_near(end)) else at

    def goes_on(self, at: int, is_soft: bool) -> bool:
        """Whether a word that was hyphenated at a line's end goes on here. Before a capital the hyphen is its own."""
        return self.sort(at) == LETTER and (is_soft or self.character(at) & UPPER == 0)

    def run_end_near(self, at: int) -> int:
        """`run_end`, but at most MAX_WORD characters further."""
        limit = at + MAX_WORD
        while at < limit and self.sort(at) >= INVISIBLE:
            at += 1
        return at

    def is_conjunction(self, start: int, end: int) -> bool:
        top = self.word.size
        last = self.word.last
        self.word.last = 0
        self.word.fold(start, end)
        found: bool = self.word.count(top, self.word.size, CONJUNCTION) > 0
        self.word.size = top
        self.word.last = last
        return found

    def fold_ending(self, start: int, at: int, limit: int) -> int:
        """Fold the ending after a sign, if one stands here, and return where it ends: auto's, Lehrer:innen."""
        mark = self.character(at)
        if mark & (ENDING_MARK | GENDER_MARK) == 0 or self.sort(at + 1) != LETTER:
            return at
        top = self.word.size
        end = min(self.run_end_near(at + 1), limit)
        self.word.fold(at + 1, end)
        if mark & ENDING_MARK != 0 and self.word.count(top, self.word.size, INFLECTION) > 0:
            return end
        for ending in range(self.word.size if mark & GENDER_MARK != 0 else top, top, -1):
            least = 1 if ending == self.word.size else 2
            if self.word.count(top, ending, GENDER_ENDING) >= least and self.takes(start, top, ending):
                end = end if least == 1 else self.word.origins[ending]
                self.word.size = ending
                return end
        self.word.size = top
        return at

    def takes(self, start: int, end: int, ending: int) -> bool:
        """Sachbearbeiter:innen has an ending, and Jacke_Innenfutter has none."""
        for first in range(start, max(start, end - MIN_BEFORE_GENDER) + 1):
            if self.word.count(first, ending, PIECE) > 0:
                return True
        return False
