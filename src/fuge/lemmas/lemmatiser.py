"""From the parts of a word to their lemmas and word classes (Weller-Di Marco 2017, sections 3 to 5)."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.analysis import Lexeme
from fuge.folding import fold
from fuge.language.affixes import Affixes
from fuge.lemmas.dictionary import ANY_CLASS, NONE, Dictionary
from fuge.lemmas.layout import CAPITAL, SHARP_S
from fuge.runs import HYPHENS
from fuge.wordclasses import CLASSES, UNKNOWN

# What may stand around a word and is no part of its lemma.
PUNCTUATION = HYPHENS + " .,;:!?\"'()[]{}„“”‚‘’«»‹›…–—"


class Lemmatiser:
    def __init__(self, dictionary: Dictionary, affixes: Affixes) -> None:
        self.dictionary, self._affixes = dictionary, affixes

    def lexemes(self, segments: Sequence[str]) -> tuple[Lexeme, ...]:
        """For the parts of one word, each with its linker."""
        texts = [segment.strip(PUNCTUATION) or segment for segment in segments]
        capital = texts[0][:1].isupper()
        return (*map(self._modifier, texts[:-1]), self._head(texts[-1], capital, len(texts) > 1))

    def _modifier(self, text: str) -> Lexeme:
        return self._lexeme(self.dictionary.modifier(fold(text), SHARP_S * ("ß" in text))[0], text)

    def _head(self, text: str, capital: bool, is_head: bool) -> Lexeme:
        spelling = CAPITAL * (capital and (not is_head or self._affixes.capital_nouns)) + SHARP_S * ("ß" in text)
        return self._lexeme(self.dictionary.word(fold(text), spelling, is_head, ANY_CLASS), text)

    def _lexeme(self, entry: int, text: str) -> Lexeme:
        if entry == NONE:
            return Lexeme(text, UNKNOWN)
        return Lexeme(self.dictionary.lemma(entry), CLASSES[self.dictionary.word_class(entry)])


def whole_lemma(segments: Sequence[str], lemmas: Sequence[str], capital_nouns: bool) -> str:
    """The modifiers as they are written, and the lemma of the head: Holzwürmer is Holzwurm."""
    front, head = "".join(segments[:-1]).lstrip(PUNCTUATION), lemmas[-1]
    if not front[-1:].isalpha():
        return front + head
    capital = (head if capital_nouns else lemmas[0])[:1].isupper()
    if front.isalpha() and not (front[1:] != front[1:].lower() and front != front.upper()):
        front = front.capitalize() if capital else front.lower()
    return front + head[:1].lower() + head[1:]
