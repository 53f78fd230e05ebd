"""Fit the scores of pieces and of unknown letters as a conditional random field. It adds up as the engine does."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from fit.corpus.examples import SOURCES, Example
from fit.corpus.lattices import AUTO, FULL, TOP, Lattices, WordLattice
from fit.corpus.networks import TRAIT_SCALE, Network, Traits, train
from fuge.dictionary.networks import Layers
from fuge.dictionary.scores import AFFIX_SCORES, LEAD_SCORES
from fuge.dictionary.weights import LANGUAGE_INPUTS, SHAPES, TRAITS
from fuge.engine import layout
from fuge.engine.stems import SHARED

UNITS = 96
WORDS_IN_BATCH = 256
# How often a compound that may be hidden is shown without its modifier. More cuts more names.
HIDING = 0.1
# What each task counts for. The fourth makes the default depth keep an established inner compound, where it may.
TASK_WEIGHTS = 1, 0.3, 0.3, 0.1, 0.5
DEPTH_OF_TASK = [AUTO, FULL, TOP, AUTO, AUTO]
# No score of a piece is beyond what its slot can hold.
LIMIT = (layout.SCORE_BIAS - 1) / layout.SCORE_UNIT
NEVER = -1e4


class Words(NamedTuple):
    """Some words with the same number of nodes."""

    examples: list[Example]
    places: Tensor
    cut_scores: Tensor
    right: Tensor
    weights: Tensor
    capitals: Tensor
    must_split: Tensor
    views: Tensor
    #: For each piece: its word, and then the row that `WordLattice` describes. Rows are those of `inputs`.
    pieces: Tensor
    inputs: Tensor
    input_views: Tensor


def batches(views: Sequence[Lattices]) -> list[Words]:
    by_nodes: defaultdict[int, list[tuple[int, WordLattice]]] = defaultdict(list)
    for number, view in enumerate(views):
        for word in view.words:
            by_nodes[len(word.places)].append((number, word))
    inputs, firsts = (
        np.concatenate([view.inputs for view in views]),
        np.cumsum([0, *(len(view.inputs) for view in views)]),
    )
    draw, made = np.random.default_rng(0), []
    for group in by_nodes.values():
        for chosen in np.array_split(draw.permutation(len(group)), -(-len(group) // WORDS_IN_BATCH)):
            numbers, words = zip(*(group[at] for at in chosen), strict=True)
            examples = [word.example for word in words]
            owners = np.repeat(np.arange(len(words)), [len(word.pieces) for word in words])
            pieces = np.concatenate([owners[:, None], np.concatenate([word.pieces for word in words])], 1)
            rows = np.where(pieces[:, 3:6] > 0, pieces[:, 3:6] + firsts[np.array(numbers)[owners], None], 0)
            used = np.unique(np.append(rows, 0))
            pieces[:, 3:6] = np.where(rows > 0, used.searchsorted(rows), pieces[:, 3:6])
            columns = (
                *(np.stack([getattr(word, name) for word in words]) for name in ("places", "cut_scores", "right")),
                np.array([example.weight for example in examples], np.float32),
                np.array(
                    [one.capital and views[number].sees_case for one, number in zip(examples, numbers, strict=True)]
                ),
                np.array([SOURCES[example.source].compounds_only for example in examples]),
                np.array(numbers),
                pieces,
                inputs[used],
                firsts.searchsorted(used, "right") - 1,
            )
            made.append(Words(examples, *map(torch.from_numpy, columns)))
    return made


class Field(nn.Module):
    def __init__(self, views: Sequence[Lattices]) -> None:
        super().__init__()
        self.languages = sorted({view.lang for view in views})
        self.language_of = torch.tensor([self.languages.index(view.lang) for view in views])
        self.measures = torch.from_numpy(np.stack([view.measures for view in views]))
        sample = np.concatenate(
            [np.c_[view.inputs[::20], np.tile(view.measures, (len(view.inputs[::20]), 1))] for view in views]
        )
        self.piece = Network(np.pad(sample, ((0, 0), (0, TRAITS))), [UNITS, UNITS, SHAPES["piece"][1]], 0.1)
        self.traits = Traits(len(self.languages), TRAITS)
        self.by_length = nn.Parameter(torch.zeros(3, layout.ROLES, layout.UNKNOWN_LENGTHS))
        self.by_role = Network(np.pad(self.measures.numpy(), ((0, 0), (0, TRAITS))), [2 * layout.ROLES])
        self.window_weight, self.shared_score = nn.Parameter(torch.tensor(0.4)), nn.Parameter(torch.tensor(-1.0))

    def lengths(self) -> Tensor:
        """By depth, role and length. Each length differs a little from the one before, and each depth from `auto`."""
        steps = self.by_length.cumsum(2)
        return steps + steps[:1] * torch.tensor([0, 1, 1])[:, None, None] - torch.tensor([3, 6, 0, 4])[:, None]

    def forward(self, words: Words) -> Tensor:
        """The score of each arc with the cut before it, by depth, word and two nodes."""
        language = torch.cat([self.measures, self.traits(self.language_of)], 1)
        count, nodes = words.places.shape
        roles = (torch.arange(nodes) > 0).long()[:, None] + 2 * (torch.arange(nodes) == nodes - 1)
        sizes = (words.places[:, None] - words.places[:, :, None]).clamp(1, layout.UNKNOWN_LENGTHS) - 1
        by_role = self.by_role(language).view(-1, 2, layout.ROLES)[words.views, words.capitals.long()]
        arcs = (self.lengths()[:, roles, sizes] + by_role[:, roles]).flatten(1)

        pieces = words.pieces
        if self.training:
            pieces = pieces[(pieces[:, 6] == 0) | (torch.rand(count) > HIDING)[pieces[:, 0]]]
        word, start, end, piece, lead, affix, _ = pieces.T
        scores = self.piece(torch.cat([words.inputs.float(), language[words.input_views]], 1)).clamp(-LIMIT, LIMIT)
        own, role = scores[piece], roles[start, end]
        total = own.gather(1, role[:, None])[:, 0] + (affix == SHARED) * self.shared_score
        total = total + (lead > 0) * (own[:, layout.AFTER_LEAD] + scores[lead, LEAD_SCORES.start + role])
        total = total + (affix > 0) * (own[:, layout.BEFORE_AFFIX] + scores[affix, AFFIX_SCORES.start + role])
        of_capital = (role == layout.AS_FIRST) * own[:, layout.FIRST_OF_CAPITAL] + (role == layout.AS_LAST) * own[
            :, layout.LAST_OF_CAPITAL
        ]
        total, deeper = total + words.capitals[word] * of_capital, own[:, layout.AT_DEPTH]
        total = torch.stack([total, total + deeper, total - deeper * (role != layout.AS_WORD)])
        at, is_bare = (word * nodes + start) * nodes + end, (lead == 0) & (affix == 0)
        arcs = arcs.scatter_reduce(1, at[~is_bare].expand(3, -1), total[:, ~is_bare], "amax")
        arcs = arcs.index_copy(1, at[is_bare], total[:, is_bare]).view(3, count, nodes, nodes)
        arcs = arcs + self.window_weight * words.cut_scores[:, :, None]
        barred = torch.zeros(arcs.shape, dtype=torch.bool)
        barred[:] = sizes < layout.MIN_PART - 1
        barred[TOP] = roles == layout.AS_MIDDLE
        barred[:, words.must_split, 0, -1] = True
        return arcs.masked_fill(barred, NEVER)

    def loss(self, words: Words) -> Tensor:
        arcs = self(words)
        right = log_total(arcs[DEPTH_OF_TASK].masked_fill(~words.right.transpose(0, 1), NEVER))
        losses = (log_total(arcs)[DEPTH_OF_TASK] - right) * (right > NEVER / 2)
        return (losses * torch.tensor(TASK_WEIGHTS)[:, None] * words.weights).sum() / WORDS_IN_BATCH

    def export(self) -> tuple[dict[str, Layers], dict[str, np.ndarray], dict[str, float]]:
        shape = 3, 2, layout.ROLES, layout.UNKNOWN_LENGTHS
        ((weights, biases),) = self.by_role.export()
        weights = np.broadcast_to(weights.reshape(2, layout.ROLES, 1, -1), (*shape, LANGUAGE_INPUTS))
        biases = self.lengths().detach().numpy()[:, None] + biases.reshape(2, layout.ROLES, 1)
        networks = {"piece": self.piece.export(), "unknown": [(weights.reshape(-1, LANGUAGE_INPUTS), biases.ravel())]}
        traits = dict(zip(self.languages, self.traits.rows.detach().numpy() * TRAIT_SCALE, strict=True))
        return networks, traits, {"window_weight": self.window_weight.item(), "shared_score": self.shared_score.item()}


def log_total(arcs: Tensor) -> Tensor:
    """Over all paths from the first node to the last, which are the last two dimensions."""
    totals = torch.zeros((*arcs.shape[:-2], 1))
    for end, column in enumerate(arcs.unbind(-1)[1:], 1):
        totals = torch.cat([totals, (totals + column[..., :end]).logsumexp(-1, keepdim=True)], -1)
    return totals[..., -1]


def fit_field(views: Sequence[Lattices], epochs: int = 12) -> Field:
    field, made = Field(views), batches(views)
    train(field, lambda chosen: field.loss(made[chosen[0]]), len(made), epochs, batch=1, rate=5e-3, decay=0.03)
    return field
