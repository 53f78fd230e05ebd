"""Results as a table, as a list of errors and as JSON."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from fuge.evaluation.parts import Agreement
from fuge.evaluation.results import BASELINE, Result

VERSION = 1
HEADER = (
    *("set", "system", "words", "precision", "recall", "F1", "F1 95%", "accuracy", "coverage", "broken"),
    *("under", "over", "wrong", "ECE"),
)
FOLD_HEADER = ("set", "scored", "parts", "words", "precision", "recall", "F1", "complete match", "tag accuracy")

#: By set, by what was scored, and by number of parts.
Agreements = dict[str, dict[str, dict[str, Agreement]]]


def figure(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}"


def cells(result: Result) -> list[str]:
    """A result's row under HEADER."""
    score, interval = result.score, result.intervals["f1"]
    return [
        result.gold.name,
        result.system,
        str(score.words),
        *map(figure, (score.precision, score.recall, score.f1)),
        "-".join(map(figure, interval)) if interval else "-",
        *map(figure, (score.accuracy, score.coverage, score.broken)),
        *map(str, (score.under_split, score.over_split, score.wrongly_split)),
        figure(result.calibration_error),
    ]


def as_table(results: Sequence[Result]) -> str:
    return aligned([list(HEADER), *map(cells, results)], labels=2)


def as_fold_table(agreements: Agreements) -> str:
    records = (list(record.values()) for record in fold_records(agreements))
    rows = [[*map(str, values[:4]), *map(figure, values[4:])] for values in records]
    return aligned([list(FOLD_HEADER), *rows], labels=3)


def fold_records(agreements: Agreements) -> list[dict[str, Any]]:
    return [
        {"set": name, "scored": unit, "parts": size, **found._asdict()}
        for name, units in agreements.items()
        for unit, sizes in units.items()
        for size, found in sizes.items()
    ]


def aligned(rows: Sequence[Sequence[str]], labels: int) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = [str.ljust] * labels + [str.rjust] * (len(widths) - labels)
    return "".join(
        "  ".join(align(cell, width) for align, cell, width in zip(sides, row, widths, strict=True)) + "\n"
        for row in rows
    )


def as_error_list(results: Sequence[Result]) -> str:
    """A line with tabs for each error. The baseline's errors are just the compounds, and are left out."""
    rows = [("set", "system", "word", "answer", "gold", "kind")]
    for result in results:
        if result.system != BASELINE:
            rows += [(result.gold.name, result.system, *mistake) for mistake in result.mistakes]
    return "".join("\t".join(row) + "\n" for row in rows)


def as_json(results: Sequence[Result], errors: bool = False, **more: Any) -> str:
    document = {"version": VERSION, "results": [_record(result, errors) for result in results], **more}
    return json.dumps(document, ensure_ascii=False, indent=2) + "\n"


def _record(result: Result, errors: bool) -> dict[str, Any]:
    record = {
        "set": result.gold.name,
        "lang": result.gold.lang,
        "system": result.system,
        **result.score._asdict(),
        "calibration_error": result.calibration_error,
        "intervals": result.intervals,
    }
    if errors and result.system != BASELINE:
        record["errors"] = [mistake._asdict() for mistake in result.mistakes]
    return record
