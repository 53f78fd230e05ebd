"""How likely each entry is: for a word that stands alone, for a head, and for a modifier.

An entry's score in each role is a weighted sum of the `features` below. `fit.lemmas` fits the weights.

The first features come from sharing a form's count among its lemmas, by expectation maximisation. A lemma may expect
its own count times the share that the form's rule has on average. That is done twice: with the counts of words, and
with the number of compounds that each form ends. A verb that ends no compounds in its other forms thus loses a head to
the noun.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from fuge.index.strings import Array
from fuge.lemmas.annotated import AnnotatedEndings
from fuge.lemmas.compounds import Compounds
from fuge.lemmas.entries import ANNOTATED, CHAIN, GAP, HIDDEN, LISTED, Entries
from fuge.words.classes import ADJECTIVE, FUNCTION, NAME, NOUN, OTHER, PARTICLE, UNKNOWN, VERB, mask_of

ROLES = "small", "capitalised", "head", "modifier"
ROUNDS = 4
# What a lemma counts before any of its forms has been seen.
UNSEEN = 0.3
# A lemma is expected to end this many compounds times a power of its count, before any has been seen.
HEADS, HEADS_POWER = 0.05, 0.3
# How often a form has the letter case, or the spelling of ß, that its lemma does not ask for.
OTHER_SPELLING = 0.03
# A lemma says as much about the share of its rules as any other, once it has been seen this often.
ENOUGH = 10

# A rule is a verb's if this share of its lemmas may be verbs.
VERBAL = 0.9
# A modifier never stands for a lemma with this many letters that it lacks itself, or with this many more:
# fler is not många, and kolmi is not kolmetoista.
FOREIGN_LETTERS = 3

# From the first of these shares of all tokens up to the second, the counts take over from the fitted weights.
LESS_COMMON, COMMON = 2e-5, 3e-4
# The least share of such a form that goes to the form as its own lemma: if it is a function word, if it is any other
# word, and if the list gives it to another lemma. An entry that the list lacks keeps the last share of its own.
FUNCTION_WORD, UNINFLECTED, DOUBTED, UNLISTED = 3, 0.3, 0.03, 0.1

# What a lemma of the user's tagged text gains by a capital, beside the logarithm of its count.
_OWN_CASE = {"small": -2, "capitalised": 2, "head": 0}

# The least that such a lemma scores as a modifier, so that it beats the modifier as it is written.
_OWN_MODIFIER = 2

#: For each role, the weight of each feature.
Weights = Mapping[str, Mapping[str, float]]


class Evidence:
    """What speaks for each entry. The arrays are by entry, unless they are said to be by lemma."""

    def __init__(
        self,
        entries: Entries,
        compounds: Compounds,
        endings: AnnotatedEndings,
        sharp: Mapping[str, int],
        annotated: Array,
    ) -> None:
        """`sharp` is how often each form has ß, and `annotated` how often each lemma was annotated as a modifier."""
        self.entries, self._compounds, self._endings, self._annotated = entries, compounds, endings, annotated
        rows, capital = entries.rows, entries.capitals[entries.owners]
        with_sharp = np.zeros(len(entries.totals), np.float32)
        with_sharp[entries.rows_of(list(sharp))] = list(sharp.values())
        with_sharp = (with_sharp[rows] + 0.1) / (entries.seen[rows] + 0.2)
        self._spelling = np.where(entries.sharp, with_sharp, 1 - with_sharp).clip(0, 1) + np.float32(OTHER_SPELLING)
        self._case = np.where(capital, 1 - entries.lower[rows], entries.lower[rows]) + np.float32(OTHER_SPELLING)
        verb = entries.may_be(VERB)[entries.owners]
        self._verbal = self._by_rule(verb)
        #: Whether the form is a verb's. Many lemmas are a noun and a verb at once.
        self.is_verb = verb & (self._verbal > VERBAL) | entries.is_a(VERB)[entries.owners] & (entries.rules == 0)
        self.is_verb |= (entries.masks == mask_of(VERB))[entries.owners]
        factors = entries.trust * self._spelling * self._case
        #: `counts` is by lemma.
        self._alone, self.counts = _share_out(entries, self.is_verb, entries.totals, factors, UNSEEN)
        prior = HEADS * self.counts**HEADS_POWER
        self._head, self._heads = _share_out(entries, self.is_verb, compounds.in_lexicon, factors, prior)

    def scores(self, weights: Weights) -> dict[str, Array]:
        """For each role, the logarithm of each entry's weight. It is minus infinity where that cannot be."""
        entries = self.entries
        scores = {role: np.log(self._spelling) for role in ROLES}
        scores["modifier"][:] = weights["modifier"]["listed"]
        for name, values in self.features():
            for role in ROLES:
                if weight := weights[role].get(name):
                    scores[role] += np.float32(weight) * values
        counts, bar = entries.totals[entries.rows], LESS_COMMON * entries.totals.sum()
        common = np.flatnonzero(counts > bar)
        trust = np.minimum(_log(counts[common] / bar) / math.log(COMMON / LESS_COMMON), 1)
        by_other_forms, has_capital = self._by_other_forms(common), entries.capitals[entries.owners[common]]
        for role in ("small", "capitalised"):
            scores[role][common] += trust * (by_other_forms + _OWN_CASE[role] * has_capital - scores[role][common])
        own = np.flatnonzero(entries.shares)
        for role in ROLES[:-1]:
            scores[role][own] = np.log(entries.shares[own]) + _OWN_CASE[role] * entries.capitals[entries.owners[own]]
        scores["modifier"][own] = np.maximum(scores["modifier"][own], _OWN_MODIFIER)
        scores["modifier"][~self.may_modify()] = -np.inf
        return scores

    def _by_other_forms(self, chosen: Array) -> Array:
        """Scores for all the entries of some forms: how much of a form's count its lemma's other forms account for.

        This is for common forms. The fitted weights come from rare words, and would take the Swedish har for a hare.
        """
        entries = self.entries
        rows, owners, sources = entries.rows[chosen], entries.owners[chosen], entries.sources[chosen]
        counts, own = entries.totals[rows] + 1, self._alone[chosen]
        others = self.counts[owners] - counts * own / np.bincount(rows, own)[rows]
        is_listed, is_cited = sources == LISTED, entries.rules[chosen] == 0
        spellings = 2 * rows + entries.capitals[owners]
        is_lemma = is_listed & ~np.isin(spellings, spellings[is_listed & ~is_cited])
        least = np.where(is_lemma, np.where(entries.is_a(FUNCTION)[owners], FUNCTION_WORD, UNINFLECTED), DOUBTED)
        shares = np.clip(others / counts, least * is_cited + 1e-4, np.maximum(least, 1))
        shares *= np.where(is_listed | is_cited | (sources == ANNOTATED), 1, UNLISTED)
        return _log(shares * self._case[chosen] * self._spelling[chosen])

    def may_modify(self) -> Array:
        is_near = np.array(
            [max(len(set(new) - set(old)), len(new) - len(old)) < FOREIGN_LETTERS for old, new in self.entries.endings]
        )
        # Nor does it stand for a function word that it only looks like a form of: innen is not in.
        is_closed = (self.entries.is_a(FUNCTION) | self.entries.is_a(PARTICLE))[self.entries.owners]
        found: Array = is_near[self.entries.rules] & ~(is_closed & (self.entries.rules > 0)) | (self.entries.shares > 0)
        return found

    def features(self) -> Iterator[tuple[str, Array]]:
        entries, compounds = self.entries, self._compounds
        rows, owners, cited = entries.rows, entries.owners, entries.rules == 0
        yield "expected count", _log(self._alone / self._case / self._spelling)
        yield "expected compounds", _log(self._head / self._case / self._spelling)
        yield "annotated ending", _log(self._endings.shares() + 0.01)
        yield "trust", _log(entries.trust)
        yield "compounds with this rule", _log(compounds.votes() + 1)
        is_sure = np.bincount(rows)[rows] == 1
        for name, by_row in (("count", entries.totals), ("compounds", compounds.in_lexicon)):
            sure = by_row[rows] * is_sure
            yield f"{name} of the other forms", _log(entries.by_lemma(sure)[owners] - sure + 0.5)
        yield "rule among verbs", self._verbal
        for name, by_row in (("heads", compounds.in_lexicon), ("modifiers", compounds.as_front)):
            yield f"rule among {name}", _log(self._by_rule(by_row[rows] > 0) + 0.003) * ~cited
        yield "citation", cited
        yield "verb", self.is_verb
        yield "infinitive", self.is_verb & cited
        yield "shorter than the lemma", np.array([len(old) < len(new) for old, new in entries.endings])[entries.rules]
        for name, source in (("gap", GAP), ("chain", CHAIN), ("by its ending", ANNOTATED)):
            yield name, entries.sources == source
        sizes = _log(entries.sizes() + 1)
        sizes -= np.median(sizes[self.counts > ENOUGH]) if (self.counts > ENOUGH).any() else 0
        yield "forms of a citation", sizes[owners] * cited
        is_form = (
            np.bincount(
                rows[~cited & (entries.sources != GAP) & (entries.sources != ANNOTATED)], minlength=len(entries.totals)
            )
            > 0
        )
        by_lemma = {
            "count": _log(self.counts),
            "count of the citation": _log(entries.totals[entries.lemma_rows] + 0.5),
            "compounds": _log(self._heads),
            "compounds of the citation": _log(compounds.in_lexicon[entries.lemma_rows] + 0.5),
            "compounds as modifier": _log(compounds.as_front[entries.lemma_rows] + 0.5),
            "listed compounds": _log(compounds.by_lemma() + 1),
            "annotated modifier": _log(self._annotated + 1),
            "forms": sizes,
            "hidden": (is_hidden := entries.by_lemma(entries.sources == HIDDEN) > 0),
            "hidden, of no class": is_hidden & entries.is_a(UNKNOWN),
            "lemma by its ending": entries.by_lemma(cited & (entries.sources == ANNOTATED)) > 0,
            "form of another": is_form[entries.lemma_rows],
            "no form of its own": entries.by_lemma(entries.totals[rows] * is_sure) == 0,
            "capital": entries.capitals,
            "bound": entries.is_a(OTHER) | entries.is_a(PARTICLE),
            "may be a noun": entries.may_be(NOUN),
        } | {f"class {name}": entries.is_a(name) for name in (NAME, ADJECTIVE, FUNCTION, UNKNOWN)}
        for name, values in by_lemma.items():
            yield name, values[owners]
        yield "letter case", _log(self._case)

    def _by_rule(self, values: Array) -> Array:
        """The mean among the listed forms of the lexicon that have the same rule."""
        entries, size = self.entries, len(self.entries.endings)
        voters = (entries.totals[entries.rows] > 0) & (entries.sources == LISTED)
        rules = entries.rules[voters]
        means = (np.bincount(rules, values[voters], size) + values.sum() / max(len(values), 1)) / (
            np.bincount(rules, minlength=size) + 1
        )
        found: Array = means.astype(np.float32)[entries.rules]
        return found


