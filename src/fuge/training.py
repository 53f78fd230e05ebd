"""From annotated compounds to a model: everything is counted in one pass."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from fuge.annotated.compound import Compound
from fuge.annotated.files import read_annotated
from fuge.errors import FugeError
from fuge.files.streams import StrPath
from fuge.language.language import Language
from fuge.options import Options
from fuge.structure.established import count_branching
from fuge.structure.grammar import count_rules, count_tags
from fuge.structure.operators import count_operators
from fuge.trained.lemmatiser import count_lemmas
from fuge.trained.model import Model, tally
from fuge.trained.settings import Settings
from fuge.words.folding import HYPHENS, fold


def read_compounds(paths: Sequence[StrPath], options: Options, encoding: str | None = None) -> list[Compound]:
    """Read the files with the code page and lexicon of the options' language."""
    language = Language.of(options, may_be_bare=True)
    compounds = read_annotated(paths, language.count, encoding, language.affixes.code_page)
    if not any(len(compound.analysis.parts) > 1 for compound in compounds):
        raise FugeError(f"{', '.join(map(str, paths))}: no word is split; mark the boundaries, as in Lösung|s+mittel")
    return compounds


def train(compounds: Iterable[Compound], settings: Settings | None = None, lang: str | None = None) -> Model:
    model = Model(lang, settings or Settings())
    for compound in compounds:
        _count_parts(model, compound)
        count_lemmas(model, compound.analysis, compound.lemmas, compound.classes)
        if (shape := compound.bracketing) is not None:
            count_branching(model.branching, compound.analysis.parts, shape)
            count_operators(model, compound.lemmas or [part.text for part in compound.analysis.parts], shape)
        if compound.tree:
            count_tags(model, compound.tree)
            count_rules(model.rules, compound.tree, "baseline")
            count_rules(model.scheme_rules, compound.tree, model.settings.scheme)
    return model


def _count_parts(model: Model, compound: Compound) -> None:
    """A method sees only runs of letters, so a part with anything else teaches it nothing."""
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
