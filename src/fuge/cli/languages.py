"""List the languages: the name, what it has besides counts, where it is, and its other code, if it has one.

Usage:
  fuge languages [options]

Options:
  --data=DIR   A folder of languages to search first. By default $FUGE_DATA.
  -h --help    Show this text.
"""

from __future__ import annotations

from fuge.cli.arguments import parse
from fuge.language.folders import aliases, find_language, language_names, shipped_folder
from fuge.language.language import wordfreq_file


def run(argv: list[str]) -> None:
    data = parse(__doc__, argv)["--data"]
    for name in language_names(data):
        files = find_language(name, data)
        has = ["counts", *(kind for kind in ("vectors", "stopwords", "affixes") if getattr(files, kind))]
        has += ["wordfreq"] if wordfreq_file(name) else []
        folder = files.lexicon.parents[1]
        others = [f"also {alias}" for alias, target in aliases().items() if target == name and len(alias) == 2]
        print(name, ", ".join(has), "shipped" if folder == shipped_folder() else folder, *others, sep="\t")
