"""The front door."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import asdict
from typing import Any

from fuge.analysis import Analysis
from fuge.errors import OptionError
from fuge.options import Options
from fuge.ranking import Ranker

# Answers kept for repeated words: about 8 MB, and more than the rare words of a long book.
CACHE_SIZE = 1 << 15


class Splitter:
    """Splits the words of one language. Takes the fields of `Options` as keywords.

    It is safe to share between threads, and it pickles as its options.
    """

    def __init__(self, lang: str = "de", **options: Any) -> None:
        self.options = Options.of({"lang": lang, **options})
        self._ranker = Ranker(self.options)
        self._segment_cache: dict[str, tuple[str, ...]] = {}
        self._notation_cache: dict[str, str] = {}

    def split(self, word: str) -> tuple[str, ...]:
        """The parts, each with its linker: `("Lösungs", "mittel")`. Joined, they are the word."""
        return self.split_many([word])[0]

    def split_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """`split` for many words at once, which is much faster."""
        return self._many(words, False, lambda word: self.analyse(word).segments, self._segment_cache)

    def notate_many(self, words: Iterable[str]) -> list[str]:
        """`str(analyse(word))` for many words at once: `["Lösung|s+mittel", …]`."""
        return self._many(words, True, lambda word: str(self.analyse(word)), self._notation_cache)

    def analyse(self, word: str) -> Analysis:
        """The answer, with its linkers, offsets and confidence."""
        return self.candidates(word, 1)[0]

    def candidates(self, word: str, n: int = 5) -> list[Analysis]:
        """At most `n` analyses: the answer, and then the next best."""
        if not isinstance(n, int) or n < 1:
            raise OptionError(f"n must be 1 or more, not {n!r}")
        return self._ranker.analyses(_text(word), n)

    def explain(self, word: str, n: int = 5) -> str:
        """The best `n` candidates and the evidence for each cut, for people to read."""
        from fuge.explaining import explain

        return explain(self._ranker, _text(word), n)

    @property
    def code_page(self) -> str:
        """How this language's files are read when they are not Unicode."""
        return self._ranker.language.affixes.code_page

    def _many(self, words: Iterable[str], notation: bool, general: Callable[[str], Any], cache: Any) -> list[Any]:
        if isinstance(words, str):
            raise TypeError("expected many words, but got one string")
        words, run = list(words), self._ranker.method.split_many
        try:
            return run(words, notation, general, cache, CACHE_SIZE)
        except TypeError:  # the kernel takes no subclass of str, such as numpy's
            return run(list(map(_text, words)), notation, general, cache, CACHE_SIZE)

    def __getstate__(self) -> dict[str, Any]:
        return asdict(self.options)

    def __setstate__(self, options: dict[str, Any]) -> None:
        Splitter.__init__(self, **options)

    def __repr__(self) -> str:
        changed = {name: value for name, value in asdict(self.options).items() if value != getattr(Options, name)}
        changed.pop("lang", None)
        return f"Splitter({', '.join([repr(self.options.lang), *(f'{k}={v!r}' for k, v in changed.items())])})"


def _text(word: object) -> str:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a string, not {type(word).__name__}")
    return "".join(word) if type(word) is not str else word
