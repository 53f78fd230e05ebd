"""For a part that is no piece: which rules the rarer pieces with the same ending follow."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.lemmas.entries import VERBAL, rule_fields
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.rules import AS_IN_RULE
from fuge.dictionary.lemmas.tally import ending_keys, paired, sample
from fuge.engine import layout
from fuge.index.strings import Array, first_of_equal

LONGEST_ENDING = 8
MAX_VOTERS = 150_000
# The shorter endings get this many votes, and as many again for each rule that an ending has.
DOUBT = 1
# An ending's rule needs these votes and this share. An ending stays if it adds this much to the voters' log likelihood.
MIN_VOTES, MIN_SHARE, MIN_GAIN = 2, 0.005, 1.5


class Guesses:
    def __init__(self, features: Features, additions: Additions) -> None:
        self._features, self._additions = features, additions
        self.entries, self.weights = np.zeros(1, np.int64), np.zeros(1, np.int32)
        #: The kind, and the keys, rows and costs of its endings.
        self.endings: list[tuple[int, Array, Array, Array]] = []

    def learn(self, kind: int, voters: Array, rules: Array, capitals: Array) -> None:
        """`rules` and `capitals` are by piece. Endings back off to shorter ones as in Witten and Bell's smoothing."""
        features, voters = self._features, sample(voters, MAX_VOTERS)
        strips = features.rules["strip"][rules[voters]]
        fits = (strips <= LONGEST_ENDING) & (strips + layout.MIN_PART <= features.pieces.lengths[voters])
        voters, strips = np.append(voters[fits], 0), np.append(strips[fits], 0)  # piece 0 votes for no change
        choices = 2 * rules[voters] + capitals[voters]
        endings = ending_keys(features.pieces.strings, voters, LONGEST_ENDING)
        is_inside = features.pieces.lengths[voters] >= np.arange(LONGEST_ENDING + 1)[:, None] + layout.MIN_PART
        is_inside[0] = True
        chances, levels = np.full(len(voters), MIN_SHARE / 10), []
        for size, keys in enumerate(endings):
            own = np.flatnonzero(is_inside[size])
            groups = first_of_equal(keys[own])[1]
            is_first, pairs = first_of_equal(paired(groups, choices[own]))
            votes, totals = np.bincount(pairs)[pairs], np.bincount(groups)[groups]
            counts = (votes >= np.maximum(MIN_VOTES, MIN_SHARE * totals)) & (strips[own] <= size)
            counts |= (size == 0) & (strips[own] == 0) & (choices[own] < 2)
            totals = totals + DOUBT * (1 + np.bincount(groups, is_first & counts)[groups])
            rest = 1 - np.bincount(groups, counts)[groups] / totals
            shares = counts * votes / totals + rest * chances[own]
            # Each voter is judged by the others.
            others = np.log(np.maximum(shares - counts / totals, rest * chances[own]) / chances[own])
            is_useful = (np.bincount(groups, others)[groups] >= MIN_GAIN) | (size == 0)
            chances[own[is_useful]] = shares[is_useful]
            listed = is_first & counts & is_useful
            levels.append((own[listed], shares[listed], rest[listed]))
        self._add(kind, endings, choices, levels)

    def _add(self, kind: int, endings: Array, choices: Array, levels: list[tuple[Array, Array, Array]]) -> None:
        """For each length, `levels` has a voter for each guess, its chance, and what is left to shorter endings."""
        voters, shares, rests = map(np.concatenate, zip(*levels, strict=True))
        sizes = np.repeat(np.arange(len(levels)), [len(level[0]) for level in levels])
        keys = endings[sizes, voters]
        order = np.lexsort((-shares, keys))
        voters, shares, rests, sizes, keys = (column[order] for column in (voters, shares, rests, sizes, keys))
        entries = rule_fields(self._features.rules, choices[voters] // 2, np.array(AS_IN_RULE), self._additions, sizes)
        entries |= (choices[voters] % 2).astype(np.int64) << layout.CAPITAL
        is_verbal = self._features.verbal.take(choices[voters] // 2, mode="clip") > VERBAL
        entries |= (is_verbal & (choices[voters] > 1)) * layout.VERB_CLASS << layout.CLASS_SHIFT
        is_last = np.append(keys[1:] != keys[:-1], True)
        firsts = np.flatnonzero(np.roll(is_last, 1))
        on_the_way = np.unique(endings[:, voters][np.arange(len(levels))[:, None] < sizes])
        on_the_way = on_the_way[~np.isin(on_the_way, keys)]
        rows, costs = len(self.entries) + firsts, np.minimum(-_levels(rests[firsts]), (1 << layout.COUNT_BITS) - 1)
        rows, costs = (np.pad(column, (0, len(on_the_way))) for column in (rows, costs))
        self.endings.append((kind, np.append(keys[firsts], on_the_way), rows, costs))
        self.entries = np.append(self.entries, entries | is_last.astype(np.int64) << layout.LAST)
        self.weights = np.append(self.weights, _levels(shares))


def _levels(chances: Array) -> Array:
    levels: Array = np.rint(layout.COUNT_UNIT * np.log(chances)).astype(np.int32)
    return levels
