"""The lemmas and word classes that the annotation shows (Marek 2006, section 3.4): `farb` is `farbe`."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.methods.wfst.model import Model, tally
from fuge.words.analysis import Analysis, Lexeme, Part
from fuge.words.classes import class_of
from fuge.words.folding import HYPHENS, fold


class Lemmatiser:
    """Marek's priority union as a table: a listed part gets its commonest lemma, and any other stays as it is."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def lemmas(self, analysis: Analysis) -> tuple[str, ...]:
        """A lemma in small letters for each part."""
        return tuple(
            self.known_lemma(part, part is analysis.parts[-1]) or (part.text.rstrip(HYPHENS) or part.text).lower()
            for part in analysis.parts
        )

    def known_lemma(self, part: Part, is_head: bool) -> str | None:
        """The lemma, if the annotation has this part, with its linker or else without."""
        keys = _key(part.text + part.linker, is_head), _key(part.text, is_head)
        row = next(filter(None, map(self._model.lemmas.get, keys)), None)
        return max(sorted(row), key=row.__getitem__) if row else None

    def corrected(self, analysis: Analysis, lexemes: Sequence[Lexeme]) -> tuple[Lexeme, ...]:
        """`lexemes`, with the annotation's lemma and class for each part that it has. The letter case is kept."""
        results = []
        for part, (lemma, word_class) in zip(analysis.parts, lexemes, strict=True):
            if known := self.known_lemma(part, part is analysis.parts[-1]):
                if fold(known) != fold(lemma):
                    lemma = known.capitalize() if lemma[:1].isupper() else known
                word_class = class_of(self.classes([known])[0].partition(",")[0]) or word_class
            results.append(Lexeme(lemma, word_class))
        return tuple(results)

    def classes(self, lemmas: Sequence[str]) -> tuple[str, ...]:
        """All the classes of each lemma, the commonest first: "N,V". It is empty for an unknown one."""
        rows = (self._model.classes.get(fold(lemma), {}) for lemma in lemmas)
        return tuple(",".join(sorted(sorted(row), key=row.__getitem__, reverse=True)) for row in rows)


def count_lemmas(model: Model, analysis: Analysis, lemmas: Sequence[str], classes: Sequence[str]) -> None:
    for part, lemma in zip(analysis.parts, lemmas, strict=False):
        is_head = part is analysis.parts[-1]
        for key in {_key(part.text + part.linker, is_head), _key(part.text, is_head)} - {""}:
            tally(model.lemmas, key, lemma.lower())
    for lemma, kinds in zip(lemmas, classes, strict=False):
        for kind in filter(None, kinds.split(",")):
            tally(model.classes, fold(lemma), kind)


def _key(text: str, is_head: bool) -> str:
    return fold(text).rstrip(HYPHENS) + ("" if is_head else "+")
