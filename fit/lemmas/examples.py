"""The labelled forms that the models of lemmas learn from.

LANG.tsv beside this file is model-labelled. A row holds a word with a part that is unlisted or has several likely
lemmas, the right ones, and a kind. The kinds `catalogue` and `news` say where the word is from, and label its last
part. The kind `modifier` labels the first part of a word from a catalogue. A `name` is from the news.
Where a word is the whole name of a category, only its labelled part is kept, and … stands for the rest.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import is_set_aside
from fuge.words.folding import fold

# What a row of ours counts for in each role, its own first. Catalogues have capitals, and the news has few.
OWN: dict[str, dict[str, float]] = {
    "catalogue": {"head": 2, "capitalised": 2, "small": 0.5},
    "news": {"small": 3, "capitalised": 0.3},
    "modifier": {"modifier": 2},
    "name": {"capitalised": 1},
}
# These sets leave a modifier as it is written. The licence of the Estonian ones lets nothing be fitted on them.
WRITTEN_MODIFIERS = "fi.ud", "nl.ud"
NOT_FITTED = "et"


class Example(NamedTuple):
    role: str
    text: str
    lemmas: Sequence[str]  # folded
    source: str  # the gold set, or "" for a row of ours
    weight: float = 1
    front: str = ""  # the letters before a head of ours
    capital: bool = False  # of the whole word
    is_as_found: bool = True  # and not lent to another role

    @property
    def form(self) -> str:
        return fold(self.text)


def read_examples(gold: Path) -> dict[str, list[Example]]:
    """By language. Nothing comes from the set-aside quarter, or from the sets of nouns, which are left for scoring."""
    examples: dict[str, list[Example]] = defaultdict(list)
    for path in sorted(Path(__file__).parent.glob("*.tsv")):
        examples[path.stem] += _own(path)
    for path in sorted(gold.rglob("*.tsv")):
        if (lang := path.name.split(".")[0]) != NOT_FITTED and not path.stem.endswith(".nouns"):
            examples[lang] += _gold(path)
    return {lang: own for lang, own in examples.items() if own}


def _own(path: Path) -> Iterator[Example]:
    for word, lemmas, kind in (line.split("\t") for line in path.read_text("utf-8").splitlines()):
        *fronts, last = word.split("+")
        text, front = (fronts[0], "") if kind == "modifier" else (last, "".join(fronts).strip("…"))
        capital = word[0].isupper() or word[0] == "…"
        for place, (role, weight) in enumerate(OWN[kind].items()):
            yield Example(role, text, fold(lemmas).split(","), "", weight, front, capital, place == 0)


def _gold(path: Path) -> Iterator[Example]:
    for row in read_gold(path):
        texts, lemmas = row.alternatives[0].segments, list(map(fold, row.lemmas))
        if len(texts) == len(lemmas) and not is_set_aside(row.word):
            role = "head" if len(texts) > 1 else "capitalised" if row.word[0].isupper() else "small"
            yield Example(role, texts[-1], lemmas[-1:], path.stem, capital=row.word[0].isupper())
            for text, lemma in zip(texts[:-1], lemmas, strict=False):
                if fold(text) != lemma or path.stem not in WRITTEN_MODIFIERS:
                    yield Example("modifier", text, [lemma], path.stem)
