"""What a folded piece asks for, wherever it stands. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.language.affixes import Affixes
from fuge.lemmas.lemmatiser import Split
from fuge.text.terms.lookups import Lookups
from fuge.words import analysis
from fuge.words.memo import Memo

MAX_WORD = analysis.MAX_WORD
# Engines refuse long terms. Even in letters of four bytes, this is below what PostgreSQL and Lucene take.
MAX_KEY = 100
# Only this many pairs of letters in a piece are tried as typed spellings.
MAX_TYPED = 3


class Pieces:
    def __init__(self, affixes: Affixes, lookups: Lookups, split: Split, levels: int) -> None:
        """A piece is split, and its parts are split again, `levels` times in all."""
        self.lookups, self.split, self.levels = lookups, split, levels
        self.typed, self.abbreviations = affixes.typed_spellings, affixes.abbreviations
        self.shared_letters = affixes.shared_letters
        self.parts_memo, self.asked_memo = Memo(), Memo()

    def key(self, folded: str) -> str:
        return self.as_typed(folded)[:MAX_KEY]

    def as_typed(self, folded: str) -> str:
        if not folded.isascii():
            for letter, typed in self.typed:
                folded = folded.replace(letter, typed)
        return folded

    def asked(self, piece: str) -> tuple[str, ...]:
        """The keys that the piece asks for."""
        keys: tuple[str, ...] | None = self.asked_memo.answers.get(piece)
        if keys is None:
            keys = self._asked(piece, self.levels)
            self.asked_memo.keep(piece, keys)
        return keys

    def base(self, piece: str) -> str:
        parts = self.parts(piece)
        last = len(parts) - 1
        return "".join(parts[:last]) + self.lookups.lemma(parts[last]) if last else self.lookups.lemma(parts[0])

    def leaves(self, piece: str, levels: int) -> tuple[str, ...]:
        parts = self.parts(piece)
        if len(parts) == 1 or levels == 1:
            return parts
        return tuple([leaf for part in parts for leaf in self.leaves(part, levels - 1)])

    def parts(self, piece: str) -> tuple[str, ...]:
        """The splitter's parts of the piece, once it is spelt out."""
        parts: tuple[str, ...] | None = self.parts_memo.answers.get(piece)
        if parts is None:
            parts = self._commonest(self.split(self._spellings(piece))) if len(piece) <= MAX_WORD else (piece,)
            self.parts_memo.keep(piece, parts)
        return parts

    def _asked(self, piece: str, levels: int) -> tuple[str, ...]:
        base = self.base(piece)
        parts = self.parts(base) if levels else (base,)
        if len(parts) == 1:
            return (self.key(base),)
        keys: list[str] = []
        for at in range(len(parts)):
            part = self._unshared(parts[at], parts[at + 1]) if at + 1 < len(parts) else parts[at]
            keys.extend(self._asked(part, levels - 1))
        return tuple(keys)

    def _unshared(self, part: str, following: str) -> str:
        """The modifier with the letter that it shares with the next part: natt for nat+tåg."""
        if self.shared_letters and part.endswith(following[0]):
            doubled = part + following[0]
            if self.lookups.lemmas((part, following), [part])[0] == doubled:
                return doubled
        return part

    def _spellings(self, piece: str) -> list[str]:
        """The piece without its abbreviation, and then with each choice of letters for the pairs typed in it."""
        for brief, word in self.abbreviations:
            if piece == brief or (brief[0] == "-" and piece.endswith(brief[1:])):
                piece = piece.removesuffix(brief.removeprefix("-")) + word
                break
        spellings = [piece]
        at, tried = len(piece) - 2, 0
        while at >= 0 and tried < MAX_TYPED:
            for letter, typed in self.typed:
                if piece[at] == typed[0] and piece[at + 1] == typed[1]:
                    spellings += [spelling[:at] + letter + spelling[at + 2 :] for spelling in spellings]
                    tried += 1
                    at -= 1
                    break
            at -= 1
        return spellings

    def _commonest(self, splits: list[tuple[str, ...]]) -> tuple[str, ...]:
        """The first split whose rarest part is commonest. If those tie, the next rarest decides."""
        best = splits[0]
        for other in splits[1:]:
            if self._counts(other) > self._counts(best):
                best = other
        return best

    def _counts(self, parts: tuple[str, ...]) -> list[float]:
        return sorted([self.lookups.commonness(part) for part in parts])
