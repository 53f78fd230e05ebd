"""From annotated compounds to a model."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.errors import FugeError
from fuge.files.streams import StrPath
from fuge.language.language import Language
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.annotated.files import read_annotated
from fuge.methods.wfst.lemmatiser import count_lemmas
from fuge.methods.wfst.model import Model, tally
from fuge.options import Options
from fuge.words.folding import HYPHENS, fold


def read_compounds(paths: Sequence[StrPath], options: Options, encoding: str | None = None) -> list[Compound]:
    """Read the files with the code page and lexicon of the options' language."""
    language = Language.of(options, may_be_bare=True)
    compounds = read_annotated(paths, language.count, encoding, language.affixes.code_page)
    if not any(len(compound.analysis.parts) > 1 for compound in compounds):
        raise FugeError(f"{', '.join(map(str, paths))}: no word is split; mark the boundaries, as in Lösung|s+mittel")
    return compounds


def count_compound(model: Model, compound: Compound) -> None:
    """A method sees only runs of letters, so a part with anything else teaches it nothing."""
    count_lemmas(model, compound.analysis, compound.lemmas, compound.classes)
    parts = compound.analysis.parts
    for part in parts:
        stem, linker = fold(part.text).strip(HYPHENS), fold(part.linker).strip(HYPHENS)
        if not stem or not (stem + linker).isalpha():
            continue
        if part is not parts[-1]:
            tally(model.modifiers, stem, linker)
        else:
            counts = model.heads if len(parts) > 1 else model.plain
            counts[stem + linker] = counts.get(stem + linker, 0) + 1
