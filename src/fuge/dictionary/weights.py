"""`models/corpus.npz`: the weights that turn the evidence into scores. They hold no word.

    version                  3
    <network>_<n>_weights    float32, outputs × inputs, for layer n of the network
    <network>_<n>_biases     float32
    languages, traits        the names of the languages that had labels, and a row of TRAITS numbers for each
    constants                the values of CONSTANTS

The networks are `first` and `second`, which read the lexicon (`learning`), and those of `scores`. Every layer but the
last is followed by max(0, x). A language without labels has zeros for its traits. `fit.corpus` makes the file.
"""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fuge.dictionary.facts import NAMES
from fuge.dictionary.grams import GRAM_BYTES
from fuge.dictionary.networks import Layers
from fuge.engine.layout import ROLES, SCORES, UNKNOWN_LENGTHS
from fuge.errors import FileError, check_version
from fuge.index.strings import Array

VERSION = 3
TRAITS = 8
# What the networks of `scores` see of a language, after their own inputs: four measures, and its traits.
LANGUAGE_INPUTS = 4 + TRAITS
# A piece's length is also shown as one of so many flags.
LENGTH_FLAGS = 8
#: The inputs and the outputs of each network.
SHAPES = {
    "first": (84, 1),
    "second": (84, 1),
    "piece": (len(NAMES) + LENGTH_FLAGS + LANGUAGE_INPUTS, SCORES + 2 * ROLES),
    "long": (GRAM_BYTES + LANGUAGE_INPUTS, 5),
    "short": (GRAM_BYTES + LANGUAGE_INPUTS, 3),
    "unknown": (LANGUAGE_INPUTS, 3 * 2 * ROLES * UNKNOWN_LENGTHS),
}
CONSTANTS = "screen_bar", "window_weight", "shared_score", "tie"


class CutWeights(NamedTuple):
    networks: dict[str, Layers]
    traits: dict[str, Array]
    constants: dict[str, float]


def read_weights(path: Path) -> CutWeights:
    try:
        with open(path, "rb") as stream, np.load(stream, allow_pickle=False) as arrays:
            check_version(path, "model", version := int(arrays["version"]), VERSION)
            if version < VERSION:
                raise FileError(
                    path,
                    f"weights of version {version} must be migrated first, with `python -m fit.migrate`; "
                    'the steps are in CHANGELOG.md, under "Weights of the method corpus"',
                )
            weights = CutWeights(
                {name: _layers(arrays, name) for name in SHAPES},
                dict(zip(arrays["languages"].tolist(), arrays["traits"].reshape(-1, TRAITS), strict=True)),
                dict(zip(CONSTANTS, arrays["constants"].tolist(), strict=True)),
            )
            if not all(np.isfinite(arrays[name]).all() for name in arrays if name != "languages"):
                raise ValueError
    except FileError:
        raise
    except Exception as error:  # zipfile, its decompressors and numpy's parser raise a dozen kinds between them
        cause = getattr(error, "strerror", None) or "this is not a model for the method corpus, or it is damaged"
        raise FileError(path, cause) from None
    return weights


def _layers(arrays: Any, name: str) -> Layers:
    count = sum(key.startswith(f"{name}_") for key in arrays) // 2
    layers = [(arrays[f"{name}_{n}_weights"], arrays[f"{name}_{n}_biases"]) for n in range(count)]
    width, outputs = SHAPES[name]
    for weights, biases in layers:
        if biases.ndim != 1 or weights.shape != (len(biases), width):
            raise ValueError
        width = len(biases)
    if width != outputs:
        raise ValueError
    return layers


def encode_weights(weights: CutWeights) -> bytes:
    arrays: dict[str, Any] = {
        f"{name}_{n}_{kind}": values.astype(np.float32)
        for name, layers in weights.networks.items()
        for n, layer in enumerate(layers)
        for kind, values in zip(("weights", "biases"), layer, strict=True)
    }
    arrays["languages"] = np.array(list(weights.traits), str)
    arrays["traits"] = np.array(list(weights.traits.values()), np.float32)
    arrays["constants"] = np.array([weights.constants[name] for name in CONSTANTS], np.float32)
    np.savez_compressed(stream := io.BytesIO(), version=VERSION, **arrays)
    return stream.getvalue()
