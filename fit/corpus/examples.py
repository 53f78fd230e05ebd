"""The labelled words that the weights are fitted on."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import quarter
from fuge.words.folding import fold, fold_with_offsets

LABELLED = Path(__file__).parents[1] / "labelled"


class Source(NamedTuple):
    """How much a set counts, and what its labels say."""

    weight: float
    compounds_only: bool = False  # it says where to cut, but not whether
    top_only: bool = False  # it marks the main boundary alone
    finest: bool = False  # its alternatives include the split at every boundary


# `reported` is missing on purpose: nothing is fitted on it.
SOURCES = {
    "everyday": Source(3, finest=True),
    "sampled": Source(1.5, finest=True),
    "hard": Source(0.7, finest=True),
    "joined": Source(0.5, finest=True),
    "respelt": Source(6, top_only=True),
    "raw": Source(1, finest=True),
    "emea": Source(3),
    "cdec": Source(1),
    "ud": Source(3),
    "elte": Source(0.15),
    "wikidata": Source(0.5, compounds_only=True, top_only=True),
    "dasem": Source(0.5, compounds_only=True, finest=True),
}


# These labels leave many clear compounds whole, and the splitter should not learn to.
DOUBTED = {("nl", "ud"): 1 / 3}


class Example(NamedTuple):
    lang: str
    source: str
    word: str  # folded
    accepted: frozenset[tuple[int, ...]]
    modifiers: tuple[tuple[str, str], ...] = ()  # each with its linker

    @property
    def weight(self) -> float:
        return SOURCES[self.source].weight * DOUBTED.get((self.lang, self.source), 1)

    @property
    def fold(self) -> int:
        return quarter(self.word)


def read_examples(folder: Path) -> list[Example]:
    """Every word of plain letters in the known sets below `folder`."""
    examples = []
    for path in sorted(folder.rglob("*.*.tsv")):
        lang, source = path.stem.split(".")
        for row in read_gold(path) if source in SOURCES else []:
            folded, offsets = fold_with_offsets(row.word)
            if folded.isalpha():
                accepted = frozenset(tuple(map(offsets.index, cuts)) for cuts in row.accepted)
                finest = max(row.alternatives, key=lambda analysis: len(analysis.parts))
                modifiers = tuple((fold(part.text), fold(part.linker)) for part in finest.parts[:-1])
                examples.append(Example(lang, source, folded, accepted, modifiers))
    return examples
