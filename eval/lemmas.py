"""Score the lemmas of the gold files that have them. A row may join right answers by ` / `.

Usage:
  lemmas.py [--method=NAME] [--all] [--pool] [--errors] GOLD...

Options:
  --method=NAME   [default: corpus]
  --all           Score all words, and not only the set-aside quarter. This is for sets that nothing was fitted on.
  --pool          Give one row for each language and one for all, in place of one for each file.
  --errors        List the words with a wrong lemma, given the cuts.
"""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from fuge import FugeError, Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.quarters import is_set_aside
from fuge.evaluation.report import figure
from fuge.words.folding import fold
from tables import markdown

HEADER = "set", "words", "all parts", "head", "whole word", "pairs", "forms meet"
# These sets often leave a modifier as it is written, so that counts as right too.
WRITTEN_MODIFIERS = "et.ud", "fi.ud", "nl.ud"


class Row(NamedTuple):
    word: str
    segments: list[str]
    lemmas: list[set[str]]  # the right ones, for each segment
    other_form: str  # of the same word, or ""


def read_rows(path: Path) -> Iterator[Row]:
    for line in path.read_text("utf-8").splitlines():
        word, analyses, column, _, other_form, *_ = [*line.split("\t"), *[""] * 4]
        segments = analyses.split(" / ")[0].replace("|", "").split("+")
        readings = [lemmas for own in fold(column).split(" / ") if len(lemmas := own.split()) == len(segments)]
        if readings and "".join(segments) == word and word.isalpha():
            lemmas = list(map(set, zip(*readings, strict=True)))
            for segment, own in zip(segments[:-1], lemmas, strict=False):
                if path.stem in WRITTEN_MODIFIERS and fold(segment) in own:
                    own.clear()
            yield Row(word, segments, lemmas, other_form.strip("-"))


def judge(splitter: Splitter, rows: list[Row], errors: list[str]) -> dict[str, list[bool]]:
    """For each column of figures, whether each word is right."""
    words, verdicts = [row.word for row in rows], defaultdict(list)
    with_cuts = splitter.with_rules(list({fold(row.word): "+".join(row.segments) for row in rows}.values()))
    for row, lemmas, whole in zip(rows, with_cuts.lemmatise_many(words), splitter.whole_lemmas(words), strict=True):
        right = [fold(lemma) in own or not own for lemma, own in zip(lemmas, row.lemmas, strict=False)]
        verdicts["all parts"].append(all(right) and len(lemmas) == len(row.lemmas))
        verdicts["head"].append(fold(lemmas[-1]) in row.lemmas[-1])
        verdicts["whole word"].append(fold(whole) in {fold("".join(row.segments[:-1])) + own for own in row.lemmas[-1]})
        if row.other_form:
            pair = row.word, row.other_form
            verdicts["forms meet"].append(finds(splitter, *pair) and finds(splitter, *reversed(pair)))
        if not verdicts["all parts"][-1]:
            errors.append(f"{row.word}\t{' '.join(lemmas)}\t{' '.join('/'.join(sorted(own)) for own in row.lemmas)}")
    return verdicts


def finds(splitter: Splitter, query: str, document: str) -> bool:
    return set(splitter.query(query)) <= {term.text for term in splitter.terms(document)}


def main(arguments: dict[str, Any]) -> None:
    results: dict[str, dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    errors: list[str] = []
    for path in gold_files(arguments["GOLD"]):
        lang = path.name.split(".")[0]
        if rows := [row for row in read_rows(path) if arguments["--all"] or is_set_aside(row.word)]:
            for column, verdicts in judge(Splitter(lang, method=arguments["--method"]), rows, errors).items():
                for name in (lang, "all") if arguments["--pool"] else (path.stem,):
                    results[name][column] += verdicts
    if not results:
        raise FugeError("no gold word in the set-aside quarter has lemmas")
    table = []
    for name, own in sorted(results.items(), key=lambda item: item[0] == "all"):
        shares = {column: figure(sum(verdicts) / len(verdicts)) for column, verdicts in own.items()}
        counts = {"set": name, "words": len(own["head"]), "pairs": len(own["forms meet"])}
        table.append([str((shares | counts).get(column, "")) for column in HEADER])
    print(markdown(HEADER, table, labels=1), end="")
    if arguments["--errors"]:
        print("", *errors, sep="\n")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
