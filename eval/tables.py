"""Markdown tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]], labels: int = 1) -> str:
    """The first `labels` columns stand to the left, and the figures to the right."""
    rule = "|" + "---|" * labels + "---:|" * (len(header) - labels)
    return "\n".join([_row(header), rule, *map(_row, rows)]) + "\n"


def crosstab(cells: Mapping[tuple[str, str], str], corner: str = "set") -> str:
    """A table from its cells by (row, column), in the order in which they come."""
    rows, columns = (list(dict.fromkeys(key[axis] for key in cells)) for axis in (0, 1))
    return markdown([corner, *columns], [[row, *(cells.get((row, column), "") for column in columns)] for row in rows])


def _row(cells: Sequence[object]) -> str:
    return "| " + " | ".join(re.sub(r"([\\|*_`<\[])", r"\\\1", str(cell)) for cell in cells) + " |"
