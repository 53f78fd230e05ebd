"""Print tables 4 to 8 of Oberländer (2016) as Markdown: our figures, with the published ones in brackets.

Usage:
  thesis.py [options] GOLD

GOLD is a folder with de.emea.tsv, sv.emea.tsv and hu.emea.tsv below it.

Options:
  --set-aside   Score only the quarter of the words that nothing is tuned on.
  -h --help     Show this text.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.quarters import only_set_aside
from fuge.evaluation.results import GoldSet
from fuge.evaluation.scoring import Score, score
from fuge.evaluation.sets import read_sets
from systems import THESIS, answers
from tables import markdown

LANGUAGES = {"de": "German", "sv": "Swedish", "hu": "Hungarian"}
BASELINE = "baseline"
SYSTEMS = (BASELINE, *THESIS)

# The published figures, in the order of SYSTEMS.
WORDS = {"de": 958, "sv": 565, "hu": 3361}
# Tables 4 to 6: precision, recall, accuracy and F1.
SCORES = {
    "de": "- .00 .80 .00, .44 .18 .81 .26, .47 .18 .81 .25, .49 .53 .84 .51, "
    ".59 .59 .88 .59, .57 .57 .87 .57, .59 .60 .88 .60",
    "sv": "- .00 .72 .00, .35 .21 .73 .26, .38 .21 .74 .27, .47 .33 .77 .39, "
    ".52 .34 .78 .41, .53 .35 .78 .42, .52 .37 .78 .43",
    "hu": "- .00 .85 .00, .22 .16 .77 .18, .33 .21 .82 .25, .53 .30 .87 .38, "
    ".64 .29 .88 .40, .69 .21 .87 .32, .59 .30 .87 .40",
}
# Table 7.
COVERAGE = {
    "de": ".00, .29, .27, .84, .78, .78, .80",
    "sv": ".00, .41, .39, .52, .50, .50, .53",
    "hu": ".00, .40, .36, .29, .26, .26, .40",
}
# Table 8: under-split, over-split and wrongly split words. It has no baseline and no forced splitting.
ERRORS = {
    "de": ", 144 30 8, 148 22 8, 31 82 36, 42 35 40, , 38 37 40",
    "sv": ", 102 28 25, 104 16 27, 80 24 28, 84 12 28, , 78 16 29",
    "hu": ", 324 437 41, 342 247 32, 373 69 11, 391 25 10, , 324 75 19",
}

Scores = Mapping[str, Mapping[str, Score]]  # by language, then system


def main(arguments: dict[str, Any]) -> None:
    sets = read_sets([gold_files([arguments["GOLD"]], f"{lang}.emea.tsv")[0] for lang in LANGUAGES])
    if arguments["--set-aside"]:
        sets = list(map(only_set_aside, sets))
    scores = {lang: measure(gold) for lang, gold in zip(LANGUAGES, sets, strict=True)}
    tables = {
        f"Table {number}: {name}, {scores[lang][BASELINE].words:,} words ({WORDS[lang]:,})": score_table(scores, lang)
        for number, (lang, name) in enumerate(LANGUAGES.items(), 4)
    }
    tables["Table 7: coverage"] = coverage_table(scores)
    tables["Table 8: errors in 1,000 words"] = error_table(scores)
    print("\n".join(f"### {title}\n\n{table}" for title, table in tables.items()), end="")


def measure(gold: GoldSet) -> dict[str, Score]:
    predicted = {name: [answer.boundaries for answer in answers(gold, options)] for name, options in THESIS.items()}
    predicted[BASELINE] = [()] * len(gold.rows)
    return {name: score(gold.rows, boundaries) for name, boundaries in predicted.items()}


def score_table(scores: Scores, lang: str) -> str:
    rows = []
    for name, figures in published(SCORES, lang).items():
        ours = scores[lang][name]
        rows.append([name, *map(beside, (ours.precision, ours.recall, ours.accuracy, ours.f1), figures)])
    return markdown(["configuration", "precision", "recall", "accuracy", "F1"], rows)


def coverage_table(scores: Scores) -> str:
    rows = [
        [name, *(beside(scores[lang][name].coverage, *published(COVERAGE, lang)[name]) for lang in LANGUAGES)]
        for name in SYSTEMS
    ]
    return markdown(["configuration", *LANGUAGES.values()], rows)


def error_table(scores: Scores) -> str:
    """Our sets are smaller than the thesis's, so both sides are rates."""
    rows = []
    for lang, language in LANGUAGES.items():
        for name, figures in published(ERRORS, lang).items():
            ours = scores[lang][name]
            counts = ours.under_split, ours.over_split, ours.wrongly_split
            if figures:
                rates = [
                    f"{1000 * count / max(ours.words, 1):.0f} ({1000 * int(figure) / WORDS[lang]:.0f})"
                    for count, figure in zip(counts, figures, strict=True)
                ]
                rows.append([language, name, *rates])
    return markdown(["language", "configuration", "under-split", "over-split", "wrongly split"], rows, labels=2)


def published(table: Mapping[str, str], lang: str) -> dict[str, list[str]]:
    return dict(zip(SYSTEMS, map(str.split, table[lang].split(",")), strict=True))


def beside(ours: float | None, theirs: str) -> str:
    return f"{'-' if ours is None else f'{ours:.2f}'.removeprefix('0')} ({theirs})"


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
