"""The terms and the query of a text. Compiled by Cython where it can be."""

from __future__ import annotations

from typing import Any

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

from fuge.language.language import Language
from fuge.lemmas import letters
from fuge.lemmas.batches import Split
from fuge.options import Options
from fuge.text.terms import Term, scanner
from fuge.text.terms.hanging import Hanging
from fuge.text.terms.lookups import Lookups
from fuge.text.terms.pieces import Pieces
from fuge.text.terms.scanner import Scanner
from fuge.text.terms.words import Words
from fuge.words import folding
from fuge.words.memo import Memo

HYPHENS = folding.HYPHENS
TERM = Term
# A part is split again, and so are its parts. Otherwise Bahnhof, which asks for bahn and hof, would miss Haupt+bahnhof.
LEVELS = 3
# New words that are split in one call.
BATCH = 256


class Texts:
    """It is safe to share between threads."""

    def __init__(self, language: Language, options: Options, split: Split) -> None:
        affixes, lookups = language.affixes, Lookups(language)
        levels = 1 if options.depth == "top" or options.force_split else LEVELS
        self.scanner = Scanner(affixes, lookups)
        self.words = Words(self.scanner, Pieces(affixes, lookups, split, levels))
        self.hanging, self.memo = Hanging(affixes, self.words), Memo()

    def terms(self, text: str) -> list[Term]:
        terms = []
        spans = self.scanner.spans(text)
        answers = self._answers(_words(text, spans))
        for position in range(len(answers)):
            start = spans[2 * position]
            end = spans[2 * position + 1]
            held = answers[position]
            if _is_hyphen(text, start - 1) or _is_hyphen(text, end):
                held = self.hanging.held(text, spans, position) or held
            if type(held) is str:
                terms.append(_term(held, spans[2 * position], spans[2 * position + 1], position))
            else:
                for key, first, last in held:
                    terms.append(_term(key, start + first, start + last, position))
        return terms

    def query(self, text: str) -> list[str]:
        return list(dict.fromkeys([key for word in self.written(text) for key in self.words.asked(word)]))

    def written(self, text: str) -> list[str]:
        """The word at each position."""
        return _words(text, self.scanner.spans(text))

    def _answers(self, words: list[str]) -> list[Any]:
        """For each word what it holds, or its only key."""
        answers: list[Any] = words[:]
        missing = []
        for at in range(len(words)):
            answers[at] = self.memo.answers.get(words[at])
            if answers[at] is None:
                missing.append(at)
        while missing:
            batch = missing[-BATCH:]
            del missing[-BATCH:]
            folded = [letters.folded(words[at]) for at in batch]
            self.words.pieces.prepare([piece for piece in folded if piece.isalnum()])
            for place in range(len(batch)):
                word = words[batch[place]]
                answers[batch[place]] = self.memo.answers.get(word) or self.memo.keep(
                    word, self.words.only_key(word, folded[place]) or self.words.held(word)
                )
        return answers


def _words(text: str, spans: list[int]) -> list[str]:
    words = [text] * (len(spans) // 2)
    for at in range(len(words)):
        start = spans[2 * at]
        end = spans[2 * at + 1]
        words[at] = text[start:end]
    return words


def _term(key: str, start: int, end: int, position: int) -> Term:
    if cython.compiled:  # see texts.pxd
        return untracked(TERM, key, start, end, position)  # type: ignore[name-defined, no-any-return]  # noqa: F821
    else:
        return Term(key, start, end, position)


def _is_hyphen(text: str, at: int) -> bool:
    return 0 <= at < len(text) and text[at] != " " and scanner.is_among(text[at], HYPHENS)
