"""What the commands that read text share: their input files, the marker, the column or field, and the output."""

from __future__ import annotations

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from fuge.documents.columns import Change
from fuge.documents.selection import WHOLE, ZIP, Selection, workbook_in
from fuge.documents.wordlists import decode_line
from fuge.errors import FileError, OptionError, check_encoding
from fuge.files.reading import Passage
from fuge.files.streams import STANDARD_INPUT, Peeked, StrPath, check_exists, display_name
from fuge.files.writing import write_files
from fuge.text.markers import DEFAULT_MARKER, check_marker

SELECTION_USAGE = """\
  --column=NAME           Work on this column of a CSV or TSV file or a workbook: its name, or its number from 1.
  --header                With a column's number: the table has a row of names.
  --delimiter=CHAR        What stands between the cells, if it is not detected: a character, or `tab`.
  --quoted                Quotes enclose a cell even where its lines look like rows of the table.
  --field=NAME            Work on this key of JSON Lines or a JSON array. A dot leads inwards: article.body.
"""
RESULT_USAGE = """\
  --into=NAME             Put the results into a new column or key, and leave the old one as it is.
  --out=FILE              Write to this file, whole or not at all; .gz, .bz2, .xz or .zst packs it. A workbook needs it.
"""

_OTHER_ENDINGS = (".csv", ".tsv", ".txt", ".json", ".jsonl", ".xls", ".ods")


def as_typed(argument: str) -> str:
    """An argument that the locale could not decode, as under LC_ALL=C, is read as a line of a file is."""
    if any("\udc80" <= character <= "\udcff" for character in argument):
        return decode_line(os.fsencode(argument), None, "cp1252")
    return argument


def input_files(arguments: dict[str, Any], folders: bool = False) -> list[str]:
    if arguments["--input-encoding"]:
        check_encoding(arguments["--input-encoding"])
    paths: list[str] = arguments["FILE"] or ["-"]
    if folders:
        from fuge.documents.corpora import InFolder, files_in

        paths = files_in(paths, arguments["--out"])
        paths = [path for path in paths if not (isinstance(path, InFolder) and _is_the_output(path))]
    for path in paths:
        if not folders and path.isalpha() and not os.path.exists(path):
            raise FileError(path, f"No such file or directory; if this is the word itself, pipe it in: echo {path} | …")
        check_exists(path)
        if _is_the_output(path):
            raise FileError(display_name(path), "this file is also the output; write to another")
    return paths


def _is_the_output(path: str, out: StrPath | int = 1) -> bool:
    """`out` is by default standard output: with `>>` the filter would read its own answers for ever."""
    try:
        status = os.stat(0 if path in STANDARD_INPUT else path)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(out))
    except OSError:  # a stream is closed, or the output is new
        return False


def check_not_read(out: StrPath, inputs: Iterable[str], arguments: dict[str, Any]) -> None:
    """Refuse to replace one of `inputs`, or a file that an option of the splitter names."""
    for path in filter(None, [*inputs, *map(arguments.get, ("--rules", "--lexicon", "--model"))]):
        if _is_the_output(path, out):
            raise FileError(out, "this run reads the file, and the output would not keep all of it; write to another")


def documents(arguments: dict[str, Any], paths: list[str], code_page: str) -> Iterator[str]:
    """The text of these files, or of the chosen column or field, with its mojibake mended."""
    from fuge.documents.corpora import read_documents
    from fuge.words.mojibake import repair

    selection, encoding = selection_of(arguments), arguments["--input-encoding"]
    return (repair(chunk) for path in paths for chunk in read_documents(path, encoding, code_page, selection))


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


def selection_of(arguments: dict[str, Any]) -> Selection:
    check_needs(arguments, "--column", "--header", "--delimiter", "--quoted")
    column, field, into = (name and as_typed(name) for name in map(arguments.get, ("--column", "--field", "--into")))
    if column is not None and field is not None:
        raise OptionError("give either --column, for a table, or --field, for JSON")
    if into is not None and (not into or column is field is None):
        raise OptionError("--into needs a name, and --column or --field")
    delimiter = {"tab": "\t", "\\t": "\t"}.get(arguments["--delimiter"], arguments["--delimiter"])
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n '):
        raise OptionError(f"--delimiter must be one character such as ';', or `tab`, not {delimiter!r}")
    return Selection(column, field, arguments["--header"], delimiter, into, arguments["--quoted"])


def names_workbook(out: str) -> bool:
    return out.lower().endswith((".xlsx", ".xlsm", ".xltx", ".xltm"))


def rewritten_workbook(file: Peeked, change: Change, selection: Selection, arguments: dict[str, Any]) -> bytes | None:
    """The new workbook, if the file is one and the call asks for one."""
    out, name = (arguments["--out"] or "").lower(), display_name(file)
    if not file.head.startswith(ZIP):
        if names_workbook(out):
            raise OptionError(f"{name} is no workbook, so the result is none; give --out another ending")
        return None
    if selection.field is not None:
        raise OptionError(f"{name} is a workbook or a zip archive, not JSON; a workbook takes --column")
    if selection.column is None and not names_workbook(out):
        if arguments.get("--text", True):
            raise OptionError(f"{name} is a workbook or a zip archive, not text; a workbook takes --column and --out")
        return None  # a list of words
    if not out or out.endswith(_OTHER_ENDINGS) or len(arguments["FILE"]) > 1:
        raise OptionError(f"{name}: a workbook is written as a workbook; give it alone, with --out NEW.xlsx")
    book = workbook_in(file)
    return book.rewrite(change, selection.column or "1", selection.header, selection.into) if book else None


def marker_for(passage: Passage, marker: str, selection: Selection = WHOLE) -> str:
    """In a code page that was only guessed the marker keeps its UTF-8 bytes, so that `join` need guess nothing.

    JSON has escapes for that.
    """
    is_raw = passage.guessed and selection.field is None
    return marker.encode().decode(passage.encoding, "surrogateescape") if is_raw else marker


def write(blocks: Iterable[bytes], out: str | None = None) -> None:
    if out not in (None, "-", "/dev/stdout"):
        return write_files({Path(out or "."): _packed(blocks, out or "")})
    for block in blocks:
        sys.stdout.buffer.write(block)
        sys.stdout.buffer.flush()


def _packed(blocks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """The blocks, compressed if the ending of `name` asks for it."""
    from xopen import xopen

    sink = io.BytesIO()
    sink.name = name.lower()
    with xopen(sink, "wb", threads=0) as stream:
        for block in blocks:
            stream.write(block)
            yield sink.getvalue()
            sink.seek(0)
            sink.truncate()
    if not sink.closed:  # a compressor has written its end
        yield sink.getvalue()
