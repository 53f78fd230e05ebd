"""Split words, one a line. Each line is answered as it arrives.

Usage:
  fuge split [options] [--] [FILE...]

With no FILE, or with - or /dev/stdin, it reads standard input.

Options:
  --format=NAME           tsv, parts or json. [default: tsv]
  --jobs=N                Processes that work on a file; the order is kept. [default: 1]
  --input-encoding=NAME   The encoding of the input, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import os
import sys
from functools import partial

from fuge import Splitter
from fuge.cli.arguments import parse, splitter_options, splitter_usage, whole_number
from fuge.formats import Format, find_format
from fuge.reading import STANDARD_INPUT, check_encoding, check_exists, read_chunks


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + splitter_usage(), argv)
    render, jobs = find_format(arguments["--format"]), whole_number(arguments, "--jobs")
    paths, encoding = arguments["FILE"] or ["-"], arguments["--input-encoding"]
    if encoding:
        check_encoding(encoding)
    for path in paths:
        check_exists(path)
    splitter = Splitter(**splitter_options(arguments))
    answer = partial(answer_chunk, splitter, render)
    for path in paths:
        chunks = read_chunks(path, encoding, splitter.code_page)
        # Workers need input to be waiting. A pipe may pause, so it gets its answers from this process.
        if jobs > 1 and os.path.isfile("/dev/stdin" if path in STANDARD_INPUT else path):
            from fuge.parallel import ordered_map

            answers = ordered_map(answer, chunks, jobs)
        else:
            answers = map(answer, chunks)
        for block in answers:
            sys.stdout.buffer.write(block)
            sys.stdout.buffer.flush()


def answer_chunk(splitter: Splitter, render: Format, chunk: str) -> bytes:
    """The output for whole lines. A line's word is its first column, without the spaces around it."""
    lines = chunk.split("\n")
    if "\t" in chunk:
        lines = [line.strip().partition("\t")[0] for line in lines]
    return ("\n".join(render(splitter, list(map(str.strip, lines)))) + "\n").encode("utf-8", "backslashreplace")
