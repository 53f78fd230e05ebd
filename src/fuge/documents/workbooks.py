"""Excel workbooks. Needs the extra `excel`.

Only the XML of the changed sheets and of their strings is written anew, and all other parts of the file are copied.
A workbook that a spreadsheet library saves has lost its shapes, some of its charts, and the results of its formulas.
"""

from __future__ import annotations

import io
import posixpath
import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple
from zipfile import ZipFile

from fuge.documents.columns import SAMPLE_ROWS, Change, NoColumnError, changed, find_column
from fuge.errors import FileError, FugeError, WrongKindError, missing_extra
from fuge.files.streams import Peeked, display_name

if TYPE_CHECKING:
    from fuge.documents.sheets import Element, Sheet

# A workbook is held in memory whole, so it may have this many bytes when it is unpacked.
MAX_SIZE = 200_000_000
# Excel's own limits.
MAX_COLUMNS, MAX_CELL = 1 << 14, 32_767


class _Selected(NamedTuple):
    part: str  # the sheet's file in the archive
    sheet: Sheet
    column: int  # from 1
    header: int  # the number of its row, or 0

    def texts(self) -> dict[int, str]:
        headings, totals = self.sheet.table_rows(self.column)
        texts = self.sheet.texts(self.column).items()
        return {row: text for row, text in texts if row > self.header and row not in headings and row not in totals}


class Workbook:
    def __init__(self, file: Peeked) -> None:
        self._name, data = display_name(file), io.BytesIO()
        for block in file.blocks:
            data.write(block)
            self._check_size(data.tell())
        try:
            self._archive = ZipFile(data)
            books = [part for part in self._archive.namelist() if re.fullmatch(r"xl/workbook\d*\.xml", part)]
            if not books:
                cause = "this is a zip archive or an office document, but no .xlsx workbook"
                raise WrongKindError(self._name, f"{cause}; unpack it, or save it as text, CSV or .xlsx")
            self._check_size(sum(part.file_size for part in self._archive.infolist()))
            if damaged := self._archive.testzip():
                raise ValueError(f"in {damaged}")
            self._strings = {part: self._xml(part) for part in self._related(books[0], "sharedStrings").values()}
            self._sheets = {part: sheet for part, sheet in self._read_sheets(books[0]) if sheet.rows}
        except ImportError:
            raise FugeError(f"a workbook needs {missing_extra('excel', 'lxml')}") from None
        except FugeError:
            raise
        except Exception as error:  # zipfile, its decompressors and the parser raise many kinds between them
            cause = str(error).partition("\n")[0][:100]
            raise FileError(self._name, f"this zip archive or workbook is damaged or cut short ({cause})") from None

    def lines(self) -> Iterator[str]:
        """Each row that holds something, with tabs between its cells."""
        for sheet in self._sheets.values():
            for row in sheet.rows.values():
                yield "\t".join(re.sub(r"[\t\r\n]+", " ", value) for value in row.values())

    def texts(self, column: str, header: bool) -> list[str]:
        return [text for selected in self._select(column, header, None) for text in selected.texts().values()]

    def rewrite(self, change: Change, column: str, header: bool, into: str | None) -> bytes:
        """The workbook, with the column changed in each sheet that has it, or with the results in a new column."""
        from lxml.etree import tostring

        parts = dict(self._strings)
        for selected in self._select(column, header, into):
            self._change(selected, change, into)
            parts[selected.part] = selected.sheet.xml
        for strings in self._strings.values():
            strings.attrib.pop("count", None)  # of their uses, which need not be stated
            strings.set("uniqueCount", str(len(strings.findall("{*}si"))))
        with ZipFile(written := io.BytesIO(), "w") as archive:
            for part in self._archive.infolist():
                if part.filename in parts:
                    archive.writestr(part, tostring(parts[part.filename], encoding="UTF-8", standalone=True))
                else:
                    archive.writestr(part, self._archive.read(part))
        return written.getvalue()

    def _check_size(self, size: int) -> None:
        if size > MAX_SIZE:
            raise FileError(self._name, f"the workbook has more than {MAX_SIZE // 10**6} MB unpacked; save it as CSV")

    def _xml(self, part: str) -> Element:
        from lxml import etree

        return etree.fromstring(self._archive.read(part), etree.XMLParser(remove_comments=True, remove_pis=True))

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

    def _read_sheets(self, book: str) -> Iterator[tuple[str, Sheet]]:
        from fuge.documents.sheets import Sheet, stored_text

        strings = next(iter(self._strings.values()), None)
        shared = [] if strings is None else list(map(stored_text, strings.iterfind("{*}si")))
        parts = self._related(book, "worksheet")
        for reference in self._xml(book).xpath("*/*[local-name() = 'sheet']/@*[local-name() = 'id']"):
            if part := parts.get(reference):  # not a chart on a sheet of its own
                tables = list(map(self._xml, self._related(part, "table").values()))
                yield part, Sheet(self._xml(part), strings, shared, tables)

    def _select(self, column: str, header: bool, into: str | None) -> list[_Selected]:
        selected, errors = [], []
        for part, sheet in self._sheets.items():
            first = dict(islice(sheet.rows.items(), SAMPLE_ROWS))
            sample = [[row.get(at, "") for at in range(1, max(row) + 1)] for row in first.values()]
            try:
                found = find_column([sample], self._name, column, header, into)
            except NoColumnError as error:
                errors.append((len(sheet.rows), error))
            else:
                top = 0 if found.header is None else list(first)[found.header]
                selected.append(_Selected(part, sheet, found.place + 1, top))
        if errors and not selected:
            raise max(errors, key=lambda pair: pair[0])[1]
        return selected

    def _change(self, selected: _Selected, change: Change, into: str | None) -> None:
        old, (_, sheet, column, header) = selected.texts(), selected
        new = dict(zip(old, changed(change, list(old.values())), strict=True))
        results: dict[int, str | None]
        if into is None:
            target = column
            results = {
                row: text for row, text in new.items() if text != old[row] and not sheet.is_computed(row, column)
            }
        else:
            if (target := sheet.free_column(header)) > MAX_COLUMNS:
                raise FileError(self._name, "the sheet has no room for another column")
            headings = {header, *sheet.table_rows(column)[0]}
            results = {row: into if row in headings else new.get(row) for row in sheet.rows if row >= header}
            sheet.widen(target)
        for row, text in results.items():
            if text and len(text) > max(MAX_CELL, len(old.get(row, ""))):
                raise FileError(self._name, f"the result in row {row} is longer than a cell may be; use CSV")
            sheet.put(row, column, target, text)
