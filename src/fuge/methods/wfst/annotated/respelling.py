"""Read an analysis that spells its word loosely: in another case, or as `blAtt|er+wAld(ern)`."""

from __future__ import annotations

import re

from fuge.errors import NotationError
from fuge.words.analysis import Analysis
from fuge.words.folding import fold_with_offsets
from fuge.words.notation import check_head, parse


def read_analysis(word: str, notation: str) -> Analysis:
    analysis = parse(notation if "(" in word else re.sub(r"\(([^()]*)\)", r"\1", notation))
    check_head(analysis, notation)
    if analysis.word == word:
        return analysis
    wanted, places = fold_with_offsets(word)
    spelt, origins = fold_with_offsets(analysis.word)
    if len(wanted) != len(spelt) or any(
        a != b and analysis.word[origin] not in "AEIOU" for a, b, origin in zip(wanted, spelt, origins, strict=False)
    ):
        raise NotationError(f"{notation!r} does not spell {word!r}")
    moved = dict(zip(origins, places, strict=True))
    cuts = [(moved.get(part.end, -1), moved.get(part.end + len(part.linker), -1)) for part in analysis.parts[:-1]]
    if any(-1 in cut for cut in cuts):
        raise NotationError(f"{notation!r} cuts through a letter of {word!r}")
    return Analysis.from_cuts(word, cuts)
