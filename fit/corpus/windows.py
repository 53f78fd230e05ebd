"""Fit the scores of windows of letters, which say whether a place may be a cut before anything is looked up."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from fit.corpus.examples import SOURCES, Example
from fit.corpus.networks import Network, train
from fuge.dictionary.grams import GRAM_BYTES, count_grams, window_slots
from fuge.dictionary.networks import Layers
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.scores import measures
from fuge.dictionary.weights import TRAITS
from fuge.engine.layout import MIN_PART
from fuge.index.strings import Array, Strings

# The share of the needed cuts that the screen may turn away. Speed is what is gained for it.
SCREEN_LOSS = 0.001
# Of the places that are no cut, one in so many is shown.
THINNING = 6
# The sources whose words are least like the lexicon's, on which the loss is measured.
UNLISTED = "foods", "shop", "products"


class Places(NamedTuple):
    rows: Array  # for each place: the five long windows that touch it, and the three short ones
    measures: Array
    is_cut: Array
    is_needed: Array


def places_of(pieces: Pieces, examples: Sequence[Example]) -> Places:
    examples = [example for example in examples if not SOURCES[example.source].top_only]
    words, tables = (
        Strings.of([example.word for example in examples]),
        count_grams(pieces.words, pieces.cuts, pieces.chance),
    )
    layout, slots = window_slots(words)
    is_cut, is_needed = np.zeros((2, len(layout)), bool)
    for start, example in zip(words.starts.tolist(), examples, strict=True):
        is_cut[[start + at for cuts in example.accepted for at in cuts]] = True
        if example.source in UNLISTED:
            is_needed[[start + at for at in set.intersection(*map(set, example.accepted))]] = True
    inner = (words.before > MIN_PART) & (words.after >= MIN_PART - 1)
    at = np.flatnonzero(inner & (is_cut | (np.arange(len(layout)) % THINNING == 0)))
    rows = [tables[size][slots[size][layout[at] - offset]] for size in tables for offset in range(size + 1)]
    return Places(np.stack(rows, 1), np.tile(measures(pieces), (len(at), 1)), is_cut[at], is_needed[at])


class Screen(nn.Module):
    def __init__(self, sample: Array) -> None:
        super().__init__()
        self.long, self.short = Network(sample, [32, 5]), Network(sample, [12, 3])

    def forward(self, rows: Tensor, language: Tensor) -> Tensor:
        inputs = torch.cat([rows.float(), language[:, None].expand(-1, rows.shape[1], -1)], 2)
        scores = self.long(inputs[:, :5]).diagonal(0, 1, 2), self.short(inputs[:, 5:]).diagonal(0, 1, 2)
        return torch.cat(scores, 1).clamp(-7.9, 7.9).sum(1)


def fit_windows(groups: Sequence[Places], epochs: int = 2) -> tuple[dict[str, Layers], float]:
    """The networks, and the bar. Windows take no notice of a language's traits."""
    rows, language, is_cut, is_needed = (
        torch.from_numpy(np.concatenate(column)) for column in zip(*groups, strict=True)
    )
    screen = Screen(np.concatenate([rows[::50, 2], language[::50]], 1))

    def loss(chosen: Tensor) -> Tensor:
        return nn.functional.binary_cross_entropy_with_logits(
            screen(rows[chosen], language[chosen]), is_cut[chosen].float()
        )

    train(screen, loss, len(rows), epochs, batch=1024, rate=1e-2, decay=0.01)
    needed = is_needed if is_needed.any() else is_cut
    with torch.no_grad():
        bar = float(np.quantile(screen(rows[needed], language[needed]).numpy(), SCREEN_LOSS))
    networks = {"long": screen.long.export(), "short": screen.short.export()}
    for layers in networks.values():
        assert layers[0][0].shape[1] == GRAM_BYTES + language.shape[1]
        layers[0] = np.pad(layers[0][0], ((0, 0), (0, TRAITS))), layers[0][1]
    return networks, bar
