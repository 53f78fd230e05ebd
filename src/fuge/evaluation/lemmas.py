"""How often the lemmas are those in the third column of a gold file. Letter case is ignored."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import NamedTuple

from fuge.evaluation.gold import GoldWord
from fuge.evaluation.report import VERSION, aligned, figure
from fuge.evaluation.results import Mistake
from fuge.words.analysis import Analysis
from fuge.words.folding import fold

HEADER = ("set", "system", "words", "lemmas", "cuts", "given cuts", "head given cuts", "whole word")


class LemmaScore(NamedTuple):
    words: int
    lemmas: float  # all of a word's lemmas are right, end to end
    cuts: float  # the cuts are those of the gold's first analysis, which its lemmas belong to
    given_cuts: float | None  # of those words, all lemmas are right
    head_given_cuts: float | None  # of those words, the head's lemma is right
    whole_word: float  # the lemma of the whole word is right, wherever it was cut


class LemmaResult(NamedTuple):
    set: str
    system: str
    score: LemmaScore
    mistakes: Sequence[Mistake]


def assess_lemmas(name: str, system: str, rows: Sequence[GoldWord], answers: Sequence[Analysis]) -> LemmaResult:
    """Judge one answer for each row. Every row has lemmas."""
    right = cut = given = heads = whole = 0
    mistakes = []
    for row, answer in zip(rows, answers, strict=True):
        gold, lemmas = row.alternatives[0], answer.lemmas
        ours, theirs = list(map(fold, lemmas)), list(map(fold, row.lemmas))
        same_cuts = answer.boundaries == gold.boundaries
        right += ours == theirs
        cut += same_cuts
        given += same_cuts and ours == theirs
        heads += same_cuts and ours[-1] == theirs[-1]
        whole += fold(answer.lemma) == fold("".join(gold.segments[:-1])) + theirs[-1]
        if ours != theirs:
            kind = "cuts" if not same_cuts else "modifier" if ours[-1] == theirs[-1] else "head"
            mistakes.append(Mistake(row.word, " ".join(lemmas), " ".join(row.lemmas), kind))
    n = len(rows)
    score = LemmaScore(n, right / n, cut / n, given / cut if cut else None, heads / cut if cut else None, whole / n)
    return LemmaResult(name, system, score, mistakes)


def lemma_cells(result: LemmaResult) -> list[str]:
    """A result's row under HEADER."""
    return [result.set, result.system, str(result.score.words), *map(figure, result.score[1:])]


def lemma_table(results: Sequence[LemmaResult], errors: bool) -> str:
    table = aligned([HEADER, *map(lemma_cells, results)], labels=2)
    rows = [("set", "system", *Mistake._fields)]
    rows += [(result.set, result.system, *mistake) for result in results for mistake in result.mistakes]
    return table + ("\n" + "".join("\t".join(row) + "\n" for row in rows) if errors else "")


def lemma_json(results: Sequence[LemmaResult], errors: bool) -> str:
    records = [
        {"set": result.set, "system": result.system, **result.score._asdict()}
        | ({"errors": [mistake._asdict() for mistake in result.mistakes]} if errors else {})
        for result in results
    ]
    return json.dumps({"version": VERSION, "results": records}, ensure_ascii=False, indent=2) + "\n"
