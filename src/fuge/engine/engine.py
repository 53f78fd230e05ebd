"""What a host calls: it puts code points in, and takes numbers and code points out."""

from fuge.engine.cutter import Choices, Cutter
from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import ACCENT, CAPACITY, MAX_WORD, MIN_STEM, MODIFIER, PIECE
from fuge.engine.lemmas import ANY_CLASS, Lemmas
from fuge.engine.record import Record
from fuge.engine.rules import PART_END, PART_LEMMA, Rules
from fuge.engine.search import Searcher
from fuge.engine.speller import BACKSLASH, BAR, PLUS, Speller
from fuge.engine.subset import Callback, Ints, Long, ints
from fuge.engine.word import Word

# What is written for each word: a string for each part, or one for the word.
SEGMENTS = 0
LEMMAS = 1
NOTATION = 2
WHOLE_LEMMA = 3
NO_JOINT = -1
# Room for the strings of the words that are answered in one go, and for the code points that lemmas add to one word.
MAX_STRINGS = 4096
ROOM_FOR_LEMMAS = 2 * CAPACITY

# The letters that a modifier may lose at its end.
MAX_LOST = 2

TAB = 0x09
BLANK = 0x20
# Why a rule is refused.
BAD_RULE = -1
CONTRADICTING_RULE = -2


