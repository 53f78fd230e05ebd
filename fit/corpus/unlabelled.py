"""Examples that no one labelled: the boundaries that raw text gives away, and words that look plain."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator

from fit.corpus.examples import Example
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold

WORDS = 14_000
HYPHENATED = 1_000
# Parts that are this much commoner than their word, and this long, rarely meet by chance.
CLEARLY_COMMONER = 4
CLEAR_LENGTH = 4


def raw_examples(lang: str) -> list[Example]:
    text = _Text(Language(lang))
    draw = random.Random(lang)
    words = [word for word in text.words if len(word) > 5 and word.isalpha()]
    common = words[: len(words) // 5]
    sample = dict.fromkeys(draw.sample(common, WORDS // 2) + draw.sample(words, WORDS // 2))
    found = [(word, accepted) for word in sample if (accepted := text.read(word))]
    pairs = [(a, b) for a, b in text.hyphenated if min(len(a), len(b)) >= CLEAR_LENGTH and text.is_head(b)]
    found += [(a + b, text.around(a + b, len(a))) for a, b in draw.sample(pairs, min(HYPHENATED, len(pairs)))]
    return [
        Example(lang, "raw", word, frozenset(accepted), text.modifiers(word, min(accepted))) for word, accepted in found
    ]


class _Text:
    def __init__(self, language: Language) -> None:
        self.words = list(dict.fromkeys(map(fold, read_lexicon(language.files.lexicon))))
        self.counts, self.affixes = Counts(language), language.affixes
        spellings = [word.split("-") for word in self.words if word.count("-") == 1]
        self.hyphenated = [(a, b) for a, b in spellings if (a + b).isalpha()]
        self.given = Counter(a for a, _ in spellings)
        self.bound = {*self.affixes.prefixes, *self.affixes.particles, *language.stopwords}
        endings = ("", *self.affixes.inflections)
        self.endings = {a + b for a in ("", *self.affixes.suffixes) for b in endings} | language.stopwords

    def is_head(self, text: str) -> bool:
        return text not in self.endings and self.counts[text] > 0

    def _cuts(self, word: str) -> Iterator[tuple[int, float]]:
        """Each cut between two known words, and how much commoner than the word the rarer of them is."""
        for at in range(3, len(word) - 2):
            left, right = word[:at], word[at:]
            if left not in self.bound and self.is_head(right):
                stems = [left.removesuffix(linker) for linker in self.affixes.linkers]
                stems += [left + ending for ending in ("", *self.affixes.lost_endings)]
                if frequency := min(max(self.counts[stem] for stem in stems), self.counts[right]):
                    yield at, frequency / max(self.counts[word], 1)

    def modifiers(self, word: str, cuts: tuple[int, ...]) -> tuple[tuple[str, str], ...]:
        """The first part, with the linker that leaves the commonest word."""
        text = word[: cuts[0]] if cuts else ""
        readings = [(text.removesuffix(s), s) for s in ("", *self.affixes.linkers) if text.endswith(s)]
        return (max(readings, key=lambda reading: self.counts[reading[0]]),) if text else ()

    def around(self, word: str, at: int) -> set[tuple[int, ...]]:
        """The cut `at`, with or without one further cut on each side."""
        before = [(), *((cut,) for cut, _ in self._cuts(word[:at]))]
        after = [(), *((at + cut,) for cut, _ in self._cuts(word[at:]))]
        return {(*a, at, *b) for a in before for b in after}

    def read(self, word: str) -> set[tuple[int, ...]]:
        """The readings that the text makes near certain, or none."""
        cuts = list(self._cuts(word))
        clear = [
            at
            for at, ratio in cuts
            if ratio >= CLEARLY_COMMONER
            and len(word) - at >= (3 if self.given[word[:at]] and at > CLEAR_LENGTH else CLEAR_LENGTH + 1)
            and (self.given[word[:at]] or at > CLEAR_LENGTH)
        ]
        if clear:
            return {cuts for at in clear for cuts in self.around(word, at)}
        if len(word) < 14 and all(ratio < 0.3 for _, ratio in cuts):
            return {()}
        return set()
