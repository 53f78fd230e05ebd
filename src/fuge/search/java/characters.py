"""What this Python knows of each character, as an index for `java/fuge/words/Unicode.java`.

A JDK may have another version of Unicode, and would then fold a few characters differently.
"""

from __future__ import annotations

import sys
import unicodedata
from array import array
from functools import cache

from fuge.index.arrays import Index
from fuge.words.folding import INVISIBLE, attaches

# Korean syllables are composed by arithmetic: a vowel or a final consonant joins what stands before it.
_SYLLABLES = range(0xAC00, 0xD7A4)
_JOINING_JAMO = *range(0x1161, 0x1176), *range(0x11A8, 0x11C3)
# Unassigned characters, private ones and surrogates have no flags.
_BLANK = "Cn", "Co", "Cs"


@cache
def character_index() -> Index:
    every = map(chr, range(sys.maxunicode + 1))
    assigned = [one for one in every if unicodedata.category(one) not in _BLANK]
    decomposed = {
        one: parts
        for one in assigned
        if (parts := unicodedata.normalize("NFD", one)) != one and ord(one) not in _SYLLABLES
    }
    composed = {_pair(one): one for one in decomposed if unicodedata.is_normalized("NFC", one)}
    combining = {one: order for one in assigned if (order := unicodedata.combining(one))}
    unstable = {*combining, *map(chr, _JOINING_JAMO), *(pair[1] for pair in composed)}
    unstable |= {one for one, parts in decomposed.items() if parts[0] in unstable} | {*decomposed} - {
        *composed.values()
    }
    facts = {
        name: {one: changed for one in assigned if (changed := change(one)) != one}
        for name, change in {
            "casefold": str.casefold,
            "lower": str.lower,
            "upper": str.upper,
            "title": str.title,
        }.items()
    }
    runs = _runs({ord(one): _flags(one, one in unstable) for one in assigned})
    return Index({**facts, "decomposed": decomposed, "composed": composed, "combining": combining}, runs)


def _pair(character: str) -> str:
    return "".join(chr(int(code, 16)) for code in unicodedata.decomposition(character).split())


def _flags(one: str, is_unstable: bool) -> int:
    """In the order of the constants in Java."""
    kind = unicodedata.category(one)
    letters = one.isalpha(), one.isalnum(), one.isdigit(), kind == "No", attaches(one), one in INVISIBLE, one.isspace()
    cases = one.isupper(), one.islower(), kind == "Lt", one.casefold() != one, is_unstable
    return _bits(letters + cases)


@cache
def _bits(flags: tuple[bool, ...]) -> int:
    return sum(flag << place for place, flag in enumerate(flags))


def _runs(flags: dict[int, int]) -> dict[str, memoryview]:
    """Where each run of characters with the same flags starts, and those flags."""
    edges = {0, *flags, *(code + 1 for code in flags)}
    starts = sorted(code for code in edges if not code or flags.get(code, 0) != flags.get(code - 1, 0))
    return {
        "run_starts": memoryview(array("i", starts)),
        "run_flags": memoryview(array("i", [flags.get(code, 0) for code in starts])),
    }
