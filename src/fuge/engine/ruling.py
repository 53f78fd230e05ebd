"""Lay the user's rules over the parts of a word."""

from fuge.engine.layout import (
    ASKED,
    CAPACITY,
    DIGIT,
    ENDING,
    HEAD,
    INFLECTION,
    INSIDE,
    LEAD,
    LETTER,
    LINKER,
    MAX_PIECE,
    MIN_STEM,
    MODIFIER,
    PIECE,
    UPPER,
)
from fuge.engine.lemmas import ANY_CLASS, Lemmas
from fuge.engine.record import UNSET, Record
from fuge.engine.rules import PART_END, PART_LINKER, WORD_SIZE, Rules
from fuge.engine.subset import Ints, Long, ints, wrapped
from fuge.engine.word import Word

# A ruled word must have so many letters to hold before an ending, and beside a word where no cut was made.
MIN_BEFORE_ENDING = 5
MIN_BESIDE_WORD = 6
SPELLING_BASE = 1000003


class Ruling:
    """A rule holds wherever its word is a real part, in any form. Where two compete, the longer one wins."""

    word: Word
    record: Record
    lemmas: Lemmas
    rules: Rules
    #: The letters that the rules are laid over.
    start: int
    end: int
    sees_case: bool
    #: For each place: whether a part starts there, and whether a rule has taken its letter.
    is_cut: Ints
    is_taken: Ints
    #: The best match so far: its rule, rank and letters, and the cuts around it up to which the old parts give way.
    row: int
    rank: int
    first: int
    last: int
    before: int
    after: int

    def __init__(self, word: Word, record: Record, lemmas: Lemmas, rules: Rules) -> None:
        self.word = word
        self.record = record
        self.lemmas = lemmas
        self.rules = rules
        self.is_cut = ints(CAPACITY)
        self.is_taken = ints(CAPACITY)

    def apply(self, start: int, end: int, sees_case: bool) -> None:
        self.start = start
        self.end = end
        self.sees_case = sees_case
        for at in range(start, end + 1):
            self.is_taken[at] = 0
        while not self.has_taken(start, end) and self.find_longest():
            self.impose()
        self.record.last = self.record.part_at(start, max(start, end - 1)) if end > start else start

    def find_longest(self) -> bool:
        self.row = 0
        self.rank = 0
        for at in range(self.start, self.end):
            self.is_cut[at] = 0
        own = self.own_row(self.start, self.end)
        if own != 0:
            self.offer(own, self.start, self.end, self.end)
            if self.row != 0:
                return True
        part = self.start
        while part < self.end:
            self.is_cut[part] = 1
            self.match_lemma(part, self.record.ends[part])
            part = self.record.ends[part]
        for first in range(self.start, self.end):
            for last in range(first + 1, min(self.end, first + self.rules.longest) + 1):
                if self.is_taken[last - 1] != 0:
                    break
                row = self.rules.find(self.word.key(first, last))
                if row != 0:
                    own = self.own_row(first, last)
                    self.match_letters(row if own == 0 else own, first, last)
        return self.row != 0

    def own_row(self, first: int, last: int) -> int:
        """The rule for just these letters. Of those for several spellings, the one spelt so, or else the first."""
        row = self.rules.own_row(self.word.key(first, last))
        spelt = self.rules.own_row(self.spelling_key(first, last)) if row != 0 and self.sees_case else 0
        return row if spelt == 0 else spelt

    def spelling_key(self, first: int, last: int) -> Long:
        """It tells capitals from small letters, and ä from ae."""
        key: Long = self.word.key(first, last)
        for at in range(first, last):
            key = wrapped(key * SPELLING_BASE + (self.word.sorts[at] & (UPPER | INSIDE)) + 1)
        return key

    def lemma_key(self, lemma: int, head: int) -> Long:
        """The key of a rule's lemma, after the word's letters up to `head`."""
        top = self.word.size
        self.word.copy(0, head)
        self.word.last = 0
        for at in range(self.rules.lemmas[lemma]):
            self.word.add(self.rules.lemmas[lemma + 1 + at], 0)
        key: Long = self.word.key(top, self.word.size)
        self.word.size = top
        return key

    def match_lemma(self, part: int, end: int) -> None:
        """A ruled word may end in another form of this part: Erdnuss in Erdnüsse."""
        is_modifier: bool = end < self.end
        while end > part and self.word.sort(end - 1) != LETTER:
            end -= 1
        start = self.word.letters_start(part, end)
        if start == end or self.is_taken[end - 1] != 0:
            return
        self.lemmas.choose(start, end, MODIFIER if is_modifier else HEAD if start > self.start else ASKED, ANY_CLASS)
        for first in range(max(self.start, end - self.rules.longest - MAX_PIECE), self.lemmas.kept):
            row = self.rules.find(self.word.key_with(first, self.lemmas.kept, self.lemmas.addition))
            if row != 0:
                self.offer(row, first, end, end)

    def match_letters(self, row: int, first: int, last: int) -> None:
        """The end of the ruled word must meet a cut, an ending before one, or a word before one."""
        if self.is_edge(last):
            self.offer(row, first, last, last)
            return
        for edge in range(last + 1, self.word.letters_end(last, self.end) + 1):
            if self.is_edge(edge):
                is_ending: bool = self.word.count(last, edge, INFLECTION if edge == self.end else LINKER) > 0
                is_ending = is_ending or (
                    self.word.sort(edge) != LETTER and self.word.count(last, edge, INFLECTION) > 0
                )
                if is_ending and last - first >= MIN_BEFORE_ENDING:
                    self.offer(row, first, edge, edge)
                for cut in range(last, edge if last - first >= MIN_BESIDE_WORD else last):
                    if (cut == last or self.word.count(last, cut, LINKER) > 0) and self.is_word(cut, edge):
                        self.offer(row, first, cut, edge)
                        break

    def offer(self, row: int, first: int, last: int, after: int) -> None:
        """Keep the match if it is the longest, and if its start meets a cut or a word after one.

        A form's own rule goes before that of another form, even a longer one.
        """
        size = min(self.rules.get(row, WORD_SIZE), last - first)
        rank = 2 * size + (1 if self.own_row(first, last) == row else 0)
        if rank <= self.rank:
            return
        before = first
        while not self.is_edge(before) or (before < first and not self.is_word(before, first)):
            if size < MIN_BESIDE_WORD or before == self.start or self.word.sort(before - 1) != LETTER:
                return
            before -= 1
        if self.fits(row, first, last) and self.is_free(before, after):
            self.row = row
            self.rank = rank
            self.first = first
            self.last = last
            self.before = before
            self.after = after

    def is_edge(self, at: int) -> bool:
        if at == self.start or at == self.end or self.is_cut[at] != 0:
            return True
        return not self.word.is_inside(at) and (self.word.sort(at) < DIGIT or self.word.sort(at - 1) < DIGIT)

    def is_word(self, start: int, end: int) -> bool:
        """Whether the letters are a word of the lexicon, with or without a linker."""
        for stem_end in range(end, start + MIN_STEM - 1, -1):
            if stem_end < end and self.word.find(stem_end, end, LINKER) == 0:
                return False
            if stem_end == end or self.word.count(stem_end, end, LINKER) > 0:
                is_affix: bool = self.word.count(start, stem_end, ENDING) + self.word.count(start, stem_end, LEAD) > 0
                if self.word.count(start, stem_end, PIECE) > 0 and not is_affix:
                    return True
        return False

    def fits(self, row: int, first: int, last: int) -> bool:
        """Whether each of the rule's cuts lies between two characters of these letters."""
        while not self.rules.is_last(row):
            at = first + self.rules.get(row, PART_END)
            if at >= last or self.word.is_inside(at) or self.word.is_inside(at - self.rules.get(row, PART_LINKER)):
                return False
            row += 1
        return not self.word.is_inside(first) and not self.word.is_inside(last)

    def is_free(self, start: int, end: int) -> bool:
        while start < end and self.is_taken[start] == 0:
            start += 1
        return start == end

    def has_taken(self, start: int, end: int) -> bool:
        while start < end and self.is_taken[start] != 0:
            start += 1
        return start == end

    def impose(self) -> None:
        """The signs beside the match stay with the parts that they were in: "Xylofax-" before "Turm"."""
        opening = self.record.part_at(self.start, self.before)
        closing = self.record.part_at(self.start, self.after - 1)
        linker = self.record.linkers[closing] if self.last == self.after else UNSET
        self.record.put(opening, self.record.ends[closing])
        if self.before < self.first:
            self.record.cut(self.first, UNSET)
        row = self.row
        while not self.rules.is_last(row):
            self.record.ruled[self.record.last] = row
            self.record.cut(self.first + self.rules.get(row, PART_END), self.rules.get(row, PART_LINKER))
            row += 1
        self.record.ruled[self.record.last] = row
        if self.last < self.after:
            self.record.cut(self.last, UNSET)
        elif closing == self.record.last:
            self.record.linkers[closing] = linker
        for at in range(self.first, self.last):
            self.is_taken[at] = 1
