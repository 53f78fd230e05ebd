"""Fit the cut and middle networks as one conditional random field over the paths through a word.

A word's loss is minus the log of the probability of all its acceptable paths together, so an
optional boundary teaches nothing either way.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from fit.corpus.examples import SOURCES, Example
from fit.corpus.networks import Network, run, train
from fuge.index.strings import Array
from fuge.methods.corpus.kernel.evidence import Evidence
from fuge.methods.corpus.layout import CUT_INPUTS, DEPTHS, FORCE_SLACK, GATE_INPUTS, MIDDLE_INPUTS, MIN_PART, SCORE_UNIT
from fuge.methods.corpus.model import Layers

CUT_UNITS = (40, 16)
MIDDLE_UNITS = 8
DEPTH_WEIGHTS = torch.tensor([1, 0.2, 0.5])
# Fitting lists the paths over a word's likeliest cuts. The splitter itself has no such limit.
CUTS = 6
PATHS = [path for size in range(CUTS + 1) for path in combinations(range(CUTS), size)]
PAIRS = list(combinations(range(CUTS), 2))
# Common words fill running text, so they count for more. This stored frequency is two in a million.
COMMON = 91
COMMON_WEIGHT = 2
_WHOLE_FREQUENCY = 30  # its place among the inputs
_NEVER = -1e4


def _steps() -> Tensor:
    """Which scores each path adds up: three for each cut, then one for each middle part."""
    steps = torch.zeros(3 * CUTS + len(PAIRS), len(PATHS))
    for column, path in enumerate(PATHS):
        rows = [3 * cut for cut in path] + [3 * CUTS + PAIRS.index(pair) for pair in pairwise(path)]
        steps[[*rows, 3 * path[0] + 1, 3 * path[-1] + 2] if path else rows, column] = 1
    return steps


_STEPS = _steps()


class Words(NamedTuple):
    """Words ready for fitting. `cuts` and `middles` number rows of the inputs; -1 is none."""

    cut_inputs: Array
    middle_inputs: Array
    cuts: Array
    middles: Array
    allowed: Array  # word × depth × path
    right: Array
    weight: Array


def position_inputs(evidence: Evidence, example: Example) -> tuple[list[int], Array]:
    """The positions that pass the screen, and a row for each."""
    places = evidence.read(example.word, SOURCES[example.source].compounds_only, example.capital)
    rows = b"".join(map(evidence.cut_inputs, places))
    return places, np.frombuffer(rows, dtype=np.int16).astype(np.uint8).reshape(-1, CUT_INPUTS)


def prepare(evidence: Evidence, gate: Layers, examples: Sequence[Example], weight: float) -> Words:
    cut_inputs, middle_inputs = [], []
    cuts, middles = np.full((len(examples), CUTS), -1), np.full((len(examples), len(PAIRS)), -1)
    allowed, right = np.zeros((2, len(examples), len(DEPTHS), len(PATHS)), dtype=bool)
    weights = np.array([weight * example.weight for example in examples], dtype=np.float32)
    for n, example in enumerate(examples):
        screened, inputs = position_inputs(evidence, example)
        if SOURCES[example.source].finest and inputs[:, _WHOLE_FREQUENCY].max(initial=0) >= COMMON:
            weights[n] *= COMMON_WEIGHT
        scores = run(gate, inputs[:, :GATE_INPUTS])[:, 0]
        bar = (
            min(0, scores.max(initial=-1e9) - FORCE_SLACK / SCORE_UNIT) if SOURCES[example.source].compounds_only else 0
        )
        places = sorted(screened[k] for k in np.argsort(-scores)[:CUTS] if scores[k] >= bar)
        for k, at in enumerate(places):
            cuts[n, k] = len(cut_inputs)
            cut_inputs.append(inputs[screened.index(at)].tobytes())
        for a, b in combinations(range(len(places)), 2):
            if places[b] - places[a] >= MIN_PART:
                middles[n, PAIRS.index((a, b))] = len(middle_inputs)
                middle_inputs.append(evidence.middle_inputs(places[a], places[b]))
        _mark_paths(example, places, allowed[n], right[n])
    return Words(
        np.frombuffer(b"".join(cut_inputs), dtype=np.uint8).reshape(-1, CUT_INPUTS),
        np.frombuffer(b"".join(middle_inputs), dtype=np.int16).astype(np.uint8).reshape(-1, MIDDLE_INPUTS),
        cuts,
        middles,
        allowed,
        right,
        weights,
    )


_PATHS_WITHIN = [[(k, path) for k, path in enumerate(PATHS) if not path or path[-1] < n] for n in range(CUTS + 1)]


def _mark_paths(example: Example, places: list[int], allowed: Array, right: Array) -> None:
    source, accepted = SOURCES[example.source], example.accepted
    most = max(map(len, accepted))
    binary = {cuts for cuts in accepted if len(cuts) == 1} or {(at,) for cuts in accepted for at in cuts}
    for k, path in _PATHS_WITHIN[len(places)]:
        cuts = tuple(places[cut] for cut in path)
        if (source.compounds_only and not cuts) or any(b - a < MIN_PART for a, b in pairwise(cuts)):
            continue
        fits = any(set(top) <= set(cuts) for top in accepted) if source.top_only else cuts in accepted
        allowed[:, k] = True, True, len(cuts) <= 1
        right[:, k] = fits, source.finest and fits and len(cuts) == most, cuts in (binary | (accepted & {()}))


def join(groups: Sequence[Words]) -> Words:
    moved, cut_rows, middle_rows = [], 0, 0
    for group in groups:
        moved.append(
            group._replace(
                cuts=np.where(group.cuts < 0, -1, group.cuts + cut_rows),
                middles=np.where(group.middles < 0, -1, group.middles + middle_rows),
            )
        )
        cut_rows, middle_rows = cut_rows + len(group.cut_inputs), middle_rows + len(group.middle_inputs)
    return Words(*map(np.concatenate, zip(*moved, strict=True)))


class Field(nn.Module):
    def __init__(self, words: Words, units: Sequence[int] = CUT_UNITS, noise: float = 0.25) -> None:
        super().__init__()
        self.cut = Network(words.cut_inputs, [*units, 3 * len(DEPTHS)], noise)
        self.middle = Network(words.middle_inputs, [MIDDLE_UNITS, 2], noise)

    def forward(self, words: Words, chosen: Array) -> Tensor:
        """The score of each path, by word and depth."""
        cuts = self._spread(self.cut, words.cut_inputs, words.cuts[chosen]).unflatten(2, (len(DEPTHS), 3))
        middles = nn.functional.pad(self._spread(self.middle, words.middle_inputs, words.middles[chosen]), (0, 1))
        scores = torch.cat([cuts.transpose(1, 2).flatten(2), middles.transpose(1, 2)], dim=2) @ _STEPS
        return scores.masked_fill(~torch.from_numpy(words.allowed[chosen]), _NEVER)

    @staticmethod
    def _spread(network: Network, inputs: Array, rows: Array) -> Tensor:
        outputs = network(torch.from_numpy(inputs[rows[rows >= 0]]))
        spread = torch.zeros(*rows.shape, outputs.shape[1])
        return spread.index_put(tuple(map(torch.from_numpy, np.nonzero(rows >= 0))), outputs)


def fit_field(words: Words, use: Array, epochs: int = 20, **shape: object) -> Field:
    """Fit on the words where `use` is true."""
    teaches = words.right.any(axis=2) & (words.allowed & ~words.right).any(axis=2)
    rows = np.flatnonzero(use & teaches.any(axis=1))
    weights = torch.from_numpy(teaches * words.weight[:, None]) * DEPTH_WEIGHTS
    field = Field(words, **shape)

    def loss(batch: Tensor) -> Tensor:
        chosen = rows[batch.numpy()]
        scores = field(words, chosen)
        right = scores.masked_fill(~torch.from_numpy(words.right[chosen]), _NEVER)
        return ((scores.logsumexp(2) - right.logsumexp(2)) * weights[chosen]).sum() / len(chosen)

    train(field, loss, len(rows), epochs)
    return field
