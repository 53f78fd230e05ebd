"""The lightest splits of a word: `bestpath(I ∘ [M+ H])` (Marek 2006, section 2.4)."""

from __future__ import annotations

from collections.abc import Set
from functools import cached_property
from typing import NamedTuple

from fuge.methods.transducers import Draft, Fst, Path, compose, distinct_paths
from fuge.methods.wfst.backoff import Backoff, Lent
from fuge.methods.wfst.splitting import (
    BOUNDARY,
    LENT_HEAD,
    LENT_MODIFIER,
    LINKER,
    OTHER,
    known_parts,
    splitting_transducer,
)
from fuge.methods.wfst.weights import Weights
from fuge.words.analysis import Cut


class Split(NamedTuple):
    weight: float
    cuts: tuple[Cut, ...]
    lent: tuple[Lent, ...] = ()


class Search:
    def __init__(self, weights: Weights, backoff: Backoff | None) -> None:
        self._weights, self._backoff = weights, backoff
        self._parts = known_parts(weights)
        self._known = splitting_transducer(weights, self._parts, guess=False)

    @cached_property
    def _guessing(self) -> Fst:
        return splitting_transducer(self._weights, self._parts, guess=True)

    def splits(self, word: str, n: int, barred: Set[int] = frozenset(), guess: bool = True) -> list[Split]:
        """The `n` lightest, each with other boundaries.

        Unknown words multiply the paths, so they are tried only where one could be the lightest.
        """
        lent = list(self._backoff.parts(word)) if self._backoff else []
        lattice, settings = self._lattice(word, lent), self._weights.settings
        found = _distinct(compose(lattice, self._known), len(word), lent, n, barred)
        if guess and settings.unknown_words and (not found or found[0].weight > settings.unknown_cost):
            found = _distinct(compose(lattice, self._guessing), len(word), lent, n, barred)
        return found

    def _lattice(self, word: str, lent: list[Lent]) -> Fst:
        """Marek's I, and an arc for each lent part. The input labels number the arcs, to tell which a path took."""
        size = len(word)
        draft = Draft(size + 1)
        for at, letter in enumerate(word):
            draft.arc(at, at + 1, at + 1, ord(letter if letter in self._weights.alphabet else OTHER))
        for number, part in enumerate(lent, size + 1):
            draft.arc(part.start, part.end, number, ord(LENT_HEAD if part.end == size else LENT_MODIFIER), part.weight)
        draft.final(size)
        return draft.finish()


def _distinct(machine: Fst, size: int, lent: list[Lent], n: int, barred: Set[int]) -> list[Split]:
    def read(path: Path) -> tuple[tuple[int, ...], Split] | None:
        split = _read(path, size, lent)
        boundaries = tuple(cut.at for cut in split.cuts)
        return (boundaries, split) if barred.isdisjoint(boundaries) else None

    return distinct_paths(machine, n, read)


def _read(path: Path, size: int, lent: list[Lent]) -> Split:
    cuts, used = [], []
    at, linker_at = 0, None
    for number, written in path.labels:
        if number > size:
            used.append(lent[number - size - 1])
            at, linker_at = used[-1].end, used[-1].linker_at
        elif number:
            at = number
        elif written == ord(LINKER):
            linker_at = at
        elif written == ord(BOUNDARY):
            cuts.append(Cut(at if linker_at is None else linker_at, at))
            linker_at = None
    return Split(path.weight, tuple(cuts), tuple(used))
