"""From labelled words to a model: the first reading, then the gate, then the field."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fit.examples import Example
from fit.first import first_inputs, fit_first, fit_gate
from fit.paths import Words, join, position_inputs, prepare
from fuge.language.affixes import Affixes
from fuge.language.index import Index
from fuge.language.source import Language
from fuge.methods.corpus.compile import evidence_arrays
from fuge.methods.corpus.kernel.evidence import Evidence
from fuge.methods.corpus.layout import GATE_INPUTS, MIN_PART
from fuge.methods.corpus.model import Layers
from fuge.methods.corpus.pieces import Pieces

# Each language is also seen as a user's new one would be, for this share of its words.
VARIANTS = {"shipped": 1.0, "raw text": 0.4, "no lists": 0.15}


class View(NamedTuple):
    lang: str
    variant: str

    def pieces(self) -> Pieces:
        language = Language(self.lang, use_wordfreq=self.variant == "shipped")
        if self.variant == "no lists":
            return Pieces(language.frequencies(), Affixes(linkers=language.affixes.linkers), ())
        return Pieces(language.frequencies(), language.affixes, language.stopwords)

    def sample(self, examples: Sequence[Example]) -> list[Example]:
        def drawn(word: str) -> bool:
            return zlib.adler32((word + self.variant).encode()) % 101 < 101 * VARIANTS[self.variant]

        return [example for example in examples if example.lang == self.lang and drawn(example.word)]


class Prepared(NamedTuple):
    first: Layers
    gate: Layers
    words: Words
    examples: list[Example]  # one for each of `words`
    variants: list[str]


def prepare_all(pieces: dict[View, Pieces], early: Sequence[Example], examples: Sequence[Example]) -> Prepared:
    """Fit the first reading and the gate on `early`, and get `examples` ready for the field."""
    views = [view for view in pieces if view.sample(early)]
    first = fit_first([first_inputs(pieces[view], view.sample(early)) for view in views])
    evidence = {view: _evidence(pieces[view], first) for view in views}
    inputs, possible, needed = [], [], []
    for view in views:
        for example in view.sample(early):
            inputs.append(position_inputs(evidence[view], example.word)[:, :GATE_INPUTS].copy())
            for at in range(MIN_PART, len(example.word) - MIN_PART + 1):
                possible.append(any(at in cuts for cuts in example.accepted))
                needed.append(all(at in cuts for cuts in example.accepted))
    gate = fit_gate(np.concatenate(inputs), np.array(possible), np.array(needed))
    samples = {view: view.sample(examples) for view in views}
    return Prepared(
        first,
        gate,
        join([prepare(evidence[view], gate, samples[view], 1 if view.variant == "shipped" else 0.7) for view in views]),
        [example for view in views for example in samples[view]],
        [view.variant for view in views for _ in samples[view]],
    )


def _evidence(pieces: Pieces, first: Layers) -> Evidence:
    facts, arrays, _ = evidence_arrays(pieces, first)
    return Evidence(Index.of(facts, arrays))
