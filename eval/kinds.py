"""Score the kinds of word that make a search miss: those with a short part, typed spellings, and foreign names.

Usage:
  kinds.py [--set-aside] [--names=FILE] GOLD...

Options:
  --set-aside   Score only the quarter of the gold words that nothing is tuned on.
  --names=FILE  Names that must stay whole in every language, one on a line.
"""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from fuge import Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.gold import GoldWord
from fuge.evaluation.quarters import only_set_aside
from fuge.evaluation.sets import read_sets
from fuge.files.reading import read_lines
from fuge.language.language import Language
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


def score(lang: str, rows: list[GoldWord], names: list[str]) -> list[str]:
    answer, typed = Splitter(lang).analyse, typist(lang)
    compounds = [row.word for row in rows if () not in row.accepted]
    both = [(answer(word), answer(typed(word))) for word in compounds if typed(word) != word]
    return [
        lang,
        share(answer(row.word).boundaries in row.accepted for row in rows if has_short_part(row)),
        share(tuple(map(typed, proper.segments)) == other.segments for proper, other in both),
        share(proper.lemmas == other.lemmas for proper, other in both),
        share(len(answer(name).parts) > 1 for name in names),
    ]


def main(arguments: dict[str, Any]) -> None:
    names = list(read_lines(arguments["--names"])) if arguments["--names"] else []
    rows = defaultdict(list)
    for gold in read_sets(gold_files(arguments["GOLD"])):
        rows[gold.lang] += (only_set_aside(gold) if arguments["--set-aside"] else gold).rows
    print(markdown(list(HEADER), [score(lang, own, names) for lang, own in rows.items()], labels=1), end="")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
