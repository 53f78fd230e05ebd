"""Learn from the listed forms how a word's ending tells its lemma, for the words that are not listed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fuge.index.progress import steps
from fuge.index.strings import POWERS, Array
from fuge.language.affixes import Affixes
from fuge.lemmas.entries import Entries, keys_of
from fuge.lemmas.layout import ENDING_MARK, MAX_ENDING, MIN_STEM
from fuge.words.classes import ADJECTIVE, CLASSES, UNKNOWN, VERB

# The words that are looked at.
SAMPLE = 150_000
# An ending needs this many words, and each of its rules this many, and this share of them.
MIN_WORDS = 4
MIN_EXAMPLES = 2
MIN_SHARE = 0.004
# An ending's own words are weighed against this many that follow the shorter ending, which keep at least this share.
BACKOFF_WORDS = 4
MIN_BACKOFF = 0.05
# The share that an ending from the language's affixes is taken to have, for each of its letters.
GIVEN_SHARE = 0.03
# With no list, a long ending is likelier a short one after a suffix: ontwerp-er-s. One that a paradigm replaces is not.
SHORT_SHARE, LONG_SHARE = 0.06, 0.015
# Those are needed where the list has fewer words than this, or where endings follow one another.
MIN_LISTED = 10_000


class Endings(NamedTuple):
    """An entry for each rule of each ending."""

    keys: Array
    rules: Array
    classes: Array
    shares: Array
    backoffs: Array


def learn_endings(entries: Entries, scores: Array, is_verb: Array, affixes: Affixes) -> Endings:
    """From the words of the lexicon, since most forms of a paradigm are never used. The arrays are by entry."""
    if not entries.pair_rules.size and not entries.shares.any():
        return _given(entries, affixes)
    best = np.flatnonzero((entries.behind(scores) == 0) & (entries.rows <= len(entries.words)))
    best = best[entries.rows[best] % (len(best) // SAMPLE + 1) == 0]
    # A word's outcome is its rule and its class.
    outcomes = np.full(len(entries.words), -1, np.int32)
    is_adjective = entries.is_a(ADJECTIVE)[entries.owners[best]] & (entries.rules[best] > 0)
    outcomes[entries.rows[best] - 1] = entries.rules[best] << 2 | np.where(is_verb[best], 1, 2 * is_adjective)
    strips, found = entries.strips(), [(np.zeros(0, np.uint64), np.zeros(0, np.int32))]
    for first, block in steps(entries.words.chunks(), entries.words.chunk_count, "learning endings"):
        own = outcomes[first : first + len(block)]
        if len(block := block.take(own >= 0)):
            places = np.flatnonzero((block.after <= MAX_ENDING) & (block.before >= MIN_STEM))
            own = own[own >= 0][block.owner[places]]
            found.append((block.suffix_keys[places], np.where(strips[own >> 2] <= block.after[places], own, -1)))
    keys, outcomes = map(np.concatenate, zip(*found, strict=True))
    keys, endings, words = np.unique(keys, return_inverse=True, return_counts=True)
    usable = (outcomes >= 0) & (words[endings] >= MIN_WORDS)
    pairs, examples = np.unique(endings[usable].astype(np.int64) << 32 | outcomes[usable], return_counts=True)
    kept = (examples >= MIN_EXAMPLES) & (examples >= MIN_SHARE * words[pairs >> 32])
    endings, outcomes, examples = pairs[kept] >> 32, pairs[kept] & 0xFFFFFFFF, examples[kept]
    learnt = Endings(
        keys=(keys[endings] + np.uint64(ord(ENDING_MARK))) * POWERS[1],
        rules=outcomes >> 2,
        classes=np.array(list(map(CLASSES.index, (UNKNOWN, VERB, ADJECTIVE))))[outcomes & 3],
        shares=examples / (words[endings] + BACKOFF_WORDS),
        backoffs=np.maximum(BACKOFF_WORDS / (words[endings] + BACKOFF_WORDS), MIN_BACKOFF),
    )
    given = _given(entries, affixes)
    backoffs = dict(zip(learnt.keys.tolist(), learnt.backoffs.tolist(), strict=True))
    given.backoffs[:] = [backoffs.get(key, 1) for key in given.keys.tolist()]
    if len(best) >= MIN_LISTED and not affixes.stacked_endings:
        return learnt
    return Endings(*map(np.concatenate, zip(learnt, given, strict=True)))


def _given(entries: Entries, affixes: Affixes) -> Endings:
    """The inflections and the paradigms of the language's affixes."""
    rows = {(ending, ""): GIVEN_SHARE * len(ending) for ending in affixes.inflections}
    if not entries.pair_rules.size:
        named = [(form, lemma) for _, lemma, *forms in affixes.paradigms for form in forms if form]
        rows = {(old, new): SHORT_SHARE if new or len(old) == 1 else LONG_SHARE for old, new in [*rows, *named]}
    rows = {row: share for row, share in rows.items() if len(row[0]) <= MAX_ENDING}
    return Endings(
        keys=keys_of([ENDING_MARK + ending for ending, _ in rows]),
        rules=np.array([entries.rule(*row) for row in rows], np.int64),
        classes=np.full(len(rows), CLASSES.index(UNKNOWN)),
        shares=np.array(list(rows.values())),
        backoffs=np.ones(len(rows)),
    )
