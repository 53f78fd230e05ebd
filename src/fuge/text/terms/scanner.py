"""Where the words of a text lie, and which pieces they have. Compiled by Cython where it can be."""

from __future__ import annotations

import unicodedata

from fuge.language.affixes import Affixes
from fuge.text.terms.lookups import Lookups
from fuge.words import folding
from fuge.words.folding import attaches, fold

# The classes of characters. A sign such as ² or ½ is a word of its own: a footnote's mark is no part of its word.
OTHER, SIGN, ACCENT, DIGIT, LETTER = 0, 1, 2, 3, 4
# The classes of the Latin letters, and of all characters before them, are listed ahead.
LISTED_CODES = 0x250
HYPHENS = folding.HYPHENS
GENDER_MARKS = ":*_/(·"
# A gender ending counts if it makes a known word with the last letters before it, of which it takes this many or more.
MIN_STEM, MAX_STEM = 4, 20


def class_of(character: str) -> int:
    code = ord(character)
    return CLASSES[code] if code < LISTED_CODES else _class_by_unicode(character)


def _class_by_unicode(character: str) -> int:
    if character.isalpha():
        return LETTER
    if character.isalnum():
        return SIGN if unicodedata.category(character) == "No" else DIGIT
    return ACCENT if attaches(character) else OTHER


CLASSES = bytes([_class_by_unicode(chr(code)) for code in range(LISTED_CODES)])


def is_among(character: str, signs: str) -> bool:
    for sign in signs:  # noqa: SIM110, for Cython
        if sign == character:
            return True
    return False


class Scanner:
    def __init__(self, affixes: Affixes, lookups: Lookups) -> None:
        self.lookups = lookups
        self.ending_marks = "".join(affixes.ending_marks)
        self.inflections = frozenset(affixes.inflections)
        self.gender_endings = affixes.gender_endings
        self.marks = HYPHENS + self.ending_marks + (GENDER_MARKS if affixes.gender_endings else "")

    def spans(self, text: str) -> list[int]:
        """The start and the end of each word, in one list."""
        spans = []
        at = 0
        while at < len(text):
            start = at
            kind = class_of(text[at])
            at = self._word_end(text, at) if kind >= DIGIT else at + 1
            if kind >= DIGIT or kind == SIGN:
                spans.append(start)
                spans.append(at)
        return spans

    def pieces(self, word: str) -> list[int]:
        """The start and the end of each piece of a folded word, in one list."""
        pieces = []
        before = start = 0
        for at in range(len(word) + 1):
            if at == len(word) or is_among(word[at], self.marks):
                ending = self._ending(word[before : start - 1], word[start - 1], word[start:at]) if start else 0
                if start + ending < at:
                    pieces.append(start + ending)
                    pieces.append(at)
                before = start
                start = at + 1
        return pieces

    def _word_end(self, text: str, start: int) -> int:
        end = _run_end(text, start)
        while end + 1 < len(text) and text[end] != " " and is_among(text[end], self.marks):
            following = class_of(text[end + 1])
            if following < DIGIT:
                break
            further = _run_end(text, end + 1)
            if text[end] in HYPHENS:
                if following == DIGIT and class_of(text[end - 1]) == DIGIT:  # 2-3 is not 23
                    break
            elif not self._ending(fold(text[start:end]), text[end], fold(text[end + 1 : further])):
                break
            start = end + 1
            end = further
        return end

    def _ending(self, before: str, mark: str, run: str) -> int:
        """How many letters of `run`, which follows `before` and `mark`, are an ending."""
        if mark in self.ending_marks and run in self.inflections:
            return len(run)
        if mark in GENDER_MARKS:
            for listed in self.gender_endings:
                ending = listed.removesuffix("-")
                if (run == ending or (ending != listed and run.startswith(ending))) and self._takes(before, ending):
                    return len(ending)
        return 0

    def _takes(self, before: str, ending: str) -> bool:
        """Sachbearbeiter:innen has an ending, and Jacke_Innenfutter has none."""
        for size in range(min(MIN_STEM, len(before)), min(MAX_STEM, len(before)) + 1):
            stem = before[len(before) - size :]
            if self.lookups.commonness(stem + ending) > 0:
                return True
        return False


def _run_end(text: str, at: int) -> int:
    size = len(text)
    while at < size and class_of(text[at]) >= ACCENT:
        at += 1
    return at
