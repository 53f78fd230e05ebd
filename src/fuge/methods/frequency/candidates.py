"""Left-to-right candidates and their filters (Oberländer 2016, "Methods").

The thesis lists every candidate by recursion. Here they form a lattice. It also departs in these
ways, mostly because a large lexicon holds nearly every short string as a name, a typo or a fragment:

- A part has at least three letters, and the shorter it is, the commoner it must be.
- An unknown last part has at least five letters, and a short part before it must be commoner still.
- A modifier may have lost an ending (Kirch+turm), or share a letter with the next part (nat+tåg).
- A suffix is ruled out after any part, not only at the end (Freund+schafts+spiel).
- An unlisted form of a known word, which is that word and its endings, has that word's count. This
  holds for the last part and for the whole word.

The last two read the affix lists, so `--stopwords=no` turns them off.
"""

from __future__ import annotations

from collections.abc import Iterator, Set
from copy import copy
from typing import NamedTuple

from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.options import Options

MIN_PART = 3
# A form without its ending is a guess. Shorter ones fit too many words.
MIN_SHORTENED = 4
# A last part may be unknown from this length on. Shorter ones are nearly always endings.
MIN_UNKNOWN = 5
# A last part that is at most this much longer than a suffix is that suffix, inflected (footnote 10).
SUFFIX_SLACK = 2
DEFAULT_MIN_FREQ = 2
# The share of all counts that a part of each length needs. A word seen twice in 60,000 has enough.
MIN_SHARE = {3: 3e-5, 4: 5e-6, 5: 1e-6}
# Before an unknown part, the modifier is the only evidence of a compound, so it needs this many times more.
BEFORE_UNKNOWN = 100
# A derivational suffix and an inflection, or two inflections: what the lists do not spell out.
MAX_ENDINGS = 2
# What is left without the endings. Shorter strings are too often words by chance.
MIN_STEM = 4


class Arc(NamedTuple):
    """A possible part. `removed` names the filter that rules it out, if one does."""

    start: int
    linker_at: int
    end: int
    word: str  # in the lexicon
    frequency: float  # 0 for an unknown last part
    removed: str


class PartFinder:
    def __init__(self, language: Language, options: Options) -> None:
        self._counts, affixes = language.once(Counts), language.affixes
        self._total = self._counts.total()
        self._min_freq = max(DEFAULT_MIN_FREQ if options.min_freq is None else options.min_freq, 1)
        self._linkers, self._shared_letters = affixes.linkers, affixes.shared_letters
        self._endings = [(ending, "") for ending in affixes.lost_endings] + list(affixes.replaced_endings)
        self._reach = self._counts.longest + max(map(len, affixes.linkers), default=0)
        filtered = options.stopwords
        self._stopwords = language.stopwords if filtered else frozenset()
        self._prefixes = frozenset(affixes.prefixes + affixes.particles if filtered else ())
        self._suffixes = frozenset(affixes.suffixes if filtered else ())
        self._inflections = frozenset(affixes.inflections if filtered else ())
        self._word_endings = self._suffixes | self._inflections
        self._longest_ending = max(map(len, self._word_endings), default=0)

    def lenient(self) -> PartFinder:
        """The same candidates, and also the short parts that are rare."""
        other = copy(self)
        other._total = 0
        return other

    def facts(self) -> dict[str, object]:
        """What the Java runtime needs beside the counts, to tell a first part or a word as this does."""
        return {
            "min_freq": self._min_freq,
            "reach": self._reach,
            "least": [self._least(length) for length in range(max(MIN_SHARE) + 1)],
            "closed_class": sorted(self._stopwords | self._prefixes),
            "word_endings": sorted(self._word_endings),
        }

    def frequency(self, word: str) -> float:
        count = self._counts[word]
        return count if count >= self._min_freq else 0

    def base(self, form: str, endings: int = MAX_ENDINGS) -> str:
        """The known word that `form` is, or else is made from by the fewest letters of endings. Or ""."""
        if self.frequency(form):
            return form
        cuts = range(len(form) - 1, max(len(form) - self._longest_ending, MIN_STEM) - 1, -1) if endings else ()
        bases = [self.base(form[:cut], endings - 1) for cut in cuts if form[cut:] in self._word_endings]
        return max(bases, key=len, default="")

    def arcs(self, word: str, barred: Set[int] = frozenset()) -> Iterator[Arc]:
        """Every part that a split can reach from the left, the removed ones too. Not the whole word."""
        reached, after_common = {0}, set()
        for start in range(len(word) - MIN_PART + 1):
            if start not in reached:
                continue
            for end in range(start + MIN_PART, min(len(word) - MIN_PART, start + self._reach) + 1):
                if end not in barred and (arc := self._modifier(word, start, end)):
                    yield arc
                    if not arc.removed:
                        reached.add(end)
                        if arc.frequency >= BEFORE_UNKNOWN * self._least(len(arc.word)):
                            after_common.add(end)
            if start and (arc := self._head(word, start)) and (arc.frequency or start in after_common):
                yield arc

    def _modifier(self, word: str, start: int, end: int) -> Arc | None:
        """The commonest word that these letters can stand for.

        A linker only ever follows a word, so none starts a split (the first cleaning rule).
        """
        text = word[start:end]
        if self.frequency(text) and (removed := self._closed_class(text, start)):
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
            Arc(start, end - linker, end, stem, frequency, self._removes(stem, start))
            for stem, linker in forms
            if (frequency := self.frequency(stem))
        ]
        return max(arcs, key=lambda arc: (not arc.removed, arc.frequency), default=None)

    def _head(self, word: str, start: int) -> Arc | None:
        text = word[start:]
        base = self.base(text) or text
        frequency, removed = self.frequency(base), self._removes(base, start)
        if text in self._inflections or any(text[: len(text) - k] in self._suffixes for k in range(SUFFIX_SLACK + 1)):
            removed = "is a suffix"
        if not frequency:
            # The second cleaning rule: a linker that makes a known word with this part belongs to it.
            merges = any(word.endswith(s, 0, start) and self.frequency(s + text) for s in self._linkers)
            if merges or len(text) < MIN_UNKNOWN:
                return None
        return Arc(start, len(word), len(word), base, frequency, removed)

    def _removes(self, part: str, start: int) -> str:
        is_rare = 0 < self.frequency(part) < self._least(len(part))
        return self._closed_class(part, start) or ("is too rare for so short a part" if is_rare else "")

    def _closed_class(self, part: str, start: int) -> str:
        if part in self._stopwords:
            return "is a stopword"
        if part in self._prefixes:
            return "is a prefix"
        return "is a suffix" if start and part in self._word_endings else ""

    def _least(self, length: int) -> float:
        return self._total * MIN_SHARE.get(length, 0)
