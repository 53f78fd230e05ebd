"""How each piece is spelt as a lemma. simplemma also lists Ausschuß, Strasse and pruefung, so the text decides."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.lemmas.listing import lower
from fuge.dictionary.pieces import Pieces
from fuge.engine.layout import MAX_PIECE
from fuge.files.reading import read_chunks
from fuge.index.strings import Array, Strings
from fuge.language.language import Language

# The scale of the fact `seen`.
_SEEN_SCALE = 18
# A word has ß if this share of its uses have it. The rest may be typed, or Swiss.
SHARP_SHARE = 0.4


def lemma_masks(pieces: Pieces, language: Language) -> Array:
    """By piece: the mask of its commonest spelling. The lexicon's words have lost their ß, which is put back."""
    listing, masks = pieces.listing, pieces.masks.copy()
    sharp = np.flatnonzero(["ß" in lemma for lemma in listing.lemmas])
    if not len(sharp):
        return masks
    own = pieces.find(listing.typed.keys[sharp])
    is_unseen = pieces.facts["seen"][own] == 0
    masks[own[is_unseen]] = listing.masks[sharp[is_unseen]]
    words, counts = _sharp_words(language)
    typed, own_masks = pieces.typing.strings(Strings.of(lower(words)))
    own = pieces.find(typed.keys)
    is_usual = pieces.total(own, np.array(counts))[own] > SHARP_SHARE * np.expm1(
        pieces.facts["seen"][own] / _SEEN_SCALE
    )
    masks[own[is_usual]] = own_masks[is_usual]
    return masks


def respelt(typed: str, mask: int, pairs: dict[str, str]) -> str:
    """The inverse of typing."""
    letters, spelt, at = {pair: letter for letter, pair in reversed(pairs.items())}, "", 0
    while at < len(typed):
        letter = letters.get(typed[at : at + 2]) if mask >> at & 1 else None
        spelt, at = spelt + (letter or typed[at]), at + (2 if letter else 1)
    return spelt


def _sharp_words(language: Language) -> tuple[list[str], list[float]]:
    """The rows of the lexicon that have ß, the rarest first. A pipe cannot be read again."""
    path, rows = language.files.lexicon, []
    for chunk in read_chunks(path, language.encoding, language.affixes.code_page) if path.is_file() else ():
        rows += [line.split() for line in chunk.split("\n") if "ß" in line]
    usable = sorted(
        (float(row[0]), row[1]) for row in rows if len(row) == 2 and row[0].isdecimal() and len(row[1]) <= MAX_PIECE
    )
    return [word for _, word in usable], [count for count, _ in usable]
