"""`models/lemmas.npz`: the network that ranks the candidates of a form, once for each use. `fit.lemmas` makes it.

version                 1
weights_N, biases_N     layer N, outputs × inputs. Each layer but the last is followed by max(0, x)
languages, vectors      a language's vector is added to the first layer. Any other language adds nothing
contexts, leanings      a key for a language, a rule and the letters before it; what it adds for a word and a modifier
rules                   rows of a language, an old ending and a new one, which its labelled words often follow
guessing                the values of the engine's GUESS_SETTINGS
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from fuge.dictionary.lemmas.features import Described
from fuge.dictionary.lemmas.rules import text_key
from fuge.engine.layout import ASKED, GUESSED_LEMMA, GUESSED_OTHER_CASE, MODIFIER
from fuge.errors import check_version
from fuge.index.strings import Array, KeyTable
from fuge.language.folders import shipped_model

VERSION = 1
# The network scores each use before ASKED, which is a blend of those.
RANKED_USES = ASKED
LAYERS = 3
GUESS_SETTINGS = range(GUESSED_LEMMA, GUESSED_OTHER_CASE + 1)


class Network:
    def __init__(self, arrays: Mapping[str, Array], lang: str) -> None:
        self._layers = [(arrays[f"weights_{n}"], arrays[f"biases_{n}"][:, None]) for n in range(LAYERS)]
        vector = arrays["vectors"][arrays["languages"] == lang].sum(axis=0)
        self._layers[0] = self._layers[0][0], self._layers[0][1] + vector[:, None]
        self._lang, self._contexts = lang, KeyTable(arrays["contexts"])
        self._leanings = np.pad(arrays["leanings"].astype(np.float32), ((1, 0), (0, 0)))
        self.rules = [(old, new) for own, old, new in arrays["rules"].tolist() if own == lang]
        self.settings = dict(zip(GUESS_SETTINGS, arrays["guessing"].tolist(), strict=True))

    def scores(self, described: Described) -> Array:
        """A row for each of the RANKED_USES, and a column for each candidate: the logarithm of its odds."""
        values = described.inputs
        for weights, biases in self._layers[:-1]:
            values = weights @ values
            values += biases
            np.maximum(values, 0, out=values)
        scores: Array = self._layers[-1][0] @ values + self._layers[-1][1]
        found = self._contexts.find(context_keys(described, self._lang).ravel())
        as_word, as_modifier = self._leanings.take(found, axis=0).reshape(*described.contexts.shape, 2).sum(axis=0).T
        scores[:MODIFIER] += as_word
        scores[MODIFIER] += as_modifier
        return scores


def context_keys(described: Described, lang: str) -> Array:
    keys: Array = described.contexts + np.uint64(text_key(lang))
    return keys


def model_file() -> Path:
    return shipped_model("lemmas.npz")


def read_network(lang: str) -> Network:
    with np.load(model_file(), allow_pickle=False) as arrays:
        check_version(model_file(), "model of lemmas", int(arrays["version"]), VERSION)
        return Network(dict(arrays), lang)
