"""Fit models/lemmas.npz. Run it as `python -m fit.lemmas`.

Usage:
  fit [--hold-out=QUARTER] [--out=FILE] GOLD_DIR

Options:
  --hold-out=QUARTER   Leave out this quarter of the words as well, from 1 to 3, to tune on it.
  --out=FILE           Write the weights here.

It learns from our own labels, and from the gold files below GOLD_DIR that have lemmas.
"""

from __future__ import annotations

import io
import logging
import sys
from pathlib import Path
from typing import Any

import numpy as np

from fit.lemmas.examples import Example, read_examples
from fit.lemmas.guessing import Guesser, fit_guessing
from fit.lemmas.lessons import common_forms, common_rules, lessons_of
from fit.lemmas.training import fit_network
from fuge.cli.scripts import run_script
from fuge.dictionary.additions import Additions
from fuge.dictionary.evidence import read_pieces, study
from fuge.dictionary.lemmas.compile import compile_lemmas
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.network import GUESS_SETTINGS, VERSION, Network, model_file
from fuge.dictionary.loading import MODEL
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.weights import read_weights
from fuge.evaluation.quarters import quarter
from fuge.files.writing import write_files
from fuge.language.language import Language

log = logging.getLogger("fuge")


def main(arguments: dict[str, Any]) -> None:
    examples: dict[str, list[Example]] = {
        lang: [example for example in own if str(quarter(example.word)) != arguments["--hold-out"]]
        for lang, own in sorted(read_examples(Path(arguments["GOLD_DIR"])).items())
    }
    rules, lessons = {lang: common_rules(own) for lang, own in examples.items()}, []
    for lang, own in examples.items():
        log.info("describing the %d examples of '%s'", len(own), lang)
        features = Features(_pieces(lang), Language(lang), rules[lang])
        lessons += lessons_of(lang, features, own) + lessons_of(lang, features, common_forms(features, own))
    arrays = fit_network(lessons)
    arrays["rules"] = np.array([(lang, *rule) for lang, own in rules.items() for rule in own])
    arrays["guessing"], choices = np.zeros(len(GUESS_SETTINGS), np.int32), []
    for lang, own in examples.items():
        log.info("guessing the unknown parts of '%s'", lang)
        pieces, additions = _pieces(lang), Additions()
        tables = compile_lemmas(pieces, Language(lang), additions, Network(arrays, lang))
        choices += Guesser(pieces, tables, additions).choices(own)
    arrays["guessing"], stream = fit_guessing(choices), io.BytesIO()
    np.savez_compressed(stream, version=VERSION, **arrays)  # type: ignore[arg-type]
    write_files({Path(arguments["--out"] or model_file()): stream.getvalue()})


def _pieces(lang: str) -> Pieces:
    """Those of all languages would take gigabytes, so they are read when they are needed."""
    pieces, networks = read_pieces(Language(lang)), read_weights(MODEL).networks
    study(pieces, [networks["first"], networks["second"]])
    return pieces


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
