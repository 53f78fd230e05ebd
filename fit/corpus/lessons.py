"""All the words that the shipped weights are fitted on: the labelled ones, and those that are made from them."""

from __future__ import annotations

from pathlib import Path

from fit.corpus.examples import LABELLED, OUR_GOLD, Example, read_examples
from fit.corpus.inflected import other_forms
from fit.corpus.joined import join_new, products, respelt
from fit.corpus.names import foreign_names
from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import is_set_aside
from fuge.words.folding import fold

# Every word of these sets is kept for scoring.
SCORED = "goods", "fresh", "unfitted", "aside"


def lessons(gold: Path) -> list[Example]:
    folders = gold, OUR_GOLD[0].parent
    labelled = [*read_examples(LABELLED), *(example for folder in OUR_GOLD for example in read_examples(folder))]
    examples = labelled + read_examples(gold / "public")
    for lang in sorted({example.lang for example in labelled}):
        examples += respelt(lang) + join_new(labelled, lang) + products(lang)
        examples += [example for example in foreign_names(lang) if not is_set_aside(example.word)]
        examples += [form for form, origin in other_forms(labelled, lang) if not is_set_aside(origin.word)]
    barred = {
        (path.name.partition(".")[0], fold(row.word))
        for folder in folders
        for path in folder.glob("*/*.*.tsv")
        for row in (read_gold(path) if not path.stem.endswith(".nouns") else ())
        if path.parent.name in SCORED or is_set_aside(row.word)
    }
    return [example for example in examples if (example.lang, example.word) not in barred]
