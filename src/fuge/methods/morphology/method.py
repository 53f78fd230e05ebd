"""The method `morphology`: the strong boundaries of a word's cheapest analysis (TAGH, section 4)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence, Set
from functools import partial
from typing import Any

from fuge.language.language import Language
from fuge.methods.morphology.parses import Parse
from fuge.methods.morphology.sources import load_analyser
from fuge.methods.morphology.transducer import COMPOUND
from fuge.methods.morphology.words import Words
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import MAX_WORD, Analysis, Cut, Lexeme
from fuge.words.folding import fold_with_offsets
from fuge.words.memo import Memo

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

    def split_many(self, words: list[str], notation: bool, general: Callable[[str], Any], memo: Memo) -> list[Any]:
        """Where no confidence is asked for, the cheapest path is enough."""

        def answer(word: str) -> Any:
            if not word.isalpha() or len(word) > MAX_WORD // 3:
                return general(word)
            folded, offsets = fold_with_offsets(word)
            if not folded.isalpha():
                return general(word)
            barred = {at for at, offset in enumerate(offsets) if offset < 0}
            if not barred and self.analyser.is_simple(folded):
                return word if notation else (word,)
            parse = self.analyser.best(folded, barred)
            cuts = self._cuts(folded, parse, False, barred) if parse else ()
            places = [(offsets[at if linker_at in barred else linker_at], offsets[at]) for linker_at, at in cuts]
            analysis = Analysis.from_cuts(word, places)
            return str(analysis) if notation else analysis.segments

        plain = self._options.threshold is None and not self._options.force_split
        return Method.split_many(self, words, notation, answer if plain else general, memo)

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
