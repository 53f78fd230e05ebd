"""Fill the gaps in paradigms. The list gives cyklar to the verb cykla, so the noun cykel has cyklarna but no plural.

Nearly every lemma that has one form in -larna has one in -lar too. Such implications are learnt from the list itself.
"""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array
from fuge.lemmas.compounds import Compounds
from fuge.lemmas.entries import GAP, Entries
from fuge.words.classes import NAME

# The commonest rules are looked at, in this many lemmas.
RULES = 192
SAMPLE = 12_000
# An implication is believed as if this many more lemmas had gone against it.
DOUBT = 2
# A lemma with at most this many listed forms implies nothing, so it follows those with the same last two letters.
FEW_FORMS = 3
MIN_TRUST = 0.02
# The share of the lemmas with the same last two letters that must follow a rule, if another is to.
MIN_FOLLOWERS = 0.004
# A form keeps this many letters of its lemma.
MIN_STEM = 2
_BLOCK = 1 << 13


def follow_compounds(entries: Entries, compounds: Compounds) -> None:
    """Give a lemma each form that it has as the head of compounds."""
    owners, rules, counts = compounds.head_rules
    rows = entries.rows_by_rule(owners, rules)
    trust = counts / (compounds.by_lemma()[owners] + DOUBT)
    new = (entries.totals[rows] > 0) & (trust >= MIN_TRUST) & ~entries.is_a(NAME)[owners]
    new &= _is_long_enough(entries, owners, rules)
    entries.propose(rows[new], owners[new], rules[new], GAP, np.minimum(trust[new], 1))


def fill_gaps(entries: Entries) -> None:
    """Give a lemma each listed form that its other forms imply, with the square of that probability as its trust."""
    is_seen = entries.totals[entries.rows] > 0
    lemmas = np.flatnonzero((entries.by_lemma(is_seen) > 0) & ~entries.is_a(NAME))
    uses = np.bincount(entries.rules[is_seen & (entries.rules > 0)], minlength=1)
    rules = np.argsort(-uses, kind="stable")[: min(RULES, np.count_nonzero(uses))]
    if not len(lemmas) or not len(rules):
        return
    places, columns = np.full(len(entries.lemmas), -1, np.int32), np.full(len(entries.endings), -1, np.int16)
    places[lemmas], columns[rules] = np.arange(len(lemmas)), np.arange(len(rules))
    has = np.zeros((len(lemmas) + 1, len(rules) + 1), bool)
    has[places[entries.pair_owners], columns[entries.pair_rules]] = True
    has = has[:-1, :-1]

    is_listed = np.zeros(len(entries.totals), bool)
    is_listed[entries.rows] = True
    last_letters, step = _last_letters(entries, lemmas), len(lemmas) // SAMPLE + 1
    by_ending = {old: places[entries.ends_with(old, lemmas)] for old in {entries.endings[rule][1] for rule in rules}}
    fits, found = np.zeros(has[::step].shape, bool), []
    for column, rule in enumerate(rules):
        own = by_ending[entries.endings[rule][1]]
        fits[own[own % step == 0] // step, column] = True
        # A rule is tried only after the last letters that it is known to follow.
        follows, letters = has[:, column][own], last_letters[own]
        is_known = np.bincount(letters, follows) > MIN_FOLLOWERS * np.bincount(letters)
        found.append(lemmas[own[~follows & is_known[letters]]].astype(np.int32))
    owners, gaps = np.concatenate(found), np.repeat(np.arange(len(rules), dtype=np.int16), list(map(len, found)))
    del found
    rows = entries.rows_by_rule(owners, rules.astype(np.int32)[gaps])
    listed = np.flatnonzero(is_listed[rows])
    rows, owners, gaps = rows[listed], owners[listed], gaps[listed]

    trust = _implied(has, fits, step, last_letters, places[owners], gaps) ** 2
    new = (trust >= MIN_TRUST) & _is_long_enough(entries, owners, rules[gaps])
    entries.propose(rows[new], owners[new], rules[gaps[new]], GAP, trust[new])


def _is_long_enough(entries: Entries, owners: Array, rules: Array) -> Array:
    """A rule fits a short word by chance: men is no plural of Mus."""
    stems = entries.lengths[owners] - np.array([len(ending) for _, ending in entries.endings])[rules]
    found: Array = stems >= MIN_STEM
    return found


def _implied(has: Array, fits: Array, step: int, last_letters: Array, lemmas: Array, gaps: Array) -> Array:
    """For each of these lemmas, how likely it is to follow the rule `gaps` too, by its most telling other rule.

    Every `step`th lemma is looked at, and `fits` says which rules those could follow.
    """
    sample, fitting = has[::step].astype(np.float32), fits.astype(np.float32)
    implies = (sample.T @ sample) / (fitting.T @ sample + DOUBT)
    by_letters = np.zeros((2, last_letters.max() + 1, has.shape[1]), np.float32)
    for column in range(has.shape[1]):
        for sums, values in zip(by_letters, (sample, fitting), strict=True):
            sums[:, column] = np.bincount(last_letters[::step], values[:, column], len(sums))
    found = (by_letters[0] / (by_letters[1] + DOUBT))[last_letters[lemmas], gaps]
    for at in range(0, len(lemmas), _BLOCK):
        block = slice(at, at + _BLOCK)
        others = has[lemmas[block]]
        found[block] = np.maximum(found[block] * (others.sum(1) <= FEW_FORMS), (others * implies[gaps[block]]).max(1))
    result: Array = found
    return result


def _last_letters(entries: Entries, lemmas: Array) -> Array:
    """A number for the last two letters of each lemma."""
    letters, ends = entries.folded_lemmas.letters, entries.folded_lemmas.ends[lemmas]
    return np.unique(letters[ends - 1].astype(np.int64) << 32 | letters[ends - 2], return_inverse=True)[1]
