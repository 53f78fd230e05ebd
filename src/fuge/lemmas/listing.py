"""Pairs of a form and its lemma, as a few numbers each. Compiled by Cython where it can be.

Finnish has 3.5 million pairs, so no form is kept as a string. A pair is the key of its folded form, the number of its
lemma, and the number of its rule: what the folded form and the folded lemma have after their common start.
"""

from __future__ import annotations

from array import array

from fuge.index.table import multipliers
from fuge.lemmas import letters

BASE = multipliers()[0]
MASK = 0xFFFFFFFFFFFFFFFF
# Longer forms are no words.
MAX_FORM = 80
# In simplemma's stream, these stand in place of the number of bytes that a form loses to become its lemma.
SAME_LEMMA, WHOLE_LEMMA = 254, 255
# No word of that stream has more bytes.
ROOM = 1 << 12


class Listing:
    """It has room for `room` pairs. Rule 0 changes nothing."""

    def __init__(self, room: int) -> None:
        self.count = 0
        self.keys = array("Q", bytes(8 * room))
        self.owners = array("i", bytes(4 * room))
        self.rules = array("i", bytes(4 * room))
        #: Whether the form is spelt with ß.
        self.sharp = array("B", bytes(room))
        self.lemmas: list[str] = []
        self.numbers: dict[str, int] = {}
        #: For each rule, the ending of the form and that of the lemma.
        self.endings: list[tuple[str, str]] = [("", "")]
        self.rule_numbers = {0: 0}
        self.lemma = self.folded_lemma = ""
        self.owner = -1

    def add(self, form: str, lemma: str) -> None:
        """A pair with anything but letters is left out."""
        if lemma is not self.lemma:
            self.lemma, self.folded_lemma, self.owner = lemma, letters.folded_word(lemma), -1
        folded = letters.folded_word(form)
        if not (0 < len(folded) <= MAX_FORM and 0 < len(self.folded_lemma) <= MAX_FORM) or self.count == len(self.keys):
            return
        if self.owner < 0:
            self.owner = self.numbers.setdefault(lemma, len(self.lemmas))
            if self.owner == len(self.lemmas):
                self.lemmas.append(lemma)
        self.keys[self.count] = _key(folded, 0)
        self.owners[self.count] = self.owner
        self.rules[self.count] = self.rule(folded, self.folded_lemma)
        self.sharp[self.count] = len(folded) > len(form) and "ß" in form
        self.count += 1

    def rule(self, form: str, lemma: str) -> int:
        """The number of the rule between two folded words."""
        stem = 0
        while stem < len(form) and stem < len(lemma) and form[stem] == lemma[stem]:
            stem += 1
        lost, gained = _key(form, stem), _key(lemma, stem)
        key = (lost + (gained ^ (gained >> 29)) * BASE) & MASK
        number = self.rule_numbers.get(key)
        if number is None:
            number = self.rule_numbers[key] = len(self.endings)
            self.endings.append((form[stem:], lemma[stem:]))
        return number


class FrontCoded:
    """simplemma's own format, from the count of its pairs on. Its own reader takes five times as long.

    A pair holds how many bytes the form shares with the one before, and its other bytes. Then it holds how many
    bytes the form loses, and the bytes that it gains to become the lemma.
    """

    def __init__(self, data: bytes, start: int) -> None:
        self.data, self.at = data, start
        self.word, self.size, self.lemma = bytearray(ROOM), 0, ""
        self.spare = bytearray(ROOM)
        self.count = self._number()

    def read(self, listing: Listing, count: int) -> None:
        """Add the next `count` pairs, or all that are left."""
        while count and self.at < len(self.data):
            self.size = self._append(self.word, self._number())
            lost = self._byte()
            if lost != SAME_LEMMA:
                kept = 0 if lost == WHOLE_LEMMA else max(self.size - lost, 0)
                for at in range(kept):
                    self.spare[at] = self.word[at]
                size = self._append(self.spare, kept)
                self.lemma = self.spare[:size].decode("utf-8")
            listing.add(self.word[: self.size].decode("utf-8"), self.lemma)
            count -= 1

    def _byte(self) -> int:
        if self.at >= len(self.data):
            raise ValueError("the stream ends inside a pair")
        self.at += 1
        return self.data[self.at - 1]

    def _number(self) -> int:
        number = shift = 0
        while True:
            byte = self._byte()
            number |= (byte & 0x7F) << shift
            if byte < 0x80 or shift > 21:
                return number
            shift += 7

    def _append(self, word: bytearray, kept: int) -> int:
        """Put the next bytes after the first `kept` of `word`, and return its size."""
        size = kept + self._number()
        if size > ROOM:
            raise ValueError("a word of the stream is too long")
        for at in range(kept, size):
            word[at] = self._byte()
        return size


def _key(text: str, start: int) -> int:
    key = MASK & 0
    for at in range(len(text) - 1, start - 1, -1):
        key = ((key + ord(text[at])) * BASE) & MASK
    return key
