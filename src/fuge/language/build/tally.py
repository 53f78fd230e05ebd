"""Exact counts of any number of spellings in bounded memory: what does not fit waits on disk, in sorted runs."""

from __future__ import annotations

import heapq
import os
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path
from typing import Any

from fuge.language.lexicon import Row, commonest_first

# Spellings in memory at a time. Half a million ordinary words take about 60 MB, and twice that while they are sorted.
CAPACITY = 500_000
# Runs that are open at a time. Some systems allow a process only 256 files.
MAX_RUNS = 64

_spelling = itemgetter(0)


class WordTally:
    """Add counts, then read the rows once. The runs go into `scratch`, which the caller removes."""

    def __init__(self, scratch: Path, capacity: int = CAPACITY) -> None:
        self.spellings = 0  # that `rows` gives
        self._scratch, self._capacity = scratch, capacity
        self._held: Counter[str] = Counter()
        self._runs = _Runs(scratch, _spelling)

    def add(self, counts: Mapping[str, int]) -> None:
        self._held.update(counts)
        if len(self._held) > self._capacity:
            self._spill()

    def rows(self, min_count: int = 1) -> Iterator[Row]:
        """Each spelling that was seen at least `min_count` times, in the order of a lexicon."""
        if not self._runs.paths:
            held = sorted((row for row in self._held.items() if row[1] >= min_count), key=commonest_first)
            self.spellings = len(held)
            self._held.clear()
            return iter(held)
        self._spill()
        rows = (row for row in self._runs.merged() if row[1] >= min_count)
        ranked = _Runs(self._scratch, commonest_first)
        while batch := list(islice(rows, self._capacity)):
            self.spellings += len(batch)
            ranked.add(batch)
            batch.clear()
        return ranked.merged()

    def _spill(self) -> None:
        self._runs.add(self._held.items())
        self._held.clear()


class _Runs:
    """Files of rows, each sorted by `key`."""

    def __init__(self, scratch: Path, key: Callable[[Row], Any]) -> None:
        self.paths: list[str] = []
        self._scratch, self._key = scratch, key

    def add(self, rows: Iterable[Row]) -> None:
        if len(self.paths) >= MAX_RUNS:
            self._write(self.merged())
        self._write(sorted(rows, key=self._key))

    def merged(self) -> Iterator[Row]:
        """All rows in order, with those of one spelling summed. This uses the runs up."""
        paths, self.paths = self.paths, []
        groups = groupby(heapq.merge(*map(_read_run, paths), key=self._key), _spelling)
        return ((word, sum(count for _, count in rows)) for word, rows in groups)

    def _write(self, rows: Iterable[Row]) -> None:
        handle, path = tempfile.mkstemp(".run", dir=self._scratch)
        with open(handle, "w", encoding="utf-8", newline="\n") as stream:
            stream.writelines(f"{count}\t{word}\n" for word, count in rows)
        self.paths.append(path)


def _read_run(path: str) -> Iterator[Row]:
    with open(path, encoding="utf-8", newline="\n") as stream:
        for line in stream:
            count, _, word = line[:-1].partition("\t")
            yield word, int(count)
    os.unlink(path)
