"""Mend simplemma's list, which has one lemma for each spelling: add those that it hides, and see past false ones."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.index.strings import Array
from fuge.language.affixes import Affixes
from fuge.lemmas.compounds import COMMON, MIN_HEAD, Compounds
from fuge.lemmas.entries import CHAIN, HIDDEN, Entries, pairs_of
from fuge.words.classes import CLASSES, NOUN, OTHER, PARTICLE, UNKNOWN, VERB

# A form that is the head of this many lemmas is a lemma too. A verb's needs one, as it is then a participle or a noun.
MIN_COMPOUNDS = 2
# A common form that is this many times as common as all the other forms of its lemma does not belong to it.
STRAY = 50
# Nor need one that is shorter than its lemma, as a noun is beside its verb: invoer, invoeren.
STRAY_STEM = 0.4
# A listed form with a linker is no lemma if it starts this many times as many words as it ends: børne.
BOUND = 10
# What is left of a false lemma without its ending has this many letters.
MIN_REST = 4
# A false lemma is among this share of the lemmas that have the fewest forms.
FEW_FORMS = 0.8
MAX_CHAIN = 2
# A lemma has at most this many letters more than its form, unless the form is as short as an abbreviation.
MAX_GAINED, MAX_ABBREVIATION = 3, 4


def drop_far_lemmas(entries: Entries) -> None:
    """A single letter is no form of a word, as in `60 l`. Nor is a word one of a far longer word: børne, barnebarn."""
    gained = np.array([len(new) - len(ending) for ending, new in entries.endings], np.int16)[entries.rules]
    letters = entries.lengths[entries.owners] - gained
    is_far = (letters == 1) | (letters > MAX_ABBREVIATION) & (gained > MAX_GAINED)
    entries.keep(~is_far | (entries.rules == 0))


def add_hidden_lemmas(entries: Entries, compounds: Compounds, affixes: Affixes) -> None:
    """Make a lemma of each form that is the head of lemmas, or that its own lemma cannot account for."""
    owners, counts = entries.owners, entries.totals[entries.rows]
    is_stem = np.array([len(ending) < len(new) for ending, new in entries.endings])[entries.rules]
    others = entries.by_lemma(counts)[owners] - counts + 1
    stray = (counts > STRAY * others) & (counts >= COMMON * entries.totals.sum()) | is_stem & (
        counts > STRAY_STEM * others
    )
    spellings = 2 * entries.rows + entries.capitals[owners]
    is_head = compounds.by_spelling[spellings] >= np.where(entries.is_a(VERB)[owners], 1, MIN_COMPOUNDS)
    # A plural is the head of some lemmas too, but the noun itself is the head of more, or too short to be seen as one.
    as_head = np.where(entries.lengths < MIN_HEAD, np.inf, compounds.by_lemma())[owners]
    is_head &= ~entries.is_a(NOUN)[owners] | (compounds.by_spelling[spellings] > as_head)
    is_cited = np.zeros(len(compounds.by_spelling), bool)
    is_cited[spellings[entries.rules == 0]] = True
    hidden = np.flatnonzero((stray | is_head) & ~is_cited[spellings] & ~entries.sharp)
    hidden = hidden[~_is_linked(entries, compounds, hidden, affixes.linkers)]
    spellings, places = np.unique(spellings[hidden], return_index=True)
    # Its class is that of most of its compounds.
    voters, votes = np.isin(compounds.spellings, spellings), np.zeros((len(spellings), len(CLASSES)))
    np.add.at(
        votes, (np.searchsorted(spellings, compounds.spellings[voters]), entries.classes[compounds.owners[voters]]), 1
    )
    votes[:, CLASSES.index(UNKNOWN)] = 0.5
    forms = map(entries.form, hidden[places].tolist())
    lemmas = [form.capitalize() if spelling & 1 else form for form, spelling in zip(forms, spellings, strict=True)]
    entries.add_lemmas(lemmas, [CLASSES[kind] for kind in votes.argmax(axis=1)], HIDDEN)


def _is_linked(entries: Entries, compounds: Compounds, chosen: Array, linkers: Sequence[str]) -> Array:
    """Which of the `chosen` entries have a form that is only a modifier with its linker."""
    rows, found = entries.rows[chosen], np.zeros(len(chosen), bool)
    places = np.flatnonzero(compounds.as_front[rows] > BOUND * (compounds.in_lexicon[rows] + 1))
    forms = list(map(entries.form, chosen[places].tolist()))
    for linker in linkers:
        stems = entries.rows_of([form.removesuffix(linker) or form for form in forms])
        found[places] |= (stems != rows[places]) & np.isin(stems, entries.rows)
    return found


def add_bound_lemmas(entries: Entries, affixes: Affixes) -> None:
    """A bound element is its own lemma, even if it looks like a form of another: hyper is not hype."""
    bound = dict.fromkeys(affixes.prefixes + affixes.confixes, OTHER) | dict.fromkeys(affixes.particles, PARTICLE)
    cited = np.isin(entries.rows_of(list(bound)), entries.rows[entries.rules == 0])
    forms = [form for form, is_cited in zip(bound, cited, strict=True) if not is_cited]
    entries.add_lemmas(forms, [bound[form] for form in forms])


def follow_chains(entries: Entries, affixes: Affixes) -> None:
    """Where endings follow one another, the list often takes off only the last: szigetének, szigete, sziget.

    So the forms of a lemma that is itself a form may also belong to the lemma of that.
    """
    sizes, is_small = entries.sizes(), ~entries.capitals
    listed = np.full(len(entries.totals), -1)
    plain = np.flatnonzero((entries.rules > 0) & is_small[entries.owners])
    listed[entries.rows[plain]] = plain
    steps = listed[entries.lemma_rows]
    onward, rules = np.where(steps < 0, -1, entries.owners[steps]), entries.rules[steps]
    # Or it takes off none.
    nouns = {entries.lemmas[number]: number for number in np.flatnonzero(entries.is_a(NOUN)).tolist()}
    endings = frozenset(affixes.inflections)
    is_open = (onward < 0) & (entries.totals[entries.lemma_rows] > 0) & (sizes < np.quantile(sizes, FEW_FORMS))
    for number in np.flatnonzero(is_open).tolist():
        lemma = entries.lemmas[number]
        for at in range(len(lemma) - 1, MIN_REST - 1, -1):
            if lemma[at:] in endings and lemma[:at] in nouns:
                onward[number], rules[number] = nouns[lemma[:at]], entries.rule(lemma[at:], "")
                break
    is_form = (onward >= 0) & is_small & (entries.lengths[onward] < entries.lengths)
    start = 0
    for _ in range(MAX_CHAIN):
        moved, start = start + np.flatnonzero(is_form[entries.owners[start:]]), len(entries.rows)
        owners = entries.owners[moved]
        pairs, places = np.unique(pairs_of(entries.rules[moved], rules[owners]), return_inverse=True)
        both = [_both(entries, *divmod(pair, 1 << 32)) for pair in pairs.tolist()]
        entries.propose(
            entries.rows[moved], onward[owners], np.array(both, np.int32)[places], CHAIN, entries.trust[moved]
        )


def _both(entries: Entries, first: int, second: int) -> int:
    """The rule that does what one rule and then another do."""
    (form, middle), (middle_too, lemma) = entries.endings[first], entries.endings[second]
    return entries.rule(
        middle_too[: max(len(middle_too) - len(middle), 0)] + form,
        middle[: max(len(middle) - len(middle_too), 0)] + lemma,
    )
