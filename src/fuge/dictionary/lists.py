"""The strings of a dictionary that are no pieces: affixes, the lists for search, accents, and the stems of vectors."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.characters import compositions
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.scores import Scorer
from fuge.dictionary.slots import Slots
from fuge.dictionary.typed import Typing
from fuge.engine import layout
from fuge.index.strings import Array, Strings
from fuge.language.affixes import Affixes
from fuge.language.vectors import read_vectors

# The length of every vector.
_UNIT = 127


def add_affixes(slots: Slots, pieces: Pieces, scorer: Scorer) -> list[tuple[slice, Array]]:
    """The affixes that an arc may have, with their scores. Gives their numbers among the strings, and their pieces."""
    added = []
    for kind, chosen, scores in scorer.affixes:
        added.append((slots.add(kind, pieces.keys[chosen], 1, 0, scores), chosen))
        _add_ways(slots, kind, pieces.strings.select(chosen).texts())
    return added


def add_lists(slots: Slots, affixes: Affixes, typing: Typing, additions: Additions, first_row: int) -> Array:
    """Gives the entries that spell out the abbreviations, which are to stand from `first_row` on."""
    for kind, texts in (
        (layout.INFLECTION, affixes.inflections),
        (layout.SUFFIX, affixes.suffixes),
        (layout.CONJUNCTION, affixes.conjunctions),
        (layout.ARTICLE, affixes.articles),
    ):
        slots.add(kind, _keys(typing.all(texts)), 1)
    _add_counted(slots, layout.GENDER_ENDING, {typing.text(text): 0 for text in affixes.gender_endings})
    short = typing.all([text for text, _ in affixes.abbreviations])
    _add_counted(slots, layout.ABBREVIATION, {text: row for row, text in enumerate(short, first_row)})
    _add_ways(slots, layout.ABBREVIATION, [text.strip("-") for text in short])
    composed = compositions()
    slots.add(layout.COMPOSED, _keys(composed), 1, np.array(list(composed.values())))
    spelt = zip(short, (additions.offset(word) for _, word in affixes.abbreviations), strict=True)
    return np.array([min(len(text.strip("-")), 63) | at << layout.ADDITION_SHIFT for text, at in spelt], np.int64)


def add_vectors(slots: Slots, path: Path | None, typing: Typing) -> Array:
    """Gives the rows, after one of zeros. Of stems that start alike as they are typed, the first is taken."""
    stems, rows = read_vectors(path) if path else ([], np.zeros((0, 1), np.int8))
    chosen: dict[str, int] = {}
    for row, text in enumerate(stems[: (1 << layout.ROW_BITS) - 1]):
        chosen.setdefault(typing.text(text)[: layout.STEM_LETTERS], row)
    chosen.pop("", None)
    slots.add(layout.STEM, _keys(chosen), 1, np.arange(1, len(chosen) + 1))
    unit = rows[list(chosen.values())].astype(np.float32)
    unit *= _UNIT / np.maximum(np.linalg.norm(unit, axis=1, keepdims=True), 1)
    return np.pad(np.rint(unit).astype(np.int8), ((1, 0), (0, 0)))


def _add_counted(slots: Slots, kind: int, rows: Mapping[str, int]) -> None:
    """A string that is listed with a hyphen has the count 2."""
    counts = np.array([1 + ("-" in text) for text in rows], np.int64)
    slots.add(kind, _keys(text.strip("-") for text in rows), counts, np.array(list(rows.values()), np.int64))


def _add_ways(slots: Slots, kind: int, texts: list[str]) -> None:
    """The shorter strings on the way to these. Leads are read forwards, and the others backwards."""
    ways = {text[:at] if kind == layout.LEAD else text[at:] for text in texts for at in range(1, len(text))}
    slots.add(kind, _keys(sorted(ways - set(texts))), 0)


def _keys(texts: Iterable[str]) -> Array:
    return Strings.of(list(texts)).keys
