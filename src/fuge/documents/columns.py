"""Find a column among the first rows of a table or a sheet, and change its cells."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from fuge.errors import OptionError
from fuge.words.folding import fold
from fuge.words.mojibake import repair

#: From the texts of cells or fields to their new texts.
Change = Callable[[list[str]], list[str]]
#: The first rows that are not blank, as the texts of their cells.
Sample = Sequence[Sequence[str]]

# The header is looked for in this many rows, since a title may stand above the table.
SAMPLE_ROWS = 20


class NoColumnError(OptionError):
    """A table lacks the column that was asked for."""


class Column(NamedTuple):
    sample: int
    header: int | None  # its place in that sample
    place: int  # from 0


def find_column(samples: Sequence[Sample], name: str, column: str, header: bool, into: str | None) -> Column:
    """`samples` are readings of one table, the likeliest first. `column` is a name, or a number from 1."""
    found = _numbered(samples[0], name, column, header) or _named(samples, name, column)
    if into is not None and found.header is not None and into in map(str.strip, samples[found.sample][found.header]):
        raise OptionError(f"{name} has a column {into!r} already; give --into a new name")
    return found


def changed(change: Change, values: list[str]) -> list[str]:
    """The values after one call of `change`. The spaces around each stay."""
    cores = list(map(str.strip, values))
    if cores == values and all(cores):
        return change(cores)
    return [
        value.replace(old, new, 1) if old else value
        for value, old, new in zip(values, cores, change(cores), strict=True)
    ]


def _numbered(rows: Sample, name: str, column: str, header: bool) -> Column | None:
    if not re.fullmatch("[0-9]{1,9}", column):
        return None
    if not 1 <= int(column) <= max(map(len, rows)):
        raise NoColumnError(f"{name} has no column {column}; its columns are 1 to {max(map(len, rows))}")
    return Column(0, _header(rows) if header else None, int(column) - 1)


def _named(samples: Sequence[Sample], name: str, column: str) -> Column:
    for same in (str.strip, _loosely):
        for number, rows in enumerate(samples):
            # A title or a comment may hold the name too, so the likeliest header is tried first.
            for at in [_header(rows), *range(len(rows))] if rows else ():
                if same(column) in (names := list(map(same, rows[at]))):
                    return Column(number, at, names.index(same(column)))
    found = ", ".join(repr(cell[:40]) for cell in samples[0][_header(samples[0])][:SAMPLE_ROWS])
    raise NoColumnError(f"{name} has no column {column!r}; its columns are {found}")


def _loosely(name: str) -> str:
    return " ".join(fold(repair(name)).split())


def _header(rows: Sample) -> int:
    """The first row that is not a title: it has two cells that are not empty."""
    return next((at for at, row in enumerate(rows) if sum(map(bool, row)) > 1), 0)
