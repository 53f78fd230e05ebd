"""What every notation of annotated compounds is read into."""

from __future__ import annotations

from typing import NamedTuple

from fuge.words.analysis import Analysis
from fuge.words.trees import Shape, Tree


class Compound(NamedTuple):
    """A word with its parts; a plain word has one. What a notation does not tell is empty."""

    analysis: Analysis
    lemmas: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()  # of each part, in Marek's terms: "N", or "N,V" where it is open
    shape: Shape | None = None
    tree: Tree | None = None  # with labels, for a grammar
    segments: str = ""  # as TAGH wrote them
    others: tuple[Analysis, ...] = ()  # further analyses that count as right

    @property
    def bracketing(self) -> Shape | None:
        """`shape`, or the only one that is possible."""
        return (0, 1) if len(self.analysis.parts) == 2 else self.shape


def analysis_of(parts: list[tuple[str, str]]) -> Analysis:
    """From the text and the linker of each part."""
    cuts, at = [], 0
    for text, linker in parts[:-1]:
        cuts.append((at + len(text), at := at + len(text) + len(linker)))
    return Analysis.from_cuts("".join(text + linker for text, linker in parts), cuts)
