"""Weights from the corpus lexicon: for parts that the annotation lacks, and for leaving a word whole.

Marek has neither. A weight is a sum over evidence, on the scale of the transducer's own weights.
"""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import mul
from typing import NamedTuple

from fuge.language.counts import Counts
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.methods.wfst.weights import CONTEXT, Weights
from fuge.options import Options

# What each kind of evidence weighs, in every language. `fit.backoff` writes the file.
PRICES = shipped_model("wfst/backoff.json")
# Single letters are all in the lexicon, and hardly ever parts.
MIN_PART = 2
# From this length on, a string is not in the lexicon by chance.
SAFE_LENGTH = 6
# Few plain words are longer than this, and each further letter speaks for a compound.
LONG_WORD = 12
# An ending's own linkers count as much as those of the shorter ending once it has been seen this often.
LINKER_SMOOTHING = 3
# A lent part weighs at least this, as much as the commonest annotated ones. It lets a search give up early.
MIN_WEIGHT = 6.0
# Short stretches recur from word to word. This many take about 8 MB.
CACHE_SIZE = 1 << 14

Evidence = dict[str, float]


class Lent(NamedTuple):
    """A part `word[start:end]`, whose linker starts at `linker_at`."""

    start: int
    linker_at: int
    end: int
    weight: float
    evidence: Evidence


class Backoff:
    def __init__(self, weights: Weights, language: Language, options: Options) -> None:
        self.set_prices(json.loads(PRICES.read_text("utf-8")))
        self._weights, self._counts, self._least = weights, Counts(language), options.min_freq or 1
        self._linker_weight = lru_cache(CACHE_SIZE)(lambda *joint: -math.log(self._linker_share(*joint)))
        affixes = language.affixes
        self._linkers = tuple(dict.fromkeys(["", *affixes.linkers, *weights.linkers_by_ending.get("", ())]))
        joints = [(linker, "") for linker in self._linkers] + [("", lost) for lost in affixes.lost_endings]
        joints += [(new, old) for old, new in affixes.replaced_endings]
        # For a modifier's last letter: each linker that it may have, with the ending that it lost for it, and
        # the fewest letters that the modifier then has.
        self._joints = {
            last: [(new, old, len(new) + MIN_PART + bool(old)) for new, old in joints if new[-1:] in ("", last)]
            for last in {joint[0][-1:] for joint in joints}
        }
        self._annotated = {stem + linker for stem, linkers in weights.linkers.items() for linker in linkers}
        lists = {
            "stopword": language.stopwords,
            "prefix": affixes.prefixes,
            "particle": affixes.particles,
            "confix": affixes.confixes,
            "suffix": affixes.suffixes,
            "inflection": affixes.inflections,
        }
        self._listed: dict[str, list[str]] = {}
        for name, words in lists.items() if options.stopwords else ():
            for word in words:
                self._listed.setdefault(word, []).append(name)

    def count(self, word: str) -> float:
        count = self._counts[word]
        return count if count >= self._least else 0

    def whole(self, word: str, rival: Sequence[str]) -> Lent:
        """The whole word, beside the stems of its lightest split."""
        count, annotated = self.count(word), self._weights.parts
        evidence = {
            "whole": 1,
            "whole letters": math.log(len(word)),
            "whole excess": max(len(word) - LONG_WORD, 0),
            "whole annotated": word in annotated,
            "whole listed": word in self._listed,
            **({"whole count": math.log(count)} if count else {"whole unseen": 1}),
        }
        if rival:
            evidence["rival annotated"] = all(stem in annotated for stem in rival)
            evidence["rival head annotated"] = rival[-1] in annotated
            evidence["rival count"] = sum(math.log1p(self.count(stem)) for stem in rival) / len(rival)
            evidence["rival shortest"] = min(SAFE_LENGTH, *map(len, rival))
            # The head is hardly more than a suffix: roman+t-ischen.
            evidence["rival suffix"] = "suffix" in self._listed.get(rival[-1][1:], ())
            evidence["rival listed"] = any(stem in self._listed for stem in rival)
        return Lent(0, len(word), len(word), self._weight(evidence), evidence)

    def parts(self, word: str) -> Iterator[Lent]:
        """The lightest reading of each stretch that the lexicon has and the annotation lacks."""
        size = len(word)
        starts: list[int] = []  # of the parts that lead on to the end of the word, falling
        for start in range(size - 1, -1, -1):
            leads_on = start > 0 and word[start:] in self._weights.parts
            if not leads_on and start > 0 and (head := self.head(word[start:])):
                leads_on = True
                yield head._replace(start=start, linker_at=size, end=size)
            for end in starts:
                if (text := word[start:end]) in self._annotated:
                    leads_on = True
                elif found := self.modifier(text):
                    leads_on = True
                    yield Lent(start, start + found[1], end, found[0], found[2])
            if leads_on:
                starts.append(start)

    def _head(self, text: str) -> Lent | None:
        if len(text) < MIN_PART or not (count := self.count(text)):
            return None
        evidence = self._evidence("head", text, count)
        return Lent(0, len(text), len(text), max(self._weight(evidence), MIN_WEIGHT), evidence)

    def _lightest_modifier(self, text: str) -> tuple[float, int, Evidence] | None:
        """The weight, the letters before the linker, and the evidence."""
        best, counts, size = None, self._counts, len(text)
        if size > counts.longest:
            return None
        for linker, lost, shortest in self._joints.get(text[-1]) or self._joints[""]:
            if size < shortest or (linker and not text.endswith(linker)):
                continue
            if (count := counts[(stem := text.removesuffix(linker)) + lost]) >= self._least:
                evidence = self._evidence("modifier", stem, count)
                evidence["modifier linker"] = self._linker_weight(stem[-CONTEXT:], linker)
                evidence["modifier linked"], evidence["modifier changed"] = bool(linker), bool(lost)
                evidence["modifier annotated"] = stem + lost in self._weights.parts
                if (weight := self._weight(evidence)) < (best[0] if best else math.inf):
                    best = max(weight, MIN_WEIGHT), len(stem), evidence
        return best

    def set_prices(self, prices: Evidence) -> None:
        self._prices = defaultdict(float, prices)
        self.head, self.modifier = lru_cache(CACHE_SIZE)(self._head), lru_cache(CACHE_SIZE)(self._lightest_modifier)

    def _evidence(self, role: str, text: str, count: float) -> Evidence:
        evidence = {role: 1, f"{role} count": math.log(count), f"{role} letters": math.log(len(text))}
        if len(text) < SAFE_LENGTH:
            evidence[f"{role} of {len(text)}"] = 1
            evidence[f"{role} short count"] = math.log(count)
        for name in self._listed.get(text, ()):
            evidence[f"{role} {name}"] = 1
        return evidence

    def _linker_share(self, stem: str, linker: str) -> float:
        """The linker's share after modifiers that end alike, smoothed by that after ever shorter endings."""
        share = 1 / len(self._linkers)
        for size in range(min(CONTEXT, len(stem)) + 1):
            if counts := self._weights.linkers_by_ending.get(stem[len(stem) - size :]):
                share = (counts.get(linker, 0) + LINKER_SMOOTHING * share) / (sum(counts.values()) + LINKER_SMOOTHING)
        return share

    def _weight(self, evidence: Evidence) -> float:
        return float(sum(map(mul, map(self._prices.__getitem__, evidence), evidence.values())))
