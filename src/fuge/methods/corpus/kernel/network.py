"""A small feed-forward network in whole numbers, so that every machine and both paths agree exactly."""

# ruff: noqa: F821
# mypy: disable-error-code="name-defined"
# The names that are not defined here are those of native.h.

from __future__ import annotations

from operator import mul

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

# Values stay within this, and the weights are scaled so that no sum leaves 32 bits.
CEILING = 8191


def ceiling() -> int:
    return CEILING


class Network:
    """`shape` holds each layer's inputs (in twos), outputs (in eights) and right shift.

    The weights of a layer are by pair of inputs, then by output, and then by input of the pair, which is the order that
    vector instructions take. `run` reads the inputs at the start of `values`, and puts each layer's outputs after
    the last. They are kept from 0 to CEILING, and those of the last layer from -CEILING.
    """

    def __init__(self, shape: memoryview, weights: memoryview, biases: memoryview, values: memoryview) -> None:
        self.shape = shape
        self.weights = weights
        self.biases = biases
        self.values = values
        self.layers = len(shape) // 3
        self.use_vectors = False
        if cython.compiled:
            self.use_vectors = has_vectors()

    def run(self) -> int:
        """Returns where in `values` the last layer's outputs start."""
        source = row = bias = 0
        for layer in range(self.layers):
            floor = 0 if layer + 1 < self.layers else -CEILING
            if cython.compiled:
                values = cython.address(self.values[source])
                weights = cython.address(self.weights[row])
                biases = cython.address(self.biases[bias])
                if self.use_vectors:
                    vector_layer(values, weights, biases, cython.address(self.shape[3 * layer]), floor, CEILING)
                else:
                    plain_layer(values, weights, biases, cython.address(self.shape[3 * layer]), floor, CEILING)
            else:
                _layer(self.values[source:], self.weights[row:], self.biases[bias:], self.shape[3 * layer :], floor)
            source += self.shape[3 * layer]
            row += self.shape[3 * layer] * self.shape[3 * layer + 1]
            bias += self.shape[3 * layer + 1]
        return source


def _layer(values: memoryview, weights: memoryview, biases: memoryview, shape: memoryview, floor: int) -> None:
    inputs, outputs, shift = shape[:3]
    even, odd = values[0:inputs:2].tolist(), values[1:inputs:2].tolist()
    for unit in range(outputs):
        total = sum(map(mul, even, weights[2 * unit :: 2 * outputs]))
        total += sum(map(mul, odd, weights[2 * unit + 1 :: 2 * outputs]))
        values[inputs + unit] = max(floor, min((total + biases[unit]) >> shift, CEILING))
