"""Guess the lemma of a form that has no entry. Compiled by Cython where it can be.

Each rule that is known for an ending of the form proposes a lemma. So does the longest listed form that it ends in. A
proposal scores by how often its rule holds, and by what the dictionary knows of the lemma. What it gains or loses by
that is in the index's fact `guessing`, in levels.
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
ADJECTIVE = classes.CLASSES.index(classes.ADJECTIVE)
FUNCTION = classes.CLASSES.index(classes.FUNCTION)

# The fewest letters of a guessed lemma, and of the two halves of a word that ends in a listed form.
MIN_LEMMA = 3
MIN_FRONT = 3
MIN_TAIL = 4
# A lemma with fewer letters is often a word by chance.
SHORT_LEMMA = 5
NEVER = -1000


class Guesser:
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self.prefixes = frozenset(dictionary.facts["prefixes"])
        self.stacked: bool = dictionary.facts["stacked_endings"]
        self.capital_nouns: bool = dictionary.facts["capital_nouns"]
        levels: dict[str, int] = dictionary.facts["guessing"]
        self.listed = levels["listed"]  # the lemma is a listed one
        self.followed = levels["followed"]  # endings may follow one another, and what is left is a listed form
        self.seen = levels["seen"]  # the lemma is a word of the lexicon
        self.inflected = levels["inflected"]  # but the dictionary has that word as a form of another lemma
        self.unknown = levels["unknown"]  # the lemma is not even in the lexicon
        self.short_lemma = levels["short lemma"]  # for each letter that it has less than SHORT_LEMMA
        self.own = levels["own"]  # the form is its own lemma
        self.capital = levels["capital"]  # and it has a capital that marks no noun
        self.name = levels["name"]  # and it nearly always has that in the lexicon
        self.no_rule = levels["no rule"]  # and no rule says so
        self.tail = levels["tail"]  # the rule is that of a listed form that the word ends in
        self.verb_head = levels["verb head"]  # the rule is a verb's, and the form is the head of a compound
        # Sixteenths of the level of a count: a listed lemma's, any other's, and the form's own.
        self.listed_slope = levels["listed slope"]
        self.seen_slope = levels["seen slope"]
        self.own_slope = levels["own slope"]
        self.front = levels["front"]  # the least score of a modifier that may stand before a listed form

    def guess(self, form: str, spelling: int, is_head: bool) -> tuple[str, int, int]:
        """What the best rule makes of `form`, the entry of that or 0, and the rule if it is a listed form's or 0."""
        dictionary = self.dictionary
        own = dictionary.find(form)
        as_it_is = self.own + _by_count(self.own_slope, dictionary.field(own, FORM_COUNT))
        if spelling & CAPITAL and not self.capital_nouns:
            as_it_is += self.capital + (self.name if dictionary.field(own, FLAGS) & CAPITAL else 0)
        best = cost = 0
        most = as_it_is + self.no_rule
        for size in range(min(MAX_ENDING, len(form) - MIN_STEM), -1, -1):
            first = rule = dictionary.find_joined(ENDING_MARK, 1, form, len(form) - size)
            while rule:
                score = self._score(form, rule, spelling, as_it_is) - cost - dictionary.field(rule, SHARE)
                if is_head and dictionary.field(rule, FLAGS) >> 4 == VERB:
                    score += self.verb_head
                if score > most:
                    best, most = rule, score
                rule = dictionary.following(rule)
            cost += dictionary.field(first, BACKOFF)
        tail = self._tail(form, spelling if self.capital_nouns else spelling & ~CAPITAL)
        if tail and self._score(form, tail, spelling, as_it_is) + self.tail > most:
            best = tail
        else:
            tail = 0
        lemma = form[: len(form) - dictionary.field(best, STRIP)] + dictionary.addition(best)
        return lemma, self._entry(dictionary.find(lemma), best, spelling), tail

    def is_front(self, front: str) -> bool:
        """Whether this can stand before a listed form."""
        if front in self.prefixes:
            return True
        return len(front) >= MIN_FRONT and self.dictionary.modifier(front, 0)[1] >= self.front

    def _tail(self, form: str, spelling: int) -> int:
        """The entry of the longest listed form that `form` ends in, after a known front."""
        dictionary = self.dictionary
        for at in range(MIN_STEM, len(form) - MIN_TAIL + 1):
            entry = dictionary.choose(dictionary.find_joined("", 0, form, at), HEAD, spelling, ANY_CLASS)
            if entry and dictionary.word_class(entry, ANY_CLASS) != FUNCTION and self.is_front(form[:at]):
                return entry
        return 0

    def _score(self, form: str, rule: int, spelling: int, as_it_is: int) -> int:
        """What the dictionary knows of the word that the entry `rule` makes of `form`."""
        dictionary = self.dictionary
        stem, addition = len(form) - dictionary.field(rule, STRIP), dictionary.addition(rule)
        if stem == len(form) and not addition:
            return as_it_is
        if stem + len(addition) < MIN_LEMMA:
            return NEVER
        score = self.short_lemma * max(SHORT_LEMMA - stem - len(addition), 0)
        first = dictionary.find_joined(form, stem, addition, 0)
        entry = self._entry(first, rule, spelling)
        if entry:
            score += self.listed if dictionary.is_citation(entry) else self.followed
            return score + _by_count(self.listed_slope, dictionary.field(entry, LEMMA_COUNT))
        if not dictionary.field(first, FORM_COUNT):
            return score + self.unknown
        if dictionary.field(first, LEMMA_COUNT):
            score += self.inflected
        return score + self.seen + _by_count(self.seen_slope, dictionary.field(first, FORM_COUNT))

    def _entry(self, first: int, rule: int, spelling: int) -> int:
        """The best entry of the word that `rule` led to. Unless endings follow one another, it is a citation.

        A verb's rule leads to a verb, an adjective's to an adjective, and any other to what is no verb.
        """
        dictionary = self.dictionary
        kind = dictionary.field(rule, FLAGS) >> 4
        mask = 1 << kind if kind in (VERB, ADJECTIVE) else ~(1 << VERB)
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
    """A slope is never negative."""
    return slope * max(level - ONE, 0) >> 4
