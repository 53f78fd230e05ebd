"""Excel workbooks. Needs the extra `excel`.

Only the XML of the changed sheets and of their strings is written anew, and all other parts of the file are copied.
A workbook that a spreadsheet library saves has lost its shapes, some of its charts, and the results of its formulas.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from fuge.documents.columns import SAMPLE_ROWS, Change, NoColumnError, changed, find_column
from fuge.errors import FileError, FugeError, WrongKindError, missing_extra
from fuge.files.streams import Peeked, display_name

if TYPE_CHECKING:
    from fuge.documents.sheets import CellText, Row, Sheet, Write
    from fuge.documents.xml_stream import Element

# A workbook is held in memory packed, with its shared strings. It may have this many bytes when it is unpacked.
MAX_SIZE = 200_000_000
# Excel's own limits.
MAX_COLUMNS, MAX_CELL = 1 << 14, 32_767


class _Selected(NamedTuple):
    sheet: Sheet
    column: int  # from 1
    header: int  # the number of its row, or 0

    def texts(self, rows: list[Row]) -> dict[int, CellText]:
        kept = set.union(*self.sheet.table_rows(self.column))
        return self.sheet.texts([row for row in rows if row[0] > self.header and row[0] not in kept], self.column)


class Workbook:
    def __init__(self, file: Peeked) -> None:
        self._name, data = display_name(file), io.BytesIO()
        for block in file.blocks:
            data.write(block)
            self._check_size(data.tell())
        with self._reading():
            self._archive = ZipFile(data)
            books = [part for part in self._archive.namelist() if re.fullmatch(r"xl/workbook\d*\.xml", part)]
            if not books:
                cause = "this is a zip archive or an office document, but no .xlsx workbook"
                raise WrongKindError(self._name, f"{cause}; unpack it, or save it as text, CSV or .xlsx")
            self._check_size(sum(part.file_size for part in self._archive.infolist()))
            self._read_book(books[0])

    def lines(self) -> Iterator[str]:
        """Each row that holds something, with tabs between its cells."""
        with self._reading():
            for sheet in self._sheets.values():
                for _, row in sheet.rows():
                    yield "\t".join(re.sub(r"[\t\r\n]+", " ", value) for value in row.values())

    def texts(self, column: str, header: bool) -> list[str]:
        with self._reading():
            chosen = self._select(column, header, None).values()
            return [cell.text for own in chosen for rows in own.sheet.batches() for cell in own.texts(rows).values()]

    def rewrite(self, change: Change, column: str, header: bool, into: str | None) -> bytes:
        """The workbook, with the column changed in each sheet that has it, or with the results in a new column."""
        chosen, parts = self._select(column, header, into), {part.filename: part for part in self._archive.infolist()}
        # The strings come last, since the sheets add to them. Excel packs for speed too.
        with self._reading(), ZipFile(written := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as archive:
            for name in sorted(parts, key=lambda name: name in self._strings):
                if name not in chosen and name not in self._strings:
                    archive.writestr(copy(parts[name]), self._archive.read(name))
                    continue
                with archive.open(name, "w") as stream:
                    if name in chosen:
                        self._change(chosen[name], change, into, stream.write)
                    else:
                        self._strings[name].write(stream.write)
        return written.getvalue()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except ImportError:
            raise FugeError(f"a workbook needs {missing_extra('excel', 'lxml')}") from None
        except (FugeError, MemoryError):
            raise
        except Exception as error:  # zipfile, its decompressors and the parser raise many kinds between them
            cause = str(error).partition("\n")[0][:100]
            raise FileError(self._name, f"this zip archive or workbook is damaged or cut short ({cause})") from None

    def _check_size(self, size: int) -> None:
        if size > MAX_SIZE:
            raise FileError(self._name, f"the workbook has more than {MAX_SIZE // 10**6} MB unpacked; save it as CSV")

    def _xml(self, part: str) -> Element:
        from fuge.documents.xml_stream import parse

        return parse(self._archive.read(part))

    def _related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that `part` refers to, by the ids of those references."""
        folder, name = posixpath.split(part)
        if (links := f"{folder}/_rels/{name}.rels") not in self._archive.namelist():
            return {}
        return {
            link.get("Id"): posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/")
            for link in self._xml(links)
            if link.get("Type").endswith("/" + kind)
        }

    def _read_book(self, book: str) -> None:
        """The shared strings, and the sheets that hold something with their first rows, by their files."""
        from fuge.documents.sheets import SharedStrings, Sheet

        tables = self._related(book, "sharedStrings").values()
        self._strings = {part: SharedStrings(partial(self._archive.open, part)) for part in islice(tables, 1)}
        self._sheets: dict[str, Sheet] = {}
        self._samples: dict[str, dict[int, dict[int, str]]] = {}
        parts, strings = self._related(book, "worksheet"), next(iter(self._strings.values()), None)
        for reference in self._xml(book).xpath("*/*[local-name() = 'sheet']/@*[local-name() = 'id']"):
            if part := parts.get(reference):  # not a chart on a sheet of its own
                own_tables = list(map(self._xml, self._related(part, "table").values()))
                sheet = Sheet(partial(self._archive.open, part), strings, own_tables)
                if sample := dict(islice(sheet.rows(), SAMPLE_ROWS)):
                    self._sheets[part], self._samples[part] = sheet, sample

    def _select(self, column: str, header: bool, into: str | None) -> dict[str, _Selected]:
        selected, errors = {}, []
        for part, first in self._samples.items():
            sample = [[row.get(at, "") for at in range(1, max(row) + 1)] for row in first.values()]
            try:
                found = find_column([sample], self._name, column, header, into)
            except NoColumnError as error:
                errors.append(((len(first), self._archive.getinfo(part).file_size), error))
            else:
                top = 0 if found.header is None else list(first)[found.header]
                selected[part] = _Selected(self._sheets[part], found.place + 1, top)
        if errors and not selected:
            raise max(errors, key=lambda pair: pair[0])[1]
        return selected

    def _change(self, selected: _Selected, change: Change, into: str | None, write: Write) -> None:
        sheet, column, header = selected
        last_row, target = (0, column) if into is None else sheet.free_corner(header)
        if target > MAX_COLUMNS:
            raise FileError(self._name, "the sheet has no room for another column")
        headings = dict.fromkeys([header, *sheet.table_rows(column)[0]], into)
        for rows in sheet.batches(write):
            old = selected.texts(rows)
            new = dict(zip(old, changed(change, [cell.text for cell in old.values()]), strict=True))
            for number, cell in old.items():
                if len(text := new[number]) > MAX_CELL and len(text) > len(cell.text):
                    raise FileError(self._name, f"the result in row {number} is longer than a cell may be; use CSV")
                if into is None and text != cell.text:
                    sheet.replace(number, column, cell, text)
            if into is not None:
                sheet.widen(last_row, target)
                for number, row in rows:
                    if number >= header and (number in new or sheet.values(row)):
                        sheet.put(number, row, column, target, headings.get(number, new.get(number)))
