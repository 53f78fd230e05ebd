"""A language's dictionary, from the cache. It holds simplemma's forms, so it is compiled on the user's machine."""

from __future__ import annotations

import importlib.util
from pathlib import Path

from fuge.language.affixes import Affixes
from fuge.language.index import Index
from fuge.language.source import Language
from fuge.lemmas.dictionary import ANY_CLASS, Dictionary
from fuge.wordclasses import CLASSES

_FOLDER = Path(__file__).parent
_CODE = [*(_FOLDER / name for name in ("classing.py", "compile.py", "layout.py")), _FOLDER.parent / "wordclasses.py"]


def load_dictionary(language: Language) -> Dictionary:
    def compile_index() -> Index:
        from fuge.lemmas.compile import compile_dictionary

        return compile_dictionary(language)

    model = _FOLDER.parent / "trained" / f"{language.name}.model"
    inputs = [*_CODE, *_simplemma_files(language.name), *[model] * model.exists()]
    if language.files.lexicon.is_file():
        index = language.lexicon_index("lemmas", compile_index, inputs)
    else:
        index = language.index("lemmas", compile_index, [*inputs, language.files.affixes, language.files.stopwords])
    return Dictionary(index, operations_of(language.affixes), language.affixes.forbidden_lemmas)


def operations_of(affixes: Affixes) -> list[tuple[str, str, int]]:
    """The first changes nothing. A language that lists none gets those that its linkers and endings imply."""
    operations = [(ending, new, 1 << CLASSES.index(name)) for name, ending, new in affixes.modifier_operations]
    if not operations:
        operations += [(linker, "", ANY_CLASS) for linker in affixes.linkers]
        operations += [("", ending, ANY_CLASS) for ending in affixes.lost_endings]
        operations += [(ending, new, ANY_CLASS) for new, ending in affixes.replaced_endings]
    return [("", "", ANY_CLASS), *operations]


def _simplemma_files(lang: str) -> list[Path]:
    """Found without importing it."""
    spec = importlib.util.find_spec("simplemma")
    return (
        sorted(Path(spec.origin).parent.glob(f"strategies/dictionaries/data/{lang}.*")) if spec and spec.origin else []
    )
