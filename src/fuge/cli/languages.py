"""List the languages: the name, what it has besides counts, where it is, and its other code, if it has one.

Usage:
  fuge languages [options]

What a language has ends in the size of its indexes, if they are compiled for the default options.

Options:
  --data=DIR   A folder of languages to search first. By default $FUGE_DATA.
  -h --help    Show this text.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from wordfreq import available_languages

from fuge import FugeError, Options
from fuge.cli.arguments import parse
from fuge.index.arrays import Index
from fuge.index.cache import Cache, size_of
from fuge.language.folders import aliases, find_language, language_names, shipped_folder
from fuge.pipeline import Pipeline


class _OnlyReads(Cache):
    def missing(self, path: Path, name: str, key: str, compile_index: Callable[[], Index]) -> Index:
        raise FugeError("not compiled")


def run(argv: list[str]) -> None:
    data = parse(__doc__, argv)["--data"]
    for name in language_names(data):
        files = find_language(name, data)
        has = ["counts", *(kind for kind in ("vectors", "stopwords", "affixes") if getattr(files, kind))]
        has += ["wordfreq"] if name in available_languages() else []
        has += _compiled(name, data)
        folder = files.lexicon.parents[1]
        others = [f"also {alias}" for alias, target in aliases().items() if target == name and len(alias) == 2]
        print(name, ", ".join(has), "shipped" if folder == shipped_folder() else folder, *others, sep="\t")


def _compiled(name: str, data: str | None) -> list[str]:
    pipeline, state = Pipeline(Options(lang=name, data=data)), ""
    pipeline.language.cache = cache = _OnlyReads()
    with suppress(FugeError):
        _, state = pipeline.dictionary, "compiled"
    return [f"{state} ({size_of(cache.used)})"] if state else []
