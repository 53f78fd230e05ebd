"""Left-to-right candidates and their filters (Oberländer 2016, "Methods").

The thesis lists every candidate by recursion. Here they form a lattice. It also departs in two
ways: a part has at least three letters, because large lexicons hold nearly every shorter string,
and a modifier may have lost an ending (Kirch+turm), which the thesis leaves aside.
"""

from __future__ import annotations

from collections.abc import Iterator, Set
from typing import NamedTuple

from fuge.language.counts import Counts
from fuge.language.source import Language
from fuge.options import Options

MIN_PART = 3
# A form without its ending is a guess. Shorter ones fit too many words.
MIN_SHORTENED = 4
# A last part may be unknown from this length on. Shorter ones are nearly always endings.
MIN_UNKNOWN = 5
# A last part that is at most this much longer than a suffix is that suffix, inflected (footnote 10).
SUFFIX_SLACK = 2
DEFAULT_MIN_FREQ = 2


class Arc(NamedTuple):
    """A possible part. `removed` names the filter that rules it out, if one does."""

    start: int
    linker_at: int
    end: int
    word: str  # in the lexicon
    frequency: float  # 0 for an unknown last part
    removed: str


class Candidates:
    def __init__(self, language: Language, options: Options) -> None:
        self._counts, affixes = Counts(language), language.affixes
        self._min_freq = max(DEFAULT_MIN_FREQ if options.min_freq is None else options.min_freq, 1)
        self._linkers, self._shared_letters = affixes.linkers, affixes.shared_letters
        self._endings = [(ending, "") for ending in affixes.lost_endings] + list(affixes.replaced_endings)
        self._reach = self._counts.longest + max(map(len, affixes.linkers), default=0)
        filtered = options.stopwords
        self._stopwords = language.stopwords if filtered else frozenset()
        self._prefixes = frozenset(affixes.prefixes + affixes.particles if filtered else ())
        self._suffixes = frozenset(affixes.suffixes if filtered else ())
        self._inflections = frozenset(affixes.inflections if filtered else ())

    def frequency(self, word: str) -> float:
        count = self._counts[word]
        return count if count >= self._min_freq else 0

    def arcs(self, word: str, barred: Set[int] = frozenset()) -> Iterator[Arc]:
        """Every part that a split can reach from the left, the removed ones too. Not the whole word."""
        reached = {0}
        for start in range(len(word) - MIN_PART + 1):
            if start not in reached:
                continue
            for end in range(start + MIN_PART, min(len(word) - MIN_PART, start + self._reach) + 1):
                if end not in barred and (arc := self._modifier(word, start, end)):
                    yield arc
                    if not arc.removed:
                        reached.add(end)
            if start and (arc := self._head(word, start)):
                yield arc

    def _modifier(self, word: str, start: int, end: int) -> Arc | None:
        """The commonest word that these letters can stand for.

        A linker only ever follows a word, so none starts a split (the first cleaning rule).
        """
        text = word[start:end]
        if self.frequency(text) and (removed := self._removes(text)):
            return Arc(start, end, end, text, self.frequency(text), removed)
        forms = [(text, 0)]
        forms += [
            (text[: -len(s)], len(s)) for s in self._linkers if text.endswith(s) and len(text) - len(s) >= MIN_PART
        ]
        if len(text) >= MIN_SHORTENED and not any(self.frequency(stem) for stem, _ in forms[1:]):
            for old, new in self._endings:
                if text.endswith(new):
                    forms.append((text.removesuffix(new) + old, len(new) if new in self._linkers else 0))
        if self._shared_letters and text[-1] == word[end]:
            forms.append((text + text[-1], 0))
        arcs = [
            Arc(start, end - linker, end, stem, frequency, self._removes(stem))
            for stem, linker in forms
            if (frequency := self.frequency(stem))
        ]
        return max(arcs, key=lambda arc: (not arc.removed, arc.frequency), default=None)

    def _head(self, word: str, start: int) -> Arc | None:
        text = word[start:]
        frequency, removed = self.frequency(text), self._removes(text)
        if text in self._inflections or any(text[: len(text) - k] in self._suffixes for k in range(SUFFIX_SLACK + 1)):
            removed = "is a suffix"
        if not frequency:
            # The second cleaning rule: a linker that makes a known word with this part belongs to it.
            merges = any(word.endswith(s, 0, start) and self.frequency(s + text) for s in self._linkers)
            if merges or len(text) < MIN_UNKNOWN:
                return None
        return Arc(start, len(word), len(word), text, frequency, removed)

    def _removes(self, part: str) -> str:
        return "is a stopword" if part in self._stopwords else "is a prefix" if part in self._prefixes else ""
