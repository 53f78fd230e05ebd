"""Find a field in ordinary records by one pattern, which is many times as fast as stepping through their members.

Records are ordinary if the field holds a string or nothing, and its key stands nowhere else.
"""

from __future__ import annotations

import json
import re
from operator import itemgetter
from typing import Any, NamedTuple

import orjson

# Objects and arrays inside each other.
MAX_DEPTH = 200

_INSIDE = r'[^"\\]*(?:\\.[^"\\]*)*'


class Ordinary(NamedTuple):
    pieces: list[str]  # those of `Records`
    missing: int  # the records with no text in the field


def in_lines(text: str, field: str, into: str | None) -> Ordinary | None:
    """For whole lines, if each is an ordinary record."""
    lines = text.rstrip("\r\n").split("\n")
    if not text.startswith("{") or (max(map(len, lines)) > 2 * MAX_DEPTH and any(map(_may_be_too_deep, lines))):
        return None
    try:
        records = list(map(orjson.loads, lines))
    except ValueError:
        return None
    found = _found(text, records, field)
    if found is None or into is None:
        return found
    if found.missing or "." in field or any(into in record for record in records):
        return None
    return Ordinary(_with_new_key(text, field, into), 0)


def in_elements(text: str, field: str) -> Ordinary | None:
    """For a stretch of a valid array that starts at an element, if it holds whole ordinary records."""
    try:
        return _found(text, orjson.loads(f"[{text}]"), field)
    except ValueError:
        return None


def new_key(name: str, space: str, colon: str) -> str:
    """What stands before the value of a new member, spaced like a member with this space before it and this colon."""
    return f",{space or colon.partition(':')[2]}{json.dumps(name)}{colon}"


def _found(text: str, records: list[Any], field: str) -> Ordinary | None:
    *outer, key = field.split(".")
    if not re.fullmatch(r"[\w .-]+", field) or _may_hide_keys(text, field, outer):
        return None
    try:
        for step in outer:
            records = list(map(itemgetter(step), records))
        values = [record[key] for record in records if key in record]
    except (LookupError, TypeError):
        return None
    if text.count(f'"{key}"') != len(values) or not set(map(type, values)) <= {str, type(None)}:
        return None
    if set(map(type, records)) != {dict}:
        return None
    pieces = re.split(rf'("{re.escape(key)}"\s*:\s*")({_INSIDE})', text)
    return Ordinary(pieces, len(records) - len(pieces) // 3)


def _with_new_key(text: str, key: str, into: str) -> list[str]:
    # The groups are the member with all that follows it in its record, its colon and its text.
    found = re.split(rf'("{re.escape(key)}"(\s*:\s*)"({_INSIDE})"(?:.*\S)?)(?=[ \t\r]*\}})', text)
    pieces, keys = [], dict[tuple[str, str], str]()
    for at in range(0, len(found) - 1, 4):
        front, members, colon, inside = found[at : at + 4]
        spacing = front[len(front.rstrip()) :], colon
        added = keys.get(spacing) or keys.setdefault(spacing, new_key(into, *spacing) + '"')
        pieces += ['"' + front + members if at else front + members, added, inside]
    return [*pieces, '"' + found[-1]]


def _may_hide_keys(text: str, field: str, outer: list[str]) -> bool:
    """A key may be spelt with escapes, or may hold the dots itself."""
    escapes = "|".join(f"{ord(letter):04x}" if ord(letter) < 0x10000 else "d" for letter in sorted(set(field)))
    return ("\\" in text and bool(re.search(rf"\\u(?i:{escapes})", text))) or any(f'"{own}.' in text for own in outer)


def _may_be_too_deep(line: str) -> bool:
    return line.count("{") + line.count("[") > MAX_DEPTH
