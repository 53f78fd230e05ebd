"""How often each folded word occurs: the lexicon as the thesis's methods use it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol

from fuge.index.arrays import Index
from fuge.index.table import Table

if TYPE_CHECKING:
    from fuge.language.frequencies import Frequencies


class CountSource(Protocol):
    """What the counts need of a `Language`."""

    def frequencies(self) -> Frequencies: ...

    def lexicon_index(self, kind: str, compile_index: Callable[[], Index]) -> Index: ...


class Counts:
    def __init__(self, language: CountSource) -> None:
        index = count_index(language)
        self._table, self._counts = Table(index.arrays["slots"], index.arrays["sieve"]), index.arrays["counts"]
        self.longest: int = index.facts["longest"]

    def __getitem__(self, word: str) -> float:
        return self._counts[self._table.find(word)]

    def total(self) -> float:
        return sum(self._counts)


def count_index(language: CountSource) -> Index:
    return language.lexicon_index("counts", lambda: _compile(language))


def _compile(language: CountSource) -> Index:
    import numpy as np

    from fuge.index.strings import KeyTable

    frequencies = language.frequencies()
    counts = np.concatenate([[0], frequencies.total]).astype(np.float32)
    longest = int(frequencies.words.lengths.max(initial=0))
    return Index.of({"longest": longest}, {**KeyTable(frequencies.words.keys).arrays(), "counts": counts})
