"""The words of a text, as a search index takes them. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.words.folding import attaches

SOFT_HYPHEN = 0xAD
# Below this, no character but the soft hyphen attaches to a letter.
FIRST_ACCENT = 0x300
IS_ALNUM = bytes([chr(code).isalnum() for code in range(FIRST_ACCENT)])


def words_of(text: str) -> list[str]:
    """The runs of letters and digits, with their accents."""
    words = []
    start = at = 0
    for character in text:
        code = ord(character)
        if not (
            (IS_ALNUM[code] if code < FIRST_ACCENT else character.isalnum())
            or (start < at and (code == SOFT_HYPHEN or (code >= FIRST_ACCENT and attaches(character))))
        ):
            if start < at:
                words.append(text[start:at])
            start = at + 1
        at += 1
    if start < at:
        words.append(text[start:at])
    return words


def are_plain(words: list[str]) -> bool:
    """Whether each is a `str`, and of no subclass."""
    for word in words:  # noqa: SIM110, for Cython
        if type(word) is not str:
            return False
    return True
