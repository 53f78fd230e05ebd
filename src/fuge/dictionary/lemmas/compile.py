"""The tables from which the engine takes lemmas."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.pieces import Pieces
from fuge.engine import layout
from fuge.index.strings import Array
from fuge.language.language import Language


class LemmaTables(NamedTuple):
    rows: Array  # by piece
    counts: Array  # by piece
    entries: Array
    guesses: Array
    guess_weights: Array
    endings: list[tuple[int, Array, Array, Array]]  # the kind, and the keys, rows and costs of its endings
    settings: dict[int, int]


def compile_lemmas(pieces: Pieces, language: Language, additions: Additions) -> LemmaTables:
    itself = (1 << 2 * layout.USES) - 1 << layout.BEST_FOR | 1 << layout.AS_WRITTEN | 1 << layout.HELD | 1 << layout.LAST
    rows, entries = np.ones(pieces.size, np.int32), np.array([0, itself])
    return LemmaTables(rows, pieces.count, entries, entries[:1], np.zeros(1, np.int32), [], {})
