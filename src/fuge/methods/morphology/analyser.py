"""The cheapest analyses of a text: `bestpath(ID(input) ∘ MorphAnalyser)` (TAGH, sections 2.2 and 2.3).

As in the method wfst, the text becomes a lattice with a numbered arc for each morph that it holds.
That lattice is composed with the word grammar.
"""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import lru_cache, reduce
from operator import or_
from typing import NamedTuple

from fuge.index.arrays import Index
from fuge.methods.morphology.grammar import CONFIX, ENDING, LINKER, PREFIX, UNCLASSIFIED, Grammar
from fuge.methods.morphology.lexicon import STEM, Category, tie_weight
from fuge.methods.morphology.parses import Parse, Step
from fuge.methods.morphology.stems import Stem, parse_stem
from fuge.methods.morphology.transducer import COMPOUND, FIRST, FIRST_CATEGORY, MODIFIER, WORD
from fuge.methods.transducers import EPSILON, Draft, Fst, Path, compose, distinct_paths, load, ready, shortest_paths

# Nearly every shorter string is in a word list, and so is many a misspelling that is rarer than this.
MIN_LISTED_PART, MIN_LISTED_COUNT = 4, 3
# Morphs and stems that are kept decoded: the common ones, in a few MB.
_DECODED = 1 << 14
_LISTED = -1


class _Morph(NamedTuple):
    needs: int  # a bit that the morph before it must give
    gives: int
    category: int
    weight: float
    origin: int


_Arc = tuple[int, int, _Morph]


