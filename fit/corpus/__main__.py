"""Fit the weights of the method corpus. Run it as `python -m fit.corpus`.

Usage:
  fit GOLD_DIR --out=FILE [--without=LANGS]

Options:
  --out=FILE        Fit on our own labels and on the public sets below GOLD_DIR. The shipped file is models/corpus.npz.
  --without=LANGS   Leave out the labels of these languages, such as is,af, to see what a new language gets.

No word of the set-aside quarter of a gold set is fitted on, whichever list holds it.
"""

from __future__ import annotations

from pathlib import Path

from docopt import docopt

from fit.corpus.fitting import fit_weights
from fit.corpus.lessons import lessons
from fit.corpus.views import VARIANTS, View
from fuge.dictionary.weights import encode_weights
from fuge.files.writing import write_files


def main() -> None:
    arguments = docopt(__doc__)
    left_out = (arguments["--without"] or "").split(",")
    examples = [example for example in lessons(Path(arguments["GOLD_DIR"])) if example.lang not in left_out]
    views = [View(lang, variant) for lang in sorted({example.lang for example in examples}) for variant in VARIANTS]
    weights = fit_weights({view: view.pieces() for view in views}, examples)
    write_files({Path(arguments["--out"]): encode_weights(weights)})


if __name__ == "__main__":
    main()
