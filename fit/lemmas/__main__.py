"""Fit the models in models/lemmas/. Run it as `python -m fit.lemmas`.

Usage:
  fit GOLD_DIR

It learns from our own labels beside this file, and from the gold files below GOLD_DIR that have lemmas.
"""

from __future__ import annotations

import json
from pathlib import Path

from docopt import docopt
from fuge.lemmas.compile import compile_dictionary
from fuge.lemmas.dictionary import Dictionary
from fuge.lemmas.loading import Model

from fit.lemmas.endings import count_endings
from fit.lemmas.examples import read_examples
from fit.lemmas.guessing import LEVELS, tune_guessing
from fit.lemmas.weights import choices, fit_roles
from fuge.files.writing import write_files
from fuge.language.folders import shipped_model
from fuge.language.language import Language


def main() -> None:
    examples = read_examples(Path(docopt(__doc__)["GOLD_DIR"]))
    stacked = [lang for lang in examples if Language(lang).affixes.stacked_endings]
    endings = {lang: count_endings(own if lang in stacked else []) for lang, own in examples.items()}
    cases = {lang: list(choices(Language(lang), endings[lang], own)) for lang, own in examples.items()}
    shared = fit_roles([case for own in cases.values() for case in own])
    models = {
        lang: Model(weights=fit_roles(cases[lang], shared), guessing=LEVELS, endings=endings[lang]) for lang in examples
    }
    models["any"] = Model(weights=shared, guessing=LEVELS, endings={})
    # Where endings follow one another, a language has unlisted forms enough for levels of its own.
    for group in [*([lang] for lang in stacked), [lang for lang in models if lang not in stacked]]:
        compiled = [
            (Dictionary(compile_dictionary(Language(lang), True, models[lang])), examples[lang])
            for lang in group
            if lang in examples
        ]
        levels = tune_guessing(compiled)
        for lang in group:
            models[lang]["guessing"] = levels
    write_files({shipped_model(f"lemmas/{lang}.model.json"): _text(model).encode() for lang, model in models.items()})


def _text(model: Model) -> str:
    """JSON with a line for each role, level and ending."""
    parts = [
        f'"{name}": {{' + ",".join(f"\n{_json(key)}: {_json(value)}" for key, value in part.items()) + "}"
        for name, part in (
            ("weights", model["weights"]),
            ("guessing", model["guessing"]),
            ("endings", model["endings"]),
        )
    ]
    return "{" + ",\n".join(parts) + "}\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


if __name__ == "__main__":
    main()
