"""The lemmas of the parts of words: the dictionary's, unless a method or the user's annotation knows better."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from fuge.language.language import Language
from fuge.lemmas.batches import Batches, Split
from fuge.lemmas.lemmatiser import Lemmatiser
from fuge.lemmas.loading import load_dictionary
from fuge.words.analysis import Analysis, Lexeme
from fuge.words.classes import ANY_CLASS, CLASSES, UNKNOWN, mask_of
from fuge.words.memo import Memo
from fuge.words.notation import parse


class PartLemmas:
    def __init__(
        self,
        language: Language,
        head_class: str | None,
        of_method: Callable[[Analysis], Sequence[Lexeme | None] | None] | None,
        corrected: Callable[[Analysis, Sequence[Lexeme]], tuple[Lexeme, ...]] | None,
    ) -> None:
        self._lemmatiser, self._memo = Lemmatiser(language.once(load_dictionary)), Memo()
        self._head_class, self._of_method, self._corrected = head_class, of_method, corrected
        self._mask = mask_of(head_class) if head_class else ANY_CLASS
        self._batches = Batches(self._lemmatiser, self._mask)
        self._by_dictionary = not of_method and not corrected
        self.whole = self._lemmatiser.whole_lemma

    def lexemes(self, analysis: Analysis) -> tuple[Lexeme, ...]:
        found = [
            Lexeme(lemma, CLASSES[kind]) for lemma, kind, _ in self._lemmatiser.lexemes(analysis.segments, self._mask)
        ]
        if self._head_class and found[-1].word_class == UNKNOWN:
            found[-1] = Lexeme(found[-1].lemma, self._head_class)
        if self._of_method and (own := list(self._of_method(analysis) or ())):
            if own[-1] and own[-1].word_class != found[-1].word_class == self._head_class:
                own[-1] = None  # only the dictionary has the class that was given
            found = [first or second for first, second in zip(own, found, strict=True)]
        return self._corrected(analysis, found) if self._corrected else tuple(found)

    def many(self, words: list[str], split: Split, notate: Callable[[list[str]], list[str]]) -> list[tuple[str, ...]]:
        """The dictionary needs only the segments, and asks `split` only for the words that are new to it."""
        if self._by_dictionary:
            return self._batches.many(words, split)
        return self._memo.map(self._of_notation, notate(words))

    def flat(self, words: list[str], split: Split, notate: Callable[[list[str]], list[str]]) -> list[str]:
        if self._by_dictionary:
            return self._batches.flat(words, split)
        return [lemma for lemmas in self.many(words, split, notate) for lemma in lemmas]

    def _of_notation(self, notation: str) -> tuple[str, ...]:
        return tuple(lemma for lemma, _ in self.lexemes(parse(notation))) if notation else ("",)