def _log(values: Array) -> Array:
    found: Array = np.log(values, dtype=np.float32)
    return found


def _share_out(
    entries: Entries, is_verb: Array, counts: Array, factors: Array, prior: Array | float
) -> tuple[Array, Array]:
    """The weight of each entry among those of its form, and the count of each lemma. `counts` is by row."""
    owners, own = entries.owners, np.flatnonzero(entries.shares)
    given = counts[entries.rows]
    weights: Array = factors * entries.trust
    for turn in range(ROUNDS):
        weights[own] = entries.shares[own]
        shared = given * weights / entries.by_row(weights)
        by_lemma = entries.by_lemma(shared) + prior
        if not turn:
            factors = factors * _rule_shares(entries, is_verb, shared / by_lemma[owners], np.minimum(by_lemma, ENOUGH))
        weights = factors * by_lemma[owners]
    weights[own] = entries.shares[own]
    return weights, by_lemma


def _rule_shares(entries: Entries, is_verb: Array, shares: Array, votes: Array) -> Array:
    """By entry: the share that its rule has on average. Verbs and other lemmas differ in that."""
    size = 2 * len(entries.endings)
    groups, weights = 2 * entries.rules + is_verb, votes[entries.owners] * entries.trust
    # The forms that have no entry have a share too: none. A sample of the pairs tells how many they are.
    step = len(entries.pair_rules) // 500_000 + 1
    owners = entries.pair_owners[::step]
    listed = step * np.bincount(entries.pair_rules[::step], votes[owners], size // 2)
    voters = np.bincount(groups, weights, size).reshape(-1, 2)
    voters = (voters * np.maximum(listed / (voters.sum(axis=1) + 1), 1)[:, None]).ravel()
    found: Array = ((np.bincount(groups, weights * shares, size) + 0.05) / (voters + 1))[groups]
    return found
