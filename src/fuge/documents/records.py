"""Change one field of JSON records, with every other byte left as it was.

A file is a run of objects, or of arrays of objects, however its lines are broken. The module `json` checks each and
steps over its values, but does not write it back: it would forget the spacing, the escapes and how numbers were spelt.
"""

from __future__ import annotations

import json
import logging
import re
from collections.abc import Iterator
from itertools import accumulate, chain
from json.encoder import encode_basestring
from typing import NamedTuple

from fuge.documents.columns import Change, changed
from fuge.documents.escapes import respelt, string_at
from fuge.documents.ordinary_json import MAX_DEPTH, Ordinary, in_elements, in_lines, new_key
from fuge.errors import FileError, LongLineError, WrongKindError
from fuge.files.reading import Passage, count_lines, joined
from fuge.files.streams import BLOCK_SIZE

# An array or a record is held in memory whole, so it may have this many characters.
MAX_SIZE = 50_000_000
# Keys that a message lists.
_SHOWN_KEYS = 12

_SPACE = re.compile(r"[ \t\r\n]*")
# Files that were joined with `cat` have a byte-order mark in the middle, and RFC 7464 puts \x1e before a record.
_BETWEEN = re.compile(r"[\s\ufeff]*")
_STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'
_KEY = re.compile(rf"[{{,](\s*)({_STRING})(\s*:\s*)")
# Where an element of an array is likely to end.
_GAP = re.compile(r"\}(?=\s*,\s*\{)")
_NO_BRACKETS = re.compile(rf'{_STRING}|[^"\[\]{{}}]+')
# It builds no objects, and reads a number of any length.
_SKIPPER = json.JSONDecoder(object_pairs_hook=len, parse_int=len, parse_float=len, strict=False)

log = logging.getLogger("fuge")


class _Field(NamedTuple):
    """The new value goes between `start` and `end`. After `key` it is the old `value`, with its strings changed."""

    start: int
    end: int
    key: str
    value: str


class Records(NamedTuple):
    """A stretch of JSON as it is to be written, cut around the texts of the field."""

    #: It gives the encoding.
    passage: Passage
    #: Each third piece is the inside of a string.
    pieces: list[str]

    def texts(self) -> list[str]:
        return [string_at(f'"{own}"', 0)[0] if "\\" in own else own for own in self.pieces[2::3]]

    def rewrite(self, change: Change) -> Passage:
        """The same records, with the fields' texts changed in one call, or with the results under a new key."""
        only_ascii, pieces = not self.passage.encoding.startswith("utf"), self.pieces.copy()
        results = changed(change, texts := self.texts())
        is_plain = not only_ascii and len(encode_basestring(solid := "".join(results))) == len(solid) + 2
        pieces[2::3] = [
            new if is_plain and "\\" not in own else respelt(f'"{own}"', old, new, only_ascii)[1:-1]
            for own, old, new in zip(pieces[2::3], texts, results, strict=True)
        ]
        return self.passage._replace(text="".join(pieces))


def read_records(
    passages: Iterator[Passage], name: str, field: str, into: str | None = None, limit: int = MAX_SIZE
) -> Iterator[Records]:
    """The file in blocks, each as soon as it has arrived. A dot in `field` leads into an inner object or array."""
    reader = _Reader(name, field, into, limit)
    held: list[Passage] = []
    size = tried = 0
    try:
        for passage in passages:
            held.append(passage)
            size += len(passage.text)
            # A long value is not parsed again for each block of it.
            if size <= 4 * BLOCK_SIZE or size >= min(4 * tried, limit + 1):
                yield from reader.blocks(joined(held), final=False)
                size = tried = len(reader.rest.text)
                held = [reader.rest] if size else []
    except LongLineError as error:
        raise reader.too_large(error.line) from None
    if held:
        yield from reader.blocks(joined(held), final=True)
    reader.finish()


