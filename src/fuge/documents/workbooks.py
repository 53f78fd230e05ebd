"""Excel workbooks. Needs the extra `excel`.

openpyxl reads the cells. They are changed in the sheet's own XML, and all other parts of the file are copied, because
a workbook that openpyxl saves has lost its shapes, some of its charts, and the results of its formulas.
"""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple
from xml.sax.saxutils import escape
from zipfile import ZipFile

from fuge.documents.columns import SAMPLE_ROWS, Change, NoColumnError, changed, find_column
from fuge.errors import FileError, FugeError, WrongKindError, missing_extra
from fuge.files.streams import Peeked, display_name

# A workbook is held in memory whole, so it may have this many bytes when it is unpacked.
MAX_SIZE = 200_000_000
# Excel's own limits.
MAX_ROWS, MAX_COLUMNS, MAX_CELL = 1 << 20, 1 << 14, 32_767

_ELEMENT = r"<(?P<prefix>(?:\w+:)?){0}\b(?P<attributes>[^<>]*?)(?:/>|>(?P<content>.*?)</(?P=prefix){0}\s*>)"
_ROW, _CELL, _FORMULA = (re.compile(_ELEMENT.format(tag), re.DOTALL) for tag in ("row", "c", "f"))
_DIMENSION = re.compile(r"""(<(?:\w+:)?dimension\s+ref=)["'][^"']*["']""")
# Excel writes what XML cannot hold, and a carriage return, as _x000D_.
_NOT_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class _Sheet(NamedTuple):
    part: str  # its file in the archive
    rows: dict[int, dict[int, object]]  # the cells that hold something, by row and column from 1


class _Selected(NamedTuple):
    sheet: _Sheet
    column: int  # from 1
    header: int  # the number of its row, or 0

    def texts(self) -> dict[int, str]:
        cells = {number: row.get(self.column) for number, row in self.sheet.rows.items() if number > self.header}
        return {number: value for number, value in cells.items() if isinstance(value, str)}


class Workbook:
    def __init__(self, file: Peeked) -> None:
        self._name, data = display_name(file), io.BytesIO()
        for block in file.blocks:
            data.write(block)
            self._check_size(data.tell())
        try:
            self._archive = ZipFile(data)
            if not any(re.fullmatch(r"xl/workbook\d*\.xml", part) for part in self._archive.namelist()):
                cause = "this is a zip archive or an office document, but no .xlsx workbook"
                raise WrongKindError(self._name, f"{cause}; unpack it, or save it as text, CSV or .xlsx")
            self._check_size(sum(part.file_size for part in self._archive.infolist()))
            if damaged := self._archive.testzip():
                raise ValueError(f"in {damaged}")
            self._sheets = _read_sheets(data)
        except FugeError:
            raise
        except Exception as error:  # openpyxl lets through whatever its parsers raise
            cause = str(error).partition("\n")[0][:100]
            raise FileError(self._name, f"this zip archive or workbook is damaged or cut short ({cause})") from None

    def lines(self) -> Iterator[str]:
        """Each row that holds something, with tabs between its cells."""
        for sheet in self._sheets:
            for row in sheet.rows.values():
                yield "\t".join(re.sub(r"[\t\r\n]+", " ", str(value)) for value in row.values())

    def texts(self, column: str, header: bool) -> list[str]:
        return [text for selected in self._select(column, header, None) for text in selected.texts().values()]

    def rewrite(self, change: Change, column: str, header: bool, into: str | None) -> bytes:
        """The workbook, with the column changed in each sheet that has it, or with the results in a new column."""
        parts = {own.sheet.part: self._rewritten(own, change, into) for own in self._select(column, header, into)}
        written = io.BytesIO()
        with ZipFile(written, "w") as archive:
            for part in self._archive.infolist():
                archive.writestr(part, parts.get(part.filename) or self._archive.read(part))
        return written.getvalue()

    def _check_size(self, size: int) -> None:
        if size > MAX_SIZE:
            raise FileError(self._name, f"the workbook has more than {MAX_SIZE // 10**6} MB unpacked; save it as CSV")

    def _select(self, column: str, header: bool, into: str | None) -> list[_Selected]:
        selected, errors = [], []
        for sheet in self._sheets:
            first = dict(islice(sheet.rows.items(), SAMPLE_ROWS))
            sample = [[str(row.get(at, "")) for at in range(1, max(row) + 1)] for row in first.values()]
            try:
                found = find_column([sample], self._name, column, header, into)
            except NoColumnError as error:
                errors.append((len(sheet.rows), error))
            else:
                selected.append(
                    _Selected(sheet, found.place + 1, 0 if found.header is None else list(first)[found.header])
                )
        if errors and not selected:
            raise max(errors, key=lambda pair: pair[0])[1]
        return selected

    def _rewritten(self, selected: _Selected, change: Change, into: str | None) -> bytes:
        from openpyxl.utils import get_column_letter

        old, rows = selected.texts(), selected.sheet.rows
        new = dict(zip(old, changed(change, list(old.values())), strict=True))
        target = selected.column
        try:
            xml = self._archive.read(selected.sheet.part).decode()
        except UnicodeDecodeError:
            raise FileError(self._name, "a sheet is not stored as UTF-8; save the workbook again") from None
        if into is None:
            results: dict[int, str | None] = {number: text for number, text in new.items() if text != old[number]}
        else:
            if (target := max(map(max, rows.values())) + 1) > MAX_COLUMNS:
                raise FileError(self._name, "the sheet has no room for another column")
            results = {number: new.get(number) for number in rows if number > selected.header}
            results[selected.header] = into
            xml = _DIMENSION.sub(rf'\1"A1:{get_column_letter(target)}{max(rows)}"', xml, count=1)
        for number, text in results.items():
            if text and len(text) > max(MAX_CELL, len(old.get(number, ""))):
                raise FileError(self._name, f"the result in row {number} is longer than a cell may be; use CSV")
        return _with_cells(xml, selected.column, target, results).encode()


