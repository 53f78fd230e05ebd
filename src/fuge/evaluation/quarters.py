"""The quarters into which all words fall, of which one gives figures that nothing was fitted or tuned on."""

from __future__ import annotations

import zlib

from fuge.evaluation.results import GoldSet

FOLDS = 4
# Nothing is tuned on this quarter.
SET_ASIDE = 0


def quarter(word: str) -> int:
    return zlib.crc32(word.casefold().encode()) % FOLDS


def is_set_aside(word: str) -> bool:
    return quarter(word) == SET_ASIDE


def only_set_aside(gold: GoldSet) -> GoldSet:
    return gold._replace(rows=[row for row in gold.rows if is_set_aside(row.word)])
