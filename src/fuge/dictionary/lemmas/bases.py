"""The nouns that diminutives and feminine forms are made from. A search for Drucker should find Druckerin."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.lemmas.candidates import Candidates
from fuge.dictionary.lemmas.features import Features
from fuge.engine.layout import MIN_STEM
from fuge.words.classes import NOUN, UNKNOWN, mask_of

# A word that is this many times as common as its base only looks derived, or has gone its own way: Kaninchen.
MAX_RATIO = 5


class Bases:
    def __init__(self, features: Features) -> None:
        self._features, pieces, rules, lexemes = features, features.pieces, features.rules, features.lexemes
        masks = features.classes.masks[:, 0] | features.classes.masks[:, 1]
        may_be_noun = ((masks == 0) | (masks & mask_of(NOUN, UNKNOWN) > 0))[lexemes.of_piece] & (pieces.count > 0)
        may_be_noun &= pieces.facts["stopword"] == 0
        may_be_base = may_be_noun & ((lexemes.of_piece > 0) | (lexemes.size == 1)) & (pieces.lengths >= MIN_STEM)
        #: By piece: the rule that leads to its base, or 0. Of several, the one with the commonest base is taken.
        self._rules, best = np.zeros(pieces.size, np.int32), pieces.frequency / MAX_RATIO
        for old, new in features.affixes.derived_endings:
            rule, own = rules.number(old, new), pieces.strings.ending_with(pieces.typing.text(old) or " ")
            own = own[may_be_noun[own]]
            bases = rules.targets(own, np.full(len(own), rule))
            fits = may_be_base[bases] & (pieces.frequency[bases] > best[own])
            self._rules[own[fits]], best[own[fits]] = rule, pieces.frequency[bases[fits]]

    def of(self, lemmas: Candidates) -> Candidates:
        """The bases of those lemmas that have one, as further lemmas of their forms."""
        rules, lemmas = self._features.rules, lemmas.where(self._rules[lemmas.target] > 0)
        onward = self._rules[lemmas.target]
        targets = rules.targets(lemmas.target, onward)
        numbers = rules.chained(lemmas.rule, onward)
        return Candidates(lemmas.place, numbers, targets, self._features.lexemes.of_piece[targets], lemmas.flags)
