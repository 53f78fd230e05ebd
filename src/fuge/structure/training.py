"""What the structures learn from the bracketings and trees of annotated compounds."""

from __future__ import annotations

from collections.abc import Iterable

from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.model import Model
from fuge.methods.wfst.settings import Settings
from fuge.methods.wfst.training import count_compound
from fuge.structure.established import count_branching
from fuge.structure.grammar import count_rules, count_tags
from fuge.structure.operators import count_operators


def train(compounds: Iterable[Compound], settings: Settings | None = None, lang: str | None = None) -> Model:
    """The model of the method wfst, with the tables for trees added."""
    model = Model(lang, settings or Settings())
    for compound in compounds:
        count_compound(model, compound)
        if (shape := compound.bracketing) is not None:
            count_branching(model.branching, compound.analysis.parts, shape)
            count_operators(model, compound.lemmas or [part.text for part in compound.analysis.parts], shape)
        if compound.tree:
            count_tags(model, compound.tree)
            count_rules(model.rules, compound.tree, "baseline")
            count_rules(model.scheme_rules, compound.tree, model.settings.scheme)
    return model
