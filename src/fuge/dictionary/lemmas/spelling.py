"""How each piece is spelt as a lemma. simplemma also lists Ausschuß, Strasse and pruefung, so the text decides."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.lemmas.listing import lower
from fuge.dictionary.pieces import Pieces
from fuge.engine.layout import MAX_PIECE
from fuge.files.reading import read_chunks
from fuge.index.strings import Array
from fuge.language.folders import known_encoding
from fuge.language.language import Language

# The scale of the fact `seen`.
_SEEN_SCALE = 18
# A word has ß if this share of its uses have it; the rest may be typed, or Swiss. If it is also listed with ss,
# it needs the second share, since old texts have Kuß.
SHARP_SHARE, DISPUTED_SHARE = 0.4, 0.8


def lemma_masks(pieces: Pieces, language: Language) -> Array:
    """By piece: the mask of its commonest spelling. The lexicon's words have lost their ß, which is put back."""
    listing, masks = pieces.listing, pieces.masks.copy()
    is_sharp = np.array(["ß" in lemma for lemma in listing.lemmas], bool)
    if not is_sharp.any():
        return masks
    lemmas = pieces.find(listing.typed.keys)
    with_sharp, without = (pieces.total(lemmas[is_sharp == case]) > 0 for case in (True, False))
    unseen = is_sharp & (pieces.facts["seen"][lemmas] == 0)
    masks[lemmas[unseen]] = listing.masks[unseen]
    words, counts = _sharp_words(language)
    typed, own_masks = pieces.typing.strings(lower(words))
    own = pieces.find(typed.keys)
    shares = pieces.total(own, np.array(counts))[own] / np.expm1(pieces.facts["seen"][own].clip(1) / _SEEN_SCALE)
    # Maße is no spelling of the lemma Masse.
    is_usual = np.where(without[own], with_sharp[own] & (shares > DISPUTED_SHARE), shares > SHARP_SHARE)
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
    encoding = language.encoding or known_encoding(path)
    for chunk in read_chunks(path, encoding, language.affixes.code_page) if path.is_file() else ():
        rows += [line.split() for line in chunk.split("\n") if "ß" in line]
    usable = sorted(
        (float(row[0]), row[1]) for row in rows if len(row) == 2 and row[0].isdecimal() and len(row[1]) <= MAX_PIECE
    )
    return [word for _, word in usable], [count for count, _ in usable]
