"""`models/corpus.npz`: the weights that combine the evidence, the same for every language.

    version                  2
    <network>_<n>_weights    float32, outputs × inputs, for layer n of the network
    <network>_<n>_biases     float32

The networks are `first` and `second` (the two readings of the lexicon), `linker`, `screen`, `gate`, `cut` and `middle`.
Their inputs are the bytes of `layout`, and every layer but the last is followed by max(0, x).
`fit.corpus` makes the file. In version 1, `first`, `second` and `cut` lacked their last inputs, which get no weight.
"""

from __future__ import annotations

import io
from collections.abc import Callable
from pathlib import Path

import numpy as np

from fuge.errors import FileError, check_version
from fuge.index.strings import Array

VERSION = 3
_ROWS = 2048
# The kernel works out this many outputs at a time.
_GROUP = 8

Layers = list[tuple[Array, Array]]
Model = dict[str, Layers]


def read_model(path: Path) -> Model:
    try:
        with open(path, "rb") as stream, np.load(stream, allow_pickle=False) as arrays:
            check_version(path, "model", int(arrays["version"]), VERSION)
            model = {
                name: [
                    (arrays[f"{name}_{n}_weights"], arrays[f"{name}_{n}_biases"])
                    for n in range(sum(key.startswith(name) for key in arrays) // 2)
                ]
                for name in INPUTS
            }
            for name, inputs in _INPUTS_OF_VERSION_1.items() if arrays["version"] == 1 else ():
                weights, biases = model[name][0]
                model[name][0] = np.pad(weights, ((0, 0), (0, INPUTS[name] - inputs))), biases
        if not all(_fits(name, layers) for name, layers in model.items()):
            raise ValueError
    except FileError:
        raise
    except Exception as error:  # zipfile, its decompressors and numpy's parser raise a dozen kinds between them
        cause = getattr(error, "strerror", None) or "this is not a model for the method corpus, or it is damaged"
        raise FileError(path, cause) from None
    return model


def _fits(name: str, layers: Layers) -> bool:
    """The kernel checks no bounds, so a model must have just the shape that it expects."""
    widths = [INPUTS[name], *(len(biases) for _, biases in layers)]
    return (
        all(weights.shape == (widths[n + 1], widths[n]) for n, (weights, _) in enumerate(layers))
        and all(biases.ndim == 1 and np.isfinite(weights.sum() + biases.sum()) for weights, biases in layers)
        and (name != "screen" or len(layers) == 1)
        and widths[-1] == _OUTPUTS[name]
        and sum(widths) + _GROUP * len(layers) < NETWORK_VALUES
    )


def encode_model(model: Model) -> bytes:
    arrays = {
        f"{name}_{n}_{kind}": values.astype(np.float32)
        for name, layers in model.items()
        for n, layer in enumerate(layers)
        for kind, values in zip(("weights", "biases"), layer, strict=True)
    }
    stream = io.BytesIO()
    np.savez_compressed(stream, version=VERSION, **arrays)  # type: ignore[arg-type]
    return stream.getvalue()


def run(layers: Layers, inputs: Callable[[slice], Array], count: int) -> Array:
    """A network's outputs for each of `count` rows, which are fetched a few thousand at a time."""
    outputs = np.empty((count, len(layers[-1][1])), dtype=np.float32)
    for start in range(0, count, _ROWS):
        values = inputs(slice(start, start + _ROWS)).astype(np.float32)
        for weights, biases in layers[:-1]:
            values = values @ weights.T
            values += biases
            np.maximum(values, 0, out=values)
        outputs[start : start + _ROWS] = values @ layers[-1][0].T + layers[-1][1]
    return outputs
