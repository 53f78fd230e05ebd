"""From a model's counts to weights (Marek 2006, section 3.3, formulas 2 and 3)."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from string import ascii_lowercase

from fuge.methods.wfst.model import Model, Table, tally

# Words begin or end alike if they share this many letters.
CONTEXT = 3

Costs = dict[str, float]


class Weights:
    """Each is minus the log of a share, or 0 where the settings switch weights off."""

    def __init__(self, model: Model) -> None:
        self.settings, self.plain = model.settings, model.plain
        counts = Counter(model.heads) + Counter(model.plain)
        counts.update({stem: sum(linkers.values()) for stem, linkers in model.modifiers.items()})
        self.parts = self._costs(counts)

        self.linkers_by_ending: Table = {}  # counts, for endings of every length up to CONTEXT
        for stem, linkers in model.modifiers.items():
            for ending in {stem[max(len(stem) - size, 0) :] for size in range(CONTEXT + 1)}:
                for linker, count in linkers.items():
                    tally(self.linkers_by_ending, ending, linker, count)
        self.linkers = {stem: self._costs(linkers) for stem, linkers in model.modifiers.items()}
        if (choice := self.settings.heads_as_modifiers) != "never":
            for stem in sorted(counts.keys() - model.modifiers.keys()):
                borrowed = {"bare": None, "alike": stem[-CONTEXT:], "overall": ""}
                self.linkers[stem] = self.linkers_after(borrowed[choice])

        beginnings, endings = Counter[str](), Counter[str]()
        for stem, count in counts.items():
            if len(stem) > CONTEXT:
                beginnings[stem[:CONTEXT]] += count
                endings[stem[-CONTEXT:]] += count
        self.beginnings, self.endings = self._costs(beginnings), self._costs(endings)
        self.alphabet = frozenset("".join([ascii_lowercase, *counts, *self.linkers_by_ending.get("", ())]))

    def linkers_after(self, ending: str | None) -> Costs:
        """The linkers of the modifiers that end so. If there are none, only the empty linker."""
        return self._costs(self.linkers_by_ending.get(ending, {"": 1}) if ending is not None else {"": 1})

    def _costs(self, counts: Mapping[str, int]) -> Costs:
        total = sum(counts.values())
        return {key: math.log(total / counts[key]) if self.settings.weights else 0.0 for key in sorted(counts)}
