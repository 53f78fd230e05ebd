"""The strings that start or end many words, and the evidence on whether each is an affix or a part of compounds.

An affix and a part both stand beside many stems. But a part is also a word that inflects, stands at hyphens and
is found on the other side of compounds, and the words that it makes are rare.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import islice
from math import log, log1p
from statistics import fmean

from fuge.language.build.vocabulary import Vocabulary

MAX_EDGE = 8
# Shorter stems turn up inside words by chance.
MIN_STEM = 4
# An edge stands beside this many stems, and in one of so many words.
MIN_STEMS = 4
ONE_IN = 8000
# The commonest short edges stand in for the affixes, which are not yet known.
SEEDS = 12
MAX_SEED = 3
# A seed is no accident: this share of the words that have it have a stem beside it.
SEED_SHARE = 0.15
# A stem need not be a word, if it is one with one of the few commonest endings: les(en), lesbar.
STEM_ENDINGS = 5
# Means are taken over about this many of an edge's stems.
SAMPLE = 80
# Stopwords are looked for among this many words.
COMMONEST = 400

Rows = dict[str, list[float]]
# Places in an edge's row: the logarithms of its stems and of their share of all words, and whether it is a word.
LOG_USES, LOG_SHARE, IS_WORD = 0, 1, 19


class Side:
    """The starts of some words. For their ends, everything is spelt backwards."""

    def __init__(self, words: Mapping[str, int], stem_counts: Mapping[str, int], hyphens: Mapping[str, int]) -> None:
        self.words, self.stem_counts, self.hyphens = words, stem_counts, hyphens
        self._having: Counter[str] = Counter()
        self.stems: dict[str, list[str]] = defaultdict(list)
        for size in range(1, MAX_EDGE + 1):
            long = [word for word in words if len(word) >= size + MIN_STEM]
            self._having.update(word[:size] for word in long)
            for word in long:
                if word[size:] in stem_counts:
                    self.stems[word[:size]].append(word[size:])
        needed = max(MIN_STEMS, len(words) / ONE_IN)
        self.edges = sorted((edge for edge in self.stems if self.uses(edge) >= needed), key=self.uses, reverse=True)
        self.seeds = [edge for edge in self.edges if len(edge) <= MAX_SEED and self.share(edge) >= SEED_SHARE][:SEEDS]
        self._seeds_beside = Counter(stem for seed in self.seeds for stem in self.stems[seed])
        self._long_beside = Counter(stem for edge, stems in self.stems.items() if len(edge) > 4 for stem in stems)

    def uses(self, edge: str) -> int:
        return len(self.stems.get(edge, ()))

    def share(self, edge: str) -> float:
        return self.uses(edge) / (self._having[edge] + 1)

    def sample(self, edge: str) -> list[str]:
        return self.stems[edge][:: self.uses(edge) // SAMPLE + 1]

    def extent(self, edge: str) -> list[float]:
        """How widely the edge is used, and whether it is only a longer or a shorter edge in disguise."""
        uses = self.uses(edge)
        letter, times = Counter(stem[0] for stem in self.stems[edge]).most_common(1)[0]
        shorter = [edge[:-size] for size in range(1, min(len(edge), 3))]
        return [
            log(uses),
            log(uses / len(self.words)),
            log(len(self.words)),
            self.share(edge),
            log(self.share(edge)),
            log(len(edge)),
            len(edge) == 1,
            times / uses,
            log((self.uses(edge + letter) + 1) / uses),
            log((max(map(self.uses, shorter), default=0) + 1) / uses),
            max(map(self.share, shorter), default=0),
            log((self.hyphens.get(edge, 0) + 1) / uses),
        ]

    def company(self, edge: str) -> list[float]:
        """How common its words are beside their stems, and what else those stems stand beside."""
        stems = self.sample(edge)
        made = [log(self.words[edge + stem]) for stem in stems]
        gaps = [log(self.stem_counts[stem]) - count for stem, count in zip(stems, made, strict=True)]
        return [
            fmean(made),
            fmean(gaps),
            fmean([gap < 0 for gap in gaps]),
            fmean(list(map(len, stems))),
            fmean([log1p(self._seeds_beside[stem] - (edge in self.seeds)) for stem in stems]),
            fmean([log1p(self._long_beside[stem] - (len(edge) > 4)) for stem in stems]),
        ]


class Edges:
    """`starts`, `ends` and `commonest` give a row of numbers for each candidate, commonest first."""

    def __init__(self, vocabulary: Vocabulary, linkers: Sequence[str]) -> None:
        self._vocabulary, self._words, self._linkers = vocabulary, vocabulary.words, linkers
        self._front = Side(self._words, self._words, vocabulary.before_hyphen)
        words, hyphens = _backwards(self._words), _backwards(vocabulary.after_hyphen)
        seeds = Side(words, words, hyphens).seeds
        self._endings = [seed[::-1] for seed in seeds]
        stems = dict(words)
        for seed in seeds[:STEM_ENDINGS]:
            for word, count in words.items():
                if word.startswith(seed):
                    stems.setdefault(word[len(seed) :], count)
        self._back = Side(words, stems, hyphens)
        self._openings = Counter(word[:2] for word in self._words)
        self._closings = Counter(word[-2:] for word in self._words)
        self._forms = cache(self._count_forms)

    def starts(self) -> Rows:
        side, rows = self._front, {}
        for edge in side.edges:
            stems, base = side.sample(edge), self._base(edge)
            rows[edge] = [
                *side.extent(edge),
                *side.company(edge),
                *self._alone(edge),
                *self._grammar(stems, [edge + stem for stem in stems]),
                log((self._back.uses(base[::-1]) + 1) / side.uses(edge)),
                self._back.share(base[::-1]),
                log((self._closings[edge[-2:]] + 1) / len(self._words)),
            ]
        return rows

    def ends(self) -> Rows:
        side, rows = self._back, {}
        for edge in side.edges:
            text, stems = edge[::-1], [stem[::-1] for stem in side.sample(edge)]
            base = self._base(text)
            rows[text] = [
                *side.extent(edge),
                *side.company(edge),
                *self._alone(text),
                *self._grammar(stems, [stem + text for stem in stems]),
                log((self._front.uses(base) + 1) / side.uses(edge)),
                self._front.share(base),
                log((self._openings[text[:2]] + 1) / len(self._words)),
                fmean(list(map(self._is_linked, stems))),
                fmean([stem in self._words for stem in stems]),
            ]
        return rows

    def commonest(self) -> Rows:
        rows = {}
        for rank, word in enumerate(islice(self._words, COMMONEST), 1):
            base = self._base(word)
            rows[word] = [
                *self._alone(word),
                log(rank),
                log(len(word)),
                len(word) == 1,
                log1p(self._front.uses(base)),
                self._front.share(base),
                log1p(self._back.uses(word[::-1])),
                self._back.share(word[::-1]),
                log1p(self._vocabulary.before_hyphen[base]),
                log1p(self._vocabulary.after_hyphen[word]),
                log(len(self._words)),
            ]
        return rows

    def _alone(self, text: str) -> list[float]:
        """How common it is as a word, and how it inflects."""
        free, base = self._words.get(text, 0), self._base(text)
        forms = self._forms(base)
        return [
            self._rate(free),
            free > 0,
            self._rate(self._words.get(base, 0)),
            self._rate(sum(forms)),
            self._rate(sum(forms) - max(forms, default=0)),
            log1p(len(forms)),
            (self._vocabulary.small[text] + 0.5) / (free + 1),
        ]

    def _grammar(self, stems: list[str], made: list[str]) -> list[float]:
        """Whether an edge makes nouns of other words, and how its stems and the words that it makes inflect."""
        small = self._vocabulary.small
        recased = fmean([(small[word] > 0) != (small[stem] > 0) for word, stem in zip(made, stems, strict=True)])
        return [
            recased * self._vocabulary.capital_nouns,
            fmean([log1p(len(self._forms(stem))) for stem in stems]),
            fmean([bool(self._forms(word)) for word in made]),
        ]

    def _count_forms(self, word: str) -> list[int]:
        """The counts of the word with each of the commonest endings."""
        return [self._words[word + ending] for ending in self._endings if word + ending in self._words]

    def _base(self, text: str) -> str:
        """The commonest word that `text` may be, with or without a linker or an ending."""
        bases = [text, *(text.removesuffix(ending) for ending in (*self._linkers, *self._endings))]
        return max(bases, key=lambda base: self._words.get(base, 0) * (len(base) > 2))

    def _is_linked(self, stem: str) -> bool:
        return any(stem.endswith(linker) and stem[: -len(linker)] in self._words for linker in self._linkers[:1])

    def _rate(self, count: int) -> float:
        return log1p(count * 1e6 / self._vocabulary.tokens)


def _backwards(counts: Mapping[str, int]) -> dict[str, int]:
    return {word[::-1]: count for word, count in counts.items()}
