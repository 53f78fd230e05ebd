"""The terms and the query of a text. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.language.language import Language
from fuge.lemmas.lemmatiser import Split
from fuge.options import Options
from fuge.text.terms import Term
from fuge.text.terms.hanging import Hanging
from fuge.text.terms.lookups import Lookups
from fuge.text.terms.pieces import Pieces
from fuge.text.terms.scanner import Scanner
from fuge.text.terms.words import Words
from fuge.words import folding
from fuge.words.memo import Memo

HYPHENS = folding.HYPHENS
# A part is split again, and so are its parts. Otherwise Bahnhof, which asks for bahn and hof, would miss Haupt+bahnhof.
LEVELS = 3
# It makes a Term three times as fast as the class does.
new_tuple = tuple.__new__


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
        for position in range(len(spans) // 2):
            start = spans[2 * position]
            end = spans[2 * position + 1]
            word = text[start:end]
            held = self.memo.answers.get(word)
            if held is None:
                held = self.memo.keep(word, self.words.held(word))
            if (start > 0 and _is_hyphen(text[start - 1])) or (end < len(text) and _is_hyphen(text[end])):
                held = self.hanging.held(text, spans, position, held)
            for key, first, last in held:
                terms.append(new_tuple(Term, (key, start + first, start + last, position)))
        return terms

    def query(self, text: str) -> list[str]:
        return list(dict.fromkeys([key for word in self.written(text) for key in self.words.asked(word)]))

    def written(self, text: str) -> list[str]:
        """The word at each position."""
        spans = self.scanner.spans(text)
        return [text[spans[at] : spans[at + 1]] for at in range(0, len(spans), 2)]


def _is_hyphen(character: str) -> bool:
    return character != " " and character in HYPHENS
