"""Where a language's grammar and stems come from: the files that ship, and then the user's."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from fuge.errors import OptionError
from fuge.index.arrays import Index
from fuge.language.folders import search_path, shipped_model
from fuge.language.language import Language
from fuge.methods import transducers
from fuge.methods.morphology.analyser import Analyser
from fuge.methods.morphology.grammar import Grammar
from fuge.methods.morphology.lexicon import Lexicon
from fuge.methods.morphology.stems import Stem, read_stems
from fuge.methods.morphology.transducer import compile_index
from fuge.options import Options
from fuge.words.folding import fold

SHIPPED = shipped_model("morphology")
# In a user's data folder.
FOLDER = "morphology"
GRAMMAR, STEMS, INDUCED = ".toml", ".txt", ".induced.txt.xz"

log = logging.getLogger("fuge")


class Sources(NamedTuple):
    """In each list, a later file overrules an earlier one."""

    grammars: list[Path]
    stems: list[Path]


def find_sources(lang: str, options: Options) -> Sources:
    """`--model` names stems to use in place of the induced ones."""
    folders = [SHIPPED, *(folder / FOLDER for folder in search_path(options.data)[:-1])]

    def existing(ending: str) -> list[Path]:
        return [path for folder in folders if (path := folder / (lang + ending)).exists()]

    if not (grammars := existing(GRAMMAR)):
        known = ", ".join(sorted(path.stem for folder in folders for path in folder.glob(f"*{GRAMMAR}")))
        raise OptionError(
            f"the method morphology has a grammar for {known}, but none for {lang!r};"
            f" write DIR/{FOLDER}/{lang}{GRAMMAR} and give --data DIR"
        )
    return Sources(grammars, [*([Path(options.model)] if options.model else existing(INDUCED)[-1:]), *existing(STEMS)])


def merge_stems(files: Iterable[Iterable[Stem]]) -> list[Stem]:
    """A file's stems replace those of the same word and class in earlier files, but keep their count."""
    merged: dict[tuple[str, str], list[Stem]] = {}
    for stems in files:
        own: dict[tuple[str, str], list[Stem]] = {}
        for stem in stems:
            if (key := (fold(stem.lemma), stem.word_class)) in merged and not stem.frequency:
                stem = stem._replace(frequency=merged[key][0].frequency)
            own.setdefault(key, []).append(stem)
        merged.update(own)
    return [stem for stems in merged.values() for stem in stems]


def load_analyser(language: Language, options: Options, listed: bool = True) -> Analyser:
    """Unless `listed` is false, the words of the language's word list serve as further stems."""
    sources = find_sources(language.name, options)
    grammar, code_page = Grammar(sources.grammars), language.affixes.code_page

    def compile_all() -> Index:
        log.info("compiling the morphology of '%s'; this happens once and takes some seconds", language.name)
        lexicon = Lexicon(grammar)
        for stem in merge_stems(read_stems(path, grammar, code_page) for path in sources.stems):
            lexicon.add(stem)
        return compile_index(lexicon)

    if all(path.is_file() for path in sources.stems):
        code = [*sorted(Path(__file__).parent.glob("*.py")), Path(transducers.__file__)]
        index = language.index("morphology", compile_all, [*sources.grammars, *sources.stems, *code], code_page)
    else:  # a pipe can be read only once
        index = compile_all()
    return Analyser(grammar, index, language.count if listed and not language.is_bare else None)
