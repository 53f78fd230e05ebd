"""Fit the two small networks by which a language reads its own lexicon."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor

from fit.corpus.examples import Example
from fit.corpus.networks import Network, train
from fuge.dictionary.learning import reading_inputs
from fuge.dictionary.networks import Layers
from fuge.dictionary.pieces import Pieces
from fuge.index.strings import Array, Strings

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
