"""Fit the weights with which `fuge build` proposes lists, on the lists of languages that have them.

Usage:
  lists LANG... [--out=FILE]

Each language is seen at several sizes, as a random sample of its shipped counts.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
from docopt import docopt
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler

from fuge.files.writing import write_files
from fuge.language.build.edges import Rows
from fuge.language.build.linkers import propose_linkers
from fuge.language.build.proposals import MODEL, STOPWORDS, Weights, candidates
from fuge.language.build.vocabulary import Vocabulary
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon

TOKENS = 3_000_000, 600_000, 100_000
NO_LIST = ""

View = tuple[str, Mapping[str, Rows]]  # a language, and its candidates at one size


def sample(counts: Mapping[str, int], tokens: int) -> dict[str, int]:
    drawn = np.random.default_rng(0).binomial(list(counts.values()), min(tokens / sum(counts.values()), 1))
    return {word: count for word, count in zip(counts, drawn.tolist(), strict=True) if count}


def views(lang: str) -> Iterable[View]:
    whole = read_lexicon(Language(lang).files.lexicon)
    for tokens in TOKENS:
        counts = sample(whole, tokens)
        yield lang, candidates(Vocabulary(counts), propose_linkers(counts))


def labels(lang: str, kind: str) -> dict[str, str]:
    """The list that each string belongs on. Two affixes in a row count as one, and a later list wins."""
    language = Language(lang)
    affixes = language.affixes
    bound = affixes.prefixes + affixes.particles
    lists = {
        "starts": [
            ("prefixes", [first + second for first in bound for second in affixes.prefixes if len(second) > 1]),
            ("confixes", affixes.confixes),
            ("particles", affixes.particles),
            ("prefixes", affixes.prefixes),
        ],
        "ends": [
            ("suffixes", [one + end for one in affixes.suffixes if len(one) > 2 for end in affixes.inflections]),
            ("suffixes", affixes.suffixes),
            ("inflections", affixes.inflections),
        ],
        "commonest": [(STOPWORDS, sorted(language.stopwords))],
    }
    return {text: name for name, texts in lists[kind] for text in texts}


def fit(seen: Iterable[View]) -> Weights:
    seen = list(seen)
    return {kind: _fit_kind(seen, kind) for kind in seen[0][1]}


def _fit_kind(seen: list[View], kind: str) -> dict[str, list[float]]:
    rows, names = [], []
    for lang, kinds in seen:
        listed = labels(lang, kind)
        rows += kinds[kind].values()
        names += [listed.get(text, NO_LIST) for text in kinds[kind]]
    # An edge counts by the root of the share of words that have it, whose logarithm is its second number.
    worth = np.array([1 if kind == "commonest" else math.exp(row[1] / 2) for row in rows])
    scaler = StandardScaler().fit(rows)
    model = LogisticRegression(max_iter=1000).fit(scaler.transform(rows), names, sample_weight=worth / worth.mean())
    slopes = model.coef_ / scaler.scale_
    weights = np.column_stack([model.intercept_ - slopes @ scaler.mean_, slopes])
    against_none = weights[1:] - weights[0] if len(weights) > 1 else weights
    return dict(zip(model.classes_[1:].tolist(), against_none.round(4).tolist(), strict=True))


if __name__ == "__main__":
    arguments = docopt(__doc__)
    fitted = fit(view for lang in arguments["LANG"] for view in views(lang))
    write_files({Path(arguments["--out"] or MODEL): json.dumps(fitted).encode() + b"\n"})
