"""Fit the weights by which the lemmas of a form are ranked. Run it as `python -m fit.lemmas`.

Usage:
  fit GOLD_DIR

It learns from the gold files below GOLD_DIR that have lemmas, but for their set-aside quarter, and from LANG.tsv beside
this file. Those are model-labelled: a word whose last part has several likely lemmas, the right ones, and whether the word
is from a `catalogue` or from the `news`. It writes models/lemmas/weights.json.
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from docopt import docopt
from scipy.optimize import minimize

from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import is_set_aside
from fuge.files.writing import write_files
from fuge.index.strings import Array
from fuge.language.language import Language
from fuge.lemmas.compile import gather, operations_of
from fuge.lemmas.entries import members
from fuge.lemmas.layout import MIN_STEM
from fuge.lemmas.loading import weights_file
from fuge.lemmas.weighing import ROLES
from fuge.words.folding import fold

# What a row of ours counts for in each role. Catalogues have capitals, and most words of the news have none.
OWN = {"catalogue": {"head": 2, "capitalised": 2, "small": 0.7}, "news": {"small": 3, "capitalised": 0.5}}
# A gold set counts for at most this many examples in each role.
PER_SET = 400
# These sets leave a modifier as it is written. The licence of the Estonian ones lets nothing be fitted on them.
WRITTEN_MODIFIERS = "fi.ud", "nl.ud"
NOT_FITTED = "et"
# The weights are drawn towards these, and the others towards 0.
PRIOR = {"small": "expected count", "capitalised": "expected count", "head": "expected compounds"}
PULL = 3.0


class Example(NamedTuple):
    role: str
    form: str
    lemmas: Sequence[str]
    source: str
    weight: float = 1


class Choice(NamedTuple):
    options: list[dict[str, float]]  # the features of each
    right: list[bool]
    example: Example


def own_examples(path: Path) -> Iterator[Example]:
    for word, lemmas, source in (line.split("\t") for line in path.read_text("utf-8").splitlines()):
        for role, weight in OWN[source].items():
            yield Example(role, fold(word.split("+")[-1]), fold(lemmas).split(","), "", weight)


def gold_examples(path: Path) -> Iterator[Example]:
    for row in read_gold(path):
        forms, lemmas = list(map(fold, row.alternatives[0].segments)), list(map(fold, row.lemmas))
        if len(forms) == len(lemmas) and not is_set_aside(row.word):
            role = "head" if len(forms) > 1 else "capitalised" if row.word[0].isupper() else "small"
            yield Example(role, forms[-1], lemmas[-1:], path.stem)
            for form, lemma in zip(forms[:-1], lemmas, strict=False):
                if form != lemma or path.stem not in WRITTEN_MODIFIERS:
                    yield Example("modifier", form, [lemma], path.stem)


def choices(language: Language, examples: list[Example]) -> Iterator[Choice]:
    """The examples that have both a right and a wrong option."""
    evidence, operations = gather(language), operations_of(language.affixes)
    entries, may_modify = evidence.entries, evidence.may_modify()
    asked = [
        (number, form.removesuffix(old) + new, mask, kind)
        for number, (role, form, *_) in enumerate(examples)
        for old, new, mask, kind in (operations if role == "modifier" else [("", "", -1, "")])
        if form.endswith(old) and len(form) - len(old) >= MIN_STEM
    ]
    places, found = members(entries.rows, entries.rows_of([row[1] for row in asked]))
    features = {name: values[found].astype(float) for name, values in evidence.features()}
    options = defaultdict(list)
    for at, (place, entry) in enumerate(zip(places, found, strict=True)):
        number, _, mask, kind = asked[place]
        if entries.masks[entries.owners[entry]] & mask and (not kind or may_modify[entry]):
            own = {name: values[at] for name, values in features.items()} | ({kind: 1, "listed": 1} if kind else {})
            options[number].append((fold(entries.lemmas[entries.owners[entry]]), own))
    for number, own_options in options.items():
        example = examples[number]
        if example.role == "modifier":
            own_options.append((example.form, {}))
        right = [lemma in example.lemmas for lemma, _ in own_options]
        if any(right) and not all(right):
            yield Choice([own for _, own in own_options], right, example)


def fit(role: str, cases: list[Choice]) -> dict[str, float]:
    """Maximise the likelihood of the right options, where an option's probability grows as exp(its score)."""
    names = sorted({name for case in cases for option in case.options for name in option})
    values = np.array([[option.get(name, 0) for name in names] for case in cases for option in case.options])
    right, sizes = np.concatenate([case.right for case in cases]), [len(case.right) for case in cases]
    owner, sources = np.repeat(np.arange(len(cases)), sizes), [case.example.source for case in cases]
    by_source = {source: min(PER_SET / sources.count(source), 1) if source else 1 for source in set(sources)}
    weights = np.array([case.example.weight * by_source[case.example.source] for case in cases])
    prior = np.array([name == PRIOR.get(role) for name in names], float)

    def loss(point: Array) -> tuple[float, Array]:
        scores = values @ point
        odds = np.exp(scores - np.maximum.reduceat(scores, np.cumsum(sizes) - sizes)[owner]) + 1e-30
        everything, good = np.bincount(owner, odds), np.bincount(owner, odds * right)
        slopes = weights[owner] * odds * (1 / everything[owner] - right / good[owner])
        away = point - prior
        return weights @ np.log(everything / good) + PULL * away @ away / 2, slopes @ values + PULL * away

    return dict(zip(names, minimize(loss, prior, jac=True, method="L-BFGS-B").x.round(2).tolist(), strict=True))


def main() -> None:
    examples = defaultdict(list)
    for path in sorted(Path(__file__).parent.glob("*.tsv")):
        examples[path.stem] += own_examples(path)
    for path in sorted(Path(docopt(__doc__)["GOLD_DIR"]).rglob("*.tsv")):
        if (lang := path.name.split(".")[0]) != NOT_FITTED and not path.stem.endswith(".nouns"):
            examples[lang] += gold_examples(path)
    cases = [case for lang, own in examples.items() if own for case in choices(Language(lang), own)]
    weights = {role: fit(role, [case for case in cases if case.example.role == role]) for role in ROLES}
    write_files({weights_file(): (json.dumps(weights, indent=1) + "\n").encode()})


if __name__ == "__main__":
    main()
