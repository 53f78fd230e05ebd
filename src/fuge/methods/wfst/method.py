"""The method `wfst`. Marek's splitter takes every word for a compound; here the whole word competes too."""

from __future__ import annotations

import logging
import math
from collections.abc import Set

from fuge.language.folders import language_names
from fuge.language.language import Language
from fuge.methods.protocol import Method, Reading
from fuge.methods.wfst.backoff import Backoff
from fuge.methods.wfst.model import Model, needed_model, read_model
from fuge.methods.wfst.search import Search, Split
from fuge.methods.wfst.shortcut import TIE, Shortcut
from fuge.methods.wfst.weights import Weights
from fuge.options import Options
from fuge.words.analysis import Analysis, Cut

# Confidence is a reading's share of exp(-weight) among this many splits and the whole word.
RIVALS = 4
# With no lexicon to ask, a word that the annotation lacks stays whole only if no known parts make it up.
UNSEEN_WHOLE = 1e6

log = logging.getLogger("fuge")


class Wfst(Method):
    score_name = "minus the weight of the path"
    margin = 0.0  # the vectors decide only between paths of the same weight

    def __init__(self, language: Language, options: Options, model: Model | None = None) -> None:
        model = model or read_model(options.model or needed_model(language.name, "the method wfst"))
        if model.lang not in (None, language.name):
            log.warning("the model is for '%s', but the language is '%s'; see --lang", model.lang, language.name)
        self.weights, self._depth = Weights(model), options.depth
        lexicon = _lexicon(model, language, options) if model.settings.backoff else None
        self.backoff = Backoff(self.weights, lexicon, options) if lexicon else None
        self._search = Search(self.weights, self.backoff)
        self._shortcut = Shortcut(self.weights, self.backoff) if self.backoff else None

    def best_cuts(self, word: str) -> tuple[Cut, ...] | None:
        split = self._shortcut.lightest(word) if self._shortcut else None
        if split is None or split.weight > self.weights.settings.unknown_cost - TIE:
            return None
        lead = self._whole(word, [split]).weight - split.weight
        return None if abs(lead) < TIE else self.at_depth(word, split.cuts if lead > 0 else ())

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        splits = self.splits(word, max(n, RIVALS), force, barred)
        shares = [math.exp(splits[0].weight - split.weight) for split in splits]
        total, readings = sum(shares[: RIVALS + 1]), dict[tuple[int, ...], Reading]()
        for split, share in zip(splits, shares, strict=True):
            cuts = self.at_depth(word, split.cuts, barred)
            same = readings.get(key := tuple(cut.at for cut in cuts), Reading(cuts, -split.weight, 0))
            readings[key] = same._replace(confidence=min(same.confidence + share / total, 1))
        return list(readings.values())[:n]

    def splits(self, word: str, n: int, force: bool, barred: Set[int] = frozenset()) -> list[Split]:
        """The `n` lightest paths and the whole word, the lightest first."""
        found = self._search.splits(word, n, barred, guess=force or self.backoff is not None)
        if force and found:
            return found
        whole = self._whole(word, found)
        if not found:
            return [whole._replace(weight=0) if whole.weight == UNSEEN_WHOLE else whole]
        return sorted([whole, *found], key=lambda split: split.weight)

    def _whole(self, word: str, rivals: list[Split]) -> Split:
        if self.backoff and word not in self.weights.plain:
            stems = [part.text for rival in rivals[:1] for part in Analysis.from_cuts(word, rival.cuts).parts]
            lent = self.backoff.whole(word, stems)
            return Split(lent.weight, (), (lent,))
        return Split(self.weights.parts.get(word, UNSEEN_WHOLE), ())

    def at_depth(self, word: str, cuts: tuple[Cut, ...], barred: Set[int] = frozenset()) -> tuple[Cut, ...]:
        if self._depth == "top" and len(cuts) > 1:
            return (
                max(reversed(cuts), key=lambda cut: self._fame(word[: cut.linker_at]) + self._fame(word[cut.at :])),
            )
        if self._depth != "full" or not cuts:
            return cuts
        deeper = list(cuts)
        for start, end in zip(
            [0, *(cut.at for cut in cuts)], [*(cut.linker_at for cut in cuts), len(word)], strict=True
        ):
            deeper += [
                Cut(start + a, start + b) for a, b in self._inner(word[start:end], {at - start for at in barred})
            ]
        return tuple(sorted(deeper))

    def _inner(self, part: str, barred: Set[int]) -> tuple[Cut, ...]:
        """The cuts of a part, as if the annotation had not kept it in one piece."""
        found = self._search.splits(part, 1, barred, guess=False)
        whole = self._whole(part, found).weight if self.backoff or part in self.weights.plain else UNSEEN_WHOLE
        return self.at_depth(part, found[0].cuts, barred) if found and found[0].weight < whole else ()

    def _fame(self, text: str) -> float:
        """How well established one side of a cut is."""
        return (text in self.weights.parts) + (math.log1p(self.backoff.count(text)) if self.backoff else 0)

    def explain(self, word: str) -> list[str]:
        lines = []
        for split in self._search.splits(word, RIVALS):
            analysis, lent = Analysis.from_cuts(word, split.cuts), {part.start: part for part in split.lent}
            lines.append(f"{analysis}: weight {split.weight:.4f}")
            for part in analysis.parts:
                linkers = {"": 0.0} if part is analysis.parts[-1] else self.weights.linkers.get(part.text, {})
                if part.start in lent:
                    source = f"from the lexicon, {lent[part.start].weight:.4f}"
                elif part.text in self.weights.parts and part.linker in linkers:
                    source = f"annotated, {self.weights.parts[part.text] + linkers[part.linker]:.4f}"
                else:
                    source = "an unknown word"
                lines.append(f"  {part.text}{part.linker and '|'}{part.linker}: {source}")
        return lines or ["the transducer has no path for this word"]


def _lexicon(model: Model, language: Language, options: Options) -> Language | None:
    """The language to back off to: the model's own, if it names one and that has a lexicon."""
    if options.lexicon or model.lang in (None, language.name):
        return None if language.is_bare else language
    if model.lang in language_names(options.data):
        return Language(model.lang, options.data, None, options.encoding, options.use_wordfreq)
    return None
