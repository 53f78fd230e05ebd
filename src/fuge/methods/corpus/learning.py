"""Learn a language from its own splits: read every word once, and count what was cut where."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fuge.index.strings import Array, Strings
from fuge.methods.corpus.layout import GAIN_OFFSET, GAIN_SCALE, HEAD, MIN_PART, MODIFIER, OWN
from fuge.methods.corpus.model import Layers, run
from fuge.methods.corpus.pieces import MIN_NEIGHBOUR, Pieces, count_byte, log_byte, share_byte

# About what a random letter of a word costs.
NATS_PER_LETTER = 2.2
# What the other inflections of a head count for.
_KIN = 0.05
# Cuts less likely than these are left out, to save time.
_WORTH_COUNTING = 0.02
_WORTH_REREADING = 0.0005


class Pairs(NamedTuple):
    """The cuts of some words that have a piece on both sides."""

    at: Array  # the letter before the cut
    word: Array
    left: Array
    right: Array

    def where(self, chosen: Array) -> Pairs:
        return Pairs(*(column[chosen] for column in self))


def pairs_of(pieces: Pieces, words: Strings, left: Array, right: Array) -> Pairs:
    if pieces.affixes.shared_letters:  # Schif+fahrt has Schiff on its left
        at = np.flatnonzero(words.letters[:-1] == words.letters[1:])
        at = at[(words.after[at] >= MIN_NEIGHBOUR) & (pieces.frequency[left[at + 1]] > pieces.frequency[left[at]])]
        left = left.copy()
        left[at] = left[at + 1]
    at = np.flatnonzero((left > 0) & (right > 0) & (words.before >= MIN_PART) & (words.after >= MIN_PART))
    return Pairs(at, words.owner[at], left[at], right[at])


def block(facts: Mapping[str, Array], names: Sequence[str]) -> Array:
    """A row of bytes for each piece."""
    rows = np.ascontiguousarray(np.stack([facts[name] for name in names]).T)
    rows[0] = 0
    return rows


class Reading:
    """The inputs of the small network that reads a cut by its two sides and the whole word."""

    def __init__(self, facts: Mapping[str, Array]) -> None:
        self._own, self._modifier, self._head = (block(facts, names) for names in (OWN, MODIFIER, HEAD))

    def inputs(self, left: Array, right: Array, whole: Array) -> Array:
        own = self._own
        rows = (own, left), (self._modifier, left), (own, right), (self._head, right), (own, whole)
        return np.concatenate([table.take(which, axis=0) for table, which in rows], axis=1)

    def chances(self, pairs: Pairs, layers: Layers) -> Array:
        """For each pair, the chance that it is the main cut of its word."""
        whole = pairs.word + 1
        odds = run(layers, lambda some: self.inputs(pairs.left[some], pairs.right[some], whole[some]), len(whole))
        odds = np.exp(np.clip(odds, -30, 30))
        return odds / (1 + np.bincount(pairs.word, odds)[pairs.word])


def learn(pieces: Pieces, readings: Sequence[Layers]) -> Array:
    """Fill in the learned facts. Each reading of the lexicon sees what the one before it learned.

    Returns, by letter of the words, the chance of a cut after it.
    """
    pieces.facts = dict(pieces.counted)
    pairs = pairs_of(pieces, pieces.words, pieces.left, pieces.right)
    by_letter = np.zeros(len(pieces.words.letters), dtype=np.float32)
    for layers in readings:
        chance = Reading(pieces.facts).chances(pairs, layers)
        by_letter[pairs.at] = chance * (chance > _WORTH_COUNTING)
        _count(pieces, pairs.where(chance > _WORTH_COUNTING), chance[chance > _WORTH_COUNTING])
        pairs = pairs.where(chance > _WORTH_REREADING)
    return by_letter


def _count(pieces: Pieces, pairs: Pairs, chance: Array) -> None:
    facts, total, word = pieces.facts, pieces.total, pairs.word + 1
    starts, ends = pieces.partners

    compound = total(word, chance)
    facts["compound"] = share_byte(np.minimum(compound, 1), np.zeros(1))
    main = chance == pieces.best(word, chance)[word]
    facts["cut"] = np.zeros(pieces.size, dtype=np.uint8)
    facts["cut"][word[main]] = pieces.words.before[pairs.at[main]]

    modifier, head = total(pairs.left, chance), total(pairs.right, chance)
    family = pieces.family(head)
    facts["learned_modifier"], facts["learned_head"] = count_byte(modifier), count_byte(head)
    facts["learned_modifier_rate"], facts["learned_head_rate"] = share_byte(modifier, starts), share_byte(head, ends)
    facts["learned_modifier_frequency"] = log_byte(total(pairs.left, chance * pieces.frequency[word]))
    facts["family_head"], facts["family_head_rate"] = count_byte(family), share_byte(family, pieces.family(ends))

    def mean(side: Array, count: Array, values: Array) -> Array:
        return (total(side, chance * values) / (count + 0.3)).astype(np.uint8)

    facts["takes_verbs"] = mean(pairs.left, modifier, facts["after_particle"][pairs.right])
    facts["head_strength"] = mean(pairs.left, modifier, facts["family_head_rate"][pairs.right])
    facts["modifier_strength"] = mean(pairs.right, head, facts["learned_modifier_rate"][pairs.left])

    plain = 1 - 0.9 * (facts["stopword"] > 0)
    compounds = max(float(chance.sum()), 1e4)
    facts["modifier_gain"] = _gain(pieces, plain * pieces.stem_frequency, modifier / compounds)
    facts["head_gain"] = _gain(
        pieces, plain * (pieces.frequency + _KIN * pieces.family_frequency), (head + _KIN * family) / compounds
    )


def _gain(pieces: Pieces, per_billion: Array, learned_share: Array) -> Array:
    """Frequency counts by its square root: parts of compounds are spread more evenly than words."""
    probability = 0.8 * learned_share + 1e-7 * np.sqrt(per_billion) + 1e-9
    gain = np.log(probability) + NATS_PER_LETTER * pieces.lengths
    return np.clip(gain * GAIN_SCALE + GAIN_OFFSET, 1, 255).astype(np.uint8)
