"""How likely each lemma of a form is in each use. Only tagged text and `forbidden_lemmas` overrule the network."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fuge.dictionary.lemmas.candidates import LISTED, Candidates
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.lexemes import PAIRED, PLAIN, TO_CAPITAL
from fuge.dictionary.lemmas.network import RANKED_USES, Network
from fuge.dictionary.lemmas.tally import Tally, paired
from fuge.engine.layout import ASKED, CAPITALISED, MODIFIER, SMALL, USES
from fuge.index.strings import Array, Strings

# The network's scores are held within the first. A tagged lemma gets the second, and a forbidden one loses it.
MAX_SCORE, OVERRULING = 30, 50
# What a lemma loses if it lacks the ä or ß of the form, and if it reads ae or ss so in a form that is listed as it is.
LACKS_LETTER, READS_LETTER = 12, 2
# Beside running text, a query is so much less often a modifier, and so much more often a dictionary form.
MODIFIER_IN_QUERY, CITED_IN_QUERY = 0.1, 2
# Still more often it is the dictionary form of a noun, where a capital tells those: Plane is no dative of Plan.
NOUN_IN_QUERY = 4
# In a billion words: how often a piece stands alone at least, and how often one that is no word is a modifier.
_LEAST_ALONE, _LEAST_MODIFIER = 0.01, 1


class Ranked(NamedTuple):
    candidates: Candidates
    #: A column for each candidate, and a row for each of the flags BEST_FOR.
    chances: Array
    #: By candidate: its chance in a use times the root of that use's share, at best. So a rare use still counts.
    presence: Array


class Ranker:
    def __init__(self, features: Features, network: Network) -> None:
        self._features, self._network = features, network
        pieces = self._pieces = features.pieces
        tokens = pieces.chance * pieces.frequency[pieces.cuts.word]
        self._as_head, self._as_modifier = (
            pieces.total(pieces.cuts.right, tokens),
            pieces.total(pieces.cuts.left, tokens),
        )
        self._forbidden = self._pair_keys(list(features.affixes.forbidden_lemmas))
        tagged = {(lemma, lemma): 1 for _, lemma, _ in pieces.listing.tagged}
        for (form, lemma, _), count in pieces.listing.tagged.items():
            tagged[form, lemma] = tagged.get((form, lemma), 0) + count
        keys, counts = self._pair_keys(list(tagged)), np.array(list(tagged.values()))
        capitals = np.array([not lemma.islower() for _, lemma in tagged], bool)
        self._tagged = [Tally(keys[capitals == case], counts[capitals == case]) for case in (False, True) if tagged]

    def _pair_keys(self, pairs: list[tuple[str, str]]) -> Array:
        typed = self._pieces.typing.text
        forms, lemmas = (Strings.of([typed(pair[side]) or "-" for pair in pairs]).keys for side in (0, 1))
        return paired(forms, lemmas)

    def rank(self, forms: Array) -> Ranked:
        found = self._features.candidates(forms)
        scores = np.zeros((RANKED_USES, len(found.rule)), np.float32)
        has_rivals = np.bincount(found.place)[found.place] > 1
        scores[:, has_rivals] = self._network.scores(self._features.describe(forms, found.where(has_rivals)))
        self._overrule(scores.clip(-MAX_SCORE, MAX_SCORE, out=scores), forms, found)
        usage, (plain_costs, pair_costs) = self._usage(forms).take(found.place, axis=1), spelling_costs(found)
        chances = np.tile(_chances(scores - plain_costs, usage, found.place), (2, 1))
        own = np.flatnonzero(np.bincount(found.place, plain_costs + pair_costs)[found.place])
        chances[USES:, own] = _chances(scores[:, own] - pair_costs[own], usage[:, own], found.place[own])
        cited = np.flatnonzero((found.rule == 0) & (found.lexeme > 0))
        is_noun = (found.flags[cited] & TO_CAPITAL > 0) & self._features.affixes.capital_nouns
        chances[ASKED::USES, cited] *= np.where(is_noun, NOUN_IN_QUERY, CITED_IN_QUERY)
        return Ranked(found, chances, (chances[:RANKED_USES] * np.sqrt(usage)).max(axis=0))

    def as_listed(self, forms: Array) -> Ranked:
        """For forms with one listed lemma, of which nothing else is known."""
        chances = np.ones((2 * USES, len(forms)), np.float32)
        return Ranked(self._features.proposer.listed(forms), chances, chances[0])

    def _overrule(self, scores: Array, forms: Array, found: Candidates) -> None:
        keys = paired(self._pieces.keys[forms[found.place]], self._pieces.keys[found.target])
        if self._tagged:
            small, capital = (counts[keys] for counts in self._tagged)
            # The text says nothing about the form in the other case, if the list has another lemma for that.
            has_other = np.bincount(found.place, (found.flags & LISTED > 0) & (small + capital == 0))[found.place] > 0
            for use in range(RANKED_USES):
                counts = {SMALL: small, CAPITALISED: capital}.get(use, small + capital)
                counts = counts + ~has_other * (small + capital) / OVERRULING
                scores[use, counts > 0] = OVERRULING + np.log(counts[counts > 0])
        scores[MODIFIER, np.isin(keys, self._forbidden)] = -OVERRULING

    def _usage(self, forms: Array) -> Array:
        pieces = self._pieces
        alone, head = pieces.frequency[forms] + _LEAST_ALONE, self._as_head[forms]
        small, small_head = (lower_shares(pieces.facts[name][forms]) for name in ("lower_share", "ends_lower"))
        modifier = MODIFIER_IN_QUERY * self._as_modifier[forms] + _LEAST_MODIFIER * (pieces.count[forms] == 0)
        usage = np.stack([alone * small, alone * (1 - small), head * small_head, head * (1 - small_head), modifier])
        shares: Array = (usage / usage.sum(axis=0)).astype(np.float32)
        return shares


def lower_shares(facts: Array) -> Array:
    """From the byte, which is 0 if the piece was never seen with its letter case."""
    return np.where(facts > 0, facts / np.float32(255), np.float32(0.5))


def spelling_costs(found: Candidates) -> tuple[Array, Array]:
    """What each candidate loses if the form is written without a letter that is typed as two, and if with one."""
    is_plain, is_paired, is_known = found.flags & PLAIN > 0, found.flags & PAIRED > 0, found.lexeme > 0
    is_listed_plain = np.bincount(found.place, is_plain & (found.flags & LISTED > 0))[found.place] > 0
    may_be_paired = np.bincount(found.place, is_paired)[found.place] > 0
    reads, lacks = is_listed_plain & ~is_plain, may_be_paired & ~is_paired & is_known
    return reads * np.float32(READS_LETTER), lacks * np.float32(LACKS_LETTER)


def _chances(scores: Array, usage: Array, places: Array) -> Array:
    """A row for each use: the softmax of its scores over each form, and for ASKED a blend of those."""
    odds = np.exp(scores)
    for row in odds:
        row /= np.bincount(places, row).astype(np.float32).take(places)
    return np.vstack([odds, (odds * usage).sum(axis=0)])
