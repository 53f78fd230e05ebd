"""Change one column of a CSV or TSV file, with every other byte left as it was.

The module `csv` cannot do that: it forgets which cells were quoted, and how each line ended.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import accumulate, chain, filterfalse, islice, pairwise
from statistics import mode
from typing import NamedTuple

from fuge.documents.columns import SAMPLE_ROWS, Change, changed, find_column
from fuge.errors import FileError
from fuge.files.reading import Passage, count_lines, joined

# In order of preference: a file with semicolons often has decimal commas as well.
DELIMITERS = "\t;,|"
# A quote that stays open for longer was never meant to open a cell. Spreadsheets allow 32,767 characters.
MAX_CELL = 1 << 20

_QUOTED = r' *"[^"]*(?:""[^"]*)*'
_LINE = re.compile(r"[^\r\n]+")
_FORMULA = re.compile(r"""=[\w("'$+-]""")
# What a spreadsheet may take for a formula. A number with a sign is none.
_MAY_RUN = re.compile(r"\s*(?:[=@].|[+-](?![\d.,]+[Ee][+-]?\d+\s*$).*?[^\W\d])", re.DOTALL)
_SIGN_FIRST = re.compile(r"\0\s*[=@+-]")
# A byte-order mark, and the line in which Excel is told the delimiter.
_PREAMBLE = re.compile(r'\ufeff?(?:"?sep=(.)"?(?:\r\n?|\n))?')


class _Cell(NamedTuple):
    start: int
    end: int
    quoted: bool  # then start and end lie inside the quotes
    stop: int  # where the delimiter or the line's end stands


class Layout(NamedTuple):
    delimiter: str
    column: int  # from 0
    width: int | None = None  # the number of columns, if the results go into a new one after them
    usual: int = 0  # the number of cells by which a line looks like a row, or 0 if quotes are always believed


class _StrayQuoteError(Exception):
    """Its argument is where the row starts."""


class _Pieces(NamedTuple):
    """The rows, each cut into these five strings. With its quote on either side of the text, they make up the row."""

    fronts: list[str]
    quotes: list[str]
    texts: list[str]  # of the cells in the column, with their quotes still doubled
    middles: list[str]  # up to where a new column would start
    tails: list[str]


class Rows(NamedTuple):
    """Whole rows of a table. The first `skip` characters are the header and what stands above it."""

    passage: Passage
    layout: Layout
    skip: int
    name: str  # of the file
    line: int  # at which the passage starts

    def texts(self) -> list[str]:
        return _values(self._pieces())

    def rewrite(self, change: Change) -> Passage:
        """The same rows, with the column's cells changed in one call, or with the results in a new column."""
        fronts, quotes, texts, middles, tails = pieces = self._pieces()
        delimiter, is_added = self.layout.delimiter, self.layout.width is not None
        new = changed(change, old := _values(pieces))
        if not _are_harmless("\0".join(["", *old, *new]), delimiter):
            new = list(map(partial(_new_cell, delimiter, is_added), old, new, quotes))
        elif any(quotes):
            new = list(map("".join, zip(quotes, new, quotes, strict=True)))
        if is_added:
            columns = [fronts, quotes, texts, quotes, middles, [delimiter] * len(new), new, tails]
        else:
            columns = [fronts, new, middles, tails]
        rows = "".join(chain.from_iterable(zip(*columns, strict=True))) if new else self.passage.text[self.skip :]
        return self.passage._replace(text=self.passage.text[: self.skip] + rows)

    def _pieces(self) -> _Pieces:
        text, (delimiter, column, width, usual) = self.passage.text, self.layout
        pieces = _ordinary_rows(text[self.skip :], self.layout)
        if pieces and not (width and "".join(pieces.tails).strip(delimiter + "\r\n")):
            return pieces
        pieces, position = _Pieces([], [], [], [], []), self.skip
        for row in filterfalse(_is_blank, _rows(text, delimiter, self.skip, usual)):
            if width and any(_value(text, cell).strip() for cell in row[width:]):
                cause = (
                    f"this row has a filled cell beyond column {width}, where --into puts the new one; "
                    "give every column a heading, or put quotes around a cell that holds the delimiter"
                )
                raise FileError(self.name, cause, self.line + count_lines(text[: row[0].start]))
            stop = row[:width][-1].stop
            start, end, quoted, _ = row[column] if len(row) > column else _Cell(stop, stop, False, stop)
            middle = text[end + quoted : stop] + delimiter * ((width or 0) - len(row))
            own = text[position : start - quoted], '"' * quoted, text[start:end], middle, ""
            for strings, string in zip(pieces, own, strict=True):
                strings.append(string)
            position = stop
        pieces.tails[-1:] = [text[position:]] * bool(pieces.tails)
        return pieces


def read_rows(
    passages: Iterator[Passage],
    name: str,
    column: str,
    delimiter: str | None,
    header: bool,
    into: str | None = None,
    quoted: bool = False,
) -> Iterator[Rows]:
    """The table in blocks of whole rows. `column` is a name in the header, or a number from 1."""
    if (held := next(passages, None)) is None:
        return
    while count_lines(held.text) < SAMPLE_ROWS and (passage := next(passages, None)):
        held = joined([held, passage])
    layout, top, skip = _layout(held.text, name, column, delimiter, header, into, quoted)
    held, skip, delimiter = held._replace(text=top + held.text[skip:]), len(top), layout.delimiter
    line = 1
    for passage in chain([held._replace(text="")], passages):
        held = joined([held, passage])
        try:
            end = _closed_length(held.text, layout, skip)
        except _StrayQuoteError as error:
            cause = "a quote here takes in lines that look like rows; remove it, or give --quoted if they are one cell"
            raise FileError(name, cause, line + count_lines(held.text[: error.args[0]])) from None
        if len(held.text) - end > MAX_CELL and delimiter == "\t":
            end = len(held.text)
        yield Rows(held._replace(text=held.text[:end]), layout, skip, name, line)
        line += count_lines(held.text[:end])
        held, skip = held._replace(text=held.text[end:]), 0
        if len(held.text) > MAX_CELL:
            break
    if held.text and delimiter != "\t":
        raise FileError(name, "a quote opens in this row and never closes", line)
    yield Rows(held, layout, 0, name, line)  # many TSV files know no quoting


def _layout(
    text: str, name: str, column: str, delimiter: str | None, header: bool, into: str | None, quoted: bool
) -> tuple[Layout, str, int]:
    """The layout, all that stands above the data as it is to be written, and where the data start."""
    preamble = _PREAMBLE.match(text)
    assert preamble
    samples = {
        candidate: [row for row in islice(_rows(text, candidate, preamble.end()), SAMPLE_ROWS) if not _is_blank(row)]
        for candidate in delimiter or preamble[1] or DELIMITERS
    }
    ranked = sorted(samples, key=lambda candidate: _regularity(samples[candidate]), reverse=True)
    if not samples[ranked[0]]:
        return Layout(ranked[0], 0), text, len(text)
    readings = [[[_value(text, cell) for cell in row] for row in samples[candidate]] for candidate in ranked]
    found = find_column(readings, name, column, header, into)
    delimiter, rows = ranked[found.sample], samples[ranked[found.sample]]
    names = None if found.header is None else rows[found.header]
    start = _after(text, names) if names else preamble.end()
    usual = 0 if quoted else len(names) if names else mode(map(len, rows))
    if into is None:
        return Layout(delimiter, found.place, None, usual), text[:start], start
    if delimiter == "\t":
        rows = list(islice(_rows(text, delimiter, preamble.end(), usual), SAMPLE_ROWS))
    width = max(len(names) if names else max(map(len, rows)), found.place + 1)
    if width == 1 and ".csv" in name.lower():  # a single column shows no delimiter
        delimiter = next((mark for mark in ",;" if max(map(len, samples.get(mark, [])), default=0) == 1), delimiter)
    top = text[:start]
    if names:
        added = delimiter * (width - len(names) + 1) + _written(_guarded(into), delimiter, "", names[-1].quoted)
        top = top[: names[-1].stop] + added + top[names[-1].stop :]
    return Layout(delimiter, found.place, width, usual), top, start


def _values(pieces: _Pieces) -> list[str]:
    if not any(pieces.quotes):
        return pieces.texts
    return [text.replace('""', '"') if quote else text for text, quote in zip(pieces.texts, pieces.quotes, strict=True)]


def _are_harmless(texts: str, delimiter: str) -> bool:
    """Whether none of these texts, each after a NUL, needs quotes or may be a formula."""
    return not (delimiter in texts or '"' in texts or "\n" in texts or _SIGN_FIRST.search(texts))


def _new_cell(delimiter: str, is_added: bool, old: str, new: str, quote: str) -> str:
    new = old if _FORMULA.match(old) else new
    if new == old and not is_added:
        return _written(old, delimiter, old, True) if quote else old
    new = _guarded(new) if is_added or new.lstrip()[:1] != old.lstrip()[:1] else new
    return _written(new, delimiter, old, bool(quote))


def _guarded(text: str) -> str:
    """A spreadsheet takes a cell that starts with an apostrophe for text."""
    return "'" + text if _MAY_RUN.match(text) else text


def _written(text: str, delimiter: str, old: str, quoted: bool) -> str:
    added_quote = text.count('"') > old.count('"') and (delimiter != "\t" or text.startswith('"'))
    if quoted or added_quote or delimiter in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def _is_blank(row: list[_Cell]) -> bool:
    return row[-1].end == row[0].start


def _regularity(rows: list[list[_Cell]]) -> int:
    """How many rows have the commonest number of cells. A delimiter that cuts few rows is none."""
    sizes = Counter(len(row) for row in rows if len(row) > 1)
    agreeing = max(sizes.values(), default=0)
    return agreeing if 2 * sizes.total() > len(rows) else 0


def _after(text: str, row: list[_Cell]) -> int:
    return row[-1].stop + (2 if text.startswith("\r\n", row[-1].stop) else row[-1].stop < len(text))


def _value(text: str, cell: _Cell) -> str:
    value = text[cell.start : cell.end]
    return value.replace('""', '"') if cell.quoted else value


def _ordinary_rows(text: str, layout: Layout) -> _Pieces | None:
    """One pattern cuts the rows much faster, if each is a full line in which no quote may be stray."""
    delimiter, column, width, _ = layout
    mark = re.escape(delimiter)
    bare, inside = f"[^{mark}\\r\\n]*", '[^"\\t\\r\\n]*'
    if '"' in text:
        inside += f'(?:""{inside})*'
        cell, own = (
            f'(?: *"{inside}" *|(?! *"){bare})',
            f'(?: *(?="))?)("|(?! *"))((?<="){inside}(?=")|(?<!"){bare})\\2((?:(?<=") *)?',
        )
        rest = f"(?:{mark}{cell})*"
    else:
        cell, own, rest = bare, f")()({bare})(", f"(?:{mark}[^\\r\\n]*)?"
    middle = f"(?:{mark}{cell})" * ((width or column + 1) - column - 1)
    row = rf'(?<![^\r\n])(?![ "]*(?:[\r\n]|\Z))({(cell + mark) * column}{own}{middle})({rest}(?:[\r\n]+|\Z))'
    found = re.split(row, text)
    return None if any(found[::6]) else _Pieces(*(found[at::6] for at in range(1, 6)))


def _rows(text: str, delimiter: str, start: int, usual: int = 0) -> Iterator[list[_Cell]]:
    """Many TSV files know no quoting, so a stray quote is text there. In CSV it is an error."""
    mark, row = re.escape(delimiter), []
    cell = re.compile(rf'(?: *"([^"]*(?:""[^"]*)*)" *|([^{mark}\r\n]*))({mark}|\r\n?|\n|\Z)')
    for found in cell.finditer(text, start):
        quoted = found[2] is None
        row.append(_Cell(*found.span(1 if quoted else 2), quoted, found.start(3)))
        if found[3] == delimiter:
            continue
        if usual < 2 or not _has_stray_quote(text, start, row, delimiter, usual):
            yield row
        elif delimiter == "\t":
            for line in _LINE.finditer(text, start, row[-1].stop):
                starts = accumulate((len(own) + 1 for own in line[0].split("\t")), initial=line.start())
                yield [_Cell(own, following - 1, False, following - 1) for own, following in pairwise(starts)]
        else:
            raise _StrayQuoteError(start)
        row, start = [], found.end()


def _has_stray_quote(text: str, start: int, row: list[_Cell], delimiter: str, usual: int) -> bool:
    """Whether quotes enclose a delimiter, though without them most of the row's lines would be ordinary rows."""
    if text.count(delimiter, start, row[-1].stop) < len(row):
        return False
    lines = _LINE.findall(text, start, row[-1].stop)
    if delimiter == "\t":
        sizes = [line.count("\t") + 1 for line in lines]
    elif len(lines) > 1:  # a comma or a semicolon of prose has a space after it
        sizes = [line.count(delimiter) - line.count(delimiter + " ") + 1 for line in lines]
    else:
        return False
    return 2 * sizes.count(usual) > len(sizes)


def _closed_length(text: str, layout: Layout, start: int) -> int:
    """Where the row starts in which a quoted cell is still open, or else the end of the text."""
    if '"' in text and not _ordinary_rows(text[start:], layout):
        still_open = re.compile(_QUOTED + r"\Z")
        for row in _rows(text, layout.delimiter, start, layout.usual):
            if any(not cell.quoted and still_open.match(text, cell.start) for cell in row):
                return max(text.rfind("\n", 0, row[0].start) + 1, text.rfind("\r", 0, row[0].start) + 1, start)
    return len(text)
