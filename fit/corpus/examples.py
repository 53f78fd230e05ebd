"""The labelled words that the weights are fitted on."""

from __future__ import annotations

import zlib
from hashlib import sha1
from pathlib import Path
from typing import NamedTuple

from fuge.dictionary.typed import Typing
from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import quarter
from fuge.words.folding import fold_with_offsets

LABELLED = Path(__file__).parents[1] / "labelled"
OUR_GOLD = [Path(__file__).parents[2] / "eval" / "gold" / name for name in ("everyday", "short", "reported")]


class Source(NamedTuple):
    """How much a set counts, and what its labels say."""

    weight: float
    compounds_only: bool = False  # it says where to cut, but not whether
    top_only: bool = False  # it marks the main boundary alone
    finest: bool = False  # its alternatives include the split at every boundary
    exact: bool = False  # of its alternatives, only the coarsest is right at the default depth


SOURCES = {
    "everyday": Source(3, finest=True),
    "sampled": Source(1.5, finest=True),
    "hard": Source(0.7, finest=True),
    "edges": Source(0.7, finest=True),
    "written": Source(1, finest=True),
    "names": Source(2.8, finest=True),
    "joined": Source(0.5, finest=True),
    "products": Source(0.5, finest=True),
    "heads": Source(2, finest=True),
    "inflected": Source(0.7, finest=True),
    "short": Source(4, finest=True),
    "reported": Source(4, finest=True),
    "respelt": Source(6, top_only=True),
    "foods": Source(3, finest=True),
    "shop": Source(3, finest=True),
    "text": Source(3, finest=True),
    "kinds": Source(2, finest=True),
    "unsure": Source(1.5, finest=True),
    "taught": Source(1, finest=True, exact=True),
    "sigmorphon": Source(0.4),
    "emea": Source(3),
    "cdec": Source(1),
    "ud": Source(3),
    "elte": Source(0.15),
    "wikidata": Source(0.5, compounds_only=True, top_only=True),
    "dasem": Source(0.5, compounds_only=True, finest=True),
}


# These labels leave many clear compounds whole, and the splitter should not learn to.
DOUBTED = {("nl", "ud"): 1 / 3}
# Its licence allows scoring alone.
BARRED = {("et", "ud")}
# Of ten words, so many are shown with a capital. Any word may start a sentence or name a product.
CAPITALS = {"names": 9, "products": 7, "heads": 7, "foods": 6, "shop": 6}
USUAL_CAPITALS = 2


class Example(NamedTuple):
    lang: str
    source: str
    word: str  # folded
    accepted: frozenset[tuple[int, ...]]
    has_capital: bool = False  # as it was found

    @property
    def weight(self) -> float:
        return SOURCES[self.source].weight * DOUBTED.get((self.lang, self.source), 1)

    @property
    def capital(self) -> bool:
        tenths = CAPITALS.get(self.source, 9 if self.has_capital else USUAL_CAPITALS)
        return zlib.crc32(self.word[::-1].encode()) % 10 < tenths

    @property
    def fold(self) -> int:
        return quarter(self.word)


def typed(example: Example, typing: Typing) -> Example:
    """With its word as the dictionary has it, and its cuts moved along."""
    accepted = frozenset(tuple(len(typing.text(example.word[:at])) for at in cuts) for cuts in example.accepted)
    return example._replace(word=typing.text(example.word), accepted=accepted)


def may_label(word: str) -> bool:
    """The other half of all words is kept free of our labels, for outside checks."""
    return sha1(word.casefold().encode()).digest()[0] % 2 == 0


def read_examples(folder: Path) -> list[Example]:
    """Every word of plain letters in the known sets below `folder`."""
    examples = []
    for path in sorted(folder.rglob("*.*.tsv")):
        lang, source = path.stem.split(".")
        for row in read_gold(path) if source in SOURCES and (lang, source) not in BARRED else []:
            folded, offsets = fold_with_offsets(row.word)
            if folded.isalpha():
                accepted = frozenset(tuple(map(offsets.index, cuts)) for cuts in row.accepted)
                examples.append(Example(lang, source, folded, accepted, row.word.istitle()))
    return examples