class Analyser:
    """`count` tells how often the language's word list has a text. Such words serve as stems, at a high cost."""

    def __init__(self, grammar: Grammar, index: Index, count: Callable[[str], float] | None = None) -> None:
        self.grammar, self._arrays, self._count = grammar, index.arrays, count
        self._machine = ready(load(bytes(index.arrays["machine"])))
        self._forms = {form: number for number, form in enumerate(str(index.arrays["forms"], "utf-8").split("\n"))}
        self._categories = [Category(*fields) for fields in index.facts["categories"]]
        self._listed, self._longest = index.facts["listed"], index.facts["longest"]
        # Besides a bit for each rule: a part may start, a word may end, and a modifier may end.
        self._part, self._word, self._modifier = (1 << len(grammar.rules) + k for k in range(3))
        self._empty = [
            (self._categories[self._arrays["categories"][at]], self._arrays["origins"][at]) for at in self._places("")
        ]
        self._free_endings: dict[str, int] = {}
        for number, rule in enumerate(grammar.rules):
            if rule.kind == ENDING and not rule.cost and not rule.prefixed and grammar.costs["strong"] >= 1:
                self._free_endings |= {morph: self._free_endings.get(morph, 0) | 1 << number for morph in rule.morphs}
        self._longest_ending = max(map(len, self._free_endings), default=0)
        self._gives = lru_cache(None)(self._gives_of)
        self._morphs, self._stem = lru_cache(_DECODED)(self._morphs_of), lru_cache(_DECODED)(self._stem_at)

    def best(self, text: str, barred: Set[int] = frozenset(), start: int = FIRST, end: int = WORD) -> Parse | None:
        """The cheapest analysis of folded letters. No morph starts at an offset in `barred`."""
        return self._search(text, barred, start, end)[0]

    def is_simple(self, text: str) -> bool:
        """Whether the text is a stem and an ending that cost nothing and show no joint, like most of any text.

        No compound is cheaper than that, and it is told without a search.
        """
        found = False
        for end in range(len(text), max(len(text) - self._longest_ending - 1, 0), -1):
            if (endings := self._free_endings.get(text[end:])) and text[:end] in self._forms:
                for morph in self._morphs(text[:end])[2]:
                    category = self._categories[morph.category]
                    if category.rule == STEM and category.follows & endings:
                        if "+" in self._stem(morph.origin).entry:
                            return False
                        found = True
        return found

    def parses(
        self, text: str, n: int, barred: Set[int] = frozenset(), start: int = FIRST, end: int = WORD
    ) -> list[Parse]:
        """The `n` cheapest that differ in more than their inflection. The first is that of `best`."""
        best, machine, arcs = self._search(text, barred, start, end)
        if best is None:
            return []

        def read(path: Path) -> tuple[str, Parse]:
            parse = self._read(text, path, arcs)
            return parse.notation(self.grammar), parse

        own = best.notation(self.grammar)
        return [best, *(parse for parse in distinct_paths(machine, n, read) if parse.notation(self.grammar) != own)][:n]

    def _search(self, text: str, barred: Set[int], start: int, end: int) -> tuple[Parse | None, Fst, list[_Arc]]:
        """Listed words multiply the paths, so they are tried only where one could be the cheapest."""
        found: tuple[Parse | None, Fst, list[_Arc]] = None, None, []
        cost = self.grammar.listed_cost
        in_parts = cost(MIN_LISTED_PART) + self.grammar.costs["strong"]
        for listed in (False, True) if self._count else (False,):
            if arcs := self._arcs(text, barred, self._modifier if end == MODIFIER else self._word, listed):
                machine = compose(_lattice(len(text), arcs, start, end), self._machine)
                if paths := shortest_paths(machine, 1):
                    found = self._read(text, paths[0], arcs), machine, arcs
                    if paths[0].weight < (in_parts if end == COMPOUND else min(in_parts, cost(len(text)))):
                        break
        return found

    def _arcs(self, text: str, barred: Set[int], goal: int, listed: bool) -> list[_Arc]:
        """The morphs in the text that fit their neighbours. Leaving the others out spares the composition."""
        size, forms, morphs_of, spans = len(text), self._forms, self._morphs, []
        given = [self._part] + [0] * size
        for start in range(size):
            if not (allowed := given[start]) or start in barred:
                continue
            for end in range(start + 1, min(size, start + self._longest) + 1):
                if (form := text[start:end]) in forms:
                    needs, gives, morphs = morphs_of(form)
                    if needs & allowed:
                        given[end] |= gives
                        spans.append((start, end, gives, morphs))
            if listed and allowed & self._part:
                for _, end, morph in self._listed_arcs(text, start):
                    given[end] |= morph.gives
                    spans.append((start, end, morph.gives, [morph]))
        needed, kept = [0] * size + [goal], []
        for start, end, gives, morphs in reversed(spans):
            if wanted := gives & needed[end]:
                for morph in reversed(morphs):
                    if morph[1] & wanted and morph[0] & given[start]:
                        needed[start] |= morph[0]
                        kept.append((start, end, morph))
        return kept

    def _listed_arcs(self, text: str, start: int) -> list[_Arc]:
        assert self._count
        arcs, cost = [], self.grammar.listed_cost
        for end in range(
            min(start + MIN_LISTED_PART, len(text)) if not start else start + MIN_LISTED_PART, len(text) + 1
        ):
            count = self._count(text[start:end])
            if count >= MIN_LISTED_COUNT or (count and end - start == len(text)):
                morph = _Morph(
                    self._part, self._gives(self._listed), self._listed, cost(end - start) + tie_weight(count), _LISTED
                )
                arcs.append((start, end, morph))
        return arcs

    def _places(self, form: str) -> range:
        first, number = self._arrays["first"], self._forms[form]
        return range(first[number], first[number + 1])

    def _morphs_of(self, form: str) -> tuple[int, int, list[_Morph]]:
        """What any of a form's morphs needs and gives, and the morphs."""
        morphs = []
        for at in self._places(form):
            rule = self._categories[category := self._arrays["categories"][at]].rule
            starts = rule == STEM or self.grammar.rules[rule].kind in (PREFIX, CONFIX)
            needs, weight, origin = (
                self._part if starts else 1 << rule,
                self._arrays["weights"][at],
                self._arrays["origins"][at],
            )
            morphs.append(_Morph(needs, self._gives(category), category, weight, origin))
        return reduce(or_, (morph.needs for morph in morphs)), reduce(or_, (morph.gives for morph in morphs)), morphs

    def _gives_of(self, number: int) -> int:
        """What may follow a category, at once or after morphs that have no letters."""
        gives, known = self._opens(self._categories[number]), 0
        while gives != known:
            known = gives
            for empty, _ in self._empty:
                if gives >> empty.rule & 1:
                    gives |= self._opens(empty)
        return gives

    def _opens(self, category: Category) -> int:
        kind = "" if category.rule == STEM else self.grammar.rules[category.rule].kind
        opened = {PREFIX: self._part, CONFIX: self._part, LINKER: self._part | self._modifier, ENDING: self._word}
        return opened.get(kind, category.follows)

    def _stem_at(self, number: int) -> Stem:
        starts = self._arrays["starts"]
        return parse_stem(str(self._arrays["stems"][starts[number] : starts[number + 1]], "utf-8"))

    def _read(self, text: str, path: Path, arcs: list[_Arc]) -> Parse:
        steps, end = [], 0
        for number, written in path.labels:
            if number:
                start, end, morph = arcs[number - 1]
                category, origin = self._categories[morph.category], morph.origin
            else:
                start, (category, origin) = end, self._empty[written - 1]
            if origin == _LISTED:
                steps.append(
                    Step(
                        start, end, Stem(text[start:end], UNCLASSIFIED), None, "", self.grammar.listed_cost(end - start)
                    )
                )
            elif category.rule == STEM:
                steps.append(Step(start, end, self._stem(origin), None, "", 0))
            else:
                rule = self.grammar.rules[category.rule]
                affix = rule.morphs[origin]
                steps.append(Step(start, end, None, rule, affix, self.grammar.cost_of(rule, affix)))
        return Parse(tuple(steps), path.weight)


def _lattice(size: int, arcs: list[_Arc], start: int, end: int) -> Fst:
    """The input labels number the arcs, to tell which a path took."""
    states = {0: 1, size: 2}
    for arc in arcs:
        states.setdefault(arc[0], len(states) + 1)
    draft = Draft(len(states) + 2)
    draft.arc(0, 1, EPSILON, start)
    for number, (source, target, morph) in enumerate(arcs, 1):
        draft.arc(states[source], states[target], number, morph.category + FIRST_CATEGORY, morph.weight)
    draft.arc(2, len(states) + 1, EPSILON, end)
    draft.final(len(states) + 1)
    return draft.finish()
