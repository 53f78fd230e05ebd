"""Look a form up, and choose among its lemmas. Compiled by Cython where it can be.

A choice is the number of an entry, or NONE. Entries are weighed by their counts, times the factors below.
"""

from __future__ import annotations

from collections.abc import Iterable

from fuge import wordclasses
from fuge.language.index import Index
from fuge.language.table import Table
from fuge.lemmas import layout

NONE = -1
ANY_CLASS = -1
CAPITAL = layout.CAPITAL
SHARP_S = layout.SHARP_S
CITATION = layout.CITATION
LISTED = layout.LISTED
NOUN = wordclasses.CLASSES.index(wordclasses.NOUN)
NAME = wordclasses.CLASSES.index(wordclasses.NAME)
VERB = wordclasses.CLASSES.index(wordclasses.VERB)
FUNCTION = wordclasses.CLASSES.index(wordclasses.FUNCTION)

# What is left of a modifier without its linker has at least this many letters: Ei|er.
MIN_STEM = 2
# Texts in small letters are common, and so are capitals that only start a sentence.
OTHER_CASE = 0.1
OTHER_S = 0.001
ONLY_CITED = 0.1
HEAD_CITATION = 10.0
HEAD_NOUN = 10.0
INFLECTED = 0.03
INFLECTED_VERB = 0.001
OPERATION = 0.03
VERB_MODIFIER = 0.2
NAME_MODIFIER = 0.2


class Dictionary:
    """Every method takes folded text."""

    def __init__(
        self, index: Index, operations: Iterable[tuple[str, str, int]], forbidden: Iterable[tuple[str, str]]
    ) -> None:
        """An operation is an ending of a modifier, what a form has in its place, and the classes that it is for."""
        arrays = index.arrays
        self.table = Table(arrays["slots"], arrays["sieve"])
        self.first = arrays["first"]
        self.form_counts = arrays["form_counts"]
        self.lemmas = arrays["lemmas"]
        self.flags = arrays["flags"]
        self.entry_counts = arrays["entry_counts"]
        self.text = str(arrays["text"], "utf-8")
        self.starts = arrays["starts"]
        self.counts = arrays["counts"]
        self.classes = arrays["classes"]
        self.masks = arrays["masks"]
        self.operations = list(operations)
        self.forbidden: dict[str, list[str]] = {}
        for modifier, lemma in forbidden:
            self.forbidden.setdefault(modifier, []).append(lemma)

    def lemma(self, entry: int) -> str:
        number = self.lemmas[entry]
        return self.text[self.starts[number] : self.starts[number + 1]]

    def word_class(self, entry: int) -> int:
        return self.classes[self.lemmas[entry]]

    def count(self, entry: int) -> float:
        """How often the entry's lemma occurs, in all its forms."""
        return self.counts[self.lemmas[entry]]

    def form_count(self, form: str) -> float:
        return self.form_counts[self.table.find(form)]

    def word(self, form: str, spelling: int, is_head: bool, mask: int) -> int:
        """The entry for a word on its own, or for a head. `spelling` holds the flags CAPITAL and SHARP_S."""
        number = self.table.find(form)
        best, most = NONE, 0.0
        for entry in range(self.first[number], self.first[number + 1]):
            lemma, flags = self.lemmas[entry], self.flags[entry]
            if not self.masks[lemma] & mask:
                continue
            weight: float = self.entry_counts[entry]
            if self.classes[lemma] == FUNCTION:
                weight *= 1 if not is_head else OTHER_CASE
            elif (flags ^ spelling) & CAPITAL:
                weight *= OTHER_CASE
            if (flags ^ spelling) & SHARP_S:
                weight *= OTHER_S
            if is_head:
                weight *= HEAD_CITATION if flags & CITATION else 1
                weight *= HEAD_NOUN if self.classes[lemma] == NOUN else 1
            elif not flags & LISTED:
                weight *= ONLY_CITED
            if weight > most:
                best, most = entry, weight
        return best

    def modifier(self, text: str, spelling: int) -> tuple[int, float, int]:
        """The entry for a modifier with its linker, its weight, and the operation that led to it (0 for none)."""
        best, most, used = NONE, 0.0, 0
        forbidden = self.forbidden.get(text)
        for place, (ending, replacement, mask) in enumerate(self.operations):
            stem = len(text) - len(ending)
            if stem < MIN_STEM or not text.endswith(ending):
                continue
            number = self.table.find(text[:stem] + replacement)
            for entry in range(self.first[number], self.first[number + 1]):
                lemma, flags = self.lemmas[entry], self.flags[entry]
                if not self.masks[lemma] & mask:
                    continue
                weight: float = self.counts[lemma]
                if place:
                    weight *= OPERATION
                if not flags & CITATION:
                    weight *= INFLECTED_VERB if self.classes[lemma] == VERB else INFLECTED
                if self.classes[lemma] == VERB:
                    weight *= VERB_MODIFIER
                elif self.classes[lemma] == NAME:
                    weight *= NAME_MODIFIER
                if (flags ^ spelling) & SHARP_S:
                    weight *= OTHER_S
                if weight > most and not (forbidden and self.lemma(entry).casefold() in forbidden):
                    best, most, used = entry, weight, place
        return best, most, used
