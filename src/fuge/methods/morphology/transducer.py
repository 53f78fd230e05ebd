"""The word grammar as a weighted transducer over the categories of morphs (TAGH, sections 2.2 and 2.3).

It reads a label for where the text starts, its morphs, and a label for how it ends. It writes
something only for a morph without letters: its place among the lexicon's empty entries, from 1.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fuge.index.arrays import Index
from fuge.methods.morphology.grammar import CONFIX, ENDING, LINKER, PREFIX
from fuge.methods.morphology.lexicon import STEM, Category, Lexicon
from fuge.methods.transducers import EPSILON, Draft

# A text starts a word, or follows a compound boundary. It ends as any word, as a compound, as a word
# that was written with or without a capital, or as a modifier. The categories' labels come after these.
FIRST, LATER, WORD, COMPOUND, CAPITAL, SMALL, MODIFIER, FIRST_CATEGORY = range(1, 9)
# TAGH's `Cap` is a filter. Users' words come in any case, so here the wrong case only loses a tie.
_WRONG_CASE = 0.1
# A compound with a capital is nearly always a noun, even if that takes a suffix more: Wahl#forsch~er.
_NO_NOUN = 3


class _State(NamedTuple):
    later: bool  # a compound boundary has been passed
    prefix: int | None = None  # the rule of the prefix that was just read
    awaits: frozenset[frozenset[str]] = frozenset()  # what the prefixes need before the part may end
    follows: int | None = None  # from the stem on: the rules that may come next
    word_class: str = ""
    ended: bool = False


class _Builder:
    def __init__(self, lexicon: Lexicon) -> None:
        self._grammar, self._rules, self._draft = lexicon.grammar, lexicon.grammar.rules, Draft(2)
        self._states: dict[_State, int] = {}
        self._waiting: list[_State] = []
        self._asks_for_prefix = sum(1 << number for number, rule in enumerate(self._rules) if rule.prefixed)
        categories = list(lexicon.categories)
        #: For each rule, the input, output and weight of its arcs. The weight of letters is on the word's own arcs.
        self._arcs: dict[int, list[tuple[Category, int, int, float]]] = defaultdict(list)
        for label, category in enumerate(categories, FIRST_CATEGORY):
            self._arcs[category.rule].append((category, label, EPSILON, 0))
        for place, entry in enumerate(lexicon.entries[""], 1):
            self._arcs[categories[entry.category].rule].append(
                (categories[entry.category], EPSILON, place, entry.weight)
            )

    def build(self) -> bytes:
        draft, final = self._draft, 1
        draft.final(final)
        draft.arc(0, self._number(_State(later=False)), FIRST)
        draft.arc(0, self._number(_State(later=True)), LATER)
        draft.arc(self._number(_State(later=True)), final, MODIFIER)
        while self._waiting:
            source = self._states[state := self._waiting.pop()]
            if state.ended:
                capital = self._grammar.classes[state.word_class].capital
                small = 0 if capital else _NO_NOUN if state.later else _WRONG_CASE
                weights = {WORD: 0, CAPITAL: small, SMALL: _WRONG_CASE * capital}
                for label, weight in (weights | ({COMPOUND: 0} if state.later else {})).items():
                    draft.arc(source, final, label, EPSILON, weight)
                continue
            for rule in self._rules_after(state):
                for category, read, write, weight in self._arcs[rule]:
                    if target := self._step(state, category):
                        draft.arc(source, self._number(target), read, write, weight)
        return draft.encode()

    def _number(self, state: _State) -> int:
        if state not in self._states:
            self._states[state] = self._draft.state()
            self._waiting.append(state)
        return self._states[state]

    def _rules_after(self, state: _State) -> Iterator[int]:
        if state.follows is not None:
            yield from (number for number in range(state.follows.bit_length()) if state.follows >> number & 1)
            return
        yield STEM
        for number, rule in enumerate(self._rules):
            if rule.kind in (PREFIX, CONFIX) and (
                not rule.prefixed if state.prefix is None else rule.name in self._rules[state.prefix].before
            ):
                yield number

    def _step(self, state: _State, category: Category) -> _State | None:
        if category.rule == STEM:
            prefix = None if state.prefix is None else self._rules[state.prefix]
            if prefix and category.word_class not in prefix.before:
                return None
            if category.leads and (prefix.kind == CONFIX if prefix else state.later):
                return None
            follows = category.follows if prefix else category.follows & ~self._asks_for_prefix
            return _State(state.later, None, _unmet(state, {category.word_class}), follows, category.word_class)
        rule = self._rules[category.rule]
        if rule.kind in (PREFIX, CONFIX):
            return _State(state.later, category.rule, state.awaits | {rule.awaits} if rule.awaits else state.awaits)
        awaits = _unmet(state, {rule.to, *rule.gives}) if state.awaits else state.awaits
        if rule.kind == LINKER:
            return None if awaits else _State(later=True)
        if rule.kind != ENDING:
            return _State(state.later, None, awaits, category.follows & ~self._asks_for_prefix, category.word_class)
        if awaits or (state.later and not self._grammar.classes[state.word_class].head):
            return None
        return _State(state.later, word_class=state.word_class, ended=True)


def _unmet(state: _State, given: set[str]) -> frozenset[frozenset[str]]:
    return frozenset(wanted for wanted in state.awaits if not wanted & given)


def compile_index(lexicon: Lexicon) -> Index:
    """The lexicon and the transducer as flat arrays. The entries of form k are those from `first[k]` to the next."""
    machine = _Builder(lexicon).build()
    first, entries = array("i", [0]), [entry for own in lexicon.entries.values() for entry in own]
    for own in lexicon.entries.values():
        first.append(first[-1] + len(own))
    lines, starts = [f"{stem}\n".encode() for stem in lexicon.stems], array("i", [0])
    for line in lines:
        starts.append(starts[-1] + len(line))
    arrays = {
        "machine": machine,
        "forms": "\n".join(lexicon.entries).encode(),
        "first": first,
        "origins": array("i", [entry.origin for entry in entries]),
        "categories": array("i", [entry.category for entry in entries]),
        "weights": array("f", [entry.weight for entry in entries]),
        "stems": b"".join(lines),
        "starts": starts,
    }
    facts = {
        "categories": list(lexicon.categories),
        "listed": lexicon.listed,
        "longest": max(map(len, lexicon.entries)),
    }
    return Index(facts, {name: memoryview(values) for name, values in arrays.items()})  # type: ignore[arg-type]
