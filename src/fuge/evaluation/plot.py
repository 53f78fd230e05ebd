"""Draw results with matplotlib, which is in the extra `plot`."""

from __future__ import annotations

import io
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fuge.errors import FugeError, OptionError, missing_extra
from fuge.evaluation.results import BASELINE, Result
from fuge.files.writing import write_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

ENDINGS = (".png", ".svg", ".pdf")
_PANELS = {"precision": "Precision", "recall": "Recall", "f1": "F1"}
# Sizes in inches, at which labels in matplotlib's default font do not overlap.
_WIDTH, _MARGINS, _BAR = 10, 1.5, 0.17


def check_plot(path: Path) -> None:
    """Fail now on what would otherwise fail after the scoring."""
    if path.suffix.lower() not in ENDINGS:
        raise OptionError(f"{path}: a plot's name must end in {', '.join(ENDINGS[:-1])} or {ENDINGS[-1]}")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise FugeError(f"a plot needs {missing_extra('plot', 'matplotlib')}") from None


def plot_scores(results: Sequence[Result], path: Path) -> None:
    """A bar with its interval for each set and system. The baseline would have no bar, and is left out."""
    from matplotlib.figure import Figure

    groups: dict[str, list[Result]] = {}
    for result in results:
        if result.system != BASELINE:
            groups.setdefault(result.gold.name, []).append(result)
    systems = list(dict.fromkeys(result.system for group in groups.values() for result in group))
    height = _MARGINS + _BAR * sum(len(group) + 1 for group in groups.values())
    figure = Figure(figsize=(_WIDTH, height), layout="constrained")
    panels, legend = figure.subplots(1, len(_PANELS), sharey=True), {}
    for axes, (measure, title) in zip(panels, _PANELS.items(), strict=True):
        place, ticks = 0, []
        for group in groups.values():
            ticks.append(place + (len(group) - 1) / 2)
            for result in group:
                colour = f"C{systems.index(result.system)}"
                legend[result.system] = axes.barh(place, getattr(result.score, measure) or 0, 0.9, color=colour)
                if interval := result.intervals[measure]:
                    axes.hlines(place, *interval, color="black", linewidth=1)
                place += 1
            place += 1
        axes.set(xlim=(0, 1), ylim=(place - 1, -1), title=title, axisbelow=True)
        axes.set_yticks(ticks, list(groups), parse_math=False)
        axes.grid(axis="x", alpha=0.3)
    figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=5, frameon=False)
    save(figure, path)


def save(figure: Figure, path: Path) -> None:
    image = io.BytesIO()
    figure.savefig(image, format=path.suffix[1:].lower())
    write_files({path: image.getvalue()})
