"""From labelled words to a model: the readings and the linker, then the gate, then the field."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fit.examples import SOURCES, Example
from fit.first import first_inputs, fit_choice, fit_gate, linker_inputs
from fit.paths import Words, join, position_inputs, prepare
from fuge.language.affixes import Affixes
from fuge.language.frequencies import merge
from fuge.language.index import Index
from fuge.language.lexicon import read_lexicon
from fuge.language.source import Language
from fuge.methods.corpus.compile import evidence_arrays
from fuge.methods.corpus.kernel.evidence import Evidence
from fuge.methods.corpus.layout import GATE_INPUTS, MIN_PART
from fuge.methods.corpus.learning import learn
from fuge.methods.corpus.model import Model
from fuge.methods.corpus.pieces import Pieces


class Variant(NamedTuple):
    share: float  # of the labelled words
    wordfreq: bool = False
    lists: bool = True
    tokens: float = 1e12


# Each language is also seen as a user's new one would be.
VARIANTS = {
    "shipped": Variant(1, wordfreq=True),
    "raw text": Variant(0.6),
    "no lists": Variant(0.15, lists=False),
    "short text": Variant(0.15, tokens=60_000),
    "short text, no lists": Variant(0.15, lists=False, tokens=250_000),
}


class View(NamedTuple):
    lang: str
    variant: str

    def pieces(self) -> Pieces:
        variant = VARIANTS[self.variant]
        language = Language(self.lang, use_wordfreq=variant.wordfreq)
        if variant.wordfreq:
            frequencies = language.frequencies()
        else:
            frequencies = merge(thinned(read_lexicon(language.files.lexicon), variant.tokens), None)
        if variant.lists:
            return Pieces(frequencies, language.affixes, language.stopwords)
        return Pieces(frequencies, Affixes(linkers=language.affixes.linkers), ())

    def sample(self, examples: Sequence[Example]) -> list[Example]:
        def drawn(word: str) -> bool:
            return zlib.adler32((word + self.variant).encode()) % 101 < 101 * VARIANTS[self.variant].share

        return [example for example in examples if example.lang == self.lang and drawn(example.word)]


def thinned(counts: dict[str, int], tokens: float) -> dict[str, int]:
    """The counts of a random sample of at most so many tokens."""
    drawn = np.random.default_rng(0).binomial(list(counts.values()), min(tokens / sum(counts.values()), 1))
    return {word: count for word, count in zip(counts, drawn.tolist(), strict=True) if count}


class Prepared(NamedTuple):
    model: Model  # without the field
    words: Words
    examples: list[Example]  # one for each of `words`
    variants: list[str]


def prepare_all(pieces: dict[View, Pieces], early: Sequence[Example], examples: Sequence[Example]) -> Prepared:
    """Fit the readings and the linker on `early`, the gate on `examples`, and get those ready for the field."""
    views = [view for view in pieces if view.sample(early)]
    model: Model = {}
    for name in ("first", "second"):
        for view in views:
            learn(pieces[view], list(model.values()))
        model[name] = fit_choice([first_inputs(pieces[view], view.sample(early)) for view in views])
    for view in views:
        learn(pieces[view], list(model.values()))
    model["linker"] = fit_choice([linker_inputs(pieces[view], view.sample(early)) for view in views], epochs=60)
    evidence = {view: Evidence(Index.of(*evidence_arrays(pieces[view], model)[:2])) for view in views}
    inputs, possible, needed = [], [], []
    for view in views:
        for example in view.sample(examples):
            if SOURCES[example.source].top_only:
                continue
            inputs.append(position_inputs(evidence[view], example.word)[:, :GATE_INPUTS].copy())
            for at in range(MIN_PART, len(example.word) - MIN_PART + 1):
                possible.append(any(at in cuts for cuts in example.accepted))
                needed.append(all(at in cuts for cuts in example.accepted))
    gate = fit_gate(np.concatenate(inputs), np.array(possible), np.array(needed))
    samples = {view: view.sample(examples) for view in views}
    return Prepared(
        {**model, "gate": gate},
        join([prepare(evidence[view], gate, samples[view], 1 if view.variant == "shipped" else 0.7) for view in views]),
        [example for view in views for example in samples[view]],
        [view.variant for view in views for _ in samples[view]],
    )
