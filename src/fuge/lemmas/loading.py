"""A language's dictionary, from the cache. It holds simplemma's forms, so it is compiled on the user's machine."""

from __future__ import annotations

import importlib.util
import json
from pathlib import Path
from typing import TypedDict

from fuge.index.arrays import Index
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.language.tagged import tagged_file
from fuge.lemmas.dictionary import Dictionary

_FOLDER = Path(__file__).parent
_READERS = "batches", "dictionary", "guesser", "lemmatiser", "parts"


class Model(TypedDict):
    weights: dict[str, dict[str, float]]  # see weighing.py
    guessing: dict[str, int]  # see guesser.py
    endings: dict[str, list[tuple[str, str, float]]]  # see annotated.py


def load_dictionary(language: Language) -> Dictionary:
    return Dictionary(lemma_index(language))


def lemma_index(language: Language) -> Index:
    with_counts = language.has_counts

    def compile_index() -> Index:
        from fuge.lemmas.compile import compile_dictionary

        return compile_dictionary(language, with_counts, read_model(language.name))

    annotated = annotated_file(language.name)
    inputs = [path for path in sorted(_FOLDER.glob("*.py")) if path.stem not in _READERS]
    inputs += [model_file(language.name), *simplemma_files(language.name)]
    inputs += [
        path for path in (annotated, tagged_file(language.files.lexicon, language.name)) if path and path.exists()
    ]
    if with_counts:
        return language.lexicon_index("lemmas", compile_index, inputs)
    return language.index("lemmas", compile_index, [*inputs, language.files.affixes, language.files.stopwords])


def model_file(lang: str) -> Path:
    """`fit.lemmas` makes one for each language that has labelled lemmas, and one for any other."""
    own = shipped_model(f"lemmas/{lang}.model.json")
    return own if own.exists() else shipped_model("lemmas/any.model.json")


def read_model(lang: str) -> Model:
    model: Model = json.loads(model_file(lang).read_text("utf-8"))
    return model


def annotated_file(lang: str) -> Path:
    """JSON: how often each modifier had each class in annotated compounds. `fit.classes` makes it."""
    return shipped_model(f"lemmas/{lang}.json")


def simplemma_files(lang: str) -> list[Path]:
    """Found without importing it."""
    spec = importlib.util.find_spec("simplemma")
    return (
        sorted(Path(spec.origin).parent.glob(f"strategies/dictionaries/data/{lang}.*")) if spec and spec.origin else []
    )
