"""Small networks, run in numpy. Every layer but the last is followed by max(0, x)."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from fuge.index.strings import Array

# The inputs and outputs of so many rows stay in the processor's cache.
_ROWS = 1024

#: The weights of each layer, outputs × inputs, and its biases.
Layers = list[tuple[Array, Array]]


def run(layers: Layers, inputs: Callable[[slice], Array], count: int) -> Array:
    """A network's outputs for each of `count` rows, which are fetched a few thousand at a time."""
    outputs = np.empty((count, len(layers[-1][1])), dtype=np.float32)
    # numpy is several times as fast with two arrays of one shape as with an array and a row or a number.
    hidden = [(weights.T, rows := np.tile(biases, (_ROWS, 1)), np.zeros_like(rows)) for weights, biases in layers[:-1]]
    for start in range(0, count, _ROWS):
        values = inputs(slice(start, start + _ROWS)).astype(np.float32)
        for weights, biases, zeros in hidden:
            values = values @ weights
            values += biases[: len(values)]
            np.maximum(values, zeros[: len(values)], out=values)
        outputs[start : start + _ROWS] = values @ layers[-1][0].T + layers[-1][1]
    return outputs


def with_last_inputs(layers: Layers, values: Array) -> Layers:
    """The network that is left when its last inputs always have these values."""
    weights, biases = layers[0]
    free = weights.shape[1] - len(values)
    return [(weights[:, :free], (biases + weights[:, free:] @ values).astype(np.float32)), *layers[1:]]
