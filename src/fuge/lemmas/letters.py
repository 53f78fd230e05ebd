"""`fuge.words.folding.fold`, but quick for the words of plain letters. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.words.folding import fold

# The Latin, Greek and Cyrillic letters lie below this.
CODES = 0x500
# What it takes to fold a character: nothing, `str.casefold`, or more.
FOLDED, CASED, OTHER = 0, 1, 2


def _kind(letter: str) -> int:
    if not letter.isalpha() or fold(letter) != letter.casefold():
        return OTHER
    return FOLDED if letter == letter.casefold() else CASED


KINDS = bytes(map(_kind, map(chr, range(CODES))))


def folded(text: str) -> str:
    kinds = _kinds(text)
    return text if kinds == FOLDED else text.casefold() if kinds == CASED else fold(text)


def folded_word(text: str) -> str:
    """The folded text, or "" if it has anything but letters."""
    kinds = _kinds(text)
    return text if kinds == FOLDED else text.casefold() if kinds == CASED else fold(text) if text.isalpha() else ""


def _kinds(text: str) -> int:
    kinds = FOLDED
    for letter in text:
        code = ord(letter)
        kinds |= KINDS[code] if code < CODES else OTHER
    return kinds
