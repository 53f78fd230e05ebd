"""`--structure lexicon`, the default: group the parts that the lexicon has as a word.

Kinderbuch is a common word and Buchautor less so, which makes Kinderbuchautor ((Kinder buch) autor).
Scores are log odds. The constants were chosen on three-part compounds in German, Swedish and Danish.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from fuge.language.affixes import Affixes
from fuge.methods.wfst.model import Table, tally
from fuge.words.analysis import Part
from fuge.words.folding import HYPHENS, fold
from fuge.words.trees import Shape, best_shape

# What a group gains for being in the lexicon, and for the log of its count: as a modifier, and as the head.
AS_MODIFIER, AS_HEAD = (1.5, 0.25), (1.0, 0.35)
# Where the lexicon is silent, two compounds in three branch left. An annotation outweighs that after a few words.
USUAL = {"left": 2, "right": 1}
# A writer's hyphen shows the main boundary, whatever the lexicon says.
HYPHEN = 20.0


def count_branching(branching: Table, parts: Sequence[Part], shape: Shape) -> None:
    """How three parts are grouped, with and without a linker after the second."""
    if len(parts) == 3:
        tally(branching, _context(parts[1]), "left" if shape == ((0, 1), 2) else "right")


def _context(part: Part) -> str:
    return "linked" if part.linker else "bare"


def established_shape(
    parts: Sequence[Part], count: Callable[[str], float], affixes: Affixes, branching: Table
) -> Shape:
    size = len(parts)
    texts = [fold(part.text).rstrip(HYPHENS) for part in parts]
    linkers = [fold(part.linker).rstrip(HYPHENS) for part in parts]
    hyphens = [(part.text + part.linker)[-1] in HYPHENS for part in parts]

    def fame(start: int, end: int) -> float:
        front = "".join(texts[part] + linkers[part] for part in range(start, end - 1))
        last, linker = texts[end - 1], linkers[end - 1]
        if end < size:
            replaced = [old for old, new in affixes.replaced_endings if new == linker]
            forms = [last + ending for ending in ("", linker, *affixes.lost_endings, *replaced)]
        else:
            forms = [last, *(last[:at] for at in range(1, len(last)) if last[at:] in affixes.inflections)]
        known, slope = AS_MODIFIER if end < size else AS_HEAD
        found = max([count(front + form) for form in forms])
        return known + slope * math.log(found) if found else 0

    # Every tree has the whole word, so its fame decides nothing.
    spans = [(start, end) for start in range(size) for end in range(start + 2, size + (start > 0))]
    fames = {span: fame(*span) for span in spans}

    def score(start: int, cut: int, end: int) -> float:
        total = fames.get((start, end), 0) - HYPHEN * (not hyphens[cut - 1] and any(hyphens[start : end - 1]))
        if cut - start > 1:
            seen = branching.get(_context(parts[cut - 1]), {})
            total += math.log((seen.get("left", 0) + USUAL["left"]) / (seen.get("right", 0) + USUAL["right"]))
        return total

    return best_shape(size, score)
