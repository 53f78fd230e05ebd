"""The transducer's lightest path through known and lent parts, found without composing it.

Composing is slow, because it needs every part that the lexicon could lend.
"""

from __future__ import annotations

import math

from fuge.methods.wfst.backoff import MIN_WEIGHT, Backoff
from fuge.methods.wfst.search import Split
from fuge.methods.wfst.splitting import toll
from fuge.methods.wfst.weights import Weights
from fuge.words.analysis import Cut

# The transducer adds in single precision, so it may order paths otherwise that differ by less than this.
TIE = 1e-3


class Shortcut:
    def __init__(self, weights: Weights, backoff: Backoff) -> None:
        self._heads, self._backoff, self._toll = weights.parts, backoff, toll(weights.settings)
        #: For each annotated modifier with its linker: the lightest weight, and the letters before the linker.
        self._modifiers: dict[str, tuple[float, int]] = {}
        for stem, linkers in weights.linkers.items():
            for linker, cost in linkers.items():
                reading = weights.parts[stem] + cost, len(stem)
                self._modifiers[stem + linker] = min(reading, self._modifiers.get(stem + linker, reading))
        self._least = min([MIN_WEIGHT, *(weight for weight, _ in self._modifiers.values())])

    def lightest(self, word: str) -> Split | None:
        """None if there is no path, or if two tie. A modifier is not looked up if even the lightest could not win."""
        size, modifiers, lend = len(word), self._modifiers, self._backoff.modifier
        heads = [math.inf] + [self._head(word[start:]) for start in range(1, size)]
        # The least that the letters from a place on can weigh, and that place. The most promising come first.
        rests, further = [], math.inf
        for at in range(size - 1, 0, -1):
            rests.append((min(heads[at], self._toll + self._least + further), at))
            further = min(further, heads[at])
        rests.sort()
        # For each place: the lightest way to it, and the weight of the second lightest.
        weights, seconds, cuts = [0.0] + [math.inf] * size, [math.inf] * size, [tuple[Cut, ...]()] * size
        bound = math.inf
        for start in range(size - 1):
            before = weights[start] + self._toll
            for rest, end in rests:
                if before + self._least + rest >= bound:
                    break
                if end > start and (found := modifiers.get(text := word[start:end]) or lend(text)):
                    weight = before + found[0]
                    seconds[end] = min(seconds[end], max(weight, weights[end]), seconds[start] + self._toll + found[0])
                    if weight < weights[end]:
                        weights[end], cuts[end] = weight, (*cuts[start], Cut(start + found[1], end))
                        bound = min(bound, weight + heads[end] + TIE)
        (weight, last), *others = sorted((weights[at] + heads[at], at) for at in range(size))
        rival = min([seconds[last] + heads[last], *(other for other, _ in others[:1])])
        return Split(weight, cuts[last]) if rival > weight + TIE else None

    def _head(self, text: str) -> float:
        if (weight := self._heads.get(text)) is not None:
            return weight
        return lent.weight if (lent := self._backoff.head(text)) else math.inf
