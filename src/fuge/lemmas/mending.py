"""Mend simplemma's list. It has one lemma for each spelling, so a verb often hides a noun: skat is only skatte."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array, Strings
from fuge.language.affixes import Affixes
from fuge.language.language import Language
from fuge.lemmas.entries import Entries, folded
from fuge.lemmas.layout import CAPITAL, CITATION, PREFERRED
from fuge.words.classes import CLASSES, NOUN, OTHER, PARTICLE, UNKNOWN

# A lemma is taken for a compound if it is a common word of MIN_MODIFIER letters, and a form of MIN_HEAD.
COMMON = 1e-6
MIN_MODIFIER = 4
MIN_HEAD = 3
# A form that is the head of this many lemmas is a lemma too.
MIN_COMPOUNDS = 2
# A common form that is this many times as common as all the other forms of its lemma does not belong to it.
STRAY = 200
# Where a spelling is one lemma and a form of another, it is more often the lemma: Halle, and Hall.
CITATION_SHARE = 4
# A form may be this many times as common as its lemma's own spelling.
COMMONER_FORM = 5


class Compounds:
    """The lemmas that are compounds, by their heads."""

    def __init__(self, entries: Entries, language: Language) -> None:
        affixes, words = language.affixes, Strings.of(folded(entries.lemmas))
        self._entries, self._cased = entries, affixes.capital_nouns
        is_head = np.ones(len(entries.totals), bool)
        is_head[[0, *entries.rows_of([*affixes.suffixes, *affixes.inflections, *language.stopwords])]] = False
        self.owners = rows = np.zeros(0, np.int64)
        if len(words):
            places = np.flatnonzero((words.before >= MIN_MODIFIER) & (words.after >= MIN_HEAD))
            fronts = entries.table.find(words.prefix_keys[places])
            places = places[entries.totals[fronts] >= COMMON * entries.totals.sum()]
            rows = entries.table.find(words.suffix_keys[places])
            self.owners, rows = words.owner[places][is_head[rows]], rows[is_head[rows]]
        #: The spelling of each one's head. Where a capital marks a noun, a head has the compound's case.
        self.heads = 2 * rows + (self._capitals()[self.owners] & self._cased)
        self.by_spelling = np.bincount(self.heads, minlength=2 * len(entries.totals))

    def by_lemma(self) -> Array:
        found: Array = self.by_spelling[2 * self._entries.lemma_rows + self._capitals()]
        return found

    def _capitals(self) -> Array:
        return np.array([lemma[0].isupper() for lemma in self._entries.lemmas], bool)


def add_hidden_lemmas(entries: Entries, compounds: Compounds) -> None:
    """Make a lemma of each form that is the head of lemmas, or that its own lemma cannot account for."""
    counts, _ = entries.spelling_counts()
    others = entries.by_lemma(counts)[entries.owners] - counts
    stray = (counts > STRAY * (others + 1)) & (counts >= COMMON * entries.totals.sum())
    is_head = compounds.by_spelling[entries.spellings] >= MIN_COMPOUNDS
    # A plural is the head of some lemmas too, but the noun itself is the head of more, or too short to be seen as one.
    lengths, of_noun = np.array(list(map(len, entries.lemmas))), entries.classes == CLASSES.index(NOUN)
    as_head = np.where(lengths < MIN_HEAD, np.inf, compounds.by_lemma())[entries.owners]
    is_head &= ~of_noun[entries.owners] | (compounds.by_spelling[entries.spellings] > as_head)
    hidden = np.flatnonzero((stray | is_head) & (entries.by_spelling(entries.has(CITATION)) == 0))
    spellings, places = np.unique(entries.spellings[hidden], return_index=True)
    hidden = hidden[places]
    # Its class is that of most of its compounds.
    voters = np.isin(compounds.heads, spellings)
    votes = np.zeros((len(hidden), len(CLASSES)))
    np.add.at(
        votes, (np.searchsorted(spellings, compounds.heads[voters]), entries.classes[compounds.owners[voters]]), 1
    )
    votes[:, CLASSES.index(UNKNOWN)] = 0.5
    forms = [entries.forms[entry] for entry in hidden]
    entries.flags[hidden[stray[hidden]]] &= ~np.uint8(PREFERRED)
    lemmas = entries.add_lemmas(forms, [CLASSES[kind] for kind in votes.argmax(axis=1)])
    entries.add(forms, lemmas, PREFERRED * stray[hidden])


def add_bound_lemmas(entries: Entries, affixes: Affixes) -> None:
    """A confix or a particle is its own lemma, even if it looks like a form of another: hyper is not hype."""
    bound = dict.fromkeys(affixes.confixes, OTHER) | dict.fromkeys(affixes.particles, PARTICLE)
    cited = np.isin(entries.rows_of(list(bound)), entries.rows[entries.has(CITATION)])
    forms = [form for form, is_cited in zip(bound, cited, strict=True) if not is_cited]
    entries.add(forms, entries.add_lemmas(forms, [bound[form] for form in forms]))


def follow_chains(entries: Entries, affixes: Affixes) -> None:
    """Where endings follow one another, the list often takes off only the last: szigetének, szigete, sziget."""
    lengths = np.array(list(map(len, entries.lemmas)), np.int64)
    listed = np.zeros(len(entries.totals), np.int64) - 1
    plain = entries.has(PREFERRED) & ~entries.has(CAPITAL)
    listed[entries.rows[plain]] = entries.owners[plain]
    onward, own = listed[entries.lemma_rows], entries.totals[entries.lemma_rows]
    # Or it takes off none. Such a form has fewer forms of its own than the noun that it comes from.
    sizes, nouns = entries.by_lemma(np.ones(len(entries.rows))), entries.classes == CLASSES.index(NOUN)
    endings = frozenset(affixes.inflections)
    for number in np.flatnonzero((onward == np.arange(len(onward))) & (own > 0)).tolist():
        lemma = entries.lemmas[number]
        for at in range(len(lemma) - 1, MIN_MODIFIER - 1, -1):
            stem = entries.numbers.get(lemma[:at]) if lemma[at:] in endings else None
            if stem is not None and nouns[stem] and sizes[stem] > sizes[number]:
                onward[number] = stem
                break
    is_form = (onward >= 0) & (lengths[onward] < lengths) & (own[onward] * COMMONER_FORM > own)
    is_form &= np.array([lemma[0].islower() for lemma in entries.lemmas], bool)
    entries.keep(~is_form[entries.owners] | entries.has(PREFERRED))
    moved = is_form[entries.owners]
    entries.owners[moved] = onward[entries.owners[moved]]
    entries.flags[moved] &= ~np.uint8(CITATION)


def share_counts(entries: Entries, compounds: Compounds) -> Array:
    """The count of each entry. A spelling's count is shared as its lemmas' other forms and compounds suggest."""
    counts, rivals = entries.spelling_counts()
    cited, as_head = entries.has(CITATION), compounds.by_lemma()[entries.owners]
    sure = entries.by_lemma(counts * (rivals == 1))[entries.owners] + 1
    # A lemma that the list does not give for its own spelling takes it over, if it is likelier by either measure.
    listed = entries.has(PREFERRED) & ~cited
    rival_heads, rival_sure = entries.by_spelling(as_head * listed), entries.by_spelling(sure * listed)
    wins = (as_head > rival_heads) & (as_head >= MIN_COMPOUNDS) | (CITATION_SHARE * sure > rival_sure)
    wins &= cited & (entries.shares == 0)
    entries.flags[(entries.by_spelling(wins) > 0) & ~cited] &= ~np.uint8(PREFERRED)
    entries.flags[wins] |= PREFERRED
    weights = np.where(entries.has(PREFERRED) & cited, CITATION_SHARE * np.maximum(sure, rival_sure), sure)
    weights = np.where(entries.shares > 0, entries.shares, weights)
    shared: Array = counts * weights / entries.by_spelling(weights)
    return shared
