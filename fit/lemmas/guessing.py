"""Fit the constants by which `fuge.engine.lemmas` weighs its guesses, on the labelled parts that are no pieces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import torch

from fit.lemmas.examples import Example
from fuge.dictionary.additions import Additions
from fuge.dictionary.lemmas.compile import LemmaTables
from fuge.dictionary.lemmas.network import GUESS_SETTINGS
from fuge.dictionary.lemmas.rules import text_key
from fuge.dictionary.pieces import Pieces
from fuge.engine import layout
from fuge.engine.lemmas import MIN_KEPT, may_be
from fuge.engine.subset import field, has
from fuge.index.strings import Array

STEPS, LEARNING_RATE = 400, 0.5
# This share of the labels is taken to be wrong.
NOISE = 0.01


class Guess(NamedTuple):
    weight: int
    factors: dict[int, float]  # what each setting is multiplied by
    is_right: bool


class Guesser:
    """Lists the guesses that the engine tries."""

    def __init__(self, pieces: Pieces, tables: LemmaTables, additions: Additions) -> None:
        self._pieces, self._tables, self._codes = pieces, tables, additions.codes
        self._endings = {
            (kind, key): (row, cost)
            for kind, *columns in tables.endings
            for key, row, cost in zip(*(column.tolist() for column in columns), strict=True)
        }

    def choices(self, examples: Sequence[Example]) -> list[tuple[float, list[Guess]]]:
        """The weight and the guesses of each example that is no piece."""
        unknown = [example for example in examples if not self._find(self._pieces.typing.text(example.form))]
        return [(example.weight, list(self._guesses(example))) for example in unknown]

    def _find(self, text: str) -> int:
        piece = int(self._pieces.find(np.array([text_key(text)], np.uint64))[0])
        return piece if self._pieces.kept[piece] else 0

    def _apply(self, entry: int, text: str) -> str:
        at = field(entry, layout.ADDITION_SHIFT, layout.ADDITION_BITS)
        addition = "".join(map(chr, self._codes[at + 1 : at + 1 + self._codes[at]]))
        return text[: len(text) - field(entry, 0, layout.STRIP_BITS)] + self._pieces.typing.text(addition)

    def _guesses(self, example: Example) -> Iterator[Guess]:
        form, cost = self._pieces.typing.text(example.form), 0
        kind = layout.MODIFIER_GUESS if example.use == layout.MODIFIER else layout.WORD_GUESS
        for size in range(max(len(form) - MIN_KEPT, 0), -1, -1):
            row, onward = self._endings.get((kind, text_key(form[len(form) - size :])), (0, 0))
            while row:
                guess = int(self._tables.guesses[row])
                lemma, factors = self._follow(guess, form, example.use)
                is_right = lemma in map(self._pieces.typing.text, example.lemmas)
                yield Guess(int(self._tables.guess_weights[row]) - cost, factors, is_right)
                row = 0 if has(guess, layout.LAST) else row + 1
            cost += onward

    def _follow(self, guess: int, form: str, use: int) -> tuple[str, dict[int, float]]:
        """The lemma that a guess leads to, and its factors."""
        lemma, tables, marks_nouns = self._apply(guess, form), self._tables, self._pieces.affixes.capital_nouns
        piece, factors = self._find(lemma), {}
        if marks_nouns and use in (layout.CAPITALISED, layout.CAPITALISED_HEAD) and not has(guess, layout.CAPITAL):
            factors[layout.GUESSED_OTHER_CASE] = 1.0
        if tables.counts[piece] > 0:
            known = next(
                own for own in map(int, tables.entries[tables.rows[piece] :]) if has(own, layout.BEST_FOR + use)
            )
            onward = self._apply(known, lemma)
            if onward == lemma or not field(guess, layout.ADDITION_SHIFT, layout.ADDITION_BITS):
                return onward, factors | {
                    layout.GUESSED_LEMMA if onward == lemma else layout.GUESSED_FORM: 1,
                    layout.GUESSED_COUNT: layout.COUNT_UNIT * np.log1p(tables.counts[piece]) / 16,
                    layout.GUESSED_LETTER: min(len(form) - field(guess, 0, layout.STRIP_BITS), layout.GUESSED_LETTERS),
                    layout.GUESSED_OTHER_CLASS: may_be(guess, layout.VERB_CLASS)
                    and not may_be(known, layout.VERB_CLASS),
                }
        is_name = use == layout.CAPITALISED and not marks_nouns
        return lemma, factors | {layout.GUESSED_NEW_NAME if is_name else layout.GUESSED_NEW: lemma != form}


def fit_guessing(choices: Sequence[tuple[float, list[Guess]]]) -> Array:
    """The values of GUESS_SETTINGS under which the best right guess most often beats the others."""
    choices = [(weight, guesses) for weight, guesses in choices if len({guess.is_right for guess in guesses}) > 1]
    guesses = [guess for _, own in choices for guess in own]
    owners = torch.tensor([number for number, (_, own) in enumerate(choices) for _ in own])
    factors = torch.tensor([[float(guess.factors.get(place, 0)) for place in GUESS_SETTINGS] for guess in guesses])
    given, is_right = (
        torch.tensor([guess.weight for guess in guesses]),
        torch.tensor([guess.is_right for guess in guesses]),
    )
    weights = torch.tensor([float(weight) for weight, _ in choices])
    settings, sharpness = torch.zeros(len(GUESS_SETTINGS), requires_grad=True), torch.ones(1, requires_grad=True)
    optimiser = torch.optim.Adam([{"params": [settings]}, {"params": [sharpness], "lr": 0.01}], LEARNING_RATE)
    for _ in range(STEPS):
        scores = (given + factors @ settings) * sharpness / layout.COUNT_UNIT
        best = torch.zeros(2 * len(choices)).scatter_reduce(
            0, 2 * owners + is_right, scores, "amax", include_self=False
        )
        optimiser.zero_grad()
        (-weights * ((best[1::2] - best[::2]).sigmoid() + NOISE).log()).sum().backward()
        optimiser.step()
    return np.rint(settings.detach().numpy()).astype(np.int32)
