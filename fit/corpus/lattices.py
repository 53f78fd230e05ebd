"""The lattices of the labelled words, as the engine itself builds them, with the facts of their pieces."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fit.corpus.examples import SOURCES, Example
from fuge.dictionary.additions import Additions
from fuge.dictionary.compile import pack
from fuge.dictionary.lemmas.compile import LemmaTables
from fuge.dictionary.networks import Layers
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.scores import Scorer, measures, piece_inputs
from fuge.dictionary.weights import SHAPES, CutWeights
from fuge.engine.stems import SHARED
from fuge.index.strings import Array
from fuge.language.language import Language
from fuge.options import Options
from fuge.runtime.readers import make_reader

MAX_NODES = 16
# What a right path may consist of, for each of these. The first three are the depths.
AUTO, FULL, TOP, ESTABLISHED, OPTIONAL = TASKS = range(5)
# English writes only its established compounds solid. So where its labels allow a word whole or split, it is split.
SPLITS_OPTIONAL = ("en",)
# The words that may be shown again without their modifier, as if the lexicon lacked it, and its least length.
HIDEABLE = "products", "sampled", "written", "foods", "shop", "kinds"
MIN_HIDDEN = 5


class WordLattice(NamedTuple):
    example: Example
    places: Array  # of its nodes
    cut_scores: Array
    #: A row for each piece: its two nodes, the rows in `inputs` of it, its lead and its affix, and 1 if it may hide.
    pieces: Array
    right: Array  # by task and two nodes: whether the arc may be on a right path


class Lattices(NamedTuple):
    lang: str
    words: list[WordLattice]
    inputs: Array
    measures: Array
    sees_case: bool


def gather(lang: str, pieces: Pieces, windows: dict[str, Layers], bar: float, examples: Sequence[Example]) -> Lattices:
    """The dictionary has no scores but those of its windows, and no lemmas."""
    blank = {
        name: [(np.zeros(shape[::-1], np.float32), np.zeros(shape[1], np.float32))] for name, shape in SHAPES.items()
    }
    constants = {"screen_bar": bar, "window_weight": 1, "shared_score": 0, "tie": 0}
    scorer = Scorer(pieces, CutWeights(blank | windows, {}, constants), lang)
    nothing = np.zeros(1, np.int64)
    lemmas = LemmaTables(
        np.zeros(pieces.size, np.int32), pieces.count, nothing, nothing, nothing.astype(np.int32), [], {}
    )
    index, owners = pack(pieces, scorer, lemmas, Additions(), Language(lang))
    reader, words = make_reader(index, Options()), []
    owners = np.append(owners, SHARED)  # as the last, it is found under its own number
    for example in examples:
        cuts = reader.lattice(example.word, False, False)[1]
        if 0 < len(cuts) <= MAX_NODES - 2:
            places = np.array([0, *cuts, len(example.word)])
            found = np.array(reader.pieces(), np.int32).reshape(-1, 5)
            columns = [places.searchsorted(found[:, :2]), owners[found[:, 2:]], _hidden(example, found)[:, None]]
            scores = np.array([0, *cuts.values(), 0], np.float32)
            words.append(
                WordLattice(example, places, scores, np.concatenate(columns, 1), _right(example, places.tolist()))
            )
    used = np.unique(np.concatenate([[0], *(word.pieces[:, 2:5].ravel() for word in words)]).clip(0))
    for word in words:
        word.pieces[:, 2:5] = np.where(
            word.pieces[:, 2:5] > 0, used.searchsorted(word.pieces[:, 2:5]), word.pieces[:, 2:5]
        )
    return Lattices(lang, words, piece_inputs(pieces, used), measures(pieces), not pieces.affixes.capital_nouns)


def _hidden(example: Example, found: Array) -> Array:
    cuts = min(example.accepted)
    if example.source not in HIDEABLE or len(example.accepted) > 1 or len(cuts) != 1 or cuts[0] < MIN_HIDDEN:
        return np.zeros(len(found), bool)
    return (found[:, 0] == 0) & (found[:, 1] >= cuts[0] - 2)


def _right(example: Example, places: list[int]) -> Array:
    """A task that the labels say nothing of has no right arc."""
    right, nodes = np.zeros((len(TASKS), len(places), len(places)), bool), {at: node for node, at in enumerate(places)}
    source, splits = SOURCES[example.source], sorted(filter(None, example.accepted), key=len)

    def allow(task: int, cuts: tuple[int, ...]) -> None:
        if all(at in nodes for at in cuts):
            for start, end in pairwise([0, *map(nodes.get, cuts), len(places) - 1]):
                right[task, start, end] = True

    for cuts in example.accepted:
        if not source.exact or cuts == min(example.accepted, key=len):
            allow(AUTO, cuts)
        # The main cut is one that the coarsest splits have.
        for at in cuts if splits and len(cuts) == len(splits[0]) else ():
            allow(TOP, (at,))
        if source.top_only and all(at in nodes for at in cuts):
            for start, end in pairwise([0, *map(nodes.get, cuts), len(places) - 1]):
                right[AUTO, start:end, : end + 1] = True
    if () in example.accepted:
        allow(TOP, ())
    for cuts in splits if example.lang in SPLITS_OPTIONAL else ():
        allow(OPTIONAL, cuts)
    if source.finest:
        allow(FULL, splits[-1] if splits else ())
    if source.finest and len(splits) > 1:
        for cuts in (cuts for cuts in splits if len(cuts) < len(splits[-1])):
            allow(ESTABLISHED, cuts)
    return right
