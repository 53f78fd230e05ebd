"""`--method frequency` and `fewest` (Oberländer 2016, "Ranking the splits" and "Frequencies").

The thesis's "Methods" ranks by the product of the counts and its "Evaluation" by their geometric
mean; this is the mean. `candidates` lists where the parts depart from the thesis. The ranking departs
in two ways: a linker is no part, so it has no count of its own, and `--force-split` rules the whole
word out whenever there is any split, be it into rare parts.
"""

from __future__ import annotations

import math
from collections.abc import Set

from fuge.errors import OptionError
from fuge.language.language import Language
from fuge.methods.frequency.candidates import Arc, PartFinder
from fuge.methods.paths import best_paths
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import Cut

# A reading with an unknown part ranks below all whose parts are known: no score spans this much.
UNKNOWN_PENALTY = 100
# Confidence is a reading's share of exp(score) among this many. It is no calibrated probability.
RIVALS = 8


class _Thesis(Method):
    def __init__(self, language: Language, options: Options) -> None:
        if options.model:
            raise OptionError(f"the method {options.method} takes no model")
        self._candidates, self._depth = PartFinder(language, options), options.depth

    def _score(self, frequencies: list[float]) -> float:
        """The score of parts with these counts, where 0 is unknown."""
        raise NotImplementedError

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        paths = self._splits(self._candidates, word, n, barred)
        if force and not any(path[-1].frequency for path in paths):
            paths = self._splits(self._candidates.lenient(), word, n, barred)
        if not paths or not (force or (self._depth == "full" and self._divides(word))):
            base = self._candidates.base(word)
            paths.insert(0, [Arc(0, len(word), len(word), base, self._candidates.frequency(base), "")])
        scored = [
            (self._score([arc.frequency for arc in path]) - (0 if path[-1].frequency else UNKNOWN_PENALTY), path)
            for path in paths
        ]
        scored.sort(key=lambda item: (-item[0], len(item[1])))
        shares = [math.exp(score - scored[0][0]) for score, _ in scored[:RIVALS]] + [0.0] * len(scored)
        return [
            Reading(tuple(Cut(arc.linker_at, arc.end) for arc in path[:-1]), score, share / sum(shares))
            for (score, path), share in zip(scored[:n], shares, strict=False)
        ]

    def _splits(self, candidates: PartFinder, word: str, n: int, barred: Set[int]) -> list[list[Arc]]:
        """The best splits for each number of parts. A mean cannot be summed along a path, but this can."""
        arcs = {
            (arc.start, arc.end): arc
            for arc in candidates.arcs(word, barred)
            if not arc.removed and not self._too_deep_or_shallow(arc, len(word))
        }
        weights = {span: math.log(arc.frequency) if arc.frequency else -UNKNOWN_PENALTY for span, arc in arcs.items()}
        return [
            [arcs[span] for span in zip((0, *ends), ends, strict=False)]
            for _, ends in best_paths(weights, len(word), max(n, RIVALS), by_length=True)
            if ends
        ]

    def _too_deep_or_shallow(self, arc: Arc, size: int) -> bool:
        if self._depth == "top":
            return arc.start > 0 and arc.end < size
        return self._depth == "full" and self._divides(arc.word)

    def _divides(self, word: str) -> bool:
        """Whether a word falls into two known parts that are commoner than it, by their geometric mean."""
        arcs = [arc for arc in self._candidates.arcs(word) if not arc.removed]
        heads = {arc.start: arc.frequency for arc in arcs if arc.end == len(word)}
        own = self._candidates.frequency(word)
        return any(arc.frequency * heads.get(arc.end, 0) > own**2 for arc in arcs if arc.start == 0)

    def explain(self, word: str) -> list[str]:
        lines = [f"{word}: {_counted(self._candidates.frequency(word))}"]
        for arc in self._candidates.arcs(word):
            text = word[arc.start : arc.end]
            name = text if text == arc.word else f"{text} (as {arc.word})"
            verdict = f"removed, since it {arc.removed}" if arc.removed else _counted(arc.frequency)
            lines.append(f"{' ' * arc.start}{name}: {verdict}")
        return lines


def _counted(frequency: float) -> str:
    return f"count {frequency:,.0f}" if frequency else "unknown"


class Frequency(_Thesis):
    """The highest geometric mean of the parts' counts, then the fewest parts."""

    score_name = "log of the geometric mean"
    margin = 0.2  # geometric means within 22% of each other

    def _score(self, frequencies: list[float]) -> float:
        return sum(math.log(max(frequency, 1)) for frequency in frequencies) / len(frequencies)


class Fewest(_Thesis):
    """Known parts, then the fewest parts: the thesis's "basic". Counts only order what is left tied."""

    score_name = "minus the number of parts"
    margin = 0.0

    def _score(self, frequencies: list[float]) -> float:
        return -float(len(frequencies))
