"""What a hanging hyphen borrows: öl in "Oliven- und Mandelöl", and Damen in "Damenschuhe und -stiefel"."""

from fuge.engine.cutter import Cutter
from fuge.engine.layout import (
    COUNT_UNIT,
    DIGIT,
    HYPHEN,
    INVISIBLE,
    JOINING,
    LEAD,
    MAX_PIECE,
    MAX_WORD,
    MIN_PART,
    OTHER,
    PIECE,
    SORT_MASK,
    SPACE,
)
from fuge.engine.scanner import FULL_STOP, Scanner
from fuge.engine.subset import Ints, ints
from fuge.engine.terms import Terms
from fuge.engine.word import Word

FORWARD = 1
BACKWARD = -1
# At most this many of the lender's parts are borrowed.
MAX_BORROWED = 3
# Fewer letters make a known word by chance: Ein- und Auslad(en). One less is the last resort: for- og efter(år).
MIN_BORROWED = 3
# A letter more that is borrowed weighs as much as a word that is e times commoner.
LETTER_WORTH = COUNT_UNIT
# Room for the places at which one lender is cut: its own cuts, and one more.
MAX_PLACES = MAX_BORROWED + 1


class Lender:
    """The nearest word one way that has no hanging hyphen itself, and the stretches of it that may be borrowed."""

    word: Word
    scanner: Scanner
    cutter: Cutter
    step: int
    #: Its letters in the `Word`.
    start: int
    end: int
    count: int
    places: Ints

    def __init__(self, cutter: Cutter, scanner: Scanner, step: int) -> None:
        self.word = cutter.word
        self.scanner = scanner
        self.cutter = cutter
        self.step = step
        self.places = ints(MAX_PLACES)

    def find(self, edge: int, size: int) -> None:
        """`edge` is the offset just beyond the borrower, whose letters are the first `size` of the `Word`."""
        self.count = 0
        self.start = self.word.size
        if self.scanner.sort(edge) == HYPHEN:
            self.fold_lender(edge)
        self.end = self.word.close(0)
        if self.end > self.start and self.word.letters_end(self.start, self.end) == self.end:
            self.add_cuts()
            self.add_place(self.known_place(size))

    def fold_lender(self, at: int) -> None:
        """A conjunction must lead to it, and it lies within MAX_WORD characters."""
        limit = at + self.step * MAX_WORD
        is_joined: bool = False
        while at != limit:
            character = self.scanner.character(at)
            if character & SORT_MASK < DIGIT:
                is_between: bool = character & SORT_MASK == SPACE or character & SORT_MASK == HYPHEN
                if character & JOINING != 0:
                    is_joined = True
                elif character == OTHER or not (is_between or self.word.text[at] == FULL_STOP):
                    return
                at += self.step
                continue
            near = at
            while at != limit and self.scanner.sort(at) >= INVISIBLE:
                at += self.step
            start = near if self.step == FORWARD else at + 1
            end = at if self.step == FORWARD else near + 1
            if self.scanner.sort(at) == HYPHEN:
                is_joined = is_joined and self.scanner.sort(at + self.step) >= DIGIT
            elif self.scanner.is_conjunction(start, end):
                is_joined = True
            else:
                if is_joined:
                    self.word.fold(start, end)
                return

    def add_cuts(self) -> None:
        """Its last cuts if it lends its end, and its first if it lends its start."""
        self.cutter.cut(self.start, self.end)
        at = self.cutter.record.ends[self.start]
        while at < self.end and (self.step == FORWARD or self.count < MAX_BORROWED):
            self.places[self.count % MAX_BORROWED] = at
            self.count += 1
            at = self.cutter.record.ends[at]
        self.count = min(self.count, MAX_BORROWED)

    def known_place(self, size: int) -> int:
        """What makes the borrower a long, common word. Or one lead replaces another: Paketein- und -ausgang."""
        most = self.end - self.start - (1 if self.step == FORWARD else 0)
        best = 0
        best_worth = 0
        for lent in range(MIN_BORROWED, most + 1):
            level = self.level(size, lent)
            if level > 0 and level + LETTER_WORTH * lent > best_worth:
                best = lent
                best_worth = level + LETTER_WORTH * lent
        if best > 0:
            return self.place_of(best)
        for lead in range(most - MIN_BORROWED + 1, 0, -1):
            place = self.place_of(self.end - self.start - lead)
            is_lead: bool = self.word.count(self.start, place, LEAD) > 0
            if self.step == BACKWARD:
                is_lead = self.word.count(place, self.end, LEAD) > 0
            if is_lead and self.has_lead(size):
                return place
        is_short: bool = self.count == 0 and most >= MIN_BORROWED and self.level(size, MIN_BORROWED - 1) > 0
        return self.place_of(MIN_BORROWED - 1) if is_short else 0

    def place_of(self, lent: int) -> int:
        return self.end - lent if self.step == FORWARD else self.start + lent

    def level(self, size: int, lent: int) -> int:
        """How common the borrower is as a word with so many letters of the lender."""
        if self.word.is_inside(self.place_of(lent)):
            return 0
        top = self.word.size
        if self.step == BACKWARD:
            self.word.copy(self.start, self.start + lent)
        self.word.copy(0, size)
        if self.step == FORWARD:
            self.word.copy(self.end - lent, self.end)
        level = self.word.count(top, self.word.size, PIECE)
        self.word.size = top
        return level

    def has_lead(self, size: int) -> bool:
        """Whether the borrower has a particle at its hyphen."""
        for lead in range(MIN_PART, min(size, MAX_PIECE) + 1):
            start = size - lead if self.step == FORWARD else 0
            if self.word.count(start, start + lead, LEAD) > 0:
                return True
        return False

    def add_place(self, place: int) -> None:
        if place != 0:
            self.places[self.count] = place
            self.count += 1


class Hanging:
    word: Word
    terms: Terms
    before: Lender
    after: Lender

    def __init__(self, terms: Terms, scanner: Scanner) -> None:
        self.word = terms.word
        self.terms = terms
        self.before = Lender(terms.cutter, scanner, BACKWARD)
        self.after = Lender(terms.cutter, scanner, FORWARD)

    def add(self, size: int, start: int, end: int) -> None:
        """Hold what the word from `start` to `end` of the text stands for, but nothing that its lenders hold."""
        self.before.find(start - 1, size)
        self.after.find(end, size)
        if self.before.count + self.after.count == 0:
            return
        self.hide(self.before)
        self.hide(self.after)
        top = self.word.size
        for front in range(max(self.before.count, 1)):
            for back in range(max(self.after.count, 1)):
                if self.before.count > 0:
                    self.word.copy(self.before.start, self.before.places[front])
                self.word.copy(0, size)
                if self.after.count > 0:
                    self.word.copy(self.after.places[back], self.after.end)
                for at in range(top, self.word.size):
                    self.word.origins[at] = start
                self.terms.found.least_end = end
                self.terms.add_word(top, self.word.close(end), end)
                self.word.size = top

    def hide(self, lender: Lender) -> None:
        if lender.count > 0:
            self.terms.found.hides = True
            self.terms.add_word(lender.start, lender.end, 1)
            self.terms.found.hides = False
