"""Compile the indexes of languages ahead of time, for a Docker image or a read-only deployment.

Usage:
  fuge compile [options]

The indexes go into the cache folder, which $FUGE_CACHE names. Give the options that you will split with.
Here --lang takes several languages, such as de,sv, or all.

Options:
  --format=NAME           Compile what this output format needs. [default: lemmas]
  -h --help               Show this text.
"""

from __future__ import annotations

from pathlib import Path

from fuge import FileError, Options, Splitter
from fuge.cli.arguments import language_options, parse, splitter_usage
from fuge.documents.formats import find_format
from fuge.index.cache import Cache, cache_folder, size_of
from fuge.pipeline import Pipeline


class _MustWrite(Cache):
    def not_written(self, folder: Path, cause: str) -> None:
        raise FileError(folder, cause)


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + splitter_usage(), argv)
    write = find_format(arguments["--format"])
    pipelines = [Pipeline(Options.of(options)) for options in language_options(arguments)]
    for pipeline in pipelines:  # a wrong name fails before the work starts
        pipeline.language.cache = _MustWrite()
    while pipelines:
        pipeline = pipelines.pop(0)
        write(Splitter.over(pipeline).with_rules(pipeline.options.rules), ["word"])
        print(pipeline.language.name, size_of(pipeline.language.cache.used), cache_folder(), sep="\t", flush=True)
