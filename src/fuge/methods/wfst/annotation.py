"""What annotated compounds say about a word: the user's trained model first, and then the one that ships."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from fuge.errors import OptionError
from fuge.files.streams import StrPath
from fuge.methods.wfst.lemmatiser import Lemmatiser
from fuge.methods.wfst.model import Model, is_model, model_for, read_model
from fuge.words.analysis import Analysis, Lexeme
from fuge.words.classes import UNKNOWN, letter_of


class Annotation:
    def __init__(self, lang: str, path: StrPath | None, shipped: bool = True) -> None:
        """Unless `shipped` is false, the shipped model supplies what the one in `path` lacks."""
        self.own = read_model(path) if path and is_model(path) else None
        self._lang, self._use_shipped = (self.own and self.own.lang) or lang, shipped

    def model_with(self, table: str) -> Model | None:
        if self.own and getattr(self.own, table):
            return self.own
        return self._shipped if self._shipped and getattr(self._shipped, table) else None

    def needed(self, table: str, wanted: str) -> Model:
        if model := self.model_with(table):
            return model
        raise OptionError(f"{wanted}, and there is none for {self._lang!r}; make one with `fuge train`")

    @cached_property
    def lemmatiser(self) -> Lemmatiser:
        return Lemmatiser(self.model_with("lemmas") or Model())

    def tags(self, analysis: Analysis, lexemes: Callable[[Analysis], Sequence[Lexeme]]) -> tuple[list[str], list[str]]:
        """Marek's lemmas and classes: those of the model, and `lexemes` for the parts that it lacks."""
        lemmatiser, parts = self.lemmatiser, analysis.parts
        known = [lemmatiser.known_lemma(part, part is parts[-1]) for part in parts]
        found = [Lexeme("", UNKNOWN)] * len(parts) if all(known) else lexemes(analysis)
        lemmas = [own or other.lemma.lower() for own, other in zip(known, found, strict=True)]
        classes = zip(lemmatiser.classes(lemmas), found, strict=True)
        return lemmas, [own or letter_of(other.word_class) for own, other in classes]

    @cached_property
    def _shipped(self) -> Model | None:
        return read_model(path) if self._use_shipped and (path := model_for(self._lang)) else None
