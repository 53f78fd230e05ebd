r"""A word as its morphs, and what follows from them: cuts, class, lemma and the two notations.

Schadstoff/N#an|reicher/V~ung <15>                Geyken and Hanneforth
Schadstoff<N>#an<prt>=reicher<V>~ung<n>           Gawlik (2017, figure 19)
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fuge.methods.morphology.grammar import (
    CONFIX,
    CONVERSION,
    ENDING,
    LINKER,
    PREFIX,
    SUFFIX,
    Grammar,
    MorphRule,
    rewrite,
)
from fuge.methods.morphology.stems import Stem
from fuge.words.analysis import Cut
from fuge.words.folding import fold


class Step(NamedTuple):
    """One morph: a stem, or the affix of a rule. It spans `start` to `end` of the folded text."""

    start: int
    end: int
    stem: Stem | None
    rule: MorphRule | None
    affix: str
    cost: float

    @property
    def kind(self) -> str:
        return self.rule.kind if self.rule else ""


class Parse(NamedTuple):
    steps: tuple[Step, ...]
    weight: float  # the cost, and a little more that breaks ties

    @property
    def cost(self) -> float:
        return sum(step.cost for step in self.steps)

    @property
    def is_modifier(self) -> bool:
        return self.steps[-1].kind == LINKER

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """The strong boundaries."""
        return tuple(Cut(step.start, step.end) for step in self.steps if step.kind == LINKER)

    @property
    def weak_cuts(self) -> tuple[Cut, ...]:
        return tuple(Cut(step.end, step.end) for step in self.steps if step.kind == CONFIX)

    @property
    def joints(self) -> tuple[Cut, ...]:
        """The boundaries that the lexicalised compounds show."""
        cuts = []
        for step in self.steps:
            at = step.start
            for part in step.stem.entry.split("+")[:-1] if step.stem else ():
                text, _, linker = fold(part).partition("|")
                if (at := at + len(text) + len(linker)) < step.end:
                    cuts.append(Cut(at - len(linker), at))
        return tuple(cuts)

    @property
    def head(self) -> Step:
        """The rightmost stem or suffix, which decides the class and the type (the right-hand head rule)."""
        return next(step for step in reversed(self.steps) if step.stem or step.kind in (SUFFIX, CONVERSION))

    @property
    def word_class(self) -> str:
        return _class_of(self.head)

    @property
    def type(self) -> str:
        owner = self.head.stem or self.head.rule
        return owner.type if owner else ""

    def features(self, grammar: Grammar) -> str:
        """As in the paper: `NN SemClass=Human Gender=masc Number=sg`."""
        head, last = self.head, self.steps[-1].rule
        marks = head.stem.marks if head.stem else head.rule.gives if head.rule else frozenset()
        words = [grammar.classes[self.word_class].tag, self.type and f"SemClass={self.type}"]
        words += [*(text for mark, text in grammar.features.items() if mark in marks), last.features if last else ""]
        return " ".join(filter(None, words))

    def notation(self, grammar: Grammar, final: bool = True) -> str:
        """A stem that ends the word stands in its dictionary form, with no class."""
        pieces, steps = [], list(self.shown())
        for step in steps:
            if step.stem:
                last = final and step is steps[-1] and not self.is_modifier
                pieces.append(step.stem.lemma if last else f"{stem_text(step.stem, grammar)}/{step.stem.word_class}")
            elif step.kind == LINKER:
                pieces.append(f"\\{step.affix}#" if step.affix else "#")
            else:
                pieces.append({PREFIX: "{}|", CONFIX: "{}+"}.get(step.kind, "~{}").format(step.affix))
        return "".join(pieces)

    def segments(self, grammar: Grammar) -> str:
        pieces = []
        for step in self.shown():
            label = f"<{step.rule.label}>" if step.rule and step.rule.label else ""
            if step.stem:
                pieces.append(f"{stem_text(step.stem, grammar)}<{step.stem.word_class}>")
            elif step.kind == LINKER:
                pieces.append(f"\\{step.affix}<l>#" if step.affix else "#")
            elif step.kind in (PREFIX, CONFIX):
                pieces.append(step.affix + label + ("+" if step.kind == CONFIX else "=" if label else "|"))
            else:
                pieces.append(f"~{step.affix}<{_class_of(step).lower()}>")
        return "".join(pieces)

    def shown(self) -> Iterator[Step]:
        """The morphs of the word's dictionary form: no inflection, and no suffix without letters."""
        for at, step in enumerate(self.steps):
            if step.rule and step.rule.inflects:
                if next(later.kind for later in self.steps[at:] if later.kind not in ("", PREFIX, CONFIX)) != ENDING:
                    yield step
            elif step.stem or step.kind == LINKER or (step.affix and step.kind != ENDING):
                yield step

    def lemma(self, grammar: Grammar, text: str, offsets: list[int]) -> tuple[str, str]:
        """The dictionary form and its class. `text` is the spelling that was folded, for the sake of its ß."""
        *before, last = (step for step in self.shown() if step is not self.steps[-1])
        word_class = grammar.classes[_class_of(last)]
        start = "".join(text[offsets[step.start] : offsets[step.end]] for step in before).lower()
        end = last.stem.lemma if last.stem else last.affix + word_class.citation
        own = text[offsets[last.start] : offsets[last.end]]
        if own.lower() != end.lower() and fold(own) == fold(end) and not own.isupper():  # Grossstadt
            end = own.capitalize() if end[0].isupper() else own.lower()
        lemma = start + end.lower() if start else end
        return lemma[0].upper() + lemma[1:] if start and word_class.capital else lemma, _class_of(last)


def stem_text(stem: Stem, grammar: Grammar) -> str:
    return rewrite(grammar.classes[stem.word_class].stem, stem.lemma)


def _class_of(step: Step) -> str:
    return step.stem.word_class if step.stem else step.rule.to if step.rule else ""
