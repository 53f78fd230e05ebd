"""What a method must do. It sees one run of folded letters; the engine does the rest."""

from __future__ import annotations

from collections.abc import Sequence, Set
from typing import NamedTuple, Protocol

from fuge.words.analysis import Analysis, Cut, Lexeme


class Reading(NamedTuple):
    """One candidate. No cuts is the whole word."""

    cuts: tuple[Cut, ...]
    score: float  # higher is better; only differences count
    confidence: float


class Method(Protocol):
    #: What a reading's score is, for `fuge explain`.
    score_name: str
    #: Splits whose scores are this close tie, and the vectors decide. Below 0, they never do.
    margin: float

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        """The best `n` readings with no cut in `barred`, best first.

        With `force`, the whole word is a reading only if there is no other, and the list may then be empty.
        """

    def explain(self, word: str) -> list[str]:
        """Lines that say what speaks for each cut, and what removed the others."""

    def lexemes(self, analysis: Analysis) -> Sequence[Lexeme | None] | None:
        """The method's own lemma and class for each part. Where it gives None, the dictionary decides.

        The analysis is of the word as it was given, and its cuts may come from hyphens or the user's rules.
        """
        return None

    def for_capitals(self) -> Method:
        """This method for runs of letters that start with a capital and go on with a small one."""
        return self

    def with_head_class(self, name: str | None) -> Method:
        """This method for words of one class, if it can make use of that."""
        return self

    def segments(self, analysis: Analysis) -> Sequence[str | None] | None:
        """The method's own morphs of each part, as TAGH's segments: `an<prt>=reicher<V>~ung<n>`."""
        return None

    def best_cuts(self, word: str) -> tuple[Cut, ...] | None:
        """The cuts of the best reading, if the method has a faster way to them than `rank`."""
        return None
