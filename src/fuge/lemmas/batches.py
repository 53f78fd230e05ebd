"""The lemmas of many words at once, each worked out only the first time. Compiled by Cython where it can be."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.lemmas.lemmatiser import Lemmatiser
from fuge.words.memo import Memo

#: From words to the segments of each.
Split = Callable[[list[str]], list[tuple[str, ...]]]


class Batches:
    """A head has one of the classes in `mask`, if it can. `split` is asked only for the words that are new."""

    def __init__(self, lemmatiser: Lemmatiser, mask: int) -> None:
        self.lemmatiser, self.mask, self.memo = lemmatiser, mask, Memo()

    def many(self, words: list[str], split: Split) -> list[tuple[str, ...]]:
        results = self._packed(words, split)
        for at in range(len(results)):
            if type(results[at]) is str:
                results[at] = (results[at],)
        return results

    def flat(self, words: list[str], split: Split) -> list[str]:
        """`many` in one list."""
        tokens = []
        for lemmas in self._packed(words, split):
            if type(lemmas) is str:
                tokens.append(lemmas)
            else:
                tokens.extend(lemmas)
        return tokens

    def _packed(self, words: list[str], split: Split) -> list[Any]:
        """The lemmas of each compound, and the bare lemma of each plain word, as most of a text's are."""
        results: list[Any] = [self.memo.answers.get(word) for word in words]
        missing = [words[at] for at in range(len(words)) if results[at] is None]
        if not missing:
            return results
        splits = split(missing)
        place = 0
        for at in range(len(missing)):
            while results[place] is not None:
                place += 1
            word = missing[at]
            results[place] = self.memo.answers.get(word) or self.memo.keep(word, self._lemmas(splits[at]))
        return results

    def _lemmas(self, segments: tuple[str, ...]) -> str | tuple[str, ...]:
        if len(segments) == 1:
            return self.lemmatiser.lexeme(segments, 0, self.mask)[0]
        return tuple([self.lemmatiser.lexeme(segments, at, self.mask)[0] for at in range(len(segments))])
