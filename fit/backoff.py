"""Fit what the evidence of the corpus lexicon weighs for the method wfst, and write backoff.json.

Usage:
  backoff.py CORPORA

CORPORA holds gold/public/ and annotated/. Run it as `python -m fit.backoff`.

The transducer lists each word's lightest readings, and the prices are set to make the right one
likely. It sees German, Swedish and Danish, never the set-aside quarter, and no word that the
transducer was trained on.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from fuge import Options
from fuge.cli.scripts import run_script
from fuge.evaluation.folds import folds
from fuge.evaluation.quarters import is_set_aside
from fuge.language.language import Language
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.backoff import PRICES
from fuge.methods.wfst.method import Wfst
from fuge.methods.wfst.model import needed_model, read_model
from fuge.methods.wfst.training import read_compounds
from fuge.structure.training import train
from fuge.words.folding import fold, fold_with_offsets

LANGUAGES = ("de", "sv", "da")
LABELLED = Path(__file__).with_name("labelled")
# Each round lists the readings again, under the prices of the round before.
ROUNDS, READINGS, FOLDS = 2, 10, 3
# Dictionary compounds of each language, so that none outweighs the others.
MAX_WORDS = 1600
STEPS, RATE, RIDGE = 1500, 0.1, 0.02

Task = tuple[Wfst, bool, list[Compound]]  # a method, whether it must split, and its words


def tunable(compounds: list[Compound]) -> list[Compound]:
    return [c for c in compounds if not is_set_aside(c.analysis.word) and c.analysis.word.isalpha()]


def tasks(corpora: Path) -> Iterator[Task]:
    for lang in LANGUAGES:
        top, auto = Options(lang, depth="top"), Options(lang)
        language = Language.of(auto, may_be_bare=False)
        listed = tunable(read_compounds([corpora / "gold" / "public" / f"{lang}.wikidata.tsv"], top))
        for training, testing in folds(listed, FOLDS):
            yield Wfst(language, top, train(training)), True, testing[:: len(listed) // MAX_WORDS + 1]
        sampled = tunable(read_compounds([LABELLED / f"{lang}.sampled.tsv"], auto))
        yield Wfst(language, auto, train(listed)), False, sampled
        if lang == "de":
            yield Wfst(language, auto, read_model(needed_model(lang, "fitting"))), False, sampled


def readings(task: Task) -> Iterator[list[tuple[bool, float, dict[str, float]]]]:
    """For each word's readings: whether it is right, its weight without the lexicon, and the evidence."""
    method, force, compounds = task
    for compound in compounds:
        word, offsets = fold_with_offsets(compound.analysis.word)
        accepted = {analysis.boundaries for analysis in (compound.analysis, *compound.others)}
        rows = []
        for split in method.splits(fold(word), READINGS, force):
            evidence: dict[str, float] = {}
            for name, value in (item for lent in split.lent for item in lent.evidence.items()):
                evidence[name] = evidence.get(name, 0) + value
            right = tuple(offsets[cut.at] for cut in method.at_depth(word, split.cuts)) in accepted
            rows.append((right, split.weight - sum(lent.weight for lent in split.lent), evidence))
        if any(row[0] for row in rows if row[1] < method.weights.settings.unknown_cost):
            yield rows


def fitted(words: list[list[tuple[bool, float, dict[str, float]]]]) -> dict[str, float]:
    """The prices under which the right readings are likeliest, found with Adam."""
    rows = [row for word in words for row in word]
    names = sorted({name for row in rows for name in row[2]})
    evidence = np.array([[row[2].get(name, 0) for name in names] for row in rows], dtype=np.float32)
    right, fixed = np.array([row[0] for row in rows]), np.array([row[1] for row in rows])
    owner = np.repeat(np.arange(len(words)), list(map(len, words)))
    starts = np.flatnonzero(np.diff(owner, prepend=-1))
    prices, mean, square = np.zeros((3, len(names)))
    for step in range(STEPS):
        weight = fixed + evidence @ prices.astype(np.float32)
        odds = np.exp(np.minimum.reduceat(weight, starts)[owner] - weight) + 1e-200
        wanted, given = (part / np.add.reduceat(part, starts)[owner] for part in (odds * right, odds))
        slope = (wanted - given).astype(np.float32) @ evidence + RIDGE * prices
        mean, square = 0.9 * mean + 0.1 * slope, 0.99 * square + 0.01 * slope**2
        prices -= RATE * (1 - step / STEPS) * mean / (np.sqrt(square) + 1e-8)
    return {name: round(float(price), 2) for name, price in zip(names, prices, strict=True)}


def main(arguments: dict[str, Any]) -> None:
    work = list(tasks(Path(arguments["CORPORA"])))
    for _ in range(ROUNDS):
        words = [list(readings(task)) for task in work]
        print(
            "right first:",
            *(f"{sum(w[0][0] for w in own) / len(task[2]):.3f}" for own, task in zip(words, work, strict=True)),
        )
        prices = fitted([word for own in words for word in own])
        for method, _, _ in work:
            assert method.backoff
            method.backoff.set_prices(prices)
    PRICES.write_text(json.dumps(prices, indent=2) + "\n", "utf-8")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
