"""The inputs of the benchmark. Every contestant reads just the same."""

from __future__ import annotations

import random
import re
from functools import cached_property
from pathlib import Path

from fuge.files.reading import read_lines
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold

# Unseen words are joined from this many of the commonest words of four letters or more.
COMMON = 20_000
# Unseen words with which each contestant gets ready. They are in no load.
SPARE = 20
# The loads that are folders of the corpora. Each line is one text.
TEXTS = "news", "shop", "goods"


class Loads:
    def __init__(self, lang: str, corpora: Path, seed: int) -> None:
        self.lang, self._corpora, self._draw = lang, corpora, random.Random(seed)
        self._language = Language(lang)
        self._unseen: dict[str, str] = {}

    def lines(self, load: str, words: int) -> list[str]:
        """So many unseen words, or all the lines of a text. A language may lack a text."""
        if load not in TEXTS:
            return self._unseen_words(SPARE + words)[SPARE:]
        path = self._corpora / load / f"{self.lang}.txt.xz"
        return list(read_lines(path)) if path.exists() else []

    @property
    def spare(self) -> list[str]:
        return self._unseen_words(SPARE)

    def _unseen_words(self, count: int) -> list[str]:
        """Distinct words that no list holds."""
        counts = self._language.once(Counts)
        while len(self._unseen) < count:
            word = self._draw.choice(self._common) + self._draw.choice(self._common).lower()
            if not counts[fold(word)]:
                self._unseen[fold(word)] = word
        return list(self._unseen.values())[:count]

    @cached_property
    def _common(self) -> list[str]:
        return [word for word in read_lexicon(self._language.files.lexicon) if word.isalpha() and len(word) >= 4][
            :COMMON
        ]


def words_in(lines: list[str]) -> list[str]:
    return re.findall(r"\w+", "\n".join(lines))
