"""Repeat table 2 of Gawlik (2017) in four folds, and measure the trees from the lexicon.

Usage:
  gawlik.py CORPORA

CORPORA holds annotated/compoundtree.corpus and gold/public/.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from fuge import Options, Splitter
from fuge.cli.scripts import run_script
from fuge.evaluation.folds import fold_options, folds, parsed_overlap
from fuge.evaluation.parts import Overlap, agreement, tree_overlap
from fuge.evaluation.quarters import is_set_aside
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.settings import SCHEMES, Settings
from fuge.methods.wfst.training import read_compounds
from fuge.structure.parser import TreeParser
from fuge.structure.pcfg import Pcfg, Terminal
from fuge.structure.training import train
from fuge.words.trees import left_branching
from papers.marek import LANGUAGES, percent, share_right
from tables import markdown

FOLDS = 4
# Precision, recall, F, complete match and tag accuracy. He leaves out +lex, which did worse than the baseline.
PUBLISHED = {
    "baseline": (95.08, 95.18, 95.13, 85.73, 96.39),
    "+parent": (95.62, 95.61, 95.61, 86.85, 96.3),
    "+head": (95.12, 95.24, 95.16, 86.1, 97.05),
    "+parent+head": (96.05, 96.12, 96.09, 88.3, 97.16),
}
MEASURES = ("precision", "recall", "F", "complete match", "tag accuracy")
STRUCTURES = ("operators", "pcfg", "lexicon")


def by_protocol(compounds: Sequence[Compound], scheme: str) -> list[Overlap]:
    """Gawlik's way: the parser gets bare morphs, and its lexicon holds the test words too."""
    tags, overlaps = train(compounds).tags, []
    for training, testing in folds(compounds, FOLDS):
        pcfg = Pcfg(replace(train(training, Settings(scheme=scheme)), tags=tags))
        for gold in (compound.tree for compound in testing if compound.tree):
            overlaps.append(tree_overlap(pcfg.parse([[Terminal(leaf.text) for leaf in gold.leaves()]]), gold, 0))
    return overlaps


def scheme_table(compounds: Sequence[Compound]) -> str:
    rows = []
    for scheme in SCHEMES:
        ours = list(map(percent, agreement(by_protocol(compounds, scheme))[1:]))
        published = [f" ({figure:.1f})" for figure in PUBLISHED.get(scheme, ())] or [""] * len(ours)
        rows.append([scheme, *map("".join, zip(ours, published, strict=True))])
    return markdown(["ours (Gawlik's)", *MEASURES], rows)


def structure_tables(compounds: Sequence[Compound]) -> str:
    """As `fuge split` parses segments: with their boundaries and classes, and no test word in the grammar."""
    overlaps: dict[str, list[Overlap]] = {name: [] for name in STRUCTURES}
    tops: dict[str, list[tuple[str, bool]]] = {name: [] for name in ("always left", *STRUCTURES)}
    for options, testing in fold_options(compounds, FOLDS, Settings(), Options()):
        triples = [word for word in testing if word.shape is not None and len(word.analysis.parts) == 3]
        tops["always left"] += [(word.analysis.word, word.shape == left_branching(3)) for word in triples]
        for name in STRUCTURES:
            parser = TreeParser.trained(replace(options, structure=name))
            overlaps[name] += [parsed_overlap(parser, compound) for compound in testing]
            tops[name] += [(word.analysis.word, parser.shape(word.analysis) == word.shape) for word in triples]
    trees = [[name, *map(percent, agreement(own)[1:])] for name, own in overlaps.items()]
    top = [
        [
            name,
            share_right([right for _, right in own]),
            share_right([right for word, right in own if is_set_aside(word)]),
        ]
        for name, own in tops.items()
    ]
    return markdown(["structure", *MEASURES], trees) + "\n" + markdown(["top boundary", "all", "set aside"], top)


def dictionary_table(corpora: Path) -> str:
    """Set-aside dictionary compounds in which the default method finds three parts, with the gold's boundary."""
    rows = []
    for lang in LANGUAGES:
        splitter, left, ours = Splitter(lang, depth="full", force_split=True), [], []
        for gold in read_compounds([corpora / "gold" / "public" / f"{lang}.wikidata.tsv"], splitter.options):
            if len(gold.analysis.parts) == 2 and is_set_aside(gold.analysis.word):
                found, top = splitter.analyse(gold.analysis.word), gold.analysis.boundaries[0]
                if len(found.parts) == 3 and top in found.boundaries:
                    left.append(top == found.boundaries[1])
                    ours.append(left[-1] == (splitter.pipeline.trees.shape(found) == left_branching(3)))
        rows.append([f"{lang}.wikidata", share_right(left), share_right(ours)])
    return markdown(["top boundary", "always left", "lexicon"], rows)


def main(arguments: dict[str, Any]) -> None:
    corpora = Path(arguments["CORPORA"])
    compounds = read_compounds([corpora / "annotated" / "compoundtree.corpus"], Options())
    print(scheme_table(compounds), structure_tables(compounds), dictionary_table(corpora), sep="\n")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
