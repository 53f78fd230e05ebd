"""Fit the weights by which `fuge.lemmas.weighing` ranks the lemmas of a form."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from fit.lemmas.examples import Example
from fuge.index.strings import Array
from fuge.language.language import Language
from fuge.lemmas.annotated import Shares
from fuge.lemmas.compile import OTHER_CASE, gather, operations_of
from fuge.lemmas.entries import members
from fuge.lemmas.layout import MIN_STEM
from fuge.lemmas.weighing import ROLES, Weights
from fuge.words.folding import fold

# The weights for any language are drawn towards these, and a gold set counts for at most so many examples in a role.
PRIOR = {
    "small": {"expected count": 1.0},
    "capitalised": {"expected count": 1.0},
    "head": {"expected compounds": 1.0, OTHER_CASE: -2.0},
    "modifier": {},
}
PER_SET = 300
# A language's own weights are drawn towards those for any language. Its sets of inflected words then count in full.
UNINFLECTED = ".wikidata"
PULL = 3.0
OWN_PULL = 8.0


class Choice(NamedTuple):
    options: list[dict[str, float]]  # the features of each
    right: list[bool]
    example: Example


def choices(language: Language, shares: Shares, examples: list[Example]) -> Iterator[Choice]:
    """The examples that have both a right and a wrong option."""
    evidence, operations = gather(language, shares), operations_of(language.affixes)
    entries, may_modify = evidence.entries, evidence.may_modify()
    asked = [
        (number, example.form.removesuffix(old) + new, mask, kind)
        for number, example in enumerate(examples)
        for old, new, mask, kind in (operations if example.role == "modifier" else [("", "", -1, ())])
        if example.form.endswith(old) and len(example.form) - len(old) >= MIN_STEM
    ]
    places, found = members(entries.rows, entries.rows_of([row[1] for row in asked]))
    features = {name: values[found].astype(float) for name, values in evidence.features()}
    options = defaultdict(list)
    for at, (place, entry) in enumerate(zip(places, found, strict=True)):
        number, _, mask, kind = asked[place]
        if entries.masks[entries.owners[entry]] & mask and (not kind or may_modify[entry]):
            own = {name: values[at] for name, values in features.items()} | dict.fromkeys(
                [*kind, "listed"] if kind else [], 1
            )
            if examples[number].capital and language.affixes.capital_nouns and examples[number].role == "head":
                own[OTHER_CASE] = not entries.capitals[entries.owners[entry]]
            options[number].append((fold(entries.lemmas[entries.owners[entry]]), own))
    for number, own_options in options.items():
        example = examples[number]
        if example.role == "modifier":
            own_options.append((example.form, {}))
        right = [lemma in example.lemmas for lemma, _ in own_options]
        if any(right) and not all(right):
            yield Choice([own for _, own in own_options], right, example)


def fit_roles(cases: list[Choice], shared: Weights | None = None) -> dict[str, dict[str, float]]:
    """The weights for any language, or, given those, one language's own."""
    found = {}
    for role in ROLES:
        own = [case for case in cases if case.example.role == role]
        sizes = Counter(case.example.source for case in own)
        capped = [source for source in sizes if source and (not shared or source.endswith(UNINFLECTED))]
        shares = {source: min(PER_SET / sizes[source], 1) for source in capped}
        weights = np.array([case.example.weight * shares.get(case.example.source, 1) for case in own])
        prior = (shared or PRIOR)[role]
        fitted = _fit(own, weights, prior, OWN_PULL if shared else PULL) if own else prior
        # The weight of a single operation holds only in its own language.
        found[role] = {name: weight for name, weight in fitted.items() if weight and (shared or ">" not in name)}
    return found


def _fit(cases: list[Choice], weights: Array, prior: Mapping[str, float], pull: float) -> dict[str, float]:
    """Maximise the likelihood of the right options, where an option's probability grows as exp(its score)."""
    names = sorted({name for case in cases for option in case.options for name in option} | set(prior))
    values = np.array([[option.get(name, 0) for name in names] for case in cases for option in case.options])
    right, sizes = np.concatenate([case.right for case in cases]), [len(case.right) for case in cases]
    owner, start = np.repeat(np.arange(len(cases)), sizes), np.array([prior.get(name, 0) for name in names], float)

    def loss(point: Array) -> tuple[float, Array]:
        scores = values @ point
        odds = np.exp(scores - np.maximum.reduceat(scores, np.cumsum(sizes) - sizes)[owner]) + 1e-30
        everything, good = np.bincount(owner, odds), np.bincount(owner, odds * right)
        slopes = weights[owner] * odds * (1 / everything[owner] - right / good[owner])
        away = point - start
        return weights @ np.log(everything / good) + pull * away @ away / 2, slopes @ values + pull * away

    return dict(zip(names, minimize(loss, start, jac=True, method="L-BFGS-B").x.round(2).tolist(), strict=True))
