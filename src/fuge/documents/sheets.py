"""The cells of one worksheet, read from its XML and changed there. `{*}` matches both Strict and ordinary Open XML."""

from __future__ import annotations

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any, NamedTuple

from lxml import etree

Element = Any

# Excel's own limit.
MAX_ROWS = 1 << 20

# Excel writes what XML cannot hold as _x000D_, and an underscore that would start such an escape as _x005F_.
# No program escapes other characters, but some leave that underscore as it is, so `Bild_x1920_` is text.
_ESCAPE = re.compile("_x((?i:00[01][0-9a-f]|005f|d[89a-f][0-9a-f]{2}|fff[ef]))_")
_NOT_XML = "[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
_UNDERSCORE = "_(?=x[0-9A-Fa-f]{4}_)"


class Area(NamedTuple):
    """Rows and columns count from 1."""

    rows: range
    columns: range


def area_of(reference: str) -> Area:
    """From `B2:C5` or `B2`."""
    first, _, last = reference.partition(":")
    (top, left), (bottom, right) = _place(first), _place(last or first)
    return Area(range(top, bottom + 1), range(left, right + 1))


class Sheet:
    def __init__(self, xml: Element, strings: Element | None, shared: list[str], tables: list[Element]) -> None:
        """`strings` is the workbook's table of shared strings, and `shared` their `stored_text`."""
        self.xml, self._strings, self._shared = xml, strings, shared
        self._cells = {number: (row, dict(_numbered(row, "c"))) for number, row in _numbered(xml, "sheetData/{*}row")}
        #: The cells that hold something, by row and column.
        self.rows: dict[int, dict[int, str]] = {}
        for number, (_, cells) in self._cells.items():
            if values := {column: text for column, cell in cells.items() if (text := self._value(cell))}:
                self.rows[number] = values
        self._tables = [(area_of(table.get("ref")), table) for table in tables]
        self._arrays = [area_of(own.get("ref")) for own in xml.iter("{*}f") if own.get("t") in ("array", "dataTable")]
        self._merged = [area_of(own.get("ref")) for own in xml.iter("{*}mergeCell")]

    def texts(self, column: int) -> dict[int, str]:
        """By row, the cells that are no numbers, dates, truth values or errors."""
        return {
            number: row[column]
            for number, row in self.rows.items()
            if column in row and self._cells[number][1][column].get("t") in ("s", "str", "inlineStr")
        }

    def table_rows(self, column: int) -> tuple[set[int], set[int]]:
        """The rows of headings and of totals of the tables in this column. Their definitions repeat those cells."""
        tables = [(area.rows, table) for area, table in self._tables if column in area.columns]
        return (
            {rows[0] for rows, table in tables if table.get("headerRowCount") != "0"},
            {rows[-1] for rows, table in tables if table.get("totalsRowCount", "0") != "0"},
        )

    def is_computed(self, number: int, column: int) -> bool:
        return self._cells[number][1][column].find("{*}f") is not None or any(
            number in area.rows and column in area.columns for area in self._arrays
        )

    def free_column(self, first_row: int) -> int:
        """The column after every value, formula and table, and after the merged cells from that row on."""
        areas = [*self._arrays, *(area for area, _ in self._tables)]
        areas += [area for area in self._merged if area.rows.stop > first_row]
        formulas = (
            at for _, cells in self._cells.values() for at, cell in cells.items() if cell.find("{*}f") is not None
        )
        return max(*map(max, self.rows.values()), *formulas, *(area.columns.stop - 1 for area in areas), 0) + 1

    def put(self, number: int, source: int, target: int, text: str | None) -> None:
        """Write a cell in the style of the one in the column `source`. None copies that one's value."""
        row, cells = self._cells[number]
        model = cells.get(source)
        cell = row.makeelement(_tag(row, "c"), r=f"{_letters(target)}{number}")
        if model is not None:
            cell.attrib.update({key: model.get(key) for key in ("s", "t") if key in model.attrib})
        if text is not None:
            self._set_text(cell, text, "" if model is None else self._stored(model))
        elif model is not None:
            cell.extend(map(deepcopy, model.iterchildren("{*}v", "{*}is")))
        row.attrib.pop("spans", None)
        if target in cells:
            row.replace(cells[target], cell)
        else:
            row.insert(sum(column < target for column in cells), cell)
        cells[target] = cell

    def widen(self, column: int) -> None:
        for dimension in self.xml.iterfind("{*}dimension"):
            dimension.set("ref", f"A1:{_letters(column)}{max(self._cells)}")

    def _set_text(self, cell: Element, text: str, old: str) -> None:
        """A cell of these kinds is never a formula. Underscores keep the spelling that they had in `old`."""
        unsafe = _NOT_XML if re.search(_UNDERSCORE, old) and not _ESCAPE.search(old) else f"{_NOT_XML}|{_UNDERSCORE}"
        if self._strings is None:
            cell.set("t", "inlineStr")
            item = etree.SubElement(cell, _tag(cell, "is"))
        else:
            cell.set("t", "s")
            etree.SubElement(cell, _tag(cell, "v")).text = str(len(self._shared))
            item = etree.SubElement(self._strings, _tag(cell, "si"))
        written = etree.SubElement(item, _tag(cell, "t"), {"{http://www.w3.org/XML/1998/namespace}space": "preserve"})
        written.text = re.sub(unsafe, lambda found: f"_x{ord(found[0]):04X}_", text)
        if self._strings is not None:
            self._shared.append(written.text)

    def _stored(self, cell: Element) -> str:
        if cell.get("t") == "inlineStr":
            return "".join(map(stored_text, cell.iterchildren("{*}is")))
        value = "".join(own.text or "" for own in cell.iterchildren("{*}v"))
        return self._shared[int(value)] if value and cell.get("t") == "s" else value

    def _value(self, cell: Element) -> str:
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), self._stored(cell))


def stored_text(item: Element) -> str:
    """The text of a string with all its runs, still escaped. A guide to its pronunciation is no part of it."""
    return "".join(own.text or "" for own in item.iter("{*}t") if not own.getparent().tag.endswith("}rPh"))


def _numbered(parent: Element, path: str) -> Iterator[tuple[int, Element]]:
    """Rows or cells with their numbers. One that states none follows the last."""
    number = 0
    for child in parent.iterfind("{*}" + path):
        stated = child.get("r")
        number = number + 1 if not stated else _place(stated)[1] if path == "c" else int(float(stated))
        if not 0 < number <= MAX_ROWS:
            raise ValueError(f"a sheet has a row {number}")
        yield number, child


def _place(reference: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"\$?([A-Z]{1,3})\$?([0-9]+)", reference.upper())):
        raise ValueError(f"{reference!r} is no cell")
    return int(found[2]), sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(found[1])))


def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def _tag(sibling: Element, name: str) -> str:
    """`name` in the namespace of `sibling`."""
    return str(etree.QName(etree.QName(sibling).namespace, name))
