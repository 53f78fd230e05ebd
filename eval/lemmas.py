"""Score the lemmas on the set-aside quarter of the gold files that have them.

Usage:
  lemmas.py [--methods=LIST] [--cross-validated=DIR] GOLD...

Options:
  --methods=LIST          [default: corpus,lemma]
  --cross-validated=DIR   The method corpus uses DIR/fold0.npz, which was fitted without these words.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from fuge import FugeError
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.lemmas import HEADER, assess_lemmas, lemma_cells
from fuge.evaluation.quarters import only_set_aside
from fuge.evaluation.report import figure
from fuge.evaluation.sets import read_sets
from fuge.words.classes import UNKNOWN
from systems import answers
from tables import markdown


def main(arguments: dict[str, Any]) -> None:
    folds = Path(arguments["--cross-validated"]) if arguments["--cross-validated"] else None
    rows = []
    for gold in map(only_set_aside, read_sets(gold_files(arguments["GOLD"]))):
        gold = gold._replace(rows=[row for row in gold.rows if row.lemmas])
        for method in arguments["--methods"].split(",") if gold.rows else []:
            found = answers(gold, {"method": method}, folds)
            classes = [name for answer in found for name in answer.classes]
            cells = lemma_cells(assess_lemmas(gold.name, method, gold.rows, found))
            rows.append([*cells, figure(classes.count(UNKNOWN) / len(classes))])
    if not rows:
        raise FugeError("no gold word in the set-aside quarter has lemmas")
    print(markdown([*HEADER, "class unknown"], rows, labels=2), end="")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