class _Reader:
    def __init__(self, name: str, field: str, into: str | None, limit: int) -> None:
        self._name, self._field, self._into, self._limit = name, field, into, limit
        #: What `blocks` left over, since it does not end yet.
        self.rest = Passage("", "utf-8")
        self._text, self._first_line, self._after_return = "", 1, False
        self._fields: list[_Field] = []
        self._found = self._missing = 0
        self._first_miss: tuple[int, list[str]] = 0, []

    def blocks(self, passage: Passage, final: bool) -> Iterator[Records]:
        """The whole values in `passage`. Those before a bad one come out before the error."""
        text = self._text = passage.text
        self._first_line -= self._after_return and text.startswith("\n")
        start = done = 0
        if len(text) <= 4 * BLOCK_SIZE and (block := self._taken(passage, in_lines(text, self._field, self._into))):
            yield block
            start = done = len(text)
        try:
            while (done := _skip(_BETWEEN, text, done)) < len(text) and (end := self._end_of(done, final)):
                records = _elements(text, done) if text[done] == "[" else iter([done])
                at = done + 1
                while text[done] == "[" and self._into is None and (gap := _GAP.search(text, at + BLOCK_SIZE, end)):
                    if not (block := self._taken(passage, in_elements(text[at : gap.end()], self._field))):
                        break
                    yield from (self._block(passage, start, at), block)
                    start, at = gap.end(), text.index(",", gap.end()) + 1
                    records = _elements(text, at - 1)
                for record in records:
                    if record - start > 2 * BLOCK_SIZE:
                        yield self._block(passage, start, record)
                        start = record
                    done = record
                    self._read(record)
                done = end
        except FileError:
            if start < done and self._found:
                yield self._block(passage, start, done)
            raise
        if start < done:
            yield self._block(passage, start, done)
        self._first_line, self._after_return = self._line(done), text.endswith("\r", 0, done)
        self.rest = passage._replace(text=text[done:])

    def finish(self) -> None:
        line, keys = self._first_miss
        if self._missing and not self._found:
            cause = f"no record has text in the field {self._field!r}; this one has"
            raise WrongKindError(self._name, f"{cause} {', '.join(map(repr, keys)) or 'no keys'}", line)
        if self._missing:
            cause = "%s, line %d: no text in the field %r; records skipped: %d"
            log.warning(cause, self._name, line, self._field, self._missing)

    def too_large(self, line: int | None) -> FileError:
        cause = f"this array or record has more than {self._limit:,} characters"
        return FileError(self._name, f"{cause}; write a record on each line, as `jq -c '.[]'` does", line)

    def _taken(self, passage: Passage, found: Ordinary | None) -> Records | None:
        """The first record that lacks the field is left to `_read`, which notes its line and its keys."""
        if found is None or (found.missing and not self._missing):
            return None
        self._found += len(found.pieces) // 3
        self._missing += found.missing
        return Records(passage._replace(text=""), found.pieces)

    def _block(self, passage: Passage, start: int, end: int) -> Records:
        pieces, waiting, position = [], "", start
        for field in sorted(own for own in self._fields if own.end <= end):
            waiting += passage.text[position : field.start] + field.key
            position, at = field.end, 0
            for first, last, _ in _strings(field.value):
                pieces += [waiting, field.value[at : first + 1], field.value[first + 1 : last - 1]]
                waiting, at = "", last - 1
            waiting += field.value[at:]
        self._fields = []
        return Records(passage._replace(text=""), [*pieces, waiting + passage.text[position:end]])

    def _line(self, at: int) -> int:
        return self._first_line + count_lines(self._text[:at])

    def _no_record(self, at: int) -> FileError:
        found = re.split("[\r\n]", self._text[at : at + 40])[0]
        kind = FileError if self._found or self._missing else WrongKindError
        return kind(self._name, f"--field needs a JSON object or an array of them, found {found!r}", self._line(at))

    def _end_of(self, start: int, final: bool) -> int | None:
        """The end of the value that starts there, if it has arrived. From here on it is known to be valid."""
        text = self._text
        if text[start] not in "{[":
            raise self._no_record(start)
        try:
            end = _SKIPPER.raw_decode(text, start)[1]
        except RecursionError:
            raise self._too_deep(start) from None
        except json.JSONDecodeError as error:
            goes_on = error.pos == len(text) or error.msg.startswith("Unterminated string")
            if goes_on and len(text) - start > self._limit:
                raise self.too_large(self._line(start)) from None
            if goes_on and not final:
                return None
            cause = "it is cut short" if goes_on else f"{error.msg.removesuffix(' at')} at {self._place(error.pos)}"
            raise FileError(self._name, f"this is not valid JSON ({cause})", self._line(start)) from None
        if end - start > self._limit:
            raise self.too_large(self._line(start))
        if text.count("{", start, end) + text.count("[", start, end) > MAX_DEPTH:
            steps = (1 if bracket in "{[" else -1 for bracket in _NO_BRACKETS.sub("", text[start:end]))
            if max(accumulate(steps)) > MAX_DEPTH:
                raise self._too_deep(start)
        return end

    def _place(self, at: int) -> str:
        line_end = max(self._text.rfind(end, 0, at) for end in "\r\n")
        return f"line {self._line(at)}, column {at - line_end}"

    def _too_deep(self, start: int) -> FileError:
        return FileError(self._name, f"the record is nested more than {MAX_DEPTH} levels deep", self._line(start))

    def _read(self, start: int) -> None:
        text = self._text
        if text[start] not in "{[n":  # null is a record that has nothing
            raise self._no_record(start)
        fields = list(self._fields_in(start, self._field, self._into))
        self._fields += fields
        if any(any(_strings(field.value)) for field in fields):
            self._found += 1
            return
        if not self._missing:
            keys = [member.key for member in _members(text, start)] if text[start] == "{" else []
            self._first_miss = self._line(start), keys[:_SHOWN_KEYS]
        self._missing += 1

    def _fields_in(self, start: int, field: str, into: str | None) -> Iterator[_Field]:
        text = self._text
        if text[start] == "[":
            yield from chain.from_iterable(self._fields_in(at, field, into) for at in _elements(text, start))
        if text[start] != "{":
            return
        members = list(_members(text, start))
        own = [member for member in members if member.key == field]
        if not own:
            for member in members:
                if field.startswith(outer := member.key + "."):
                    yield from self._fields_in(member.start, field[len(outer) :], into and into.removeprefix(outer))
        elif into is None:
            yield from (_Field(member.start, member.end, "", text[member.start : member.end]) for member in own)
        elif any(member.key == into for member in members):
            raise FileError(self._name, f"the key {into!r} is taken; give --into a new name", self._line(start))
        else:
            end, value = members[-1].end, text[own[-1].start : own[-1].end]
            yield _Field(end, end, new_key(into, own[-1].space, own[-1].colon), value)


class _JsonMember(NamedTuple):
    key: str
    start: int  # of its value
    end: int
    space: str  # before the key
    colon: str  # with the spaces around it


def _members(text: str, start: int) -> Iterator[_JsonMember]:
    while found := _KEY.match(text, start):
        space, key, colon = found.groups()
        end = _SKIPPER.raw_decode(text, found.end())[1]
        yield _JsonMember(string_at(key, 0)[0] if "\\" in key else key[1:-1], found.end(), end, space, colon)
        start = _skip(_SPACE, text, end)


def _elements(text: str, start: int) -> Iterator[int]:
    """Where the elements of an array start."""
    while text[start] != "]" and text[start := _skip(_SPACE, text, start + 1)] != "]":
        yield start
        start = _skip(_SPACE, text, _SKIPPER.raw_decode(text, start)[1])


def _strings(value: str) -> Iterator[tuple[int, int, str]]:
    """The start, end and text of a value that is a string, or of the strings in one that is an array."""
    for start in _elements(value, 0) if value[0] == "[" else [0]:
        if value[start] == '"':
            text, end = string_at(value, start)
            yield start, end, text


def _skip(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start
