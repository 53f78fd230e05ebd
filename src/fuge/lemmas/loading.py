"""A language's dictionary, from the cache. It holds simplemma's forms, so it is compiled on the user's machine."""

from __future__ import annotations

import importlib.util
from pathlib import Path

from fuge.index.arrays import Index
from fuge.language.affixes import Affixes
from fuge.language.language import Language
from fuge.language.tagged import tagged_file
from fuge.lemmas.classing import annotated_file
from fuge.lemmas.dictionary import Dictionary
from fuge.words.classes import ANY_CLASS, NOUN, UNKNOWN, VERB, mask_of

_FOLDER = Path(__file__).parent
_COMPILERS = "classing", "compile", "endings", "entries", "layout", "mending"


def load_dictionary(language: Language) -> Dictionary:
    return Dictionary(_index(language), operations_of(language.affixes), language.affixes)


def _index(language: Language) -> Index:
    with_counts = language.has_counts

    def compile_index() -> Index:
        from fuge.lemmas.compile import compile_dictionary

        return compile_dictionary(language, with_counts)

    model = annotated_file(language.name)
    inputs = [_FOLDER / f"{name}.py" for name in _COMPILERS] + _simplemma_files(language.name)
    inputs += [path for path in (model, tagged_file(language.files.lexicon, language.name)) if path and path.exists()]
    if with_counts:
        return language.lexicon_index("lemmas", compile_index, inputs)
    return language.index("lemmas", compile_index, [*inputs, language.files.affixes, language.files.stopwords])


def operations_of(affixes: Affixes) -> list[tuple[str, str, int]]:
    """The first changes nothing. A language that lists none gets those that its linkers and endings imply."""
    # A lemma of unknown class is most often a noun.
    operations = [
        (ending, new, mask_of(NOUN, UNKNOWN) if name == NOUN else mask_of(name))
        for name, ending, new in affixes.modifier_operations
    ]
    unchanged = ANY_CLASS
    if operations:  # a verb's own dictionary form is a modifier only where they say so
        unchanged &= ~mask_of(VERB)
        for _, _, mask in filter(lambda operation: operation[:2] == ("", ""), operations):
            unchanged |= mask
        operations = [operation for operation in operations if operation[:2] != ("", "")]
    else:
        operations += [(linker, "", ANY_CLASS) for linker in affixes.linkers]
        operations += [("", ending, ANY_CLASS) for ending in affixes.lost_endings]
        operations += [(ending, new, ANY_CLASS) for new, ending in affixes.replaced_endings]
    return [("", "", unchanged), *operations]


def _simplemma_files(lang: str) -> list[Path]:
    """Found without importing it."""
    spec = importlib.util.find_spec("simplemma")
    return (
        sorted(Path(spec.origin).parent.glob(f"strategies/dictionaries/data/{lang}.*")) if spec and spec.origin else []
    )
