"""Score the kinds of word that make a search miss: those with a short part, typed spellings, and foreign names.

Usage:
  kinds.py [--cross-validated=DIR] [--names=FILE] GOLD...

Options:
  --cross-validated=DIR  Answer each word with the model DIR/foldK.npz that was fitted without it.
  --names=FILE           Names that must stay whole in every language, one on a line.
"""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from fuge import Analysis, Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.gold import GoldWord
from fuge.evaluation.quarters import quarter
from fuge.evaluation.sets import read_sets
from fuge.files.reading import read_lines
from fuge.language.language import Language
from systems import fold_model
from tables import markdown

HEADER = "Language", "Short part: right", "Typed: same cuts", "Typed: same lemmas", "Names: cut"
# A short part has at most this many letters.
MAX_SHORT = 3


def has_short_part(row: GoldWord) -> bool:
    return all(
        len(each.parts) > 1 and any(len(part.text) <= MAX_SHORT for part in each.parts) for each in row.alternatives
    )


def typist(lang: str) -> Callable[[str], str]:
    """Writes a text as someone would who lacks the language's own letters."""
    pairs = {"ß": "ss", **dict(reversed(Language(lang).affixes.typed_spellings))}
    table = str.maketrans(
        {letter.upper()[0]: typed.capitalize() for letter, typed in pairs.items() if letter != "ß"} | pairs
    )
    return lambda text: text.translate(table)


def share(outcomes: Iterable[bool]) -> str:
    listed = list(outcomes)
    return f"{sum(listed) / len(listed):.1%} of {len(listed):,}" if listed else ""


def score(lang: str, rows: list[GoldWord], names: list[str], folds: Path | None) -> list[str]:
    @cache
    def splitter(number: int | None) -> Splitter:
        return Splitter(lang, model=None if number is None else fold_model(folds, number))

    def answer(word: str, spell: Callable[[str], str] = str) -> Analysis:
        return splitter(quarter(word) if folds else None).analyse(spell(word))

    typed = typist(lang)
    compounds = [row.word for row in rows if () not in row.accepted]
    both = [(answer(word), answer(word, typed)) for word in compounds if typed(word) != word]
    return [
        lang,
        share(answer(row.word).boundaries in row.accepted for row in rows if has_short_part(row)),
        share(tuple(map(typed, proper.segments)) == other.segments for proper, other in both),
        share(proper.lemmas == other.lemmas for proper, other in both),
        share(len(answer(name).parts) > 1 for name in names),
    ]


def main(arguments: dict[str, Any]) -> None:
    folds = Path(arguments["--cross-validated"]) if arguments["--cross-validated"] else None
    names = list(read_lines(arguments["--names"])) if arguments["--names"] else []
    rows = defaultdict(list)
    for gold in read_sets(gold_files(arguments["GOLD"])):
        rows[gold.lang] += gold.rows
    print(markdown(list(HEADER), [score(lang, own, names, folds) for lang, own in rows.items()], labels=1), end="")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
