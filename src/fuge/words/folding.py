"""Folding: the one spelling under which a word is looked up, and the way back to its offsets."""

from __future__ import annotations

import unicodedata

HYPHENS = "-\u2010\u2011"
# Soft hyphen, zero-width space, non-joiner and joiner, word joiner: they sit inside words and are not seen.
INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060"
_DROP_INVISIBLE = dict.fromkeys(map(ord, INVISIBLE))


def fold(text: str) -> str:
    """Lower case, ß as ss, accents composed, invisible characters dropped."""
    if text.isascii():
        return text.lower()
    if not text.isprintable() and any(map(text.__contains__, INVISIBLE)):
        text = text.translate(_DROP_INVISIBLE)
    # casefold() spells İ as i and a combining dot, which no lexicon holds.
    return unicodedata.normalize("NFC", text.casefold().replace("i\u0307", "i"))


def attaches(character: str) -> bool:
    """Whether a character belongs to the letter before it."""
    return character in INVISIBLE or unicodedata.category(character)[0] == "M"


def fold_with_offsets(word: str) -> tuple[str, list[int]]:
    """The folded word, and for each of its offsets the offset in `word`.

    An offset inside one letter of `word`, such as between the two s of ß, maps to -1.
    """
    folded = word.casefold()
    if word.isascii() or (word.replace("-", "").isalpha() and unicodedata.is_normalized("NFC", folded)):
        offsets, at = list(range(len(word) + 1)), len(word)
        while (at := word.rfind("ß", 0, at)) >= 0:
            offsets.insert(at + 1, -1)
        if len(offsets) == len(folded) + 1:
            return folded, offsets
    starts = [i for i, character in enumerate(word) if i == 0 or not attaches(character)]
    letters, offsets = [], []
    for start, end in zip(starts, [*starts[1:], len(word)], strict=False):
        if letter := fold(word[start:end]):
            letters.append(letter)
            offsets += [start] + [-1] * (len(letter) - 1)
    return "".join(letters), [*offsets, len(word)]
