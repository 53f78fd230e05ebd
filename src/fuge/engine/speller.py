"""Write what the record says as code points: parts, the notation, and lemmas as they are spelt."""

from fuge.engine.cutter import Cutter
from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    AS_WRITTEN,
    CAPITAL,
    CAPITAL_NOUNS,
    CAPITALISED,
    CAPITALISED_HEAD,
    CLASS_BITS,
    CLASS_SHIFT,
    ENDING_MARK,
    HEAD,
    HYPHEN,
    INFLECTION,
    INVISIBLE,
    LETTER,
    MIN_PART,
    MODIFIER,
    PAIRS_BITS,
    PAIRS_SHIFT,
    PUNCTUATION,
    SEVERAL,
    SMALL,
    UPPER,
)
from fuge.engine.lemmas import ANY_CLASS, Lemmas, may_be
from fuge.engine.record import UNSET, Record
from fuge.engine.ruling import Ruling
from fuge.engine.subset import Ints, Long, field, has, ints
from fuge.engine.word import Word

PLUS = 0x2B
BAR = 0x7C
BACKSLASH = 0x5C


class Speller:
    """It writes about the word whose letters end at `end`, and adds to `out`."""

    dictionary: Dictionary
    word: Word
    record: Record
    lemmas: Lemmas
    ruling: Ruling
    head_class: int
    end: int
    #: The host makes room here.
    out: Ints
    size: int
    #: After `choose`: the letters that the lemma is of, and whether they are all letters.
    first: int
    last: int
    is_word: bool

    def __init__(self, cutter: Cutter) -> None:
        self.dictionary = cutter.dictionary
        self.word = cutter.word
        self.record = cutter.record
        self.lemmas = cutter.ruling.lemmas
        self.ruling = cutter.ruling
        self.head_class = cutter.choices.head_class
        self.out = ints(0)

    def put(self, code: int) -> None:
        if self.size < len(self.out):
            self.out[self.size] = code
            self.size += 1

    def put_text(self, start: int, end: int) -> None:
        for at in range(start, end):
            self.put(self.word.text[at])

    def put_escaped(self, start: int, end: int) -> None:
        for at in range(start, end):
            code = self.word.text[at]
            if code == PLUS or code == BAR or code == BACKSLASH:
                self.put(BACKSLASH)
            self.put(code)

    def put_written(self, start: int, end: int) -> None:
        """The characters behind these letters, without the unseen ones."""
        for at in range(self.word.origins[start], self.word.origins[end]):
            if self.dictionary.sort(self.word.text[at]) != INVISIBLE:
                self.put(self.word.text[at])

    def put_letters(self, start: int, end: int, pairs: int) -> None:
        """In lower case. Two letters become one where they were written so, or where `pairs` has a bit."""
        is_second: bool = False
        for at in range(start, end):
            one = 0
            if at + 1 < end and (pairs != 0 or self.word.is_inside(at + 1)):
                one = self.dictionary.contracted(self.word.letters[at], self.word.letters[at + 1])
            is_first: bool = one != 0 and not is_second and (pairs & 1 != 0 or self.word.is_inside(at + 1))
            if not is_second:
                self.put(one if is_first else self.word.letters[at])
            is_second = is_first
            pairs >>= 0 if one == 0 else 1

    def put_notation(self) -> None:
        part = 0
        while part < self.end:
            end = self.record.ends[part]
            linker_at = self.word.origins[self.linker_at(part)]
            self.put_escaped(self.word.origins[part], linker_at)
            if linker_at < self.word.origins[end]:
                self.put(BAR)
                self.put_escaped(linker_at, self.word.origins[end])
            if end < self.end:
                self.put(PLUS)
            part = end

    def linker_at(self, part: int) -> int:
        end = self.record.ends[part]
        if end == self.end or self.word.sort(end - 1) != LETTER:
            return end
        linker = self.record.linkers[part]
        if linker == UNSET:
            self.lemmas.choose(self.word.letters_start(part, end), end, MODIFIER, ANY_CLASS)
            linker = self.lemmas.linker if self.lemmas.linker <= end - part - MIN_PART else 0
        return end if self.word.is_inside(end - linker) else end - linker

    def choose(self, part: int) -> None:
        """Find the lemma of a part. The punctuation around it, and an ending after a sign, do not belong to that."""
        first = part
        last = self.record.ends[part]
        while first < last and self.word.sorts[first] & PUNCTUATION != 0:
            first += 1
        while last > first and self.word.sorts[last - 1] & PUNCTUATION != 0:
            last -= 1
        if first == last:
            first = part
            last = self.record.ends[part]
        ending = self.word.letters_start(first, last)
        has_ending: bool = ending > first + 1 and self.word.count(ending, last, INFLECTION) > 0
        if has_ending and (self.word.sorts[ending - 1] & ENDING_MARK != 0 or self.word.sort(ending - 1) == HYPHEN):
            last = ending - 1
        self.first = first
        self.last = last
        self.is_word = first < last and self.word.letters_end(first, last) == last
        if self.is_word:
            is_modifier: bool = self.record.ends[part] < self.end
            use = MODIFIER if is_modifier else self.use_of_last(part)
            self.lemmas.choose(first, last, use, ANY_CLASS if is_modifier else self.head_class)

    def use_of_last(self, part: int) -> int:
        run = self.word.letters_start(0, self.last)
        if self.word.sorts[run] & UPPER != 0:
            return CAPITALISED if run == self.first else CAPITALISED_HEAD
        return SMALL if part == 0 else HEAD

    def word_class(self, part: int) -> int:
        self.choose(part)
        found = field(self.lemmas.entry, CLASS_SHIFT, CLASS_BITS) if self.is_word else ANY_CLASS
        if self.record.ends[part] < self.end or self.head_class == ANY_CLASS:
            return found
        return self.head_class if found == ANY_CLASS or may_be(self.lemmas.entry, self.head_class) else found

    def put_lemma(self, part: int) -> None:
        self.choose(part)
        ruled = self.ruling.rules.lemma(self.record.ruled[part], self.is_word and self.lemmas.row != 0)
        if ruled != 0 and self.ruling.has_taken(self.first, self.last) and not self.is_guess_as_ruled(part, ruled):
            for at in range(self.ruling.rules.lemmas[ruled]):
                self.put(self.ruling.rules.lemmas[ruled + 1 + at])
        elif not self.is_word:
            self.put_written(self.first, self.last)
        else:
            self.put_chosen(self.first, part > 0 and self.record.ends[part] == self.end)

    def is_guess_as_ruled(self, part: int, lemma: int) -> bool:
        """A lemma that the user did not give has the rule's case. A guess with its letters has that of the text."""
        if not self.is_word or self.ruling.rules.lemma(self.record.ruled[part], True) != 0:
            return False
        guess: Long = self.word.key_with(self.first, max(self.first, self.lemmas.kept), self.lemmas.addition)
        return guess == self.ruling.lemma_key(lemma, 0)

    def put_chosen(self, first: int, is_head: bool) -> None:
        start = self.size
        kept = self.lemmas.kept
        pairs = field(self.lemmas.entry, PAIRS_SHIFT, PAIRS_BITS)
        is_capital: bool = has(self.lemmas.entry, CAPITAL)
        if has(self.lemmas.entry, AS_WRITTEN):
            like = first
            if is_head and self.dictionary.settings[CAPITAL_NOUNS] != 0:
                like = self.word.letters_start(0, self.last)
            is_capital = is_capital or self.word.sorts[like] & UPPER != 0
        is_exact: bool = kept <= self.last and not self.word.is_inside(kept)
        if has(self.lemmas.entry, AS_WRITTEN) and is_exact and (pairs == 0 or self.word.has_pair(first, kept)):
            self.put_written(first, kept)
        else:
            self.put_letters(first, kept, pairs)
        for at in range(self.dictionary.additions[self.lemmas.addition]):
            self.put(self.dictionary.additions[self.lemmas.addition + 1 + at])
        if is_capital and self.size > start:
            self.out[start] = self.dictionary.capital(self.out[start])

    def put_whole_lemma(self) -> None:
        """The modifiers in their proper spelling, and the lemma of the head: Holzwürmer is Holzwurm."""
        head = self.record.last
        run = self.word.letters_start(0, head)
        first = 0
        while first < run and self.word.sorts[first] & PUNCTUATION != 0:
            first += 1
        self.put_written(first, run)
        if run == head:
            self.put_lemma(head)
            return
        start = self.size
        self.put_lemma(head if self.dictionary.settings[CAPITAL_NOUNS] != 0 else self.record.part_at(0, run))
        is_capital: bool = self.size > start and self.dictionary.character(self.out[start]) & UPPER != 0
        self.size = start
        if self.has_mixed_case(run, head):
            self.put_written(run, head)
        else:
            self.put_modifiers(run, head)
            if is_capital:
                self.out[start] = self.dictionary.capital(self.out[start])
        start = self.size
        self.put_lemma(head)
        for at in range(start, self.size):
            self.out[at] = self.dictionary.small(self.out[at])

    def put_modifiers(self, start: int, end: int) -> None:
        while start < end:
            part_end = self.record.ends[self.record.part_at(0, start)]
            self.lemmas.choose(start, part_end, MODIFIER, ANY_CLASS)
            self.put_letters(start, part_end, field(self.lemmas.entry, PAIRS_SHIFT, PAIRS_BITS))
            start = part_end

    def has_mixed_case(self, start: int, end: int) -> bool:
        """As in iPhone, whose case cannot be told from a rule."""
        for at in range(start + 1, end):
            if self.word.sorts[at] & UPPER != 0 and self.word.sorts[at - 1] & (UPPER | SEVERAL) == 0:
                return True
        return False
