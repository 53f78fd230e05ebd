"""Draw the README's picture from the tables of the manual, so that each figure has one source.

Usage:
  picture.py RESULTS SPEED PICTURE

From the top of the checkout: python eval/picture.py docs/results.md docs/speed.md docs/comparison.png
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fuge import FileError
from fuge.cli.scripts import run_script
from fuge.evaluation.plot import check_plot, save
from fuge.files.reading import read_lines

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Each splitter's colour and marker.
STYLES = {
    "fuge": ("C0", "o"),
    "CharSplit": ("C1", "s"),
    "tantivy": ("C2", "D"),
    "Lucene": ("C3", "^"),
    "HanTa": ("C4", "v"),
    "Hunspell": ("C5", "P"),
    "Voikko": ("C8", "X"),
}
SHIFT = 0.12
LOADS = {"News": "running text", "Unseen words": "unseen compounds"}

Table = dict[str, dict[str, str]]


def read_table(path: Path, corner: str) -> Table:
    """The cells, by row and column, of the Markdown table whose first cell is `corner`."""
    rows: list[list[str]] = []
    for line in read_lines(path):
        if line.startswith("|" if rows else f"| {corner} |"):
            rows.append([cell.strip() for cell in line.strip()[1:-1].split("|")])
        elif rows:
            break
    if not rows:
        raise FileError(path, f"no table starts with {corner!r}")
    return {row[0]: dict(zip(rows[0], row, strict=True)) for row in rows[2:]}


def draw_accuracy(axes: Axes, table: Table) -> None:
    """A peer with several word lists is shown with its best."""
    sets = {name.partition(".")[0]: row for name, row in table.items() if name.endswith(".everyday")}
    for system, (colour, marker) in STYLES.items():
        scores = [
            max((float(cell) for column, cell in row.items() if cell and column.split("-")[0] == system), default=None)
            for row in sets.values()
        ]
        # Side by side, so that our point hides no peer that is close to it.
        places = [place + (-SHIFT if system == "fuge" else SHIFT) for place in range(len(sets))]
        axes.plot(places, scores, marker, color=colour, markersize=7, label=system)
    axes.set(title="F1 on everyday words", ylim=(0, 1.04), xticks=range(len(sets)), xticklabels=list(sets))
    axes.grid(axis="y", alpha=0.3)


def draw_speed(axes: Axes, table: Table, load: str) -> None:
    rates = {system: int(table[system][load].replace(",", "")) for system in STYLES if system in table}
    bars = axes.barh(list(rates), list(rates.values()), color=[STYLES[system][0] for system in rates])
    axes.bar_label(bars, [f"{rate:,}" for rate in rates.values()], padding=3)
    axes.set(title=f"Words a second: German {LOADS[load]}", xlim=(0, 1.25 * max(rates.values())), xticks=[])
    axes.invert_yaxis()


def main(arguments: dict[str, Any]) -> None:
    results, speed, picture = (Path(arguments[name]) for name in ("RESULTS", "SPEED", "PICTURE"))
    check_plot(picture)
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4), layout="constrained")
    panels = figure.subplot_mosaic([["accuracy", load] for load in LOADS])
    draw_accuracy(panels["accuracy"], read_table(results, "Set"))
    for load in LOADS:
        draw_speed(panels[load], read_table(speed, "Words a second"), load)
    figure.legend(loc="outside lower center", ncols=len(STYLES), frameon=False)
    save(figure, picture)


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
