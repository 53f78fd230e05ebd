"""What the engine must know of Unicode, as data. So Java folds as this Python does, whatever its own version."""

from __future__ import annotations

import unicodedata
from functools import cache

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.typed import Typing
from fuge.engine import layout
from fuge.index.strings import Array
from fuge.language.affixes import Affixes
from fuge.words.folding import HYPHENS, INVISIBLE, fold

# No letter from here on has a capital that a lemma needs, or takes an accent.
_CASED = 0x2200
# These stand for plain letters and digits: full-width and mathematical ones, m² and CO₂.
_VARIANTS = "<wide>", "<font>", "<super> 003", "<sub> 003"
_SORTS = {"L": layout.LETTER, "N": layout.DIGIT, "M": layout.ACCENT, "Z": layout.SPACE}
_SIGNS = {
    layout.PUNCTUATION: HYPHENS + " .,;:!?\"'()[]{}„“”‚‘’«»‹›…–—",
    layout.CLOSING: "+#.)",
    layout.JOINING: ",/&+",
    layout.DECIMAL: ",.",
    layout.LINE_END: "\n\r\f",
    layout.WORD_BREAK: "\u00ad",
}
_GENDER_MARKS = ":*_/(·"


def character_table(affixes: Affixes, typing: Typing, additions: Additions) -> Array:
    common, several = _unicode()
    table = common.copy()
    by_typing = {code: text for code in range(_CASED) if (text := fold(chr(code))) in typing.pairs}
    for code, text in (several | by_typing).items():
        table[code] = table[code] >> layout.FOLDED_BITS << layout.FOLDED_BITS | layout.SEVERAL
        table[code] |= additions.offset(typing.text(text))
    own = {layout.ENDING_MARK: affixes.ending_marks, layout.GENDER_MARK: _GENDER_MARKS * bool(affixes.gender_endings)}
    for flag, signs in (_SIGNS | own).items():
        table[[code for code in map(ord, signs) if code < len(table)]] |= flag
    return table


def capital_table() -> Array:
    return np.array([ord(upper) if len(upper := chr(code).title()) == 1 else code for code in range(_CASED)], np.int32)


def compositions() -> dict[str, int]:
    """The one small letter for a small letter and an accent. The dot of İ goes, since no lexicon holds it."""
    found = {"i\u0307": ord("i")}
    for letter in map(chr, range(_CASED)):
        codes = unicodedata.decomposition(letter).split()
        if len(codes) == 2 and not codes[0].startswith("<") and fold(letter) == letter:
            found["".join(chr(int(code, 16)) for code in codes)] = ord(letter)
    return found


@cache
def _unicode() -> tuple[Array, dict[int, str]]:
    """The table, and what the characters fold to that become several."""
    every = list(map(chr, range(1 << layout.FOLDED_BITS)))
    table = np.array([_SORTS.get(kind[0], layout.OTHER) for kind in map(unicodedata.category, every)], np.int32)
    for signs, sort in ((HYPHENS, layout.HYPHEN), (INVISIBLE, layout.INVISIBLE), ("\t\n\r\f", layout.SPACE)):
        table[list(map(ord, signs))] = sort
    table |= np.arange(len(table), dtype=np.int32)
    table[list(map(ord, HYPHENS))] = layout.HYPHEN | ord("-")
    several = {}
    for code, one in enumerate(every):
        parts = unicodedata.decomposition(one)
        if (parts or one.casefold() != one) and one.isalnum():
            folded = fold(unicodedata.normalize("NFKC", one) if parts.startswith(_VARIANTS) else one)
            if len(folded) == 1 and ord(folded) < len(table):
                table[code] += ord(folded) - code
            elif folded.isalnum():
                several[code] = folded
            table[code] |= layout.UPPER * one.istitle()
    return table, several