def _read_sheets(data: io.BytesIO) -> list[_Sheet]:
    try:
        import openpyxl
    except ImportError:
        raise FugeError(f"a workbook needs {missing_extra('excel', 'openpyxl')}") from None

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # they tell what openpyxl would lose if it saved the file
        book = openpyxl.load_workbook(data, read_only=True, data_only=True, keep_links=False)
        return [_Sheet(sheet._worksheet_path, rows) for sheet in book.worksheets if (rows := _read_rows(sheet))]


def _read_rows(sheet: Any) -> dict[int, dict[int, object]]:
    from openpyxl.utils.escape import unescape

    sheet.reset_dimensions()  # some programs state too small a size
    rows = {}
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > MAX_ROWS:
            raise ValueError(f"a sheet has more than {MAX_ROWS:,} rows")
        cells: dict[int, object] = {}
        for cell in row:
            if isinstance(cell.value, str) and cell.data_type == "e":
                cells[cell.column] = _ErrorValue(cell.value)
            elif cell.value not in (None, ""):
                cells[cell.column] = unescape(cell.value) if isinstance(cell.value, str) else cell.value
        if cells:
            rows[number] = cells
    return rows


class _ErrorValue(Exception):
    """A cell such as #N/A, which is no text."""


def _with_cells(xml: str, source: int, target: int, results: dict[int, str | None]) -> str:
    """The sheet with each row's result in the column `target`. None copies the value in the column `source`."""
    from openpyxl.utils import coordinate_to_tuple, get_column_letter

    number = 0

    def rewrite(row: re.Match[str]) -> str:
        nonlocal number
        number = int(float(_attribute(row, "r") or number + 1))
        if number not in results or not row["content"]:
            return row[0]
        cells, column, prefix = {}, 0, row["prefix"]
        for cell in _CELL.finditer(row["content"]):
            column = coordinate_to_tuple(place)[1] if (place := _attribute(cell, "r")) else column + 1
            cells[column] = cell
        own, text = cells.get(source), results[number]
        if (text is None and not own) or (own and source == target and _FORMULA.search(own[0])):
            return row[0]
        kind, content = (own and _attribute(own, "t")) or "n", _FORMULA.sub("", (own and own["content"]) or "")
        if text is not None:  # a cell of this kind is never a formula
            text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text))
            kind, content = "inlineStr", f'<{prefix}is><{prefix}t xml:space="preserve">{text}</{prefix}t></{prefix}is>'
        style = f's="{(own and _attribute(own, "s")) or 0}"'
        written = {column: cell[0] for column, cell in cells.items()}
        written[target] = f'<{prefix}c r="{get_column_letter(target)}{number}" {style} t="{kind}">{content}</{prefix}c>'
        attributes = re.sub(r"""\sspans=["'][^"']*["']""", "", row["attributes"])
        inner = "".join(written[column] for column in sorted(written)) + _CELL.sub("", row["content"])
        return f"<{prefix}row{attributes}>{inner}</{prefix}row>"

    return _ROW.sub(rewrite, xml)


def _attribute(element: re.Match[str], name: str) -> str | None:
    found = re.search(rf"""\s{name}\s*=\s*["']([^"']*)""", element["attributes"])
    return found[1] if found else None
