"""What `split`, `join` and `serve` share: their input files, the marker, the column, and the output."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from fuge.errors import FileError, OptionError
from fuge.files.reading import Passage, check_encoding, decode_line
from fuge.files.streams import STANDARD_INPUT, check_exists, display_name
from fuge.text.markers import DEFAULT_MARKER, check_marker

if TYPE_CHECKING:
    from fuge.documents.tables import Rows

COLUMN_USAGE = """\
  --column=NAME           Work on this column of a CSV or TSV file: its name, or its number from 1.
  --header                With a column's number: leave the row of names as it is.
  --delimiter=CHAR        What stands between the cells, if it is not detected: a character, or `tab`.
"""


def as_typed(argument: str) -> str:
    """An argument that the locale could not decode, as under LC_ALL=C, is read as a line of a file is."""
    if any("\udc80" <= character <= "\udcff" for character in argument):
        return decode_line(os.fsencode(argument), None, "cp1252")
    return argument


def input_files(arguments: dict[str, Any]) -> list[str]:
    if arguments["--input-encoding"]:
        check_encoding(arguments["--input-encoding"])
    paths: list[str] = arguments["FILE"] or ["-"]
    for path in paths:
        if path.isalpha() and not os.path.exists(path):
            raise FileError(path, f"No such file or directory; if this is the word itself, pipe it in: echo {path} | …")
        check_exists(path)
        if _is_the_output(path):
            raise FileError(display_name(path), "this file is also the output; write to another")
    return paths


def _is_the_output(path: str) -> bool:
    """With `>>` the filter would read its own answers for ever."""
    try:
        status = os.fstat(0) if path in STANDARD_INPUT else os.stat(path)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.fstat(1))
    except OSError:  # a stream is closed
        return False


def marker_of(arguments: dict[str, Any]) -> str:
    marker = DEFAULT_MARKER if arguments["--marker"] is None else as_typed(arguments["--marker"])
    check_marker(marker)
    return marker


def check_needs(arguments: dict[str, Any], needed: str, *flags: str) -> None:
    for flag in flags:
        if arguments[flag] not in (None, False) and arguments[needed] in (None, False):
            raise OptionError(f"{flag} needs {needed}")


def check_text_flags(arguments: dict[str, Any]) -> None:
    check_needs(arguments, "--text", "--marker", "--no-escape")
    if arguments["--text"] and arguments["--format"]:
        raise OptionError("--text keeps the text as it is, so it takes no --format; --marker sets the mark")


def rows_of(passages: Iterator[Passage], path: str, arguments: dict[str, Any]) -> Iterator[Rows]:
    from fuge.documents.tables import read_rows

    delimiter = {"tab": "\t", "\\t": "\t"}.get(arguments["--delimiter"], arguments["--delimiter"])
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n '):
        raise OptionError(f"--delimiter must be one character such as ';', or `tab`, not {delimiter!r}")
    return read_rows(passages, display_name(path), as_typed(arguments["--column"]), delimiter, arguments["--header"])


def marker_for(passage: Passage, marker: str) -> str:
    """In a code page that was only guessed the marker keeps its UTF-8 bytes, so that `join` need guess nothing."""
    return marker.encode().decode(passage.encoding, "surrogateescape") if passage.guessed else marker


def write(blocks: Iterable[bytes]) -> None:
    for block in blocks:
        sys.stdout.buffer.write(block)
        sys.stdout.buffer.flush()
