"""The method `morphology`: the strong boundaries of a word's cheapest analysis (TAGH, section 4)."""

from __future__ import annotations

import math
from collections.abc import Sequence, Set
from functools import partial

from fuge.language.language import Language
from fuge.methods.morphology.parses import Parse
from fuge.methods.morphology.sources import load_analyser
from fuge.methods.morphology.transducer import COMPOUND
from fuge.methods.morphology.words import Words
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import MAX_WORD, Analysis, Cut, Lexeme

# Confidence is a reading's share of exp(-cost / TEMPERATURE) among this many analyses. A tie is even odds.
RIVALS, TEMPERATURE = 8, 2.5


class Morphology(Method):
    score_name = "minus the cost of the analysis"
    margin = -1.0  # the vectors have no say: the stems' counts break ties

    def __init__(self, language: Language, options: Options) -> None:
        self.analyser = load_analyser(language, options)
        self.words = Words(self.analyser)
        self._options, self._count = options, language.count

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        parses = self.analyser.parses(word, max(n, RIVALS), barred)
        if force and not (parses and self._cuts(word, parses[0], force, barred)):
            parses = self.analyser.parses(word, max(n, RIVALS), barred, end=COMPOUND) or parses[:1]
        shares: dict[tuple[int, ...], float] = {}
        readings: dict[tuple[int, ...], Reading] = {}
        for place, parse in enumerate(parses):
            cuts = self._cuts(word, parse, force, barred)
            if not (force and place and not cuts):
                readings.setdefault(key := tuple(cut.at for cut in cuts), Reading(cuts, -parse.cost, 0))
                shares.setdefault(key, math.exp((parses[0].weight - parse.weight) / TEMPERATURE) * (place < RIVALS))
        total = sum(shares.values())
        ranked = [reading._replace(confidence=shares[key] / total) for key, reading in readings.items()]
        return ranked[:n] or [Reading((), 0, 1)]

    def _cuts(self, word: str, parse: Parse, force: bool, barred: Set[int]) -> tuple[Cut, ...]:
        """A lexicalised compound stays in one piece within a longer one. A confix is cut off only on demand."""
        cuts, depth = parse.cuts, self._options.depth
        if depth == "full":
            cuts = (*cuts, *parse.joints, *parse.weak_cuts)
        elif not cuts:
            cuts = parse.joints or (parse.weak_cuts if force else ())
        cuts = tuple(sorted(cut for cut in cuts if cut.at not in barred))
        if depth == "top" and len(cuts) > 1:
            return (max(reversed(cuts), key=partial(self._fame, word)),)
        return cuts

    def _fame(self, word: str, cut: Cut) -> float:
        """How well established the two sides of a cut are."""
        return math.log1p(self._count(word[: cut.linker_at])) + math.log1p(self._count(word[cut.at :]))

    def best_cuts(self, word: str) -> tuple[Cut, ...] | None:
        """Where no confidence is asked for, the cheapest path is enough."""
        if len(word) > MAX_WORD // 3:
            return None
        parse = None if self.analyser.is_simple(word) else self.analyser.best(word, frozenset())
        return self._cuts(word, parse, False, frozenset()) if parse else ()

    def lexemes(self, analysis: Analysis) -> Sequence[Lexeme | None]:
        return self.words.lexemes(analysis)

    def segments(self, analysis: Analysis) -> Sequence[str | None]:
        return self.words.segments(analysis)

    def explain(self, word: str) -> list[str]:
        lines, grammar = [], self.analyser.grammar
        for parse in self.analyser.parses(word, RIVALS // 2):
            lines.append(f"{parse.notation(grammar)}[{parse.features(grammar)}] <{parse.cost:g}>")
            for step in parse.steps:
                source = f"{step.rule.kind}.{step.rule.name}" if step.rule else f"the stem {step.stem}"
                lines.append(f"  {word[step.start : step.end] or '-'}: {source}, {step.cost:g}")
        return lines or ["no stems and rules make up this word"]
