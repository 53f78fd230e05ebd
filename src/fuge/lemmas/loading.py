"""A language's dictionary, from the cache. It holds simplemma's forms, so it is compiled on the user's machine."""

from __future__ import annotations

import importlib.util
from pathlib import Path

from fuge.index.arrays import Index
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.language.tagged import tagged_file
from fuge.lemmas.dictionary import Dictionary

_FOLDER = Path(__file__).parent
_READERS = "dictionary", "guesser", "lemmatiser", "parts"


def load_dictionary(language: Language) -> Dictionary:
    return Dictionary(lemma_index(language))


def lemma_index(language: Language) -> Index:
    with_counts = language.has_counts

    def compile_index() -> Index:
        from fuge.lemmas.compile import compile_dictionary

        return compile_dictionary(language, with_counts)

    model = annotated_file(language.name)
    inputs = [path for path in sorted(_FOLDER.glob("*.py")) if path.stem not in _READERS]
    inputs += [weights_file(), *simplemma_files(language.name)]
    inputs += [path for path in (model, tagged_file(language.files.lexicon, language.name)) if path and path.exists()]
    if with_counts:
        return language.lexicon_index("lemmas", compile_index, inputs)
    return language.index("lemmas", compile_index, [*inputs, language.files.affixes, language.files.stopwords])


def weights_file() -> Path:
    """JSON: the weights by which the lemmas of a form are ranked. `fit.lemmas` makes it."""
    return shipped_model("lemmas/weights.json")


def annotated_file(lang: str) -> Path:
    """JSON: how often each modifier had each class in annotated compounds. `fit.classes` makes it."""
    return shipped_model(f"lemmas/{lang}.json")


def simplemma_files(lang: str) -> list[Path]:
    """Found without importing it."""
    spec = importlib.util.find_spec("simplemma")
    return (
        sorted(Path(spec.origin).parent.glob(f"strategies/dictionaries/data/{lang}.*")) if spec and spec.origin else []
    )
