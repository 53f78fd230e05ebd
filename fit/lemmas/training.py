"""Fit the network of `fuge.dictionary.lemmas.network` on the lessons of all languages."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from fit.lemmas.lessons import Lesson
from fuge.dictionary.lemmas.network import RANKED_USES
from fuge.engine.layout import MODIFIER
from fuge.index.strings import Array, KeyTable

WIDTHS = 48, 24
EPOCHS = 26
FORMS_IN_BATCH = 256
LEARNING_RATE, WEIGHT_DECAY = 6e-3, 0.1
# Leanings learn by plain steps, so that one which few forms have stays small.
LEANING_RATE, LEANING_DECAY = 0.25, 0.1
# How often a form is read as one of a new language, and how often without its leanings alone.
NEW_LANGUAGE, NO_LEANINGS = 0.1, 0.35
DROPOUT = 0.1
# The strongest leanings are kept. Each takes 12 bytes.
MAX_LEANINGS = 60_000
# This share of the labels is taken to be wrong, which bounds what one of them can cost.
NOISE = 0.003


class Batch(NamedTuple):
    """By candidate: inputs, contexts, costs, places. By form: languages. By question: the rest, but for `right`."""

    inputs: Tensor
    contexts: Tensor
    costs: Tensor
    places: Tensor
    languages: Tensor
    asked: Tensor  # rows of a question, a candidate of its form, its use, its spelling, and whether that is right
    weights: Tensor


def fit_network(lessons: Sequence[Lesson], seed: int = 0) -> dict[str, Array]:
    torch.manual_seed(seed)
    random, languages = np.random.default_rng(seed), sorted({lesson.lang for lesson in lessons})
    keys = np.unique(np.concatenate([lesson.contexts.ravel() for lesson in lessons]))
    table, order = KeyTable(keys), random.permutation(len(lessons))
    groups = np.array_split(order, len(order) // FORMS_IN_BATCH + 1)
    batches = [_batch([lessons[at] for at in group], languages, table) for group in groups]
    widths = lessons[0].inputs.shape[1], *WIDTHS, RANKED_USES
    layers = nn.ModuleList(nn.Linear(*pair) for pair in pairwise(widths))
    vectors, leanings = nn.Parameter(torch.zeros(len(languages), WIDTHS[0])), torch.zeros(len(keys) + 1, 2)
    every = torch.cat([batch.inputs for batch in batches[:50]])
    mean, spread = every.mean(0), every.std(0) + 0.1
    optimiser = torch.optim.AdamW([*layers.parameters(), vectors], weight_decay=WEIGHT_DECAY)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, LEARNING_RATE, EPOCHS * len(batches), pct_start=0.1)
    for _ in range(EPOCHS):
        for batch in (batches[at] for at in random.permutation(len(batches))):
            luck = torch.rand(len(batch.languages), 1)[batch.places]
            values = layers[0]((batch.inputs - mean) / spread)
            values = values + vectors[batch.languages][batch.places] * (luck > NEW_LANGUAGE)
            values = values * (torch.rand(len(batch.languages), WIDTHS[0]) > DROPOUT)[batch.places] / (1 - DROPOUT)
            own = leanings[batch.contexts].sum(1).requires_grad_()
            by_use = (own * (luck > NEW_LANGUAGE + NO_LEANINGS))[:, [0] * MODIFIER + [1]]
            optimiser.zero_grad()
            _loss(layers[2](layers[1](values.relu()).relu()) + by_use, batch).backward()
            optimiser.step()
            schedule.step()
            rate = LEANING_RATE * schedule.get_last_lr()[0] / LEARNING_RATE
            leanings.index_add_(
                0, batch.contexts.ravel(), own.grad.repeat_interleave(batch.contexts.shape[1], 0), alpha=-rate
            )
        leanings *= 1 - LEANING_DECAY * rate / LEANING_RATE
    with torch.no_grad():
        layers[0].weight /= spread
        layers[0].bias -= layers[0].weight @ mean
    strongest = np.sort(np.argsort(-leanings[1:].abs().sum(1).numpy())[:MAX_LEANINGS])
    arrays = {"languages": np.array(languages), "vectors": vectors.detach().numpy(), "contexts": keys[strongest]}
    arrays["leanings"] = leanings[1:].numpy()[strongest].astype(np.float16)
    for number, layer in enumerate(layers):
        arrays[f"weights_{number}"], arrays[f"biases_{number}"] = (
            layer.weight.detach().numpy(),
            layer.bias.detach().numpy(),
        )
    return arrays


def _loss(scores: Tensor, batch: Batch) -> Tensor:
    questions, candidates, uses, spellings, is_right = batch.asked
    odds = (scores[candidates, uses] - batch.costs[candidates, spellings]).clamp(-40, 40).exp()
    right, every = (torch.zeros(len(batch.weights)).index_add(0, questions, own) for own in (odds * is_right, odds))
    return -(batch.weights * (right / every + NOISE).log()).sum()


def _batch(lessons: Sequence[Lesson], languages: list[str], contexts: KeyTable) -> Batch:
    asked, weights, first = [], [], 0
    for lesson in lessons:
        for use, has_pair, right, weight in lesson.questions:
            asked += [(len(weights), first + at, use, has_pair, at in right) for at in range(len(lesson.inputs))]
            weights.append(weight)
        first += len(lesson.inputs)
    inputs, keys, costs = (np.concatenate([lesson[field] for lesson in lessons]) for field in (1, 2, 3))
    return Batch(
        torch.tensor(inputs).float(),
        torch.tensor(contexts.find(keys.ravel()).reshape(keys.shape)).long(),
        torch.tensor(costs),
        torch.tensor(np.repeat(np.arange(len(lessons)), [len(lesson.inputs) for lesson in lessons])),
        torch.tensor([languages.index(lesson.lang) for lesson in lessons]),
        torch.tensor(np.array(asked, np.int64).T.copy()),
        torch.tensor(weights, dtype=torch.float32),
    )