class Engine:
    """One thread's view of a dictionary and of the user's rules.

    The host keeps `speller.out` at twice the size of `word.text`, plus ROOM_FOR_LEMMAS.
    """

    word: Word
    rules: Rules
    cutter: Cutter
    record: Record
    speller: Speller
    searcher: Searcher
    #: The strings that were written end at these offsets of `speller.out`.
    string_count: int
    string_ends: Ints
    #: The code point between the parts of a word, which then make one string. Or NO_JOINT.
    joint: int

    def __init__(self, dictionary: Dictionary, rules: Rules, choices: Choices, method: Callback) -> None:
        self.word = Word(dictionary)
        self.rules = rules
        self.cutter = Cutter(self.word, Lemmas(dictionary, self.word), rules, choices, method)
        self.record = self.cutter.record
        self.speller = Speller(self.cutter)
        self.searcher = Searcher(self.cutter)
        self.string_ends = ints(MAX_STRINGS + MAX_WORD)
        self.joint = NO_JOINT

    def analyse(self, start: int, end: int) -> bool:
        """Fill the record for this stretch of the text. It is false for one that passes through as it is."""
        self.word.clear()
        if end - start > MAX_WORD:
            return False
        self.word.fold(start, end)
        self.word.origins[0] = start
        self.speller.end = self.word.close(end)
        self.cutter.sees_case = True
        self.cutter.cut(0, self.speller.end)
        return self.speller.end > 0

    def clear(self) -> None:
        self.string_count = 0
        self.speller.size = 0

    def answer(self, start: int, end: int, what: int) -> None:
        """Add the strings for this stretch of the text."""
        if not self.analyse(start, end):
            if what == NOTATION:
                self.speller.put_escaped(start, end)
            else:
                self.speller.put_text(start, end)
            self.end_string()
        elif what == NOTATION:
            self.speller.put_notation()
            self.end_string()
        elif what == WHOLE_LEMMA:
            self.speller.put_whole_lemma()
            self.end_string()
        else:
            self.put_parts(what)

    def put_parts(self, what: int) -> None:
        part = 0
        while part < self.speller.end:
            if what == LEMMAS:
                self.speller.put_lemma(part)
            else:
                self.speller.put_text(self.word.origins[part], self.word.origins[self.record.ends[part]])
            part = self.record.ends[part]
            self.end_part(part < self.speller.end)

    def end_part(self, has_next: bool) -> None:
        if has_next and self.joint != NO_JOINT:
            self.speller.put(self.joint)
        else:
            self.end_string()

    def end_string(self) -> None:
        self.string_ends[self.string_count] = self.speller.size
        self.string_count += 1

    def add_rule(self, size: int) -> int:
        """Learn the rule in the text: its notation, and perhaps a tab and its parts' lemmas with spaces between.

        It returns the row of the rule's first part, BAD_RULE or CONTRADICTING_RULE.
        """
        tab = 0
        while tab < size and self.word.text[tab] != TAB:
            tab += 1
        if tab > 3 * MAX_WORD or not self.read_notation(tab):
            return BAD_RULE
        end = self.speller.end
        spelling: Long = self.cutter.ruling.spelling_key(0, end)
        row = self.rules.own_row(spelling)
        if row != 0:
            return row if self.has_parts_of(row) else CONTRADICTING_RULE
        row = self.rules.part_count
        part = 0
        while part < end:
            self.rules.add_part(self.record.ends[part], max(self.record.linkers[part], 0), end)
            part = self.record.ends[part]
        self.rules.size += 1
        self.rules.put(spelling, row)
        self.rules.put(self.word.key(0, end), row)
        self.read_lemmas(row, tab + 1, size)
        self.learn_modifier(row, self.record.last, end)
        self.learn_lemma(row, self.rules.part_count - 1)
        return row

    def read_notation(self, size: int) -> bool:
        """Fold the letters of a rule, and write its parts into the record. It is false if the notation is wrong."""
        self.word.clear()
        self.record.put(0, CAPACITY)
        linker_at = 0
        at = 0
        while at < size:
            code = self.word.text[at]
            if code == PLUS or code == BAR:
                is_empty: bool = self.word.size == max(self.record.last, linker_at)
                parts_letter: bool = at + 1 < size and self.word.dictionary.sort(self.word.text[at + 1]) == ACCENT
                if is_empty or parts_letter or (code == BAR and linker_at > 0):
                    return False
                if code == PLUS:
                    self.record.cut(self.word.size, self.word.size - linker_at if linker_at > 0 else 0)
                linker_at = self.word.size if code == BAR else 0
                self.word.last = 0
            else:
                at += 1 if code == BACKSLASH and at + 1 < size else 0
                self.word.add(self.word.text[at], at)
            at += 1
        self.speller.end = self.word.close(size)
        self.record.ends[self.record.last] = self.speller.end
        return self.speller.end > self.record.last and linker_at == 0

    def has_parts_of(self, row: int) -> bool:
        part = 0
        while part < self.speller.end and self.record.ends[part] == self.rules.get(row, PART_END):
            part = self.record.ends[part]
            row += 1
        return part == self.speller.end

    def read_lemmas(self, row: int, start: int, end: int) -> None:
        for at in range(start, end):
            if self.word.text[at] == BLANK:
                row += 1
            elif row < self.rules.part_count:
                if self.rules.get(row, PART_LEMMA) == 0:
                    self.rules.begin_lemma(row, True)
                self.rules.add_to_lemma(row, self.word.text[at])

    def learn_lemma(self, first_row: int, row: int) -> None:
        """Enter the rule under its lemma too, so that a rule for any form holds for all the others."""
        head = self.record.last
        end = self.speller.end
        if self.word.letters_end(head, end) < end:
            return
        if self.rules.get(row, PART_LEMMA) == 0:
            self.speller.size = 0
            self.cutter.sees_case = True
            if head == 0 and self.word.count(0, end, PIECE) == 0:
                self.cutter.cut_without_rules(0, end)
                self.speller.put_whole_lemma()
            else:
                self.speller.put_lemma(head)
            self.rules.begin_lemma(row, False)
            for at in range(self.speller.size):
                self.rules.add_to_lemma(row, self.speller.out[at])
        lemma = self.rules.get(row, PART_LEMMA)
        self.rules.put(self.cutter.ruling.lemma_key(lemma, head), -first_row)
        self.rules.longest = max(self.rules.longest, head + 2 * self.rules.lemmas[lemma])

    def learn_modifier(self, row: int, head: int, end: int) -> None:
        """Enter the rule under the form in which it loses an ending before another part: Stadtkirch."""
        for last in range(end - 1, max(head + MIN_STEM, end - MAX_LOST) - 1, -1):
            self.speller.lemmas.choose(head, last, MODIFIER, ANY_CLASS)
            kept = max(head, self.speller.lemmas.kept)
            if self.word.key_with(head, kept, self.speller.lemmas.addition) == self.word.key(head, end) and kept < end:
                self.rules.put(self.word.key(0, last), -row)
                return
