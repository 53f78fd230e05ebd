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

from functools import partial

from fuge import join
from fuge.cli.arguments import parse
from fuge.cli.filtering import COLUMN_USAGE, check_needs, input_files, marker_for, marker_of, rows_of, write
from fuge.files.reading import DEFAULT_CODE_PAGE, MAX_LINE, read_passages

# Markers make a line longer than the longest that `split` reads.
MAX_MARKED_LINE = 4 * MAX_LINE


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + COLUMN_USAGE, argv)
    check_needs(arguments, "--column", "--header", "--delimiter")
    marker, encoding = marker_of(arguments), arguments["--input-encoding"]
    for path in input_files(arguments):
        if arguments["--column"] is None:
            passages = read_passages(path, encoding, code_page=None, max_line=MAX_MARKED_LINE)
            write(passage._replace(text=join(passage.text, marker)).encode() for passage in passages)
            continue
        for rows in rows_of(read_passages(path, encoding, DEFAULT_CODE_PAGE), path, arguments):
            write([rows.rewrite(partial(_join_cells, marker_for(rows.passage, marker))).encode()])


def _join_cells(marker: str, cells: list[str]) -> list[str]:
    return [join(cell, marker) for cell in cells]
