"""New compounds, joined from the parts of known ones: the long and the rare kinds that samples lack."""

from __future__ import annotations

import random
from collections.abc import Sequence
from itertools import accumulate, pairwise

from fit.examples import Example
from fuge.language.source import Language

# For each language: how many words of each number of parts, and how many that share a letter.
BY_PARTS = {2: 200, 3: 200, 4: 150, 5: 100, 6: 50}
SHARING = 400


def join_new(examples: Sequence[Example], lang: str) -> list[Example]:
    modifiers, heads = set(), set()
    for example in examples:
        cuts = min(example.accepted)
        if example.lang == lang and len(example.accepted) == 1 and cuts:
            *first, last = (example.word[a:b] for a, b in pairwise((0, *cuts, None)))
            modifiers.update(first)
            heads.add(last)
    draw = random.Random(lang)
    firsts, lasts = sorted(modifiers), sorted(heads)
    words = [[*draw.choices(firsts, k=size - 1), draw.choice(lasts)] for size, n in BY_PARTS.items() for _ in range(n)]
    words = [parts for parts in words if not any(a[-2:] == 2 * b[0] for a, b in pairwise(parts))]
    if Language(lang).affixes.shared_letters:
        pairs = [[a[:-1], b] for a in firsts if a[-1] == a[-2] for b in lasts if b[0] == a[-1]]
        words += draw.sample(pairs, min(SHARING, len(pairs)))
    return [
        Example(lang, "joined", "".join(parts), frozenset({tuple(accumulate(map(len, parts[:-1])))})) for parts in words
    ]
