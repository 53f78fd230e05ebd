"""The fields of a row that starts with a word and its analysis, as fuge writes it or a spreadsheet saves it."""

import re

_QUOTED = r'"((?:[^"]|"")*)"'


def fields_of(line: str) -> list[str]:
    """Tabs stand between the fields or, in a row that has none, `;` or `,`."""
    if "\t" in line:
        return [_unquoted(field) for field in line.split("\t")]
    rows = [
        [_unquoted(found[1]) for found in re.finditer(rf"(?:^|{mark})( *{_QUOTED} *(?={mark}|$)|[^{mark}]*)", line)]
        for mark in ";,"
    ]
    return min((row for row in rows if len(row) > 1), key=_misfit, default=rows[0])


def _misfit(row: list[str]) -> int:
    """A word may hold the other delimiter. With the right one, its first analysis has as many letters as it has."""
    return abs(sum(map(str.isalnum, row[0])) - sum(map(str.isalnum, row[1].split(" / ")[0])))


def _unquoted(field: str) -> str:
    """Spreadsheets may put a field in quotes, and then double those inside it."""
    quoted = re.fullmatch(_QUOTED, field.strip())
    return quoted[1].replace('""', '"').strip() if quoted else field.strip()
