"""The measures of Marek (2006, section 3.6) over parts, and of evalb (Gawlik 2017, section 3.3.4) over trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fuge.words.analysis import Analysis
from fuge.words.trees import Shape, Tree, shape_spans


class Overlap(NamedTuple):
    """How one answer compares with the gold: in parts, or in brackets."""

    size: int  # the gold's number of parts
    shared: int
    found: int
    wanted: int
    right_tags: int = 0
    tags: int = 0


class Agreement(NamedTuple):
    """A share is None where it would be a share of nothing."""

    words: int
    precision: float | None
    recall: float | None
    f1: float | None
    complete_match: float | None  # Marek's accuracy
    tag_accuracy: float | None


def part_overlap(answer: Analysis, accepted: Sequence[Analysis], forced: bool) -> Overlap:
    """Linker marks do not count. A word that stays whole though `forced` has no analysis, and so no parts."""
    gold = next((analysis for analysis in accepted if analysis.boundaries == answer.boundaries), accepted[0])
    found = set() if forced and gold.boundaries and not answer.boundaries else _stretches(answer)
    return Overlap(len(gold.parts), len(found & _stretches(gold)), len(found), len(gold.parts))


def _stretches(analysis: Analysis) -> set[tuple[int, int]]:
    return {(part.start, part.end + len(part.linker)) for part in analysis.parts}


def shape_overlap(answer: Shape, gold: Shape) -> Overlap:
    """Brackets without labels, around two parts or more."""
    found, wanted = ({(start, end) for start, end in shape_spans(s) if end - start > 1} for s in (answer, gold))
    return Overlap(len(wanted) + 1, len(found & wanted), len(found), len(wanted))


def tree_overlap(answer: Tree, gold: Tree, size: int) -> Overlap:
    """Labelled brackets. As in evalb, a leaf's tag is no bracket."""
    found, wanted = Counter(answer.spans()), Counter(gold.spans())
    right = sum(mine.label == theirs.label for mine, theirs in zip(answer.leaves(), gold.leaves(), strict=False))
    return Overlap(size, (found & wanted).total(), found.total(), wanted.total(), right, len(gold.leaves()))


def agreement(overlaps: Iterable[Overlap]) -> Agreement:
    rows = list(overlaps)
    _, shared, found, wanted, right_tags, tags = map(sum, zip(Overlap(0, 0, 0, 0), *rows, strict=True))
    complete = sum(row.shared == row.found == row.wanted for row in rows)
    ratios = (shared, found), (shared, wanted), (2 * shared, found + wanted), (complete, len(rows)), (right_tags, tags)
    return Agreement(len(rows), *(part / whole if whole else None for part, whole in ratios))


def by_size(overlaps: Sequence[Overlap]) -> dict[str, Agreement]:
    """For all words, and for each number of parts."""
    sizes = sorted({row.size for row in overlaps})
    return {"all": agreement(overlaps)} | {str(n): agreement(row for row in overlaps if row.size == n) for n in sizes}
