"""Look a form up, and choose among its lemmas. Compiled by Cython where it can be.

A choice is the number of an entry, or NONE. The constants below are what a choice gains or loses, as logarithms.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from fuge.index.arrays import Index
from fuge.index.table import Table, multipliers
from fuge.language.affixes import Affixes
from fuge.lemmas import layout
from fuge.words import classes
from fuge.words.folding import fold

NONE = layout.NONE
CAPITAL = layout.CAPITAL
SHARP_S = layout.SHARP_S
CITATION = layout.CITATION
PREFERRED = layout.PREFERRED
AS_LEMMA = layout.AS_LEMMA
NOUN = classes.CLASSES.index(classes.NOUN)
NAME = classes.CLASSES.index(classes.NAME)
VERB = classes.CLASSES.index(classes.VERB)
OTHER = classes.CLASSES.index(classes.OTHER)
PARTICLE = classes.CLASSES.index(classes.PARTICLE)
FUNCTION = classes.CLASSES.index(classes.FUNCTION)
OPERATIONS = layout.OPERATIONS

BASE = multipliers()[0]
MASK = 0xFFFFFFFFFFFFFFFF
# The Latin, Greek and Cyrillic letters lie below this.
FOLDED_CODES = 0x500
TOUCHED = 32

# What is left of a modifier without its linker has at least this many letters: Ei|er.
MIN_STEM = 2
MIN_UNLISTED_STEM = 3
WORST = -1e9

# A word on its own is weighed by its count, times these. Texts in small letters are common, and so are capitals
# that only start a sentence.
OTHER_CASE_FACTOR = 0.1
UNLIKELY_FACTOR = 1e-4
# So is a word of the lexicon that an unlisted modifier becomes only by gaining letters.
CHANGED_FACTOR = 0.03
# A modifier has lost a doubled letter if the lemma with it is this many times as common.
SHARED_FACTOR = 10.0

OTHER_S = -5.0  # ß where the lemma has ss
SPELT_OUT = -1.0  # ss for ß, as in Switzerland and in capitals
NAMED = -1.5
CLOSED = -2.0
HEAD_PREFERRED = 1.0
HEAD_OTHER_CASE = -2.5
HEAD_VERB = -1.5
STRIPPED = -1.5
CHANGED = -3.0
INFLECTED = -4.0
INFLECTED_VERB = -2.0
MODIFIER_VERB = 0.0
VERB_STEM = -3.5
VERB_RESPELT = -0.5  # a longer ending seldom fits by chance: Rechen+gerät is rechnen
LISTED_SO = 0.5  # the modifier, with its linker, is also a listed form of the lemma: Noten is Note, not Not
BOUND = 1.5


class Dictionary:
    """A form may have any letter case, but a modifier is folded. `spelling` holds the flags CAPITAL and SHARP_S."""

    def __init__(self, index: Index, operations: Iterable[tuple[str, str, int]], affixes: Affixes) -> None:
        """An operation is an ending of a modifier, what a form has in its place, and the classes that it is for."""
        arrays = index.arrays
        self.table = Table(arrays["slots"], arrays["sieve"])
        self.folds = array("I", map(_folded_code, range(FOLDED_CODES)))
        self.keys = memoryview(array("Q", [0] * TOUCHED))
        self.numbers = memoryview(array("i", [0] * TOUCHED))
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
        self.as_head = arrays["as_head"]
        self.as_modifier = arrays["as_modifier"]
        #: Whether most words can be expected to have an entry.
        self.has_lists: bool = index.facts["has_lists"]
        self.total: float = index.facts["total"]
        self.endings: dict[str, list[tuple[str, float]]] = {
            ending: list(map(tuple, rules)) for ending, rules in index.facts["endings"].items()
        }
        self.operations = list(operations)[:OPERATIONS]
        self.last_letters = array("I", [ord(old[len(old) - 1]) if old else 0 for old, _, _ in self.operations])
        self.shared_letters = affixes.shared_letters
        self.forbidden: dict[str, list[str]] = {}
        for modifier, lemma in affixes.forbidden_lemmas:
            self.forbidden.setdefault(modifier, []).append(lemma)

    def lemma(self, entry: int) -> str:
        number = self.lemmas[entry]
        return self.text[self.starts[number] : self.starts[number + 1]]

    def lemma_of(self, entry: int, form: str) -> str:
        """`lemma`. Most words of a text are their own, and need no new string."""
        flags = self.flags[entry]
        if not flags & AS_LEMMA or form[0].isupper() != (flags & CAPITAL != 0):
            return self.lemma(entry)
        for at in range(len(form)):
            code = ord(form[at])
            if code >= FOLDED_CODES or not self.folds[code] or (at and self.folds[code] != code):
                return self.lemma(entry)
        return form

    def touch(self, forms: list[str]) -> None:
        """Start to fetch what looking these up will read. No read waits for another, as a look-up's do.

        It is safe between threads only when it is compiled, and of no use otherwise.
        """
        count = min(len(forms), TOUCHED)
        for at in range(count):
            self.keys[at] = self._key(forms[at], len(forms[at]), "")
        self.table.number_all(self.keys, count, self.numbers)
        for at in range(count):
            self.numbers[at] = self.first[self.numbers[at]]
        for at in range(count):
            entry = self.numbers[at]
            if entry < len(self.lemmas):
                self.numbers[at] = self.masks[self.lemmas[entry]] + self.flags[entry] + (self.entry_counts[entry] > 0)

    def word_class(self, entry: int, mask: int) -> int:
        """The lemma's likeliest class among those in `mask`."""
        kind = self.classes[self.lemmas[entry]]
        mask &= self.masks[self.lemmas[entry]]
        if mask and not mask >> kind & 1:
            kind = 0
            while not mask >> kind & 1:
                kind += 1
        return kind

    def count(self, entry: int) -> float:
        """How often the entry's lemma occurs, in all its forms."""
        return self.counts[self.lemmas[entry]]

    def is_citation(self, entry: int) -> bool:
        return self.flags[entry] & CITATION != 0

    def form_count(self, form: str) -> float:
        return self.form_counts[self._number(form)]

    def classes_of(self, form: str) -> int:
        """A bit for each class that one of the form's lemmas may have."""
        number = self._number(form)
        mask = 0
        for entry in range(self.first[number], self.first[number + 1]):
            mask |= self.masks[self.lemmas[entry]]
        return mask

    def word(self, form: str, spelling: int, mask: int) -> int:
        """The entry for a word that stands alone."""
        number = self._number(form)
        best = NONE
        most = 0.0
        for entry in range(self.first[number], self.first[number + 1]):
            lemma = self.lemmas[entry]
            flags = self.flags[entry]
            weight = 1.0 * self.entry_counts[entry]
            if (flags ^ spelling) & CAPITAL and self.classes[lemma] != FUNCTION:
                weight *= OTHER_CASE_FACTOR
            if (flags ^ spelling) & SHARP_S:
                weight *= UNLIKELY_FACTOR
            if not flags & PREFERRED:
                weight *= UNLIKELY_FACTOR
            if weight > most and self.masks[lemma] & mask:
                best = entry
                most = weight
        return best

    def head(self, form: str, spelling: int, mask: int) -> int:
        """The entry for the last part of a compound."""
        number = self._number(form)
        best = NONE
        most = WORST
        for entry in range(self.first[number], self.first[number + 1]):
            lemma = self.lemmas[entry]
            flags = self.flags[entry]
            score = self.as_head[lemma] + self._bias(self.classes[lemma], flags, spelling)
            if flags & PREFERRED:
                score += HEAD_PREFERRED
            if spelling & CAPITAL and not flags & CAPITAL:
                score += HEAD_OTHER_CASE
            if self.classes[lemma] == VERB:
                score += HEAD_VERB
            if score > most and self.masks[lemma] & mask:
                best = entry
                most = score
        return best

    def modifier(self, text: str, spelling: int) -> int:
        """The entry for a modifier with its linker, and the operation that leads to it: see OPERATIONS."""
        best = NONE
        most = WORST
        forbidden = self.forbidden.get(text)
        own = self.table.find(text)
        for place in range(len(self.operations)):
            if place and (len(text) < MIN_STEM or self.last_letters[place] not in (0, ord(text[len(text) - 1]))):
                continue
            ending, replacement, mask = self.operations[place]
            stem = len(text) - len(ending)
            if place and (stem < MIN_STEM or (len(ending) > 1 and not text.endswith(ending))):
                continue
            number = self._changed(text, stem, replacement) if place else own
            for entry in range(self.first[number], self.first[number + 1]):
                lemma = self.lemmas[entry]
                if not self.masks[lemma] & mask:
                    continue
                kind = self.word_class(entry, mask)
                score = self.as_modifier[lemma] + self._bias(kind, self.flags[entry], spelling)
                if kind == VERB:
                    score += VERB_RESPELT if len(ending) > 1 else VERB_STEM if place else MODIFIER_VERB
                elif place:
                    score += CHANGED if replacement else STRIPPED
                    if self._has_lemma(own, lemma):
                        score += LISTED_SO
                elif kind in (OTHER, PARTICLE):
                    score += BOUND
                if not self.flags[entry] & CITATION:
                    score += INFLECTED + INFLECTED_VERB if kind == VERB else INFLECTED
                if score > most and not (forbidden and self.lemma(entry).casefold() in forbidden):
                    best = entry * OPERATIONS + place
                    most = score
        return best

    def modifier_before(self, text: str, letter: str, spelling: int) -> int:
        """`modifier`, where the next part starts with `letter`. The two may share it: nat+tåg is natt and tåg."""
        choice = self.modifier(text, spelling)
        if self.shared_letters and letter and text.endswith(letter):
            doubled = self.modifier(text + letter, spelling)
            if doubled != NONE and (
                choice == NONE or self.count(doubled // OPERATIONS) > SHARED_FACTOR * self.count(choice // OPERATIONS)
            ):
                return doubled
        return choice

    def unlisted_modifier(self, text: str) -> str:
        """With no entry to go by: the commonest word of the lexicon that an operation leads to, or ""."""
        best = ""
        most = 0.0
        for ending, replacement, _ in self.operations:
            stem = len(text) - len(ending)
            if (stem >= MIN_UNLISTED_STEM or not ending) and text.endswith(ending):
                count = self.form_counts[self._changed(text, stem, replacement)] * (
                    CHANGED_FACTOR if replacement else 1.0
                )
                if count > most:
                    best = text[:stem] + replacement
                    most = count
        return best

    def _number(self, form: str) -> int:
        """`table.find(fold(form))`. Most words are folded on the way, with no new string."""
        key = self._key(form, len(form), "")
        return self.table.number(key) if key else self.table.find(fold(form))

    def _key(self, text: str, size: int, ending: str) -> int:
        """The table's key for `text[:size] + ending`, or 0 if a letter is not in `folds`."""
        key = power = MASK & 0
        power += 1
        for at in range(size + len(ending)):
            code = ord(text[at]) if at < size else ord(ending[at - size])
            if code >= FOLDED_CODES or not self.folds[code]:
                return 0
            power = (power * BASE) & MASK
            key = (key + self.folds[code] * power) & MASK
        return key

    def _changed(self, text: str, size: int, ending: str) -> int:
        """The number of `text[:size] + ending`, which is seldom a form."""
        key = self._key(text, size, ending)
        if not key:
            return self.table.find(text[:size] + ending)
        return self.table.number(key) if self.table.may_hold(key) else 0

    def _has_lemma(self, number: int, lemma: int) -> bool:
        for entry in range(self.first[number], self.first[number + 1]):  # noqa: SIM110, for Cython
            if self.lemmas[entry] == lemma:
                return True
        return False

    def _bias(self, kind: int, flags: int, spelling: int) -> float:
        score = NAMED if kind == NAME else CLOSED if kind == FUNCTION else 0.0
        if (flags ^ spelling) & SHARP_S:
            score += OTHER_S if spelling & SHARP_S else SPELT_OUT
        return score


def _folded_code(code: int) -> int:
    """0 for what is no letter, or folds to anything but its own small letter."""
    folded = fold(chr(code))
    return ord(folded) if len(folded) == 1 and folded.isalpha() and folded == chr(code).lower() else 0
