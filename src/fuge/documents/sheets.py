"""The cells of one worksheet, read from its XML and changed there, a batch of rows at a time.

`{*}` matches both Strict and ordinary Open XML.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import lru_cache
from typing import IO, NamedTuple
from xml.sax.saxutils import escape

from lxml import etree

from fuge.documents.xml_stream import Element, batches

Open = Callable[[], IO[bytes]]
Write = Callable[[bytes], object]
#: The number of a row, and its element.
Row = tuple[int, Element]

# Excel's own limit.
MAX_ROWS = 1 << 20

# Excel writes what XML cannot hold as _x000D_, and an underscore that would start such an escape as _x005F_.
# No program escapes other characters, but some leave that underscore as it is, so `Bild_x1920_` is text.
_ESCAPE = re.compile("_x((?i:00[01][0-9a-f]|005f|d[89a-f][0-9a-f]{2}|fff[ef]))_")
_NOT_XML = "[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"
_KEEP_SPACES = {"{http://www.w3.org/XML/1998/namespace}space": "preserve"}
_UNDERSCORE = "_(?=x[0-9A-Fa-f]{4}_)"


class Area(NamedTuple):
    """Rows and columns count from 1."""

    rows: range
    columns: range


class CellText(NamedTuple):
    text: str
    cell: Element
    #: The one element that holds the text or its number, if the cell has nothing else and is of the kind that we write.
    leaf: Element | None


def area_of(reference: str) -> Area:
    """From `B2:C5` or `B2`."""
    first, _, last = reference.partition(":")
    (top, left), (bottom, right) = _place(first), _place(last or first)
    return Area(range(top, bottom + 1), range(left, right + 1))


class SharedStrings:
    """The workbook's table of shared strings, still escaped."""

    def __init__(self, open_part: Open) -> None:
        self._open, self._prefix = open_part, ""
        self.texts: list[str] = []
        with open_part() as source:
            for root, items in batches(source, "sst", "si"):
                self.texts += map(_stored_text, items)
                self._prefix = f"{root.prefix}:" if root.prefix else ""
        self._stored = len(self.texts)

    def write(self, write: Write) -> None:
        """The table as it was, and then the texts that were added."""
        start, end = (
            f'<{self._prefix}si><{self._prefix}t xml:space="preserve">',
            f"</{self._prefix}t></{self._prefix}si>",
        )
        added = (
            "".join([start + escape(text) + end for text in self.texts[at : at + 1000]]).encode()
            for at in range(self._stored, len(self.texts), 1000)
        )
        with self._open() as source:
            for root, _ in batches(source, "sst", "si", write, added):
                root.attrib.pop("count", None)  # of their uses, which need not be stated
                root.set("uniqueCount", str(len(self.texts)))


