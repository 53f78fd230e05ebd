"""Find a language's linkers in its raw counts.

A linker is what many modifiers put between themselves and different heads: Arbeit|s+markt,
Arbeit|s+platz, Arbeit|s-. Letters that stand between two words by chance seldom do so twice.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Mapping

from fuge.words.folding import fold

# Shorter words turn up inside longer ones by chance, and many are endings.
MIN_MODIFIER = 4
MIN_HEAD = 5
# By the length of a string: the share of modifiers that it follows without being a linker.
# Suffixes of three letters are common (osallistu-mis), and linkers of three are rare.
CHANCE = {1: 0.01, 2: 0.01, 3: 0.06}
MAX_LINKER = max(CHANCE)
# A linker must pass chance by this many standard deviations, and follow this many modifiers.
DEVIATIONS = 2
MIN_MODIFIERS = 3
# A text with fewer modifiers that recur is so short that those seen once must count too, and shorter heads.
FEW_MODIFIERS = 30
MIN_HEAD_IF_FEW = 4

_ELLIPSIS = "-"


def propose_linkers(counts: Mapping[str, int]) -> tuple[str, ...]:
    """The linkers that the spellings in `counts` give away, commonest first. Rare ones are missed."""
    words: Counter[str] = Counter()
    ellipses = set()
    for spelling, count in counts.items():
        word = fold(spelling)
        if word.isalpha():
            words[word] += count
        elif word.endswith(_ELLIPSIS):
            ellipses.add(word.split("-")[-2])
    followers = _followers(words, ellipses, MIN_HEAD)
    support = _support([form for form, heads in followers.items() if len(heads) > 1], words)
    if support.total() < FEW_MODIFIERS:
        support = _support(list(_followers(words, ellipses, MIN_HEAD_IF_FEW)), words)
    found = [gap for gap, n in support.items() if gap and n >= _needed(support.total() * CHANCE[len(gap)])]
    return tuple(sorted(found, key=lambda linker: (-support[linker], linker)))


def _followers(words: Counter[str], ellipses: set[str], min_head: int) -> dict[str, set[str]]:
    """For each form of a modifier, the first letters of its heads. Heads that share one may be forms of one word."""
    followers = defaultdict(set, {form: {_ELLIPSIS} for form in ellipses})
    for word in words:
        for at in _head_starts(word, words, min_head):
            followers[word[:at]].add(word[at])
    return followers


def _head_starts(word: str, words: Counter[str], min_head: int) -> list[int]:
    """Where a word starts that is no rarer than `word`, unless the letters before it are its prefix."""
    starts = [at for at in range(MIN_MODIFIER, len(word) - min_head + 1) if word[at:] in words]
    return [
        at
        for nth, at in enumerate(starts)
        if words[word[at:]] >= words[word] and (nth == 0 or at - starts[nth - 1] > MAX_LINKER)
    ]


def _support(forms: list[str], words: Counter[str]) -> Counter[str]:
    """How many of `forms` end in each string, after the commonest word that they start with."""
    support: Counter[str] = Counter()
    for form in forms:
        bases = [form[:end] for end in range(len(form), max(len(form) - MAX_LINKER, MIN_MODIFIER) - 1, -1)]
        base = max(bases, key=words.__getitem__, default="")
        if base in words:
            support[form[len(base) :]] += 1
    return support


def _needed(expected: float) -> float:
    return max(expected + DEVIATIONS * math.sqrt(expected), MIN_MODIFIERS)
