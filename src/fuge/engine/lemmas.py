"""The lemma of a part: the entry that the dictionary ranks first, or for an unknown part the best guess."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    ADDITION_BITS,
    ADDITION_SHIFT,
    ADJECTIVE_CLASS,
    ALSO_CLASS,
    AS_FIRST,
    AS_WRITTEN,
    BEST_FOR,
    CAPITAL,
    CAPITAL_NOUNS,
    CAPITALISED,
    CAPITALISED_HEAD,
    CLASS_BITS,
    CLASS_SHIFT,
    GUESSED_COUNT,
    GUESSED_FORM,
    GUESSED_LEMMA,
    GUESSED_LETTER,
    GUESSED_LETTERS,
    GUESSED_NEW,
    GUESSED_NEW_NAME,
    GUESSED_OTHER_CASE,
    GUESSED_OTHER_CLASS,
    LAST,
    LINKER_BITS,
    LINKER_SHIFT,
    MAX_PIECE,
    MODIFIER,
    MODIFIER_GUESS,
    NOUN_CLASS,
    PIECE,
    SHARES_LETTERS,
    STRIP_BITS,
    USES,
    VERB_CLASS,
    WORD_GUESS,
)
from fuge.engine.subset import LOWEST, Long, field, has
from fuge.engine.word import Word

ANY_CLASS = 0
# A guess leaves at least this many letters.
MIN_KEPT = 2


class Lemmas:
    """After `choose`, the lemma is the part's letters up to `kept`, and then `addition`."""

    dictionary: Dictionary
    word: Word
    kept: int
    addition: int
    linker: int
    #: The entry that gives the lemma's spelling and class.
    entry: Long
    #: The part's first entry, or 0 if its lemma is a guess.
    row: int

    def __init__(self, dictionary: Dictionary, word: Word) -> None:
        self.dictionary = dictionary
        self.word = word

    def choose(self, start: int, end: int, use: int, word_class: int) -> None:
        """The lemma has that class, if the part has such a lemma."""
        slot = self.word.find(start, end, PIECE)
        if use == MODIFIER and self.word.letters[end] == self.word.letters[end - 1]:
            longer = self.word.find(start, end + 1, PIECE)
            if self.is_shared(slot, longer):
                slot = longer
                end += 1
        self.row = self.dictionary.row(slot)
        if self.word.has_pair(start, end):
            use += USES
        if self.row == 0:
            self.guess(start, end, use)
        else:
            self.take(self.best(self.row, use, word_class), end)

    def is_shared(self, slot: int, longer: int) -> bool:
        """Whether a modifier is likelier with the first letter of the next part: natt in nat+tåg."""
        if self.dictionary.settings[SHARES_LETTERS] == 0 or self.dictionary.count(longer) == 0:
            return False
        return slot == 0 or self.dictionary.score(longer, AS_FIRST) > self.dictionary.score(slot, AS_FIRST)

    def take(self, entry: Long, end: int) -> None:
        self.entry = entry
        self.kept = max(end - field(entry, 0, STRIP_BITS), 0)
        self.addition = field(entry, ADDITION_SHIFT, ADDITION_BITS)
        self.linker = field(entry, LINKER_SHIFT, LINKER_BITS)

    def best(self, row: int, use: int, word_class: int) -> Long:
        fallback: Long = 0
        while True:
            entry: Long = self.dictionary.entries[row]
            fits: bool = word_class == ANY_CLASS or may_be(entry, word_class)
            if has(entry, BEST_FOR + use):
                if fits:
                    return entry
                if not may_be(fallback, word_class):
                    fallback = entry
            elif word_class != ANY_CLASS and fits and not may_be(fallback, word_class):
                fallback = entry
            if has(entry, LAST):
                return fallback
            row += 1

    def guess(self, start: int, end: int, use: int) -> None:
        """Try what other words with the same ending lose, the longest ending first. A known result weighs more."""
        kind = MODIFIER_GUESS if use % USES == MODIFIER else WORD_GUESS
        self.take(Long(1) << AS_WRITTEN, end)
        size = 0
        while size + MIN_KEPT < end - start and self.word.find(end - size - 1, end, kind) != 0:
            size += 1
        best = LOWEST
        cost = 0
        while size >= 0:
            slot = self.word.find(end - size, end, kind)
            row = self.dictionary.row(slot)
            while row != 0:
                entry: Long = self.dictionary.guesses[row]
                weight = self.dictionary.guess_weights[row] - cost
                best = self.try_guess(start, end, use, entry, weight, best)
                row = 0 if has(entry, LAST) else row + 1
            cost += self.dictionary.count(slot)
            size -= 1

    def try_guess(self, start: int, end: int, use: int, guess: Long, weight: int, best: int) -> int:
        """Take the guess if it beats the best weight so far, and return the new best."""
        kept = end - field(guess, 0, STRIP_BITS)
        if kept < end and (kept - start < MIN_KEPT or self.word.is_inside(kept)):
            return best
        addition = field(guess, ADDITION_SHIFT, ADDITION_BITS)
        is_changed: bool = kept < end or addition != 0
        slot = 0
        if is_changed and kept - start <= MAX_PIECE:
            slot = self.dictionary.find(self.word.key_with(start, kept, addition))
        known: Long = 0
        if self.dictionary.count(slot) > 0:
            known = self.best(self.dictionary.row(slot), use, ANY_CLASS)
        is_lemma: bool = field(known, 0, STRIP_BITS) == 0 and field(known, ADDITION_SHIFT, ADDITION_BITS) == 0
        is_usable: bool = known != 0 and (is_lemma or addition == 0)
        is_capitalised: bool = use % USES == CAPITALISED or use % USES == CAPITALISED_HEAD
        marks_nouns: bool = self.dictionary.settings[CAPITAL_NOUNS] != 0
        if is_usable:
            weight += self.dictionary.settings[GUESSED_LEMMA if is_lemma else GUESSED_FORM]
            weight += self.dictionary.settings[GUESSED_COUNT] * self.dictionary.count(slot) >> 4
            weight += self.dictionary.settings[GUESSED_LETTER] * min(kept - start, GUESSED_LETTERS)
            if may_be(guess, VERB_CLASS) and not may_be(known, VERB_CLASS):
                weight += self.dictionary.settings[GUESSED_OTHER_CLASS]
        elif is_changed:
            is_name: bool = use % USES == CAPITALISED and not marks_nouns
            weight += self.dictionary.settings[GUESSED_NEW_NAME if is_name else GUESSED_NEW]
        if is_capitalised and marks_nouns and not has(guess, CAPITAL):
            weight += self.dictionary.settings[GUESSED_OTHER_CASE]
        if weight <= best:
            return best
        self.take(guess, end)
        if is_usable and not is_lemma:
            self.take(known, kept)
            self.linker = field(guess, LINKER_SHIFT, LINKER_BITS)
        self.entry = known if is_usable else Long(1) << AS_WRITTEN
        return weight


def may_be(entry: Long, word_class: int) -> bool:
    if field(entry, CLASS_SHIFT, CLASS_BITS) == word_class:
        return True
    if word_class == NOUN_CLASS:
        return has(entry, ALSO_CLASS)
    if word_class == VERB_CLASS:
        return has(entry, ALSO_CLASS + 1)
    return word_class == ADJECTIVE_CLASS and has(entry, ALSO_CLASS + 2)
