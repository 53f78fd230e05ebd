"""The labelled forms that the lemmas are fitted on.

They come from the gold sets that have lemmas, from the model-labelled words in `fit/labelled/`, and from LANG.tsv
beside this file, which is model-labelled too. That has parts which are common and doubtful. A row holds a word, the
right lemmas of one part, and one of the KINDS: `modifier` labels the first part, and the others label the last.
Where a word is the whole name of a product category, only its labelled part is kept, and … stands for the rest.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fuge.engine.layout import CAPITALISED, CAPITALISED_HEAD, HEAD, MODIFIER, SMALL
from fuge.evaluation.quarters import is_set_aside
from fuge.words.folding import fold

_HERE = Path(__file__).parent
# These sets are kept for scoring, most because their licences let nothing be fitted on them.
FOR_SCORING = "et.ud", "et.nouns", "da.ddo", "en.ladec", ".goods"
# These repeat the words of other sets, and their lemmas of whole words lack the linkers.
REPEATED = "fi.nouns", "nl.nouns"
# These leave a modifier as it is written.
WRITTEN_MODIFIERS = "fi.ud", "nl.ud"
# These hold dictionary forms, so their heads teach little.
UNINFLECTED, UNINFLECTED_WEIGHT = "wikidata", 0.3
# A public set counts as this many words at most, so that its conventions do not prevail over ours.
MAX_PUBLIC = 2000
# What the whole of a compound counts for beside its parts. It is looked up where it is not cut.
WHOLE_WEIGHT = 0.3
KINDS = {"catalogue": CAPITALISED_HEAD, "head": HEAD, "modifier": MODIFIER, "name": CAPITALISED, "news": SMALL}


class Example(NamedTuple):
    word: str
    form: str  # a part of the word, or all of it
    use: int
    lemmas: frozenset[str]  # folded; each is right
    weight: float = 1


def read_examples(gold: Path) -> dict[str, list[Example]]:
    """By language. Nothing comes from the set-aside quarter."""
    examples: dict[str, list[Example]] = defaultdict(list)
    for path in sorted(_HERE.glob("*.tsv")):
        examples[path.stem] += _labelled_parts(path)
    for path in sorted((_HERE.parent / "labelled").glob("*.tsv")):
        examples[path.name.split(".")[0]] += labelled_words(path)
    for path in sorted(gold.rglob("*.tsv")):
        own = [] if path.stem.endswith(FOR_SCORING + REPEATED) else list(labelled_words(path))
        share = min(1, MAX_PUBLIC / (len({example.word for example in own}) + 1))
        examples[path.name.split(".")[0]] += [example._replace(weight=example.weight * share) for example in own]
    return {lang: [example for example in own if not is_set_aside(example.word)] for lang, own in examples.items()}


def labelled_words(path: Path) -> Iterator[Example]:
    for word, analyses, column in _rows(path):
        is_capital = word[0].isupper()
        if path.stem.endswith(".nouns"):
            yield Example(word, word, SMALL + is_capital, frozenset([fold(analyses).replace("_", "")]))
            continue
        *fronts, head = analyses.split(" / ")[0].replace("|", "").split("+")
        readings = [lemmas for own in fold(column).split(" / ") if len(lemmas := own.split()) == len(fronts) + 1]
        if not readings:
            continue
        *of_fronts, of_head = map(frozenset, zip(*readings, strict=True))
        weight = UNINFLECTED_WEIGHT if path.stem.endswith(UNINFLECTED) else 1
        yield Example(word, head, (HEAD if fronts else SMALL) + is_capital, of_head, weight)
        if fronts:
            whole = frozenset(fold("".join(fronts)) + lemma for lemma in of_head)
            yield Example(word, word, SMALL + is_capital, whole, weight * WHOLE_WEIGHT)
        for front, lemmas in zip(fronts, of_fronts, strict=True):
            if path.stem not in WRITTEN_MODIFIERS or lemmas != {fold(front)}:
                yield Example(word, front, MODIFIER, lemmas)


def _rows(path: Path) -> Iterator[Sequence[str]]:
    return ([*line.split("\t"), ""][:3] for line in path.read_text("utf-8").splitlines() if "\t" in line)


def _labelled_parts(path: Path) -> Iterator[Example]:
    for word, lemmas, kind in _rows(path):
        parts = word.split("+")
        use = CAPITALISED if kind == "catalogue" and not parts[1:] else KINDS[kind]
        form = parts[0] if kind == "modifier" else parts[-1]
        name = "".join(parts)
        yield Example(name if "…" not in name else form, form, use, frozenset(fold(lemmas).split(",")))
