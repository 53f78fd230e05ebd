"""Change one column of a CSV or TSV file, with every other byte left as it was.

The module `csv` cannot do that: it forgets which cells were quoted, and how each line ended.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from fuge.errors import FileError, OptionError
from fuge.files.reading import Passage, count_lines, repair
from fuge.words.folding import fold

# In order of preference: a file with semicolons often has decimal commas as well.
DELIMITERS = "\t;,|"
# The header and the delimiter are looked for in this many rows, since a title may stand above the table.
SAMPLE_ROWS = 20
# A quote that stays open for longer was never meant to open a cell. Spreadsheets allow 32,767 characters.
MAX_CELL = 1 << 20

_QUOTED = r' *"[^"]*(?:""[^"]*)*'
# A byte-order mark, and the line in which Excel is told the delimiter.
_PREAMBLE = re.compile(r'\ufeff?(?:"?sep=(.)"?(?:\r\n?|\n))?')


class _Cell(NamedTuple):
    start: int
    end: int
    quoted: bool  # then start and end lie inside the quotes


class Rows(NamedTuple):
    """Whole rows of a table. The first `skip` characters are the header and what stands above it."""

    passage: Passage
    delimiter: str
    column: int  # from 0
    skip: int

    def rewrite(self, change: Callable[[list[str]], list[str]]) -> Passage:
        """The same rows, with the column's cells changed in one call. Spaces around a cell stay."""
        text = self.passage.text
        cells = [row[self.column] for row in _rows(text, self.delimiter, self.skip) if len(row) > self.column]
        values = [_value(text, cell) for cell in cells]
        pieces, position = [], 0
        for cell, value, new in zip(cells, values, change([value.strip() for value in values]), strict=True):
            if (old := value.strip()) and new != old:
                new = value.replace(old, new, 1)
                if cell.quoted:
                    new = new.replace('"', '""')
                elif self._needs_quotes(old, new):
                    new = '"' + new.replace('"', '""') + '"'
                pieces += [text[position : cell.start], new]
                position = cell.end
        return self.passage._replace(text="".join([*pieces, text[position:]]))

    def _needs_quotes(self, old: str, new: str) -> bool:
        added_quote = self.delimiter != "\t" and new.count('"') > old.count('"')
        return added_quote or self.delimiter in new or "\n" in new


def read_rows(
    passages: Iterator[Passage], name: str, column: str, delimiter: str | None, header: bool
) -> Iterator[Rows]:
    """The table in blocks of whole rows. `column` is a name in the header, or a number from 1."""
    if (held := next(passages, None)) is None:
        return
    while count_lines(held.text) < SAMPLE_ROWS and (passage := next(passages, None)):
        held = held.extended(passage)
    delimiter, index, skip = _layout(held.text, name, column, delimiter, header)
    line = 1
    for passage in chain([Passage("", "utf-8")], passages):
        held = held.extended(passage) if held.text else passage
        end = _closed_length(held.text, delimiter, skip)
        if len(held.text) - end > MAX_CELL and delimiter == "\t":
            end = len(held.text)
        yield Rows(held._replace(text=held.text[:end]), delimiter, index, skip)
        line += count_lines(held.text[:end])
        held, skip = held._replace(text=held.text[end:]), 0
        if len(held.text) > MAX_CELL:
            break
    if held.text and delimiter != "\t":
        raise FileError(name, "a quote opens in this row and never closes", line)
    yield Rows(held, delimiter, index, 0)  # many TSV files know no quoting


def _layout(text: str, name: str, column: str, delimiter: str | None, header: bool) -> tuple[str, int, int]:
    """The delimiter, the column's index, and where the data start."""
    preamble = _PREAMBLE.match(text)
    assert preamble
    start = preamble.end()
    samples = {
        candidate: [row for row in islice(_rows(text, candidate, start), SAMPLE_ROWS) if row[-1].end > row[0].start]
        for candidate in delimiter or preamble[1] or DELIMITERS
    }
    ranked = sorted(samples, key=lambda candidate: _regularity(samples[candidate]), reverse=True)
    if not (rows := samples[ranked[0]]):
        return ranked[0], 0, len(text)
    if re.fullmatch("[0-9]{1,9}", column):
        if not 1 <= int(column) <= max(map(len, rows)):
            raise OptionError(f"{name} has no column {column}; its columns are 1 to {max(map(len, rows))}")
        return ranked[0], int(column) - 1, _after(text, _header(rows)) if header else start
    for same in (str.strip, _loosely):
        for candidate in ranked:
            # A title or a comment may hold the name too, so the likeliest header is tried first.
            for row in [_header(samples[candidate]), *samples[candidate]] if samples[candidate] else ():
                names = [same(_value(text, cell)) for cell in row]
                if same(column) in names:
                    return candidate, names.index(same(column)), _after(text, row)
    found = ", ".join(repr(_value(text, cell)[:40]) for cell in _header(rows)[:SAMPLE_ROWS])
    raise OptionError(f"{name} has no column {column!r}; its columns are {found}")


def _loosely(name: str) -> str:
    return " ".join(fold(repair(name)).split())


def _regularity(rows: list[list[_Cell]]) -> int:
    """How many rows have the commonest number of cells. A delimiter that cuts few rows is none."""
    sizes = Counter(len(row) for row in rows if len(row) > 1)
    agreeing = max(sizes.values(), default=0)
    return agreeing if 2 * sizes.total() > len(rows) else 0


def _header(rows: list[list[_Cell]]) -> list[_Cell]:
    """The first row that is not a title: it has two cells that are not empty."""
    return next((row for row in rows if sum(cell.end > cell.start for cell in row) > 1), rows[0])


def _after(text: str, row: list[_Cell]) -> int:
    line_end = re.compile(r"\r\n?|\n").search(text, row[-1].end)
    return line_end.end() if line_end else len(text)


def _value(text: str, cell: _Cell) -> str:
    value = text[cell.start : cell.end]
    return value.replace('""', '"') if cell.quoted else value


def _rows(text: str, delimiter: str, start: int) -> Iterator[list[_Cell]]:
    mark, row = re.escape(delimiter), []
    cell = re.compile(rf'(?: *"([^"]*(?:""[^"]*)*)" *|([^{mark}\r\n]*))({mark}|\r\n?|\n|\Z)')
    for found in cell.finditer(text, start):
        quoted = found[2] is None
        row.append(_Cell(*found.span(1 if quoted else 2), quoted))
        if found[3] != delimiter:
            yield row
            row = []


def _closed_length(text: str, delimiter: str, start: int) -> int:
    """Where the row starts in which a quoted cell is still open, or else the end of the text."""
    if '"' in text:
        still_open = re.compile(_QUOTED + r"\Z")
        for row in _rows(text, delimiter, start):
            if any(not cell.quoted and still_open.match(text, cell.start) for cell in row):
                return max(text.rfind("\n", 0, row[0].start) + 1, text.rfind("\r", 0, row[0].start) + 1, start)
    return len(text)
