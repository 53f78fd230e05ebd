"""From labelled words to weights: the readings, then the windows, and then the field."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import torch

from fit.corpus.examples import SOURCES, Example
from fit.corpus.field import fit_field
from fit.corpus.lattices import gather
from fit.corpus.readings import first_inputs, fit_choice
from fit.corpus.views import View
from fit.corpus.windows import fit_windows, places_of
from fuge.dictionary.evidence import study
from fuge.dictionary.learning import learn
from fuge.dictionary.networks import Layers
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.weights import CutWeights

# The vectors choose between splits whose log odds are this close.
TIE = 0.1
# The readings are fitted on real words that are labelled in full.
_MADE_UP = "joined", "products", "heads", "inflected", "names"


def fit_readings(pieces: Mapping[View, Pieces], examples: Sequence[Example]) -> dict[str, Layers]:
    real = [example for example in examples if SOURCES[example.source].finest and example.source not in _MADE_UP]
    readings: dict[str, Layers] = {}
    for name in ("first", "second"):
        for own in pieces.values():
            learn(own, list(readings.values()))
        readings[name] = fit_choice([first_inputs(own, view.sample(real)) for view, own in pieces.items()])
    return readings


def fit_weights(pieces: Mapping[View, Pieces], examples: Sequence[Example]) -> CutWeights:
    torch.manual_seed(0)
    torch.set_num_threads(1)  # the networks are too small to gain from more
    readings, samples = fit_readings(pieces, examples), {view: view.sample(examples) for view in pieces}
    for own in pieces.values():
        study(own, list(readings.values()))
    windows, bar = fit_windows([places_of(own, samples[view]) for view, own in pieces.items()])
    field = fit_field([gather(view.lang, own, windows, bar, samples[view]) for view, own in pieces.items()])
    networks, traits, constants = field.export()
    return CutWeights(readings | windows | networks, traits, constants | {"screen_bar": bar, "tie": TIE})
