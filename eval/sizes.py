"""Score languages that are built with no lists from texts of several sizes, and print F1 as a table of Markdown.

Usage:
  sizes.py [options] GOLD...

GOLD is a file <lang>.<set>.tsv, or a folder with such files below it. Each text is a random sample of the
tokens that the language was counted from. The builds have no vectors and no wordfreq.

Options:
  --tokens=SIZES  The sizes, joined by commas. The whole text follows them [default: 100000,300000,1000000].
  -h --help       Show this text.
"""

from __future__ import annotations

import logging
import sys
import tempfile
from collections import Counter
from collections.abc import Generator, Mapping
from typing import Any

from fuge import OptionError, Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.report import figure
from fuge.evaluation.results import GoldSet
from fuge.evaluation.samples import thinned
from fuge.evaluation.scoring import score
from fuge.evaluation.sets import read_sets
from fuge.language.build.builder import build
from fuge.language.build.counting import Counted
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from tables import crosstab

# No shipped file and no list of wordfreq has this name.
NEW = "new"


def main(arguments: dict[str, Any]) -> None:
    logging.getLogger("fuge").setLevel(logging.WARNING)
    if not all(size.isdecimal() and int(size) for size in arguments["--tokens"].split(",")):
        raise OptionError("--tokens must be numbers above 0, such as 100000,300000")
    sizes = sorted(map(int, arguments["--tokens"].split(",")))
    cells = {}
    for gold in read_sets(gold_files(arguments["GOLD"])):
        counts = read_lexicon(find_language(gold.lang).lexicon)
        for size in sizes:
            enough = size < sum(counts.values())
            cells[gold.name, f"{size:,}"] = _built_f1(gold, thinned(counts, size)) if enough else ""
        cells[gold.name, "all"] = _built_f1(gold, counts)
        cells[gold.name, "all, with its lists"] = _f1(gold, Splitter(gold.lang, use_vectors=False, use_wordfreq=False))
    sys.stdout.write(crosstab(cells))


def _built_f1(gold: GoldSet, counts: Mapping[str, int]) -> str:
    def count(code_page: str, stems: bool) -> Generator[Counted, None, None]:
        yield Counted(Counter(counts), "")

    with tempfile.TemporaryDirectory() as folder:
        build(NEW, [], count, folder, vectors=False)
        return _f1(gold, Splitter(NEW, data=folder))


def _f1(gold: GoldSet, splitter: Splitter) -> str:
    return figure(score(gold.rows, [splitter.analyse(row.word).boundaries for row in gold.rows]).f1)


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
