"""Guess the lemma of a form that has no entry. Compiled by Cython where it can be.

Each rule that is known for an ending of the form proposes a lemma. So does the longest listed form that it ends in. A
proposal scores by how often its rule holds, and by what the dictionary knows of the lemma. The constants are levels.
"""

from __future__ import annotations

from fuge.lemmas import layout
from fuge.lemmas.dictionary import Dictionary
from fuge.words import classes

STRIP = layout.STRIP
FLAGS = layout.FLAGS
FORM_COUNT = layout.FORM_COUNT
LEMMA_COUNT = layout.LEMMA_COUNT
SMALL = layout.SMALL
CAPITALISED = layout.CAPITALISED
HEAD = layout.HEAD
SHARE = layout.SHARE
BACKOFF = layout.BACKOFF
CAPITAL = layout.CAPITAL
ENDING_MARK = layout.ENDING_MARK
MAX_ENDING = layout.MAX_ENDING
MIN_STEM = layout.MIN_STEM
ONE = layout.ONE
ANY_CLASS = classes.ANY_CLASS
VERB = classes.CLASSES.index(classes.VERB)
FUNCTION = classes.CLASSES.index(classes.FUNCTION)

# The fewest letters of a guessed lemma, and of the two halves of a word that ends in a listed form.
MIN_LEMMA = 3
MIN_FRONT = 3
MIN_TAIL = 4

LISTED = 36  # the lemma is a listed one
FOLLOWED = 44  # endings may follow one another, and what is left is a listed form
SEEN = 16  # the lemma is a word of the lexicon
INFLECTED = -4  # but the dictionary has that word as a form of another lemma
NO_NAME = -12  # the lemma is unknown, and the form has a capital that marks no noun
OWN = 8  # the form is its own lemma
NAME = 20  # and it has such a capital, as it nearly always has in the lexicon
UNCHANGED = 32  # the cost of being its own lemma, where no ending tells
SHORT = -8  # for each letter that the lemma has less than SHORT_LEMMA
SHORT_LEMMA = 5
# Sixteenths of the level of the lemma's count, of the form's own, and of a listed lemma's.
SLOPE = 4
OWN_SLOPE = 4
LISTED_SLOPE = 6
TAIL = -16
VERB_HEAD = -16
# With no list, the rules are only a grammar's, and the lexicon must have the lemma.
UNFOUNDED = -1000


class Guesser:
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.prefixes = frozenset(dictionary.facts["prefixes"])
        self.has_lists: bool = dictionary.facts["has_lists"]
        self.stacked: bool = dictionary.facts["stacked_endings"]
        self.capital_nouns: bool = dictionary.facts["capital_nouns"]

    def guess(self, form: str, spelling: int, is_head: bool) -> tuple[str, int, int]:
        """What the best rule makes of `form`, the entry of that, and the rule if it is a listed form's; or 0 for each."""
        dictionary = self.dictionary
        may_be_name = spelling & CAPITAL != 0 and not self.capital_nouns
        own = dictionary.find(form)
        as_it_is = OWN + _by_count(OWN_SLOPE, dictionary.field(own, FORM_COUNT))
        if may_be_name and dictionary.field(own, FLAGS) & CAPITAL:
            as_it_is += NAME
        unknown = UNFOUNDED if not self.has_lists else NO_NAME if may_be_name else 0
        best = cost = 0
        most = as_it_is - UNCHANGED
        for size in range(min(MAX_ENDING, len(form) - MIN_STEM), -1, -1):
            first = rule = dictionary.find_joined(ENDING_MARK, 1, form, len(form) - size)
            while rule:
                score = self._score(form, rule, spelling, as_it_is, unknown) - cost - dictionary.field(rule, SHARE)
                if is_head and dictionary.field(rule, FLAGS) >> 4 == VERB:
                    score += VERB_HEAD
                if score > most:
                    best, most = rule, score
                rule = dictionary.following(rule)
            cost += dictionary.field(first, BACKOFF)
        tail = self._tail(form, spelling if self.capital_nouns else spelling & ~CAPITAL)
        if tail and self._score(form, tail, spelling, as_it_is, unknown) + TAIL > most:
            best = tail
        else:
            tail = 0
        lemma = form[: len(form) - dictionary.field(best, STRIP)] + dictionary.addition(best)
        return lemma, self._entry(dictionary.find(lemma), best, spelling), tail

    def is_front(self, front: str) -> bool:
        """Whether this can stand before a listed form."""
        return front in self.prefixes or (len(front) >= MIN_FRONT and self.dictionary.modifier(front, 0)[0] != 0)

    def _tail(self, form: str, spelling: int) -> int:
        """The entry of the longest listed form that `form` ends in, after a known front."""
        dictionary = self.dictionary
        for at in range(MIN_STEM, len(form) - MIN_TAIL + 1):
            entry = dictionary.choose(dictionary.find_joined("", 0, form, at), HEAD, spelling, ANY_CLASS)
            if entry and dictionary.word_class(entry, ANY_CLASS) != FUNCTION and self.is_front(form[:at]):
                return entry
        return 0

    def _score(self, form: str, rule: int, spelling: int, as_it_is: int, unknown: int) -> int:
        """What the dictionary knows of the word that the entry `rule` makes of `form`."""
        dictionary = self.dictionary
        stem, addition = len(form) - dictionary.field(rule, STRIP), dictionary.addition(rule)
        if stem == len(form) and not addition:
            return as_it_is
        if stem + len(addition) < MIN_LEMMA:
            return UNFOUNDED
        score = SHORT * max(SHORT_LEMMA - stem - len(addition), 0)
        first = dictionary.find_joined(form, stem, addition, 0)
        entry = self._entry(first, rule, spelling)
        if entry:
            score += LISTED if dictionary.is_citation(entry) else FOLLOWED
            return score + _by_count(LISTED_SLOPE, dictionary.field(entry, LEMMA_COUNT))
        if not dictionary.field(first, FORM_COUNT):
            return score + unknown
        if dictionary.field(first, LEMMA_COUNT):
            score += INFLECTED
        return score + SEEN + _by_count(SLOPE, dictionary.field(first, FORM_COUNT))

    def _entry(self, first: int, rule: int, spelling: int) -> int:
        """The best entry of the word that `rule` led to. It is a verb just if the rule's is, and the lemma itself."""
        dictionary = self.dictionary
        mask = 1 << VERB if dictionary.field(rule, FLAGS) >> 4 == VERB else ~(1 << VERB)
        role = CAPITALISED if spelling & CAPITAL else SMALL
        if self.stacked:
            return dictionary.choose(first, role, spelling, mask)
        best = 0
        while first:
            is_fit = dictionary.is_citation(first) and dictionary.mask(first) & mask != 0
            if is_fit and (not best or dictionary.field(first, role) > dictionary.field(best, role)):
                best = first
            first = dictionary.following(first)
        return best


def _by_count(slope: int, level: int) -> int:
    return slope * max(level - ONE, 0) >> 4
