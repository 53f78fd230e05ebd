"""Learn a language from its own splits: read every word once, and count what was cut where."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.dictionary.facts import LEARNED, Facts, count_byte, log_byte, share_byte
from fuge.dictionary.networks import Layers, run
from fuge.dictionary.pieces import Pairs, Pieces
from fuge.index.memory import return_free_memory
from fuge.index.progress import steps
from fuge.index.strings import Array, Strings

# A piece's gain is its log probability less that of as many random letters, scaled and shifted.
GAIN_SCALE = 4
GAIN_OFFSET = 32
# About what a random letter of a word costs.
NATS_PER_LETTER = 2.2
# What the other inflections of a head count for.
_KIN = 0.05
# Cuts less likely than these are left out, to save time.
_WORTH_COUNTING = 0.02
_WORTH_REREADING = 0.0005


def reading_inputs(facts: Facts, left: Array, right: Array, whole: Array) -> Array:
    """What the small network sees that reads a cut by its two sides and the whole word."""
    own, modifier, head, short, _ = facts.tables
    rows = (own, left), (modifier, left), (own, right), (head, right), (own, whole), (short, left)
    return np.concatenate([table.take(which, axis=0) for table, which in (*rows, (short, right))], axis=1)


def learn(pieces: Pieces, readings: Sequence[Layers], is_final: bool = False) -> None:
    """Fill in the learned facts and the likely cuts. Each reading of the lexicon sees what the one before it learned.

    The final call lets the hopeless pairs go as it reads them.
    """
    for name in LEARNED:
        pieces.facts[name] = 0
    groups = pieces.pairs if is_final else list(pieces.pairs)
    likely, chance = Pairs.joined([]), np.zeros(0, dtype=np.float32)
    for layers in readings:
        counted, chances = [], [chance[:0]]
        for number, pairs in enumerate(steps(groups, len(groups), "reading the words")):
            own = _chances(pieces.facts, pairs, layers)
            counted.append(pairs.where(own > _WORTH_COUNTING))
            chances.append(own[own > _WORTH_COUNTING])
            groups[number] = pairs.where(own > _WORTH_REREADING)
        likely, chance = Pairs.joined(counted), np.concatenate(chances)
        del counted, chances
        return_free_memory()
        _count(pieces, likely, chance)
    pieces.cuts, pieces.chance = likely, chance


def learn_from_lemmas(pieces: Pieces) -> None:
    """Fill in what the forms of a listed lemma, and the stems of a modifier, say together."""
    facts, listing, cuts = pieces.facts, pieces.listing, pieces.cuts
    forms, lemmas = pieces.find(listing.form_keys()[0]), pieces.find(listing.typed.keys)
    facts["listed_form"] = np.uint8(128) * (pieces.total(forms) > 0)
    facts["listed_lemma"] = np.uint8(128) * (pieces.total(lemmas) > 0)
    small, capital = (pieces.total(forms[listing.capitals == case]) > 0 for case in (False, True))
    facts["listed_capital"] = np.uint8(64) * small + np.uint8(128) * capital
    modifier, head = pieces.total(cuts.left, pieces.chance), pieces.total(cuts.right, pieces.chance)
    for name, to_byte, values in (
        ("lemma_forms", count_byte, pieces.frequency > 1),
        ("lemma_frequency", log_byte, pieces.frequency),
        ("lemma_head", count_byte, head),
        ("lemma_modifier", count_byte, modifier),
    ):
        by_lemma = to_byte(np.bincount(listing.owners, values[forms], len(lemmas)))
        facts[name] = np.maximum(pieces.best(forms, by_lemma[listing.owners]), pieces.best(lemmas, by_lemma))
    as_lemma = facts["lemma_frequency"] * (facts["listed_lemma"] > 0)
    for piece, stem in pieces.stems:
        facts["stem_lemma"][piece] = np.maximum(facts["stem_lemma"][piece], as_lemma[stem])
        facts["stem_modifier"][piece] = np.maximum(facts["stem_modifier"][piece], facts["learned_modifier"][stem])
    for linker, (piece, stem) in zip(pieces.affixes.linkers, pieces.stems, strict=False):
        linked = modifier[piece[pieces.frequency[stem] > pieces.frequency[piece]]].sum()
        facts["linker_use"][pieces.find(Strings.of([linker]).keys)] = 255 * np.sqrt(linked / (modifier.sum() + 1))
    for name, side, fact in (
        ("inner_head", cuts.right, "family_head"),
        ("inner_modifier", cuts.left, "learned_modifier"),
    ):
        facts[name] = pieces.best(cuts.word, (facts[fact][side] * pieces.chance).astype(np.uint8))


def _chances(facts: Facts, pairs: Pairs, layers: Layers) -> Array:
    """For each pair, the chance that it is the main cut of its word."""
    word, _, left, right = pairs
    odds = run(layers, lambda some: reading_inputs(facts, left[some], right[some], word[some]), len(word))[:, 0]
    odds, word = np.exp(np.clip(odds, -30, 30)), word - word[:1]
    chances: Array = odds / (1 + np.bincount(word, odds).astype(np.float32)[word])
    return chances


def _count(pieces: Pieces, pairs: Pairs, chance: Array) -> None:
    facts, total, word = pieces.facts, pieces.total, pairs.word
    starts, ends = pieces.partners

    facts["compound"] = (255 * np.minimum(total(word, chance), 1) + 0.5).astype(np.uint8)
    main = chance == pieces.best(word, chance)[word]
    facts["cut"] = 0
    facts["cut"][word[main]] = pairs.before[main]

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

    compounds = max(float(chance.sum()), 1e4)
    modifier /= compounds
    facts["modifier_gain"] = _gain(pieces, pieces.stem_frequency, modifier)
    head = (head + _KIN * family) / compounds
    del modifier, family
    facts["head_gain"] = _gain(pieces, pieces.frequency + _KIN * pieces.family_frequency, head)


def _gain(pieces: Pieces, per_billion: Array, learned_share: Array) -> Array:
    """Frequency counts by its square root: parts of compounds are spread more evenly than words."""
    gain = 1e-7 * np.sqrt(per_billion * (1 - np.float32(0.9) * (pieces.facts["stopword"] > 0)))
    gain = np.log(gain + 0.8 * learned_share + 1e-9) + np.float32(NATS_PER_LETTER) * pieces.lengths
    return np.asarray(np.clip(gain * GAIN_SCALE + GAIN_OFFSET, 1, 255), np.uint8)
