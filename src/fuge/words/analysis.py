"""The result of every method: a word, its parts, and how sure the method is."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol

from fuge.words.classes import UNKNOWN

if TYPE_CHECKING:
    from fuge.words.trees import Tree

# The longest word in real use has under 90 letters. Words longer than this pass through whole.
MAX_WORD = 250


def escape(text: str) -> str:
    """Protect the three characters that mean something in the notation."""
    return text.replace("\\", "\\\\").replace("+", "\\+").replace("|", "\\|")


class Part(NamedTuple):
    """One part of a word: `word[start:end] == text`, and the linker follows at `end`."""

    text: str
    linker: str
    start: int
    end: int


class Term(NamedTuple):
    """Something to index. It stands for `text[start:end]` of the document, in the word with this position."""

    text: str
    start: int
    end: int
    position: int


class Cut(NamedTuple):
    """A boundary: the next part starts at `at`, and the linker before it at `linker_at`."""

    linker_at: int
    at: int


class Lexeme(NamedTuple):
    """The dictionary form of a part, and its word class: one of `fuge.words.classes.CLASSES`."""

    lemma: str
    word_class: str


class Maker(Protocol):
    """Works out the things about an analysis that few callers need, when one asks."""

    def tree(self, analysis: Analysis) -> Tree: ...

    def lexemes(self, analysis: Analysis) -> tuple[Lexeme, ...]: ...

    def whole_lemma(self, analysis: Analysis) -> str: ...


@dataclass(frozen=True)
class Analysis:
    """One reading of a word. `str()` gives the notation: `Lösung|s+mittel`."""

    word: str
    parts: tuple[Part, ...]
    confidence: float = 1.0
    _maker: ClassVar[Maker | None] = None

    @classmethod
    def from_cuts(cls, word: str, cuts: Iterable[tuple[int, int]], confidence: float = 1.0) -> Analysis:
        """Cut `word` at each (start of the linker, start of the next part)."""
        parts, start = [], 0
        for linker_at, at in cuts:
            parts.append(Part(word[start:linker_at], word[linker_at:at], start, linker_at))
            start = at
        parts.append(Part(word[start:], "", start, len(word)))
        return cls(word, tuple(parts), confidence)

    @property
    def boundaries(self) -> tuple[int, ...]:
        """The offsets at which the second and later parts start."""
        return tuple(part.start for part in self.parts[1:])

    @property
    def segments(self) -> tuple[str, ...]:
        """Each part with its linker. Joined, they are the word."""
        return tuple([text + linker for text, linker, _, _ in self.parts])

    @property
    def tree(self) -> Tree:
        """How the parts group. `str()` gives `((Kinder buch) autor)`. With no splitter behind it, it branches left."""
        from fuge.words.trees import left_branching, plain_tree

        return self._maker.tree(self) if self._maker else plain_tree(left_branching(len(self.parts)), self.segments)

    @property
    def lemmas(self) -> tuple[str, ...]:
        """The dictionary form of each part: `("Haus", "Fassade")`. With no splitter behind it, the parts' texts."""
        return tuple(lexeme.lemma for lexeme in self._lexemes)

    @property
    def classes(self) -> tuple[str, ...]:
        """The word class of each part: `("V", "NN")`. An unknown one is `"XX"`."""
        return tuple(lexeme.word_class for lexeme in self._lexemes)

    @property
    def lemma(self) -> str:
        """The dictionary form of the whole word: `Holzwurm` for `Holzwürmer`."""
        return self._maker.whole_lemma(self) if self._maker else self.word

    @property
    def _lexemes(self) -> tuple[Lexeme, ...]:
        return self._maker.lexemes(self) if self._maker else tuple(Lexeme(part.text, UNKNOWN) for part in self.parts)

    @classmethod
    def made(cls, maker: Maker, word: str, parts: tuple[Part, ...], confidence: float) -> Analysis:
        """`Analysis(…).made_by(maker)`. Setting the fields of a frozen class takes longer than splitting the word."""
        analysis = object.__new__(cls)
        fields = analysis.__dict__
        fields["word"], fields["parts"], fields["confidence"], fields["_maker"] = word, parts, confidence, maker
        return analysis

    def made_by(self, maker: Maker) -> Analysis:
        """This analysis, which now asks `maker` for its tree and lemmas. That is no part of its value."""
        self.__dict__["_maker"] = maker
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Pickles of version 1 have another name for the maker."""
        self.__dict__.update({"_maker" if name == "_describer" else name: value for name, value in state.items()})

    def _repr_svg_(self) -> str:
        """The picture that a notebook shows."""
        from fuge.words.drawing import to_svg

        return to_svg(self.tree)

    def __str__(self) -> str:
        return "+".join(
            f"{escape(part.text)}|{escape(part.linker)}" if part.linker else escape(part.text) for part in self.parts
        )
