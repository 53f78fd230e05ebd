"""Decide which letters of a modifier are a linker: Auge|n, but Wein; Kind|er, but Arbeiter."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array
from fuge.methods.corpus.model import Layers, run
from fuge.methods.corpus.pieces import Pieces


class Links:
    """Every way to read a piece as a stem and a linker."""

    def __init__(self, pieces: Pieces) -> None:
        nothing = np.zeros(0, dtype=np.int32)
        self.piece, self.stem = map(np.concatenate, zip((nothing, nothing), *pieces.linked, strict=True))
        self.length = pieces.lengths[self.piece] - pieces.lengths[self.stem]
        rank = np.repeat(np.arange(len(pieces.linked)), [len(piece) for piece, _ in pieces.linked])
        # Of the modifiers that end in a linker's letters, the share whose stem is the commoner word.
        use = pieces.facts["learned_modifier"][self.piece].astype(np.float32)
        commoner = pieces.frequency[self.stem] > pieces.frequency[self.piece]
        trust = np.bincount(rank, use * commoner) / (np.bincount(rank, use) + 1)
        about = [40 * np.minimum(self.length, 6), 128 * (rank == 0), 24 * np.minimum(rank, 10), 255 * trust[rank]]
        self._about = np.stack(about, axis=1).astype(np.uint8)
        self._tables = pieces.facts.own, pieces.facts.modifier, pieces.facts.head

    def inputs(self, which: Array | slice) -> Array:
        sides = [table.take(side[which], axis=0) for side in (self.piece, self.stem) for table in self._tables]
        return np.concatenate([*sides, self._about[which]], axis=1)


def mark_linkers(pieces: Pieces, layers: Layers) -> None:
    """Fill in the fact `linker` with the best reading that beats "no linker"."""
    links = Links(pieces)
    scores = run(layers, links.inputs, len(links.piece))
    chosen = (scores > 0) & (scores == pieces.best(links.piece, scores)[links.piece])
    pieces.facts["linker"][links.piece[chosen]] = links.length[chosen]
