"""Fit the small networks that come before the cut network: the two readings, the linker, the screen and the gate."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor

from fit.corpus.examples import Example
from fit.corpus.networks import Network, run, train
from fuge.index.strings import Array, Strings
from fuge.methods.corpus.learning import reading_inputs
from fuge.methods.corpus.linking import Links
from fuge.methods.corpus.model import INPUTS, Layers
from fuge.methods.corpus.pieces import Pieces

FIRST_UNITS = 32
_MAX_PAIRS = 10


def first_inputs(pieces: Pieces, examples: Sequence[Example]) -> tuple[Array, Array, Array]:
    """For each word that teaches something: its pairs' inputs, which exist, and which are right.

    Column 0 of the last two stands for "no cut here".
    """
    words = Strings.of([example.word for example in examples])
    pairs = pieces.pairs_of(words, pieces.find(words.prefix_keys), pieces.find(words.suffix_keys), 0)
    rows = reading_inputs(pieces.facts, pairs.left, pairs.right, pieces.find(words.keys)[pairs.word])
    inputs = np.zeros((len(examples), _MAX_PAIRS, rows.shape[1]), dtype=np.uint8)
    exists, right = np.zeros((2, len(examples), _MAX_PAIRS + 1), dtype=bool)
    filled = np.zeros(len(examples), dtype=int)
    for row, word, at in zip(rows, pairs.word, pairs.before.tolist(), strict=True):
        if filled[word] < _MAX_PAIRS:
            inputs[word, filled[word]] = row
            filled[word] += 1
            exists[word, filled[word]] = True
            right[word, filled[word]] = any(at in cuts for cuts in examples[word].accepted)
    exists[:, 0] = True
    right[:, 0] = ~right.any(axis=1) | [() in example.accepted for example in examples]
    return inputs[filled > 0], exists[filled > 0], right[filled > 0]


def linker_inputs(pieces: Pieces, examples: Sequence[Example]) -> tuple[Array, Array, Array]:
    """Like `first_inputs`, for the readings of each modifier. Column 0 stands for "no linker"."""
    links, modifiers = Links(pieces), [modifier for example in examples for modifier in example.modifiers]
    numbers = pieces.find(Strings.of([stem + linker for stem, linker in modifiers]).keys)
    readings = defaultdict(list)
    for row in np.flatnonzero(np.isin(links.piece, numbers)):
        readings[links.piece[row]].append(row)
    inputs = np.zeros((len(modifiers), _MAX_PAIRS, INPUTS["linker"]), dtype=np.uint8)
    exists, right = np.zeros((2, len(modifiers), _MAX_PAIRS + 1), dtype=bool)
    for n, (number, (_, linker)) in enumerate(zip(numbers, modifiers, strict=True)):
        rows = np.array(readings[number], dtype=int)
        inputs[n, : len(rows)] = links.inputs(rows)
        exists[n, : len(rows) + 1] = True
        right[n, : len(rows) + 1] = np.array([0, *links.length[rows]]) == len(linker)
    teaches = exists[:, 1] & right.any(axis=1)
    return inputs[teaches], exists[teaches], right[teaches]


def fit_choice(batches: Sequence[tuple[Array, Array, Array]], epochs: int = 15) -> Layers:
    """A network that picks one of a word's rows, or none."""
    inputs, exists, right = (torch.from_numpy(np.concatenate(column)) for column in zip(*batches, strict=True))
    network = Network(inputs[exists[:, 1:]].numpy(), [FIRST_UNITS, 1], 0.15)

    def loss(chosen: Tensor) -> Tensor:
        present = exists[chosen][:, 1:]
        scores = torch.full(present.shape, -1e4).masked_scatter(present, network(inputs[chosen][present])[:, 0])
        scores = torch.nn.functional.pad(scores, (1, 0))
        return (scores.logsumexp(1) - scores.masked_fill(~right[chosen], -1e4).logsumexp(1)).mean()

    train(network, loss, len(inputs), epochs)
    return network.export()


def fit_filter(inputs: Array, possible: Array, needed: Array, typical: Array, units: list[int], share: float) -> Layers:
    """A position passes when its score is 0 or more. `needed` cuts are in every accepted split.

    The bar is set so that it turns away this `share` of the needed cuts that are `typical`.
    """
    rows, labels = torch.from_numpy(inputs), torch.from_numpy(possible.copy()).float()
    weights = torch.from_numpy(np.where(needed, 30.0, 1.0)).float()
    network = Network(inputs, units, 0.05)

    def loss(chosen: Tensor) -> Tensor:
        scores = network(rows[chosen])[:, 0]
        return torch.nn.functional.binary_cross_entropy_with_logits(scores, labels[chosen], weights[chosen])

    train(network, loss, len(inputs), epochs=8 if len(units) == 1 else 20, batch=2048, rate=2e-2, decay=0.01)
    layers = network.export()
    layers[-1][1][0] -= np.quantile(run(layers, inputs[needed & typical]), share)
    return layers
