"""Runs of letters in a word, and the cuts that its hyphens and digits make between them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

from fuge.words.folding import HYPHENS

if TYPE_CHECKING:
    from fuge.language.affixes import Affixes

# What follows a number is a part from this length on: 100+jährig, but 80er and 5km.
MIN_AFTER_DIGITS = 4
# A part before a hyphen may end in one of these: C++-Programm, Dr.-Titel.
CLOSING = "+#.)"


def letter_runs(folded: str) -> list[tuple[int, int]]:
    runs, start = [], 0
    for is_letter, characters in groupby(folded, str.isalpha):
        end = start + len(list(characters))
        if is_letter:
            runs.append((start, end))
        start = end
    return runs


def joints(folded: str, runs: list[tuple[int, int]], affixes: Affixes) -> Iterator[int]:
    """Where a part starts after a hyphen or a number. A bare ending does not: EU-ban, 3fach."""
    words = {start: folded[start:end] for start, end in runs}
    for at in range(1, len(folded)):
        before, word = folded[at - 1], words.get(at, "")
        if word in affixes.inflections and at + len(word) == runs[-1][1]:
            continue
        if before in HYPHENS and at > 1:
            sides = folded[at - 2], folded[at]
            if (sides[0].isalnum() or sides[0] in CLOSING) and sides[1].isalnum() and not "".join(sides).isdigit():
                yield at
        elif before.isdigit() and len(word) >= MIN_AFTER_DIGITS and word not in affixes.suffixes:
            yield at
