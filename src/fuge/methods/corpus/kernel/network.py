"""A small feed-forward network in whole numbers, so that every machine and both paths agree exactly."""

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
    """`shape` holds each layer's inputs, outputs (in fours) and right shift.

    `run` reads the inputs at the start of `values`, and puts each layer's outputs after the last.
    """

    def __init__(self, shape: memoryview, weights: memoryview, biases: memoryview, values: memoryview) -> None:
        self.shape = shape
        self.weights = weights
        self.biases = biases
        self.values = values
        self.layers = len(shape) // 3

    def run(self) -> int:
        """Returns where in `values` the last layer's outputs start."""
        source = row = bias = 0
        for layer in range(self.layers):
            inputs = self.shape[3 * layer]
            outputs = self.shape[3 * layer + 1]
            shift = self.shape[3 * layer + 2]
            floor = 0 if layer + 1 < self.layers else -CEILING
            for unit in range(0, outputs, 4):
                a = b = c = d = 0
                if cython.compiled:
                    # Four rows at a time: the C compiler turns this loop into vector instructions.
                    for k in range(inputs):
                        value = self.values[source + k]
                        a += value * self.weights[row + k]
                        b += value * self.weights[row + inputs + k]
                        c += value * self.weights[row + 2 * inputs + k]
                        d += value * self.weights[row + 3 * inputs + k]
                else:
                    a, b, c, d = _products(self.values[source : source + inputs], self.weights[row : row + 4 * inputs])
                target = source + inputs + unit
                self.values[target] = max(floor, min((a + self.biases[bias]) >> shift, CEILING))
                self.values[target + 1] = max(floor, min((b + self.biases[bias + 1]) >> shift, CEILING))
                self.values[target + 2] = max(floor, min((c + self.biases[bias + 2]) >> shift, CEILING))
                self.values[target + 3] = max(floor, min((d + self.biases[bias + 3]) >> shift, CEILING))
                row += 4 * inputs
                bias += 4
            source += inputs
        return source


def _products(values: memoryview, rows: memoryview) -> list[int]:
    inputs = values.tolist()
    return [sum(map(mul, inputs, rows[at : at + len(inputs)])) for at in range(0, len(rows), len(inputs))]
