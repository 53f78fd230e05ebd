"""Fit the weights with which `fuge build` proposes lists, on the lists of languages that have them.

Usage:
  lists LANG... [--out=FILE]

Each language is seen at several sizes, as a random sample of its shipped counts.
"""

from __future__ import annotations

import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Set
from pathlib import Path
from typing import Any

import numpy as np
from docopt import docopt
from sklearn.neural_network import MLPClassifier
from sklearn.preprocessing import StandardScaler

from fuge.evaluation.samples import thinned
from fuge.files.writing import write_files
from fuge.language.build.edges import IS_WORD, LOG_SHARE, Rows
from fuge.language.build.linkers import propose_linkers
from fuge.language.build.proposals import MODEL, STOPWORDS, Weights, candidates
from fuge.language.build.vocabulary import Vocabulary
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon

TOKENS = math.inf, 3_000_000, 600_000, 100_000
# So many networks are fitted and averaged, since a single one hangs on its seed.
NETWORKS = 5
UNITS = 16
# A string is shared if so many languages list it. So for each of them, two others vouch for it.
SHARED_BY = 3
NO_LIST = ""

View = tuple[str, Mapping[str, Rows]]  # a language, and its candidates at one size


def views(lang: str) -> Iterable[View]:
    whole = read_lexicon(Language(lang).files.lexicon)
    for tokens in TOKENS:
        counts = thinned(whole, tokens)
        yield lang, candidates(Vocabulary(counts), propose_linkers(counts))


def labels(lang: str, kind: str, words: Set[str]) -> dict[str, str]:
    """The list that each string belongs on. Two affixes in a row count as one, and a later list wins.

    Two inflections often spell one of the `words` by chance, as in Er-de.
    """
    language = Language(lang)
    affixes = language.affixes
    bound = affixes.prefixes + affixes.particles
    endings = [ending for ending in affixes.inflections if len(ending) > 1]
    lists = {
        "starts": [
            ("prefixes", [first + second for first in bound for second in affixes.prefixes if len(second) > 1]),
            ("confixes", affixes.confixes),
            ("particles", affixes.particles),
            ("prefixes", affixes.prefixes),
        ],
        "ends": [
            ("inflections", sorted({first + second for first in endings for second in endings} - words)),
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


def _fit_kind(seen: list[View], kind: str) -> dict[str, Any]:
    words: defaultdict[str, set[str]] = defaultdict(set)
    for lang, kinds in seen:
        words[lang].update(text for text, row in kinds["ends"].items() if row[IS_WORD])
    listed = {lang: labels(lang, kind, own) for lang, own in words.items()}
    listers = Counter(text for texts in listed.values() for text in texts)
    rows, names = [], []
    for lang, kinds in seen:
        for text, row in kinds[kind].items():
            rows.append([*row, listers[text] - (text in listed[lang]) >= SHARED_BY - 1])
            names.append(listed[lang].get(text, NO_LIST))
    # An edge counts by the root of the share of words that have it.
    worth = np.array([1 if kind == "commonest" else math.exp(row[LOG_SHARE] / 2) for row in rows])
    scaler = StandardScaler().fit(rows)
    models = [
        MLPClassifier((UNITS,), alpha=0.05, learning_rate_init=0.004, tol=0.003, random_state=seed).fit(
            scaler.transform(rows), names, sample_weight=worth / worth.mean()
        )
        for seed in range(NETWORKS)
    ]
    first = np.hstack([model.coefs_[0] for model in models]) / scaler.scale_[:, None]
    first_biases = np.hstack([model.intercepts_[0] for model in models]) - scaler.mean_ @ first
    last = _against_none(np.vstack([model.coefs_[1] for model in models])) / NETWORKS
    last_biases = _against_none(np.mean([model.intercepts_[1] for model in models], axis=0))
    layers = (first, first_biases), (last, last_biases)
    found = {text for _, kinds in seen for text in kinds[kind]}
    return {
        "shared": sorted(text for text in found if listers[text] >= SHARED_BY),
        "layers": [[values.round(3).tolist() for values in layer] for layer in layers],
        "lists": models[0].classes_[1:].tolist(),
    }


def _against_none(outputs: np.ndarray) -> np.ndarray:
    """With one list, the network's only output is that already."""
    return outputs[..., 1:] - outputs[..., :1] if outputs.shape[-1] > 1 else outputs


if __name__ == "__main__":
    arguments = docopt(__doc__)
    fitted = fit(view for lang in arguments["LANG"] for view in views(lang))
    write_files({Path(arguments["--out"] or MODEL): json.dumps(fitted, ensure_ascii=False).encode() + b"\n"})
