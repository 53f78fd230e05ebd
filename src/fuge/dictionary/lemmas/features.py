"""What speaks for each candidate: the inputs of the network."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from fuge.dictionary.inventory import UNSEEN_LEMMA
from fuge.dictionary.lemmas.candidates import FLAG_BITS, LIKELY_CUT, LISTED, LONGEST_ENDING, Candidates, Proposer
from fuge.dictionary.lemmas.classing import Classes
from fuge.dictionary.lemmas.lexemes import CAPITAL_FORM, SMALL_FORM, TO_CAPITAL, TO_SMALL, Lexemes
from fuge.dictionary.lemmas.paradigms import Paradigms
from fuge.dictionary.lemmas.rules import LemmaRules
from fuge.dictionary.lemmas.spelling import lemma_masks
from fuge.dictionary.lemmas.tally import Groups, Tally, ending_keys, paired
from fuge.dictionary.pieces import Pieces
from fuge.index.memory import return_free_memory
from fuge.index.strings import Array
from fuge.language.language import Language
from fuge.words.classes import ADJECTIVE, FUNCTION, NAME, NOUN, VERB, mask_of

# The facts that the network sees, both of the form and of the lemma.
FACTS = (
    *("letters", "frequency", "seen", "lower_share", "inflected_forms", "family_frequency", "compound", "related"),
    *("starts", "learned_modifier", "takes_verbs", "starts_lower", "stopword", "prefix", "particle", "confix"),
    *("ends", "learned_head", "family_head", "ends_lower", "after_particle", "short_word", "listed_capital"),
)
# A rule has a weight of its own after each of these numbers of letters, if the labels have it there.
CONTEXTS = 0, 1, 2, 3, 5
# Of the compounds that end in a form, this many are looked up with the lemma in its place.
MAX_COMPOUNDS = 12
# How often a word has the letter case that its lemma does not ask for.
OTHER_CASE = 0.03
# Logarithms of counts are divided by this, so that all inputs lie near the range from 0 to 1.
_LOG_RANGE = 8


class Described(NamedTuple):
    candidates: Candidates
    inputs: Array  # a row for each input, and a column for each candidate
    contexts: Array  # a row for each of CONTEXTS: a key for the rule after so many letters


class Features:
    def __init__(self, pieces: Pieces, language: Language, learned: Iterable[tuple[str, str]]) -> None:
        self.pieces, self.affixes = pieces, language.affixes
        self.rules = rules = LemmaRules(pieces, language.affixes.marks_linkers)
        self.lexemes = lexemes = Lexemes(pieces, rules, lemma_masks(pieces, language))
        return_free_memory()
        self.classes = Classes(pieces, lexemes, rules, language)
        self.proposer = Proposer(pieces, lexemes, rules, language.affixes, learned)
        self._paradigms = Paradigms(pieces, lexemes, rules)
        self._class_masks = self.classes.masks[:, 0] | self.classes.masks[:, 1]
        cuts = pieces.cuts
        #: By piece: how many compounds it ends, and how many it starts.
        self.heads, self.modifiers = pieces.total(cuts.right, pieces.chance), pieces.total(cuts.left, pieces.chance)
        self._sum_by_lexeme()
        self._average_by_rule()
        self._cuts = cuts = cuts.where(pieces.chance > LIKELY_CUT)
        self._compounds = Groups(cuts.right, pieces.size)
        places, pairs = lexemes.by_form.members(cuts.word)
        self._head_votes = Tally(paired(cuts.right[places], lexemes.rules[pairs]))
        self._head_voters = pieces.total(cuts.right[places])

    def _claims(self, forms: Array, owners: Array, flags: Array) -> Array:
        """What a listed lemma may claim of its form's count, beside the form's other lemmas."""
        lower = self.pieces.facts["lower_share"][forms] / np.float32(255)
        case = OTHER_CASE + lower * (flags & TO_SMALL > 0) + (1 - lower) * (flags & TO_CAPITAL > 0)
        claims: Array = case * np.sqrt(self.pieces.frequency[self.lexemes.pieces[owners]] + 1)
        return claims.astype(np.float32)

    def _amounts(self, forms: Array) -> Iterator[Array]:
        """What the forms of a lemma add up: words, compounds, forms that occur, and those in small letters."""
        frequency = self.pieces.frequency[forms]
        yield from (frequency, self.heads[forms], self.modifiers[forms], frequency > UNSEEN_LEMMA)
        yield self.heads[forms] > LIKELY_CUT
        yield frequency * self.pieces.facts["lower_share"][forms] / 255

    def _sum_by_lexeme(self) -> None:
        lexemes = self.lexemes
        claims = self._claims(lexemes.forms, lexemes.owners, lexemes.flags)
        self._all_claims = self.pieces.total(lexemes.forms, claims)
        claims /= self._all_claims[lexemes.forms]
        self._sums = [
            np.bincount(lexemes.owners, claims * amounts, lexemes.size).astype(np.float32)
            for amounts in self._amounts(lexemes.forms)
        ]

    def _average_by_rule(self) -> None:
        """The last place of each array is for the rules that are not listed."""
        lexemes, size = self.lexemes, len(self.pieces.listing.endings) + 1
        forms, owners, rules = (column[lexemes.seen] for column in (lexemes.forms, lexemes.owners, lexemes.rules))
        self._uses = np.bincount(rules, minlength=size).astype(np.float32)

        def mean(values: Array) -> Array:
            overall = values.sum() / (len(values) + 1)
            return np.asarray((np.bincount(rules, values, size) + overall) / (self._uses + 1), np.float32)

        frequency = self.pieces.frequency[forms]
        self._usual_ratio = mean(_log(frequency) - _log(self._sums[0][owners] - frequency))
        #: By rule: the share of its lemmas that may be verbs.
        self.verbal = mean(self._class_masks[owners] & mask_of(VERB) > 0)
        self._rule_means = [
            self.verbal,
            *(np.sqrt(mean(own[forms] > LIKELY_CUT)) for own in (self.heads, self.modifiers)),
        ]

    def candidates(self, forms: Array) -> Candidates:
        return self.proposer.candidates(forms, ending_keys(self.pieces.strings, forms, LONGEST_ENDING))

    def describe(self, forms: Array, found: Candidates) -> Described:
        pieces, rules = self.pieces, self.rules
        endings = ending_keys(pieces.strings, forms, LONGEST_ENDING + CONTEXTS[-1])
        own = forms[found.place]
        columns = [
            *(found.flags >> bit & 1 for bit in range(FLAG_BITS)),
            *self._of_form(forms, found),
            *self._of_rule(found),
            *self._of_lexeme(own, found),
            *self._of_compounds(own, found),
            *(np.sqrt(shares) for shares in self.proposer.shares(endings, found)[1:]),
        ]
        inputs = np.empty((len(columns) + 2 * len(FACTS), len(own)), np.float32)
        for row, column in zip(inputs, columns, strict=False):
            row[:] = column
        wanted = list(map(pieces.facts.names.index, FACTS))
        facts = np.concatenate([pieces.facts.rows(which).T[wanted] for which in (own, found.target)])
        np.multiply(facts, np.float32(1 / 128), out=inputs[len(columns) :])
        sizes = np.minimum(rules["strip"][found.rule], LONGEST_ENDING) + np.array(CONTEXTS)[:, None]
        return Described(found, inputs, paired(endings[sizes, found.place], rules["key"][found.rule]))

    def _of_form(self, forms: Array, found: Candidates) -> Iterator[Array]:
        """What the form's rivals are like."""
        is_listed, is_same = found.flags & LISTED > 0, found.rule == 0
        is_verb = self._class_masks[found.lexeme] & mask_of(VERB) > 0
        for rivals in (
            is_listed & is_same,
            is_listed & ~is_same & (found.flags & SMALL_FORM > 0),
            is_listed & ~is_same & (found.flags & CAPITAL_FORM > 0),
            is_listed & is_verb,
            ~is_listed & (found.lexeme > 0),
        ):
            yield (np.bincount(found.place, rivals, len(forms)) > 0)[found.place]
        yield np.full(len(is_same), self.affixes.capital_nouns)
        yield np.full(len(is_same), self.affixes.stacked_endings)
        yield np.full(len(is_same), len(self.lexemes.seen) == 0)

    def _of_rule(self, found: Candidates) -> Iterator[Array]:
        yield found.rule == 0
        for name in ("strip", "gain", "foreign", "linker"):
            yield np.minimum(self.rules[name][found.rule], 6) / np.float32(3)
        yield _log(self._uses.take(found.rule, mode="clip"))
        for means in self._rule_means:
            yield means.take(found.rule, mode="clip")

    def _of_lexeme(self, forms: Array, found: Candidates) -> Iterator[Array]:
        lexemes, owners = self.lexemes, found.lexeme
        claims = self._claims(forms, owners, found.flags) * (found.flags & LISTED > 0)
        claims /= np.maximum(self._all_claims[forms], OTHER_CASE)
        amounts = zip(self._sums, self._amounts(forms), strict=True)
        *others, lower = (np.maximum(sums[owners] - claims * own, 0) for sums, own in amounts)
        yield from (claims, owners > 0, self.pieces.count[found.target] > 0, lower.clip(0, others[0]) / (others[0] + 1))
        yield from (*map(_log, others), _log(lexemes.sizes[owners]), _log(self.classes.as_modifier[owners]) * 2)
        ratio = _log(self.pieces.frequency[forms]) - _log(others[0])
        yield (ratio - self._usual_ratio.take(found.rule, mode="clip")) * (owners > 0)
        cases, masks = lexemes.cases[owners], self._class_masks[owners]
        yield from (cases & case > 0 for case in (TO_SMALL, TO_CAPITAL))
        yield from (masks & mask_of(name) > 0 for name in (NOUN, NAME, VERB, ADJECTIVE, FUNCTION))
        yield self._paradigms.implied(owners, found.rule)
        places, pairs = lexemes.by_form.members(found.target)
        yield np.bincount(places, lexemes.rules[pairs] > 0, len(forms)) > 0

    def _of_compounds(self, forms: Array, found: Candidates) -> Iterator[Array]:
        """Whether the compounds that end in the form follow the rule: Gartenliegen has Gartenliege beside it."""
        votes = self._head_votes[paired(forms, found.rule)]
        yield from (_log(votes) * 2, votes / (self._head_voters[forms] + 1), _log(self._head_voters[forms]) * 2)
        places, cuts = self._compounds.members(forms * (found.rule > 0), MAX_COMPOUNDS)
        is_word = self.pieces.count[self.rules.targets(self._cuts.word[cuts], found.rule[places])] > 0
        yield np.bincount(places, is_word, len(forms)) / (np.bincount(places, minlength=len(forms)) + 1)


def _log(counts: Array) -> Array:
    logs: Array = np.log1p(np.maximum(counts, 0), dtype=np.float32) / np.float32(_LOG_RANGE)
    return logs
