"""Run the networks once over every piece and every window, and round what they give to the engine's numbers."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from fuge.dictionary.grams import count_grams
from fuge.dictionary.networks import Layers, run, with_last_inputs
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.weights import LENGTH_FLAGS, TRAITS, CutWeights
from fuge.engine import layout
from fuge.index.strings import Array, Strings

# Where the network `piece` has a piece's own scores, those as a linker or an ending, and those as a lead.
OWN_SCORES = slice(0, layout.SCORES)
AFFIX_SCORES = slice(layout.SCORES, layout.SCORES + layout.ROLES)
LEAD_SCORES = slice(layout.SCORES + layout.ROLES, None)
_BLOCK = 1 << 13


def measures(pieces: Pieces) -> Array:
    """The lexicon's size, its share of small first letters, whether nouns have capitals, and if lemmas are listed."""
    cased = pieces.facts["lower_share"][pieces.facts["seen"] > 0]
    size, lower = 12 * np.log1p(len(pieces.words)), cased.mean() if len(cased) else 128
    return np.array([size, lower, 128 * pieces.affixes.capital_nouns, 128 * bool(pieces.listing.lemmas)], np.float32)


def piece_inputs(pieces: Pieces, which: Array) -> Array:
    flags = pieces.facts["letters"][which, None] // 6 == np.arange(1, LENGTH_FLAGS + 1)
    return np.concatenate([pieces.facts.rows(which), np.uint8(128) * flags], axis=1)


class Scorer:
    def __init__(self, pieces: Pieces, weights: CutWeights, lang: str) -> None:
        self._pieces, self.constants = pieces, weights.constants
        language = np.append(measures(pieces), weights.traits.get(lang, np.zeros(TRAITS)))
        self._networks: dict[str, Layers] = {
            name: with_last_inputs(weights.networks[name], language) for name in ("piece", "long", "short", "unknown")
        }
        #: The scores of the pieces that are kept, by worth. No fact is read after this.
        self.kept = self._scores(pieces.by_worth, OWN_SCORES)
        #: For each kind of affix that an arc may have: the kind, its pieces, and their scores.
        self.affixes = [(kind, which, self._scores(which, outputs)) for kind, which, outputs in _affixes(pieces)]

    def _scores(self, which: Array, outputs: slice) -> Array:
        """The second number of the slots of these pieces."""
        packed = np.zeros(len(which), np.int64)
        for start in range(0, len(which), _BLOCK):
            some = which[start : start + _BLOCK]
            inputs = piece_inputs(self._pieces, some)
            scores = run(self._networks["piece"], inputs.__getitem__, len(some))[:, outputs]
            if self._pieces.affixes.capital_nouns:  # there a capital says nothing of a name
                scores[:, layout.FIRST_OF_CAPITAL :] = 0
            packed[start : start + _BLOCK] = _packed(scores * layout.SCORE_UNIT, layout.SCORE_BIAS, layout.SCORE_BITS)
        return packed

    def windows(self) -> Array:
        """The lanes of a short window are the upper three, since its letters are the last two of a long one."""
        tables, pieces = [], self._pieces
        for name, rows in zip(
            ("long", "short"), count_grams(pieces.words, pieces.cuts, pieces.chance).values(), strict=True
        ):
            scores = run(self._networks[name], rows.__getitem__, len(rows))
            packed = _packed(scores * layout.LANE_UNIT, layout.LANE_BIAS, layout.LANE_BITS)
            tables.append(packed << (5 - scores.shape[1]) * layout.LANE_BITS)
        return np.concatenate(tables)

    def unknown(self) -> Array:
        scores = run(self._networks["unknown"], lambda _: np.zeros((1, 0)), 1).reshape(3, 2, -1)
        if self._pieces.affixes.capital_nouns:
            scores[:, 1] = scores[:, 0]
        return np.asarray(np.rint(scores.clip(-64, 64) * layout.NAT), np.int32)


def _affixes(pieces: Pieces) -> Iterator[tuple[int, Array, slice]]:
    facts, linkers = pieces.facts, pieces.find(Strings.of(pieces.affixes.linkers).keys)
    is_seen = (facts["ends"] > 0) | (facts["inflection"] > 0)
    yield layout.LINKER, linkers[linkers > 0], AFFIX_SCORES
    yield layout.ENDING, np.flatnonzero(((facts["suffix"] | facts["inflection"]) > 0) & is_seen), AFFIX_SCORES
    yield layout.LEAD, np.flatnonzero(facts["prefix"] | facts["particle"]), LEAD_SCORES


def _packed(scores: Array, bias: int, bits: int) -> Array:
    fields = np.rint(scores).clip(1 - bias, bias - 1).astype(np.int64) + bias
    packed: Array = fields @ (1 << bits * np.arange(scores.shape[1], dtype=np.int64))
    return packed
