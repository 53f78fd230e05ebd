"""The morphs of words as they were given: in any case, with hyphens and digits, and with cuts that are settled.

The grammar forgets all at a compound boundary, so each part can be analysed on its own. That keeps
morphs and lemmas true to an analysis, even where the user's rules made it.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from fuge.methods.morphology.analyser import Analyser
from fuge.methods.morphology.grammar import UNCLASSIFIED
from fuge.methods.morphology.parses import Parse
from fuge.methods.morphology.transducer import CAPITAL, FIRST, LATER, MODIFIER, SMALL, WORD
from fuge.words.analysis import MAX_WORD, Analysis, Lexeme
from fuge.words.classes import FUNCTION, UNKNOWN, class_of
from fuge.words.folding import HYPHENS, fold, fold_with_offsets

# After a text that no stems and rules make up.
NO_ANALYSIS = "/?"
# The common parts, in a few MB.
_KEPT = 1 << 13
_MARKS = re.compile(r"[\\#~|+/<>=@\[\]]")


class Morphs(NamedTuple):
    """One analysis of a word. `str()` gives the paper's notation and the cost: `Arbeit/N\\s#Tag <12>`."""

    notation: str
    cost: float | None  # None if some of the word is unknown
    segments: str  # in Gawlik's notation
    features: str = ""
    type: str = ""

    def labelled(self) -> str:
        return str(self._replace(notation=f"{self.notation}[{self.features}]") if self.features else self)

    def __str__(self) -> str:
        return self.notation if self.cost is None else f"{self.notation} <{self.cost:g}>"


class _Piece(NamedTuple):
    text: str
    parse: Parse | None


class Words:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._grammar = analyser, analyser.grammar
        self._best = lru_cache(_KEPT)(self._best_of)

    def lexemes(self, analysis: Analysis) -> list[Lexeme | None]:
        """None for a part that is of no known class."""
        lexemes: list[Lexeme | None] = []
        for text, parse in self._parts(analysis):
            lemma, own = parse.lemma(self._grammar, text, fold_with_offsets(text)[1]) if parse else ("", UNCLASSIFIED)
            word_class = class_of(self._grammar.classes[own].tag) or FUNCTION
            lexemes.append(None if word_class == UNKNOWN else Lexeme(lemma, word_class))
        return [*lexemes[:-1], self._listed_head(analysis) or lexemes[-1]]

    def _listed_head(self, analysis: Analysis) -> Lexeme | None:
        """The head of a lexicalised compound is what its entry says, even if that is no stem: Zucker+watte."""
        if len(analysis.parts) < 2 or not (whole := self._best(analysis.word, FIRST, _end_for(analysis.word))):
            return None
        stem, offsets = whole.head.stem, fold_with_offsets(analysis.word)[1]
        if not (stem and "+" in stem.entry and whole.joints) or offsets[whole.joints[-1].at] != analysis.boundaries[-1]:
            return None
        head, own = stem.entry.rpartition("+")[2], self._grammar.classes[stem.word_class]
        word_class = class_of(own.tag) or FUNCTION
        return None if word_class == UNKNOWN else Lexeme(head.capitalize() if own.capital else head, word_class)

    def segments(self, analysis: Analysis) -> list[str | None]:
        """Each part in Gawlik's notation."""
        return [parse and parse.segments(self._grammar).removesuffix("#") for _, parse in self._parts(analysis)]

    def analyses(self, answer: Analysis, n: int) -> list[Morphs]:
        """The analysis that has the answer's cuts, and then the others by cost. `n` at most."""
        word, folded = answer.word, fold(answer.word)
        if not folded.isalpha() or len(word) > MAX_WORD:
            return [self._joined(self._parts(answer))]
        offsets = fold_with_offsets(word)[1]
        parses = self._analyser.parses(folded, n + 1, _barred(offsets), end=_end_for(word))
        found = [self._joined([_Piece(word, parse)]) for parse in parses]
        by_cost = sorted(found, key=lambda morphs: morphs.cost or 0)
        for parse, morphs in zip(parses, found, strict=True):
            ways = parse.cuts, parse.cuts or parse.joints, sorted({*parse.cuts, *parse.joints, *parse.weak_cuts})
            if any(tuple(offsets[cut.at] for cut in cuts) == answer.boundaries for cuts in ways):
                return [morphs, *(other for other in by_cost if other is not morphs)][:n]
        first = self._joined(self._parts(answer))
        return [first, *(other for other in by_cost if other.notation != first.notation)][:n]

    def _parts(self, analysis: Analysis) -> list[_Piece]:
        pieces, start, last = [], FIRST, len(analysis.parts) - 1
        for place, segment in enumerate(analysis.segments):
            text = segment.rstrip(HYPHENS) or segment
            if text != segment:  # a word of its own, or one with a linker
                own = self._best(text, FIRST, _end_for(text)), self._best(text, FIRST, MODIFIER)
                parse = min(filter(None, own), key=lambda parse: parse.cost - parse.steps[-1].cost, default=None)
            else:
                end = MODIFIER if place < last else _end_for(analysis.word if start == LATER else text)
                parse = self._best(text, start, end) or self._best(text, FIRST, end) or self._best(text, FIRST, WORD)
            pieces.append(_Piece(text, parse))
            start = LATER if text == segment else FIRST
        return pieces

    def _joined(self, pieces: list[_Piece]) -> Morphs:
        """The parts as one analysis. A boundary that the grammar did not make costs what any other does."""
        grammar, notations, segments, cost = self._grammar, [], [], 0.0
        for piece in pieces:
            if (parse := piece.parse) is None:
                notations.append(_MARKS.sub(r"\\\g<0>", piece.text) + NO_ANALYSIS)
                segments.append(f"{_MARKS.sub('', piece.text)}<{UNCLASSIFIED}>")
            else:
                notations.append(parse.notation(grammar, piece is pieces[-1]).removesuffix("#"))
                segments.append(parse.segments(grammar).removesuffix("#"))
                cost += parse.cost + grammar.costs["strong"] * (piece is not pieces[-1] and not parse.is_modifier)
        head, known = pieces[-1].parse, all(piece.parse for piece in pieces)
        features = (head.features(grammar), head.type) if head else ()
        return Morphs("#".join(notations), cost if known else None, "#".join(segments), *features)

    def _best_of(self, text: str, start: int, end: int) -> Parse | None:
        folded, offsets = fold_with_offsets(text)
        if not folded.isalpha() or len(folded) > MAX_WORD:
            return None
        return self._analyser.best(folded, _barred(offsets), start, end)


def _barred(offsets: list[int]) -> set[int]:
    return {at for at, offset in enumerate(offsets) if offset < 0}


def _end_for(word: str) -> int:
    return SMALL if word.islower() else WORD if word.isupper() else CAPITAL
