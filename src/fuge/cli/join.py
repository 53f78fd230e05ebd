"""Undo `fuge split --text`: take the markers out, and give the original back byte for byte.

Usage:
  fuge join [options] [--] [FILE...]

With no FILE, or with - or /dev/stdin, it reads standard input.

Options:
  --marker=TEXT           The marker that the text was split with. By default `@@ `.
  --input-encoding=NAME   The encoding, if the text was split with this option.
  -h --help               Show this text.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from fuge import join
from fuge.cli import filtering
from fuge.cli.arguments import parse
from fuge.documents.selection import read_blocks
from fuge.files.reading import DEFAULT_CODE_PAGE, MAX_LINE, read_passages
from fuge.files.streams import Peeked

# Markers make a line longer than the longest that `split` reads, by less than this factor.
ROOM = 4
# The text may be in the code page of any language. Its bytes pass through, whatever they stand for.
ANY_BYTES = "surrogateescape"


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + filtering.SELECTION_USAGE + filtering.RESULT_USAGE, argv)
    filtering.write(_joined(arguments), arguments["--out"])


def _joined(arguments: dict[str, Any]) -> Iterator[bytes]:
    selection, encoding = filtering.selection_of(arguments), arguments["--input-encoding"]
    marker = filtering.marker_of(arguments)
    for file in map(Peeked, filtering.input_files(arguments)):
        if book := filtering.rewritten_workbook(file, partial(_join_cells, marker), selection, arguments):
            yield book
        elif selection.is_whole:
            for passage in read_passages(file, encoding, DEFAULT_CODE_PAGE, ANY_BYTES, ROOM * MAX_LINE):
                yield passage._replace(text=join(passage.text, filtering.marker_for(passage, marker))).encode()
        else:
            for block in read_blocks(file, encoding, DEFAULT_CODE_PAGE, selection, ANY_BYTES, ROOM):
                own = filtering.marker_for(block.passage, marker, selection)
                yield block.rewrite(partial(_join_cells, own)).encode()


def _join_cells(marker: str, cells: list[str]) -> list[str]:
    return [join(cell, marker) for cell in cells]
