"""From labelled words to a model: the readings and the linker, then the screen and the gate, then the field."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fit.corpus.examples import SOURCES, Example
from fit.corpus.first import first_inputs, fit_choice, fit_filter, linker_inputs
from fit.corpus.paths import Words, join, position_inputs, prepare
from fuge.evaluation.samples import thinned
from fuge.index.arrays import Index
from fuge.index.strings import Array
from fuge.language.affixes import Affixes
from fuge.language.frequencies import merge
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.methods.corpus.compile import evidence_arrays
from fuge.methods.corpus.kernel.evidence import Evidence
from fuge.methods.corpus.layout import GATE_INPUTS, MIN_PART, SCREEN_INPUTS
from fuge.methods.corpus.learning import learn
from fuge.methods.corpus.model import Layers, Model, in_whole_numbers
from fuge.methods.corpus.pieces import Pieces

GATE_UNITS = 8
# The shares of needed cuts that the screen and the gate may turn away, where the text is long.
SCREEN_LOSS = 0.0025
GATE_LOSS = 0.003


class Variant(NamedTuple):
    share: float  # of the labelled words
    wordfreq: bool = False
    lists: bool = True
    short_words: bool = True
    vectors: bool = False
    tokens: float = 1e12


# Each language is also seen as a user's new one would be.
VARIANTS = {
    "shipped": Variant(1, wordfreq=True, vectors=True),
    "raw text": Variant(0.4, vectors=True),
    "raw text, no short words": Variant(0.2, short_words=False),
    "no lists": Variant(0.15, lists=False),
    "short text": Variant(0.15, short_words=False, tokens=60_000),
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
            frequencies = merge(thinned(read_lexicon(language.files.lexicon), variant.tokens).items(), None)
        if variant.lists:
            affixes = language.affixes if variant.short_words else replace(language.affixes, short_words=())
            return Pieces(frequencies, affixes, language.stopwords)
        return Pieces(frequencies, Affixes(linkers=language.affixes.linkers), ())

    def sample(self, examples: Sequence[Example]) -> list[Example]:
        def drawn(word: str) -> bool:
            return zlib.adler32((word + self.variant).encode()) % 101 < 101 * VARIANTS[self.variant].share

        return [example for example in examples if example.lang == self.lang and drawn(example.word)]


class Prepared(NamedTuple):
    model: Model  # without the field
    words: Words
    examples: list[Example]  # one for each of `words`


def prepare_all(pieces: dict[View, Pieces], early: Sequence[Example], examples: Sequence[Example]) -> Prepared:
    """Fit the readings and the linker on `early`. Fit the screen and the gate on `examples`, and prepare those."""
    views = [view for view in pieces if view.sample(early)]
    model: Model = {}
    for name in ("first", "second"):
        for view in views:
            learn(pieces[view], list(model.values()))
        model[name] = fit_choice([first_inputs(pieces[view], view.sample(early)) for view in views])
    for view in views:
        learn(pieces[view], list(model.values()))
    model["linker"] = fit_choice([linker_inputs(pieces[view], view.sample(early)) for view in views], epochs=60)
    model["screen"] = [(np.zeros((1, SCREEN_INPUTS)), np.zeros(1))]
    arrays = {view: _arrays(view, pieces[view], model) for view in views}

    def fit_on_positions(
        units: list[int], loss: float, inputs_of: Callable[..., tuple[Sequence[int], Array]]
    ) -> Layers:
        inputs, labels = [], []
        for view in views:
            for example in view.sample(examples):
                if not SOURCES[example.source].top_only:
                    places, rows = inputs_of(evidence[view], example)
                    inputs.append(rows.tobytes())
                    for at in places:
                        votes = [at in cuts for cuts in example.accepted]
                        labels.append((any(votes), all(votes), view.variant in ("shipped", "raw text")))
        rows = np.frombuffer(bytearray().join(inputs), dtype=np.uint8).reshape(len(labels), -1)
        return fit_filter(rows, *np.array(labels).T, units, loss)

    def with_screen() -> dict[View, Evidence]:
        screen = in_whole_numbers("screen", model["screen"])
        return {view: Evidence(Index.of(facts, made | screen)) for view, (facts, made) in arrays.items()}

    evidence = with_screen()
    model["screen"] = fit_on_positions([1], SCREEN_LOSS, _screen_inputs)
    evidence = with_screen()
    gate = fit_on_positions([GATE_UNITS, 1], GATE_LOSS, _gate_inputs)
    samples = {view: view.sample(examples) for view in views}
    return Prepared(
        {**model, "gate": gate},
        join([prepare(evidence[view], gate, samples[view], 1 if view.variant == "shipped" else 0.7) for view in views]),
        [example for view in views for example in samples[view]],
    )


def _arrays(view: View, pieces: Pieces, model: Model) -> tuple[dict[str, object], dict[str, Array]]:
    """Compiling rounds the facts, and the next fit needs them as they were."""
    exact = [table.copy() for table in pieces.facts.tables]
    made = evidence_arrays(pieces, model, Language(view.lang).files.vectors if VARIANTS[view.variant].vectors else None)
    for table, values in zip(pieces.facts.tables, exact, strict=True):
        table[:] = values
    return made


def _screen_inputs(evidence: Evidence, example: Example) -> tuple[range, Array]:
    evidence.read(example.word, False, example.capital)
    places = range(MIN_PART, len(example.word) - MIN_PART + 1)
    return places, np.frombuffer(b"".join(map(evidence.screen_inputs, places)), dtype=np.int16).astype(np.uint8)


def _gate_inputs(evidence: Evidence, example: Example) -> tuple[list[int], Array]:
    places, inputs = position_inputs(evidence, example)
    return places, inputs[:, :GATE_INPUTS]
