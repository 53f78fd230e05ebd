"""Split words, one a line, or running text, or a column or a field. Each line is answered as it arrives.

Usage:
  fuge split [options] [--] [FILE...]

With no FILE, or with - or /dev/stdin, it reads standard input.

Options:
  --format=NAME           One of {formats}. By default tsv.
                          Or conllu: read CoNLL-U, and add the parts and their lemmas to its MISC column.
  --labels                With tree or dot: label the nodes, in the treebank's notation.
  --text                  Split running text, and leave every other byte as it is. `fuge join` undoes it.
  --marker=TEXT           What --text puts between parts. By default `@@ `.
  --no-escape             Do not double a marker that the text already holds. Then it cannot be undone.
  --jobs=N                Processes that work on a file; the order is kept. [default: 1]
  --cluster=ADDRESS       Work on Dask: `local`, or a scheduler's address. This needs the extra `cluster`.
  --input-encoding=NAME   The encoding of the input, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import logging
import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from fuge import OptionError, Splitter
from fuge.cli import filtering
from fuge.cli.arguments import parse, splitter_options, splitter_usage, whole_number
from fuge.documents.cells import Cells
from fuge.documents.formats import FORMATS, OF_TEXT, Format, find_format
from fuge.documents.selection import Selection, is_json, read_blocks, workbook_in
from fuge.documents.wordlists import words_of
from fuge.files.reading import Passage, read_chunks, read_passages
from fuge.files.streams import STANDARD_INPUT, Peeked, display_name
from fuge.words.classes import ADJECTIVE, NOUN, VERB

if TYPE_CHECKING:
    from fuge.documents.cluster import Spread
    from fuge.documents.records import Records
    from fuge.documents.tables import Rows

log = logging.getLogger("fuge")


def run(argv: list[str]) -> None:
    usage = __doc__.format(formats=", ".join(FORMATS)) + filtering.SELECTION_USAGE + filtering.RESULT_USAGE
    arguments = parse(usage + splitter_usage(), argv)
    filtering.check_text_flags(arguments)
    selection = filtering.selection_of(arguments)
    name = "tsv" if arguments["--format"] is None else arguments["--format"]
    if name == "conllu" and not selection.is_whole:
        raise OptionError("--format conllu knows its columns, so it takes no --column and no --field")
    render = find_format("tsv" if name == "conllu" else name, arguments["--labels"])
    jobs = whole_number(arguments, "--jobs")
    marker, escape = filtering.marker_of(arguments), not arguments["--no-escape"]
    paths, options, cluster = filtering.input_files(arguments), splitter_options(arguments), arguments["--cluster"]
    if cluster is not None and jobs > 1:
        raise OptionError("give either --jobs or --cluster")
    if arguments["--out"] not in (None, "-"):
        filtering.check_not_read(arguments["--out"], [] if _keeps_input(arguments, name) else paths, arguments)
    splitter = Splitter(**(options if cluster is None else _with_absolute_paths(options)))
    cells = Cells(splitter, None if arguments["--text"] else name, render, marker, escape, bool(selection.into))

    def answers(spread: Spread[bytes] | None) -> Iterator[bytes]:
        for path in paths:
            file = Peeked(path)
            if book := filtering.rewritten_workbook(file, cells, selection, arguments):
                yield book
                continue
            answer, blocks = _work(file, arguments["--input-encoding"], selection, cells)
            if spread:
                yield from spread(partial(answer_all, answer), blocks)
            # Workers need input to be waiting. A pipe may pause, so it gets its answers from this process.
            elif jobs > 1 and os.path.isfile("/dev/stdin" if path in STANDARD_INPUT else path):
                from fuge.documents.processes import ordered_map

                yield from ordered_map(answer, blocks, jobs)
            else:
                yield from map(answer, blocks)

    if cluster is None:
        return filtering.write(answers(None), arguments["--out"])
    from fuge.documents.cluster import connect

    with connect(cluster) as spread:
        filtering.write(answers(spread), arguments["--out"])


def _keeps_input(arguments: dict[str, Any], name: str) -> bool:
    """Whether the output, in the format `name`, only adds to what is read."""
    in_cells = arguments["--column"] or arguments["--field"] or filtering.names_workbook(arguments["--out"])
    return bool(
        arguments["--text"] or arguments["--into"] or name == "conllu" or (in_cells and name in ("tsv", "parts"))
    )


def _work(
    file: Peeked, encoding: str | None, selection: Selection, cells: Cells
) -> tuple[Callable[[Any], bytes], Iterator[Any]]:
    """What answers a block of this file, and its blocks."""
    splitter, code_page = cells.splitter, cells.splitter.code_page
    if selection.field is None and is_json(file.head):
        log.warning("%s looks like JSON; --field KEY splits one value and leaves the rest alone", display_name(file))
    if not selection.is_whole:
        return partial(answer_block, cells, selection), read_blocks(file, encoding, code_page, selection)
    if cells.name == "conllu":
        from fuge.documents.conllu import numbered

        return partial(answer_conllu, splitter, display_name(file)), numbered(read_passages(file, encoding, code_page))
    if cells.name is None:
        from fuge.text.markup import with_whole_markup

        passages = with_whole_markup(read_passages(file, encoding, code_page))
        return partial(answer_passage, splitter, cells.marker, cells.escape), passages
    book = workbook_in(file)
    return partial(answer_chunk, splitter, cells.render), book.lines() if book else read_chunks(
        file, encoding, code_page
    )


def _with_absolute_paths(options: dict[str, Any]) -> dict[str, Any]:
    """A cluster's workers have another working folder and environment. Rules travel as their lines."""
    paths = {"data": os.environ.get("FUGE_DATA"), **options}
    return options | {name: os.path.abspath(paths[name]) for name in ("data", "lexicon", "model") if paths.get(name)}


def answer_all(answer: Callable[[Any], bytes], blocks: list[Any]) -> bytes:
    return b"".join(map(answer, blocks))


def answer_chunk(splitter: Splitter, render: Format, chunk: str) -> bytes:
    """The output for whole lines of words."""
    words = words_of(chunk, whole_lines=render in OF_TEXT)
    return ("\n".join(render(splitter, words)) + "\n").encode("utf-8", "backslashreplace")


def answer_passage(splitter: Splitter, marker: str, escape: bool, passage: Passage) -> bytes:
    text = splitter.split_text(passage.text, filtering.marker_for(passage, marker), escape)
    return passage._replace(text=text).encode()


def answer_conllu(splitter: Splitter, name: str, block: tuple[int, Passage]) -> bytes:
    from fuge.documents.conllu import annotate

    def describe(words: list[str], word_class: str | None) -> list[tuple[tuple[str, ...], tuple[str, ...]]]:
        # The head of a name or an adverb is often of another class: Bundes+bank, teil+weise.
        own = splitter.with_head_class(word_class) if word_class in (NOUN, VERB, ADJECTIVE) else splitter
        # As in running text, an address stays whole.
        whole = {word for word in words if not word.isalpha() and own.split_text(word, escape=False) == word}
        found = zip(words, own.split_many(words), own.lemmatise_many(words), strict=True)
        return [((word,), (word,)) if word in whole else (segments, lemmas) for word, segments, lemmas in found]

    first_line, passage = block
    return passage._replace(text=annotate(passage.text, describe, name, first_line)).encode()


def answer_block(cells: Cells, selection: Selection, block: Rows | Records) -> bytes:
    return block.rewrite(replace(cells, marker=filtering.marker_for(block.passage, cells.marker, selection))).encode()
