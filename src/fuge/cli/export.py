"""Make a plugin for a search engine, or rules from your own documents, word lists and past queries.

Usage:
  fuge export --to=TARGET [options] [--] [FILE...]

The rules go to standard output, and the configuration that loads them to standard error.
A FILE may be a folder. With no FILE, or with - or /dev/stdin, it reads standard input.

The targets {compiled} split any word, so they read no FILE.
They need --home and --out, and their --lang takes several languages, such as de,sv, or all.

Options:
  --to=TARGET             One of {targets}.
  --out=DIR               Write the rules and the configuration into this folder instead.
  --home=DIR              The folder of the server, or of Lucene's jars, to compile against.
  --input-encoding=NAME   The encoding of the input, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import logging
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fuge import FugeError, OptionError, Options, Splitter
from fuge.cli import filtering
from fuge.cli.arguments import language_options, parse, splitter_options, splitter_usage
from fuge.files.streams import display_name
from fuge.files.writing import write_files
from fuge.search.export import vocabulary
from fuge.search.java.data import check_options
from fuge.search.java.targets import COMPILED
from fuge.search.lucene import MAX_CLOUD_FILE, for_elasticsearch, for_solr, for_solr_cloud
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
    targets = ", ".join([*TARGETS, *COMPILED])
    usage = __doc__.format(targets=targets, compiled=", ".join(COMPILED))
    arguments = parse(usage + filtering.SELECTION_USAGE + splitter_usage(), argv)
    if arguments["--to"] in COMPILED:
        _export_code(arguments)
    elif arguments["--to"] in TARGETS:
        _export_rules(arguments)
    else:
        raise OptionError(f"unknown target {arguments['--to']!r}; choose from {targets}")


def _export_code(arguments: dict[str, Any]) -> None:
    target = arguments["--to"]
    if not arguments["--home"] or not arguments["--out"]:
        raise OptionError(f"--to {target} needs --home, the server's folder, and --out; see `fuge export --help`")
    if arguments["FILE"]:
        raise OptionError(f"--to {target} reads no FILE, since it splits any word")
    languages = language_options(arguments)
    for options in map(Options.of, languages):
        check_options(options)
    server = COMPILED[target](Path(arguments["--home"]))
    _write(arguments, [], server.files([Splitter(**options) for options in languages]))


def _export_rules(arguments: dict[str, Any]) -> None:
    if arguments["--home"]:
        raise OptionError(f"only the targets {', '.join(COMPILED)} take --home")
    paths = filtering.input_files(arguments, folders=True)
    splitter = Splitter(**splitter_options(arguments))
    words = vocabulary(splitter, filtering.documents(arguments, paths, splitter.code_page))
    if not words:
        raise FugeError(f"found no words in {', '.join(map(display_name, arguments['FILE'] or paths))}")
    export = TARGETS[arguments["--to"]](splitter, words)
    rules = "".join(rule + "\n" for rule in export.rules)
    is_too_large = arguments["--to"] == "solr" and len(rules.encode()) > MAX_CLOUD_FILE
    if arguments["--out"] is None:
        filtering.write([rules.encode()])
        log.info("save the rules as %s, and load them with this:", export.file)
        print(*export.configuration.values(), sep="\n", end="", file=sys.stderr)
        if is_too_large:
            log.warning("SolrCloud refuses a file of this size; --out writes the rules as several files")
    else:
        files = for_solr_cloud(export) if is_too_large else {export.file: rules, **export.configuration}
        _write(arguments, paths, {name: text.encode() for name, text in files.items()})


def _write(arguments: dict[str, Any], inputs: list[str], files: Mapping[str, bytes | memoryview]) -> None:
    written = {Path(arguments["--out"], name): content for name, content in files.items()}
    for path in written:
        filtering.check_not_read(path, inputs, arguments)
    write_files(written)
    log.info("wrote %s", ", ".join(map(str, written)))
