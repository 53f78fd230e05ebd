"""Every spelling of every morph, with the rules that may follow it: TAGH's `Morph* ∘ Spelling` (section 2.2).

TAGH composes its spelling rules with the whole transducer. Ours look only at the morph before a rule's
affix, so they are applied to each morph once, here. Morphs that the word grammar cannot tell apart
share a category, and the categories are the alphabet of the grammar's transducer.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from fuge.methods.morphology.grammar import (
    BOUND,
    CONVERSION,
    ENDING,
    INACTIVE,
    LINKER,
    NO_HEAD,
    NO_MODIFIER,
    SUFFIX,
    UNCLASSIFIED,
    Grammar,
    MorphRule,
    rewrite,
)
from fuge.methods.morphology.stems import Stem
from fuge.words.folding import fold

STEM = -1
# The paper's costs leave many ties. The commoner stems win them, by weights too small to outdo a cost.
TIE = 0.002
# No stem is commoner than this, and one with no count is taken for fairly common: somebody listed it.
_TOP_COUNT, _USUAL_COUNT = 1e7, 1000

_Context = tuple[str, tuple[str, ...], re.Pattern[str] | None, re.Pattern[str] | None]


class Category(NamedTuple):
    rule: int  # the number of the affix's rule, or STEM
    word_class: str  # of the word so far
    follows: int  # a bit for each rule that may come next
    leads: bool = False  # a stem that never follows a compound boundary


class MorphEntry(NamedTuple):
    origin: int  # the number of the stem, or of the affix among its rule's morphs
    category: int
    weight: float


def tie_weight(frequency: float) -> float:
    return TIE * math.log(_TOP_COUNT / min(frequency or _USUAL_COUNT, _TOP_COUNT))


class Lexicon:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.stems: list[Stem] = []
        self.categories: dict[Category, int] = {}
        #: By folded spelling. The empty one holds the rules that add no letters.
        self.entries: dict[str, list[MorphEntry]] = defaultdict(list)
        self._contexts = cache(self._contexts_of)
        follows = self._spellings("", UNCLASSIFIED, frozenset(), "").get("", 0)
        self.listed = self._number(Category(STEM, UNCLASSIFIED, follows))
        for number, rule in enumerate(grammar.rules):
            for origin, morph in enumerate(rule.morphs):
                derives = rule.kind in (SUFFIX, CONVERSION)
                spellings = self._spellings(morph, rule.to, rule.gives, rule.type) if derives else {morph: 0}
                weight = grammar.cost_of(rule, morph) + TIE * (math.log(rule.odds) + bool(morph))
                for form, follows in spellings.items():
                    if bool(form) == bool(morph):
                        self.entries[form].append(
                            MorphEntry(origin, self._number(Category(number, rule.to, follows)), weight)
                        )

    def add(self, stem: Stem) -> None:
        base = fold(rewrite(self.grammar.classes[stem.word_class].stem, stem.lemma))
        marks = stem.marks.union(name for name, _ in stem.allomorphs)
        leads, weight = INACTIVE in marks or NO_HEAD in marks, tie_weight(stem.frequency)
        for form, follows in self._spellings(base, stem.word_class, marks, stem.type, stem.allomorphs).items():
            if form:
                category = self._number(Category(STEM, stem.word_class, follows, leads))
                self.entries[form].append(MorphEntry(len(self.stems), category, weight))
        self.stems.append(stem)

    def _number(self, category: Category) -> int:
        return self.categories.setdefault(category, len(self.categories))

    def _spellings(
        self, base: str, word_class: str, marks: frozenset[str], kind: str, allomorphs: tuple[tuple[str, str], ...] = ()
    ) -> dict[str, int]:
        """The forms of a morph, each with the rules that take it."""
        forms: dict[str, int] = {}
        for (allomorph, chains, after, not_after), rules in self._contexts(word_class, marks, kind).items():
            for text in (allomorph and [fold(form) for name, form in allomorphs if name == allomorph]) or [base]:
                if (after and not after.search(text)) or (not_after and not_after.search(text)):
                    continue
                for chain in chains:
                    form = text
                    for step in chain.split():
                        form = rewrite(self.grammar.spelling[step], form)
                    forms[form] = forms.get(form, 0) | rules
        return forms

    def _contexts_of(self, word_class: str, marks: frozenset[str], kind: str) -> dict[_Context, int]:
        """The rules that such a morph may take, grouped by what they ask of its letters."""
        contexts: dict[_Context, int] = defaultdict(int)
        for number, rule in self._rules_for(word_class, marks, kind):
            contexts[rule.allomorph, rule.spelling, rule.after, rule.not_after] |= 1 << number
        return contexts

    def _rules_for(self, word_class: str, marks: frozenset[str], kind: str) -> Iterator[tuple[int, MorphRule]]:
        barred = {LINKER: INACTIVE in marks or NO_MODIFIER in marks, ENDING: BOUND in marks}
        kinds = self.grammar.kinds_of(kind)
        for number, rule in enumerate(self.grammar.rules):
            if word_class not in rule.bases or barred.get(rule.kind) or not rule.needs <= marks or rule.lacks & marks:
                continue
            # A rule that hands its base's type on stands once for each type.
            if not rule.types or (kind == rule.type if rule.inherits else rule.types & kinds):
                yield number, rule
