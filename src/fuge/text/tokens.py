"""The words of a text, as a search index takes them."""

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
        if not (code < FIRST_ACCENT and IS_ALNUM[code] != 0) and not _is_in_word(character, start < at):
            if start < at:
                words.append(text[start:at])
            start = at + 1
        at += 1
    if start < at:
        words.append(text[start:at])
    return words


def _is_in_word(character: str, after_letter: bool) -> bool:
    if ord(character) < FIRST_ACCENT:
        return after_letter and ord(character) == SOFT_HYPHEN
    return character.isalnum() or (after_letter and attaches(character))
