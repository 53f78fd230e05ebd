"""A language's dictionary, from the cache. It holds simplemma's forms, so it is compiled on the user's machine."""

from __future__ import annotations

from pathlib import Path

from fuge.files.streams import StrPath
from fuge.index.arrays import Index
from fuge.language.folders import shipped_model
from fuge.language.language import Language, release
from fuge.language.tagged import tagged_file
from fuge.runtime import runtime

MODEL = shipped_model("corpus.npz")
_PACKAGE = Path(__file__).parents[1]
# The answers that are worked out ahead depend on the engine.
_CODE = [path for name in ("dictionary", "engine") for path in sorted((_PACKAGE / name).rglob("*.py"))]


def load_dictionary(
    language: Language, model: StrPath | None = None, min_freq: int = 1, uses_lists: bool = True
) -> Index:
    weights = Path(model or MODEL)

    def compile_index() -> Index:
        from fuge.dictionary.compile import compile_dictionary

        return compile_dictionary(language, weights, min_freq, uses_lists)

    lemma_models = sorted(
        path for path in MODEL.parent.glob("lemmas*") for path in (path, *path.glob("*")) if path.is_file()
    )
    inputs = [
        weights,
        language.files.vectors,
        tagged_file(language.files.lexicon, language.name),
        *lemma_models,
        *_CODE,
    ]
    settings = min_freq, uses_lists, runtime.IS_COMPILED, release("simplemma")
    if language.has_counts:
        return language.lexicon_index("dictionary", compile_index, inputs, settings)
    return language.index(
        "dictionary", compile_index, [*inputs, language.files.affixes, language.files.stopwords], settings
    )
