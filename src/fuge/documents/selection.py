"""Which text of a file is meant: all of it, a column of a table, or a field of JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from fuge.files.reading import MAX_LINE, read_passages
from fuge.files.streams import Peeked, display_name

if TYPE_CHECKING:
    from fuge.documents.records import Records
    from fuge.documents.tables import Rows
    from fuge.documents.workbooks import Workbook

ZIP = b"PK\x03\x04"
_JSON = re.compile(rb'\s*(?:\[\s*)?\{\s*"[^"\n]*(?:"\s*:|"?\Z)|\s*[\[{]\s*(?:\{\s*)?\Z')


class Selection(NamedTuple):
    column: str | None = None
    field: str | None = None
    header: bool = False
    delimiter: str | None = None
    #: The name of a new column or key, which takes the results.
    into: str | None = None
    #: Quotes enclose a cell even where its lines look like rows.
    quoted: bool = False

    @property
    def is_whole(self) -> bool:
        return self.column is None and self.field is None


WHOLE = Selection()


def is_json(head: bytes) -> bool:
    """Whether a file that starts so holds records."""
    return _JSON.match(head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")) is not None


def workbook_in(file: Peeked) -> Workbook | None:
    if not file.head.startswith(ZIP):
        return None
    from fuge.documents.workbooks import Workbook

    return Workbook(file)


def read_blocks(
    file: Peeked, encoding: str | None, code_page: str, selection: Selection, errors: str = "strict", room: int = 1
) -> Iterator[Rows | Records]:
    """A table or JSON in blocks, which give their selected texts or rewrite them. `room` multiplies the limits."""
    name = display_name(file)
    if selection.field is not None:
        from fuge.documents.records import MAX_SIZE, read_records

        passages = read_passages(file, encoding, code_page, errors, room * MAX_SIZE)
        return read_records(passages, name, selection.field, selection.into, room * MAX_SIZE)
    from fuge.documents.tables import read_rows

    assert selection.column is not None
    passages = read_passages(file, encoding, code_page, errors, room * MAX_LINE)
    return read_rows(
        passages, name, selection.column, selection.delimiter, selection.header, selection.into, selection.quoted
    )
