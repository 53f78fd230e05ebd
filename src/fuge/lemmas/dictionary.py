"""Read the index that `layout.py` describes: find a folded form, and choose among its entries.

Compiled by Cython where it can be. Entry 0 is none. The constants are what a choice gains or loses, in levels.
Of choices that score alike, the first wins.
"""

from __future__ import annotations

import math
from array import array

from fuge.index.arrays import Index
from fuge.index.table import Table, multipliers
from fuge.lemmas import layout
from fuge.words.folding import fold

SIZE = layout.SIZE
STRIP = layout.STRIP
ADDITION = layout.ADDITION
FLAGS = layout.FLAGS
CLASSES = layout.CLASSES
FORM_COUNT = layout.FORM_COUNT
LEMMA_COUNT = layout.LEMMA_COUNT
HEAD = layout.HEAD
MODIFIER = layout.MODIFIER
CAPITAL = layout.CAPITAL
SHARP_S = layout.SHARP_S
CITATION = layout.CITATION
LAST = layout.LAST
MIN_STEM = layout.MIN_STEM

BASE = multipliers()[0]
MASK = 0xFFFFFFFFFFFFFFFF
WORST = -10_000
MIN_UNLISTED_STEM = 3

OTHER_S = -80  # ß where the form has ss
SPELT_OUT = -8  # ss for ß, as in Switzerland and in capitals
SHARED = -8  # a modifier has lost a doubled letter: nat+tåg
UNLISTED_CHANGED = -28  # a modifier with no entry gains letters


class Dictionary:
    """Every form is folded. `spelling` holds the flags CAPITAL and SHARP_S of the form as it was written."""

    def __init__(self, index: Index) -> None:
        arrays, self.facts = index.arrays, index.facts
        self.table = Table(arrays["slots"], arrays["sieve"])
        self.entries = arrays["entries"]
        text, starts = str(arrays["text"], "utf-8"), arrays["starts"]
        self.additions = [text[starts[number] : starts[number + 1]] for number in range(len(starts) - 1)]
        self.operations: list[tuple[str, str, int, int]] = list(map(tuple, self.facts["operations"]))
        self.last_letters = array("I", [ord(row[0][len(row[0]) - 1]) if row[0] else 0 for row in self.operations])
        self.forbidden: dict[str, list[str]] = self.facts["forbidden"]
        self.shared_letters: bool = self.facts["shared_letters"]
        self.other_case: int = self.facts["other_case"]

    def find(self, form: str) -> int:
        """The first entry of a form."""
        return self.table.find(form)

    def find_joined(self, front: str, size: int, back: str, start: int) -> int:
        """`find(front[:size] + back[start:])`, with no new string."""
        key = MASK & 0
        for at in range(len(back) - 1, start - 1, -1):
            key = ((key + ord(back[at])) * BASE) & MASK
        for at in range(size - 1, -1, -1):
            key = ((key + ord(front[at])) * BASE) & MASK
        return self.table.number(key) if self.table.may_hold(key) else 0

    def following(self, entry: int) -> int:
        """The next entry of the same form."""
        return 0 if self.field(entry, FLAGS) & LAST else entry + 1

    def field(self, entry: int, place: int) -> int:
        return self.entries[entry * SIZE + place]

    def addition(self, entry: int) -> str:
        at = entry * SIZE + ADDITION
        return self.additions[self.entries[at] | self.entries[at + 1] << 8 | self.entries[at + 2] << 16]

    def lemma(self, entry: int, form: str) -> str:
        lemma = form[: len(form) - self.field(entry, STRIP)] + self.addition(entry)
        return lemma[:1].upper() + lemma[1:] if self.field(entry, FLAGS) & CAPITAL else lemma

    def mask(self, entry: int) -> int:
        """A bit for each class that the lemma may have."""
        return 1 << (self.field(entry, FLAGS) >> 4) | self.field(entry, CLASSES) << 1

    def word_class(self, entry: int, mask: int) -> int:
        """The lemma's likeliest class if that is in `mask`, or else its first that is."""
        kind = self.field(entry, FLAGS) >> 4
        mask &= self.mask(entry)
        if mask and not mask >> kind & 1:
            kind = 0
            while not mask >> kind & 1:
                kind += 1
        return kind

    def is_citation(self, entry: int) -> bool:
        return self.field(entry, FLAGS) & CITATION != 0

    def choose(self, entry: int, role: int, spelling: int, mask: int) -> int:
        """Of a form's entries from its first, the best in `role` that has a class in `mask`."""
        best = 0
        most = WORST
        while entry and self.field(entry, LEMMA_COUNT):
            score = self.field(entry, role) + self._for_sharp_s(entry, spelling)
            if role == HEAD and spelling & CAPITAL and not self.field(entry, FLAGS) & CAPITAL:
                score += self.other_case
            if score > most and self.mask(entry) & mask:
                best = entry
                most = score
            entry = self.following(entry)
        return best

    def modifier(self, text: str, spelling: int) -> tuple[int, int, str, int]:
        """For a modifier with its linker: the best entry, its score, its form, and the operation that leads to that."""
        best = chosen = 0
        most = WORST
        form = ""
        forbidden = self.forbidden.get(text)
        last = ord(text[len(text) - 1]) if text else 0
        for place in range(len(self.operations)):
            if self.last_letters[place] not in (0, last):
                continue
            ending, replacement, mask, bonus = self.operations[place]
            stem = len(text) - len(ending)
            if place and (stem < MIN_STEM or (len(ending) > 1 and not text.endswith(ending))):
                continue
            entry = self.find_joined(text, stem, replacement, 0)
            while entry:
                if self.field(entry, MODIFIER) and self.mask(entry) & mask:
                    score = self.field(entry, MODIFIER) + self._for_sharp_s(entry, spelling) + bonus
                    if score > most:
                        changed = text[:stem] + replacement
                        if not (forbidden and fold(self.lemma(entry, changed)) in forbidden):
                            best, most, form, chosen = entry, score, changed, place
                entry = self.following(entry)
        return best, most, form, chosen

    def modifier_before(self, text: str, letter: str, spelling: int) -> tuple[int, int, str, int]:
        """`modifier`, where the next part starts with `letter`. The two may share it: nat+tåg is natt and tåg."""
        choice = self.modifier(text, spelling)
        if self.shared_letters and letter and text.endswith(letter):
            doubled = self.modifier(text + letter, spelling)
            if doubled[0] and doubled[1] + SHARED > choice[1]:
                return doubled
        return choice

    def unlisted_modifier(self, text: str) -> str:
        """With no entry to go by: the commonest word of the lexicon that an operation leads to, or ""."""
        best = ""
        most = WORST
        for ending, replacement, _, _ in self.operations:
            stem = len(text) - len(ending)
            if (stem >= MIN_UNLISTED_STEM or not ending) and text.endswith(ending):
                level = self.field(self.find_joined(text, stem, replacement, 0), FORM_COUNT)
                score = level + (UNLISTED_CHANGED if replacement else 0)
                if level and score > most:
                    best = text[:stem] + replacement
                    most = score
        return best

    def count(self, entry: int, place: int) -> float:
        """The count whose level is in the field FORM_COUNT or LEMMA_COUNT."""
        level = self.field(entry, place)
        return math.exp((level - layout.ONE) / float(layout.UNIT)) if level else 0.0

    def _for_sharp_s(self, entry: int, spelling: int) -> int:
        if (self.field(entry, FLAGS) ^ spelling) & SHARP_S:
            return OTHER_S if spelling & SHARP_S else SPELT_OUT
        return 0