class Sheet:
    def __init__(self, open_part: Open, strings: SharedStrings | None, tables: list[Element]) -> None:
        self._open, self._shared = open_part, None if strings is None else strings.texts
        self._kind = "inlineStr" if strings is None else "s"
        self._tables = [(area_of(table.get("ref")), table) for table in tables]
        #: The root of the sheet's XML, and what the array formulas fill from the current batch on.
        self._root: Element = None
        self._arrays: list[Area] = []

    def batches(self, write: Write | None = None) -> Iterator[list[Row]]:
        """With `write`, the sheet is written anew, with what `put` has changed in each batch."""
        number, self._arrays = 0, []
        with self._open() as source:
            for self._root, elements in batches(source, "sheetData", "row", write):
                self._arrays = [area for area in self._arrays if area.rows.stop > number]
                formulas = (own for own in self._root.iter("{*}f") if own.get("t") in ("array", "dataTable"))
                self._arrays += [area_of(own.get("ref")) for own in formulas]
                rows = []
                for element in elements:
                    number = int(float(element.get("r") or number + 1))
                    if not 0 < number <= MAX_ROWS:
                        raise ValueError(f"a sheet has a row {number}")
                    rows.append((number, element))
                yield rows

    def values(self, row: Element) -> dict[int, str]:
        """The cells that hold something, by their columns."""
        return {column: text for column, cell in _cells(row).items() if (text := _unescaped(self._stored(cell)))}

    def rows(self) -> Iterator[tuple[int, dict[int, str]]]:
        """The number and the values of each row that has some."""
        return ((number, values) for rows in self.batches() for number, row in rows if (values := self.values(row)))

    def texts(self, rows: list[Row], column: int) -> dict[int, CellText]:
        """By row, the cells that are no numbers, dates, truth values or errors."""
        texts, letters = {}, _letters(column)
        for number, row in rows:
            cell = row[column - 1] if len(row) >= column else None
            if cell is None or cell.get("r") != f"{letters}{number}":
                cell = _cells(row).get(column)
            if cell is not None and cell.get("t") in ("s", "str", "inlineStr"):
                text, leaf = self._content(cell)
                if text:
                    texts[number] = CellText(_unescaped(text), cell, leaf)
        return texts

    def table_rows(self, column: int) -> tuple[set[int], set[int]]:
        """The rows of headings and of totals of the tables in this column. Their definitions repeat those cells."""
        tables = [(area.rows, table) for area, table in self._tables if column in area.columns]
        return (
            {rows[0] for rows, table in tables if table.get("headerRowCount") != "0"},
            {rows[-1] for rows, table in tables if table.get("totalsRowCount", "0") != "0"},
        )

    def free_corner(self, first_row: int) -> tuple[int, int]:
        """The last row, and the column after all values, formulas, tables and merged cells from that row on."""
        last = taken = 0
        for rows in self.batches():
            taken = max([taken, *(area.columns[-1] for area in self._arrays if area.columns)])
            for last, row in rows:
                if len(row) and row[-1].get("r") != f"{_letters(taken)}{last}":
                    cells = _cells(row).items()
                    taken = max(
                        [
                            taken,
                            *(at for at, cell in cells if at > taken and (_has_formula(cell) or self._stored(cell))),
                        ]
                    )
        merged = [area_of(own.get("ref")) for own in self._root.iter("{*}mergeCell")]
        areas = [area for area in merged if area.rows.stop > first_row] + [area for area, _ in self._tables]
        return last, max([taken, *(area.columns.stop - 1 for area in areas)]) + 1

    def widen(self, last_row: int, column: int) -> None:
        """It takes effect in the first batch."""
        for dimension in self._root.iterfind("{*}dimension"):
            dimension.set("ref", f"A1:{_letters(column)}{last_row}")

    def replace(self, number: int, column: int, old: CellText, text: str) -> None:
        """Give a cell another text, unless a formula computes it."""
        if self._arrays and any(number in area.rows and column in area.columns for area in self._arrays):
            return
        if old.leaf is not None:
            self._fill(old.leaf, self._escaped(text, old.cell))
        elif not _has_formula(old.cell):
            self._set_text(old.cell, self._escaped(text, old.cell))

    def put(self, number: int, row: Element, source: int, target: int, text: str | None) -> None:
        """Write a cell in the style of the one in the column `source`. None copies that one's value."""
        cells = _cells(row)
        model = cells.get(source)
        cell = row.makeelement(_tag(row, "c"), r=f"{_letters(target)}{number}")
        if model is not None:
            cell.attrib.update({key: model.get(key) for key in ("s", "t") if key in model.attrib})
        if text is not None:
            self._set_text(cell, self._escaped(text, model))
        elif model is not None:
            cell.extend(map(deepcopy, model.iterchildren("{*}v", "{*}is")))
        row.attrib.pop("spans", None)
        if target in cells:
            row.replace(cells[target], cell)
        else:
            row.insert(sum(column < target for column in cells), cell)

    def _escaped(self, text: str, model: Element | None) -> str:
        """Underscores keep the spelling that they have in `model`."""
        if text.isprintable() and "_x" not in text:
            return text
        old = "" if model is None else self._stored(model)
        unsafe = _NOT_XML if re.search(_UNDERSCORE, old) and not _ESCAPE.search(old) else f"{_NOT_XML}|{_UNDERSCORE}"
        return re.sub(unsafe, lambda found: f"_x{ord(found[0]):04X}_", text)

    def _set_text(self, cell: Element, text: str) -> None:
        """A cell of these kinds is never a formula."""
        cell.set("t", self._kind)
        del cell[:]
        if self._shared is None:
            leaf = etree.SubElement(etree.SubElement(cell, _tag(cell, "is")), _tag(cell, "t"), _KEEP_SPACES)
        else:
            leaf = etree.SubElement(cell, _tag(cell, "v"))
        self._fill(leaf, text)

    def _fill(self, leaf: Element, text: str) -> None:
        if self._shared is None:
            leaf.text = text
        else:
            leaf.text = str(len(self._shared))
            self._shared.append(text)

    def _content(self, cell: Element) -> tuple[str, Element | None]:
        """Its text, still escaped, and the `leaf` of a `CellText`."""
        kind, size = cell.get("t"), len(cell)
        is_inline, is_simple = kind == "inlineStr", size == 1 and kind == self._kind
        for at in range(size):
            if not (child := cell[at]).tag.endswith("}is" if is_inline else "}v"):
                continue
            if not is_inline:
                value = (self._shared or [])[int(child.text)] if child.text and kind == "s" else child.text
                return value or "", child if is_simple else None
            if is_simple and len(child) == 1 and not len(leaf := child[0]):
                return leaf.text or "", leaf
            return _stored_text(child), None
        return "", None

    def _stored(self, cell: Element) -> str:
        return self._content(cell)[0]


def _stored_text(item: Element) -> str:
    """The text of a string with all its runs, still escaped. A guide to its pronunciation is no part of it."""
    if len(item) == 1 and not len(only := item[0]):
        return only.text or ""
    return "".join(own.text or "" for own in item.iter("{*}t") if not own.getparent().tag.endswith("}rPh"))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _has_formula(cell: Element) -> bool:
    """It comes first in its cell."""
    return len(cell) > 0 and bool(cell[0].tag.endswith("}f"))


def _cells(row: Element) -> dict[int, Element]:
    """By their columns. A cell that states none follows the last."""
    cells, column = {}, 0
    for cell in row.iterchildren("{*}c"):
        column = _column(stated.rstrip("0123456789")) if (stated := cell.get("r")) else column + 1
        cells[column] = cell
    return cells


def _place(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column(letters)


@lru_cache
def _column(letters: str) -> int:
    if not (found := re.fullmatch(r"\$?([A-Z]{1,3})\$?", letters.upper())):
        raise ValueError(f"{letters!r} is no column")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(found[1])))


@lru_cache
def _letters(column: int) -> str:
    return _letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def _tag(sibling: Element, name: str) -> str:
    """`name` in the namespace of `sibling`."""
    return str(sibling.tag[: sibling.tag.find("}") + 1]) + name
