"""A language's examples as the network sees them: the candidates of each form, and which of them are right."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np

from fit.lemmas.examples import Example
from fuge.dictionary.lemmas.candidates import LONGEST_ENDING
from fuge.dictionary.lemmas.entries import MOSTLY_SMALL
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.lexemes import SMALL_FORM
from fuge.dictionary.lemmas.network import context_keys
from fuge.dictionary.lemmas.ranking import lower_shares, spelling_costs
from fuge.dictionary.lemmas.rules import shared_length
from fuge.dictionary.lemmas.spelling import respelt
from fuge.engine.layout import CAPITALISED, CAPITALISED_HEAD, HEAD, MIN_PART, MODIFIER, SMALL
from fuge.evaluation.quarters import is_set_aside
from fuge.index.strings import Array, Strings
from fuge.words.folding import fold

# A rule that this many labelled forms follow is tried on all pieces of the language.
MIN_FOLLOWERS = 3
# What an example counts for in the other uses. Any word may start a sentence, and queries are typed small.
LENT = {
    SMALL: {CAPITALISED: 0.3, HEAD: 0.05, CAPITALISED_HEAD: 0.03},
    CAPITALISED: {SMALL: 0.1, CAPITALISED_HEAD: 0.1, HEAD: 0.05},
    HEAD: {CAPITALISED_HEAD: 0.4, SMALL: 0.03, CAPITALISED: 0.05},
    CAPITALISED_HEAD: {HEAD: 0.4, CAPITALISED: 0.2, SMALL: 0.02},
    MODIFIER: {},
}
# Where a capital marks a noun, an example counts this much less in the other case.
OTHER_CASE = 0.15
# A word that stands alone counts once more for each of these frequencies in a billion that it has.
COMMON = 3e4, 3e5
# What a listed lemma counts for beside a label, and where endings follow one another, as the list often misses some.
LISTED_WEIGHTS = 0.6, 0.15
# A form that stands in n examples counts as n to this power.
REPEATED = 0.6


class Question(NamedTuple):
    use: int
    has_pair: bool
    right: list[int]  # places among the form's candidates
    weight: float


class Lesson(NamedTuple):
    """One form. The arrays have a row for each candidate."""

    lang: str
    inputs: Array
    contexts: Array
    costs: Array  # a column for the form without a letter that is typed as two, and one for it with one
    questions: list[Question]


def common_rules(examples: Sequence[Example]) -> list[tuple[str, str]]:
    counts: Counter[tuple[str, str]] = Counter()
    for form, lemma in {(fold(example.form), lemma) for example in examples for lemma in example.lemmas}:
        kept = shared_length(form, lemma)
        if kept >= MIN_PART and len(form) - kept <= LONGEST_ENDING and form != lemma:
            counts[form[kept:], lemma[kept:]] += 1
    return sorted(rule for rule, count in counts.items() if count >= MIN_FOLLOWERS)


def common_forms(features: Features, examples: Sequence[Example]) -> list[Example]:
    """The common words without a label, with the lemma that simplemma gives them. It is right for 19 in 20 of these.

    Most labelled words are nouns from catalogues. On those alone, the Dutch waren would be taken for a plural.
    """
    pieces, lexemes = features.pieces, features.lexemes
    is_common = (pieces.frequency > COMMON[0]) & (lower_shares(pieces.facts["lower_share"]) > MOSTLY_SMALL)
    pairs = np.flatnonzero(is_common[lexemes.forms] & (lexemes.flags & SMALL_FORM > 0))
    forms, lemmas = (
        map(respelt, pieces.strings.select(own).texts(), lexemes.masks[own].tolist(), repeat(pieces.typing.pairs))
        for own in (lexemes.forms[pairs], lexemes.pieces[lexemes.owners[pairs]])
    )
    labelled = {fold(example.form) for example in examples if example.use in (SMALL, CAPITALISED)}
    weight = LISTED_WEIGHTS[pieces.affixes.stacked_endings]
    return [
        Example(form, form, SMALL, frozenset([fold(lemma)]), weight)
        for form, lemma in zip(forms, lemmas, strict=True)
        if fold(form) not in labelled and not is_set_aside(form)
    ]


def lessons_of(lang: str, features: Features, examples: Sequence[Example]) -> list[Lesson]:
    """A form is left out if it is no piece, if it has no rivals, or if no candidate is right."""
    pieces, typed = features.pieces, features.pieces.typing.text
    asked: dict[int, dict[tuple[int, bool, frozenset[str]], list[float]]] = defaultdict(lambda: defaultdict(list))
    found = pieces.find(Strings.of([typed(example.form) for example in examples]).keys).tolist()
    for piece, example in zip(found, examples, strict=True):
        has_pair, lemmas = len(typed(example.form)) > len(example.form), frozenset(map(typed, example.lemmas))
        for use, share in {example.use: 1, **LENT[example.use]}.items() if piece else ():
            if pieces.affixes.capital_nouns and (use in (SMALL, HEAD)) != (example.use in (SMALL, HEAD)):
                share *= OTHER_CASE
            if use in (SMALL, CAPITALISED):
                share *= 1 + sum(pieces.frequency[piece] > bar for bar in COMMON)
            asked[piece][use, has_pair, lemmas].append(share * example.weight)
    forms = np.array(sorted(asked), np.int64)
    candidates = features.candidates(forms)
    described, costs = features.describe(forms, candidates), np.stack(spelling_costs(candidates), axis=1)
    inputs, contexts = described.inputs.T.astype(np.float16), context_keys(described, lang).T
    starts, lessons = np.searchsorted(candidates.place, np.arange(len(forms) + 1)), []
    for place, (piece, form) in enumerate(zip(forms.tolist(), pieces.strings.select(forms).texts(), strict=True)):
        own = slice(starts[place], starts[place + 1])
        changes = (map(typed, features.rules.endings[rule]) for rule in candidates.rule[own])
        spelt = [form[: len(form) - len(old)] + new for old, new in changes]
        questions = [
            Question(use, has_pair, right, sum(weights) * len(weights) ** (REPEATED - 1))
            for (use, has_pair, lemmas), weights in asked[piece].items()
            if 0 < len(right := [at for at, lemma in enumerate(spelt) if lemma in lemmas]) < len(spelt)
        ]
        if questions:
            lessons.append(Lesson(lang, inputs[own], contexts[own], costs[own], questions))
    return lessons
