"""Fit the weights of the method corpus. Run it as `python -m fit.corpus`.

Usage:
  fit GOLD_DIR [--out=FILE] [--folds=DIR] [--leave-out=DIR]
  fit --no-labels --out=FILE

Options:
  --out=FILE       Fit on the public sets below GOLD_DIR, and our own. The shipped model is models/corpus.npz.
  --folds=DIR      Write fold0.npz to fold3.npz, each without one quarter of the words.
  --leave-out=DIR  Write LANG.npz for each language, without that language's labels.
  --no-labels      Fit on what the raw text gives away, with no labelled word.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import filterfalse
from pathlib import Path

import numpy as np
import torch
from docopt import docopt

from fit.corpus.examples import EVERYDAY, LABELLED, Example, read_examples
from fit.corpus.inflected import other_forms
from fit.corpus.joined import join_new, products, respelt
from fit.corpus.names import foreign_names
from fit.corpus.paths import fit_field
from fit.corpus.pipeline import VARIANTS, View, prepare_all
from fit.corpus.unlabelled import raw_examples
from fuge.evaluation.quarters import FOLDS, SET_ASIDE
from fuge.files.writing import write_files
from fuge.methods.corpus.model import encode_model
from fuge.methods.corpus.pieces import Pieces


def fit(pieces: dict[View, Pieces], ours: Sequence[Example], gold: Sequence[Example], out: Path) -> None:
    torch.manual_seed(0)
    joined = [example for lang in sorted({example.lang for example in ours}) for example in join_new(ours, lang)]
    prepared = prepare_all(pieces, ours, [*ours, *joined, *gold])
    field = fit_field(prepared.words, np.ones(len(prepared.examples), dtype=bool))
    write_files({out: encode_model({**prepared.model, "cut": field.cut.export(), "middle": field.middle.export()})})
    print(f"wrote {out}", flush=True)


def main() -> None:
    arguments = docopt(__doc__)
    torch.set_num_threads(1)  # the networks are too small to gain from more
    ours = read_examples(LABELLED)
    languages = sorted({example.lang for example in ours})
    ours += [example for lang in languages for example in respelt(lang)]
    pieces = {view: view.pieces() for view in (View(lang, variant) for lang in languages for variant in VARIANTS)}
    if arguments["--no-labels"]:
        fit(pieces, [example for lang in languages for example in raw_examples(lang)], [], Path(arguments["--out"]))
        return
    everyday = read_examples(EVERYDAY)
    gold = list(dict.fromkeys(everyday + read_examples(Path(arguments["GOLD_DIR"]))))
    gold += [example for lang in languages for example in foreign_names(lang) if example.fold != SET_ASIDE]
    gold += [example for lang in languages for example in products(lang)]
    forms = [pair for lang in languages for pair in other_forms(ours + everyday, lang)]

    def fit_without(is_left_out: Callable[[Example], bool], out: Path) -> None:
        inflected = [form for form, origin in forms if not is_left_out(origin)]
        fit(pieces, *(list(filterfalse(is_left_out, examples)) for examples in (ours, gold + inflected)), out)

    if arguments["--out"]:
        fit_without(lambda _: False, Path(arguments["--out"]))
    for fold in range(FOLDS) if arguments["--folds"] else []:
        fit_without(lambda example, fold=fold: example.fold == fold, Path(arguments["--folds"], f"fold{fold}.npz"))
    for lang in languages if arguments["--leave-out"] else []:
        fit_without(lambda example, lang=lang: example.lang == lang, Path(arguments["--leave-out"], f"{lang}.npz"))


if __name__ == "__main__":
    main()
