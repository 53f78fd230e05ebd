"""Cross-validation: each word is answered by a model that was trained on the other folds."""

from __future__ import annotations

import random
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import NamedTuple

from fuge.errors import OptionError
from fuge.evaluation.gold import GoldWord
from fuge.evaluation.parts import Overlap, part_overlap, shape_overlap, tree_overlap
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.annotated.tagh import parse_segments
from fuge.methods.wfst.model import encode_model
from fuge.methods.wfst.settings import Settings
from fuge.options import Options
from fuge.splitter import Splitter
from fuge.structure.parser import TreeParser
from fuge.structure.training import train
from fuge.words.analysis import Analysis
from fuge.words.folding import fold


class Validation(NamedTuple):
    rows: list[GoldWord]
    answers: list[Analysis]
    #: "parts"; "bracketing", for words with three parts or more; and "trees", for those with a labelled tree.
    overlaps: dict[str, list[Overlap]]


def folds(compounds: Sequence[Compound], n: int, seed: int = 0) -> Iterator[tuple[list[Compound], list[Compound]]]:
    """The words to train on and those to test on, `n` times. All rows of one word are in one fold."""
    keys = [fold(compound.analysis.word) for compound in compounds]
    words = sorted(set(keys))
    if n > len(words):
        raise OptionError(f"{n} folds need at least as many words, and there are {len(words)}")
    random.Random(seed).shuffle(words)
    place = {word: number % n for number, word in enumerate(words)}
    for number in range(n):
        sides: tuple[list[Compound], list[Compound]] = [], []
        for key, compound in zip(keys, compounds, strict=True):
            sides[place[key] == number].append(compound)
        yield sides


def fold_options(
    compounds: Sequence[Compound], n: int, settings: Settings, options: Options, seed: int = 0
) -> Iterator[tuple[Options, list[Compound]]]:
    """For each fold, options with its model, and the words to test on. The model lasts until the next is asked for."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fold.model")
        for training, testing in folds(compounds, n, seed):
            path.write_bytes(encode_model(train(training, settings)))
            yield replace(options, model=path), testing


def cross_validate(
    compounds: Sequence[Compound], n: int, settings: Settings, options: Options, seed: int = 0
) -> Validation:
    """Trees are built over the gold parts, so that a wrong split does not count twice."""
    result = Validation([], [], {"parts": [], "bracketing": [], "trees": []})
    for own, testing in fold_options(compounds, n, settings, options, seed):
        splitter = Splitter(**asdict(own))
        parser = TreeParser.trained(own)
        for compound in testing:
            gold = compound.analysis
            result.rows.append(row := GoldWord(gold.word, (gold, *compound.others)))
            result.answers.append(answer := splitter.analyse(gold.word))
            result.overlaps["parts"].append(part_overlap(answer, row.alternatives, options.force_split))
            if compound.shape is not None and len(gold.parts) > 2:
                result.overlaps["bracketing"].append(shape_overlap(parser.shape(gold), compound.shape))
            if compound.tree:
                result.overlaps["trees"].append(parsed_overlap(parser, compound))
    return result


def parsed_overlap(parser: TreeParser, compound: Compound) -> Overlap:
    """How the labelled tree for a word compares with the one that it has."""
    assert compound.tree
    if compound.segments:
        size = len(parse_segments(compound.segments, "#"))
        return tree_overlap(parser.parse(compound.segments, labels=True), compound.tree, size)
    return tree_overlap(parser.tree(compound.analysis, labels=True), compound.tree, len(compound.analysis.parts))
