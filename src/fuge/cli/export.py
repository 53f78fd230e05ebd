"""Make rules for a search engine from your own documents, word lists and past queries.

Usage:
  fuge export --to=TARGET [options] [--] [FILE...]

The rules go to standard output, and the configuration that loads them to standard error.
A FILE may be a folder. With no FILE, or with - or /dev/stdin, it reads standard input.

Options:
  --to=TARGET             One of {targets}.
  --out=DIR               Write the rules and the configuration into this folder instead.
  --input-encoding=NAME   The encoding of the input, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import logging
import sys
from pathlib import Path

from fuge import FugeError, OptionError, Splitter
from fuge.cli import filtering
from fuge.cli.arguments import parse, splitter_options, splitter_usage
from fuge.documents.corpora import read_documents
from fuge.files.reading import repair
from fuge.files.streams import display_name
from fuge.files.writing import write_files
from fuge.search.export import vocabulary
from fuge.search.lucene import for_elasticsearch, for_solr
from fuge.search.postgres import for_postgres
from fuge.search.tantivy import for_tantivy

TARGETS = {
    "solr": for_solr,
    "elasticsearch": for_elasticsearch,
    "opensearch": for_elasticsearch,
    "postgres": for_postgres,
    "tantivy": for_tantivy,
}

log = logging.getLogger("fuge")


def run(argv: list[str]) -> None:
    arguments = parse(__doc__.format(targets=", ".join(TARGETS)) + filtering.SELECTION_USAGE + splitter_usage(), argv)
    if arguments["--to"] not in TARGETS:
        raise OptionError(f"unknown target {arguments['--to']!r}; choose from {', '.join(TARGETS)}")
    selection, encoding = filtering.selection_of(arguments), arguments["--input-encoding"]
    paths = filtering.input_files(arguments, folders=True)
    splitter = Splitter(**splitter_options(arguments))
    words = vocabulary(
        repair(chunk) for path in paths for chunk in read_documents(path, encoding, splitter.code_page, selection)
    )
    if not words:
        raise FugeError(f"found no words in {', '.join(map(display_name, arguments['FILE'] or paths))}")
    export = TARGETS[arguments["--to"]](splitter, words)
    rules = "".join(rule + "\n" for rule in export.rules)
    if arguments["--out"] is None:
        filtering.write([rules.encode()])
        log.info("save the rules as %s, and load them with this:", export.file)
        print(*export.configuration.values(), sep="\n", end="", file=sys.stderr)
    else:
        files = {export.file: rules, **export.configuration}
        written = {Path(arguments["--out"], name): text.encode() for name, text in files.items()}
        write_files(written)
        log.info("wrote %s", ", ".join(map(str, written)))
