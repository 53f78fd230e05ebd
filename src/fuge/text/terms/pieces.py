"""What a folded piece asks for, wherever it stands. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.language.affixes import Affixes
from fuge.lemmas.batches import Split
from fuge.text.terms import scanner
from fuge.text.terms.lookups import Lookups
from fuge.words import analysis
from fuge.words.memo import Memo

MAX_WORD = analysis.MAX_WORD
# Engines refuse long terms. Even in letters of four bytes, this is below what PostgreSQL and Lucene take.
MAX_KEY = 100
# Only this many pairs of letters in a piece are tried as typed spellings.
MAX_TYPED = 3
FIRST_BEYOND_ASCII = 128


class Known:
    """What is remembered of a piece. Its base and its keys are worked out when they are first needed."""

    def __init__(self, parts: tuple[str, ...]) -> None:
        self.parts = parts
        self.base: str | None = None
        self.asked: tuple[str, ...] | None = None


class Pieces:
    def __init__(self, affixes: Affixes, lookups: Lookups, split: Split, levels: int) -> None:
        """A piece is split, and its parts are split again, `levels` times in all."""
        self.lookups, self.split, self.levels = lookups, split, levels
        self.typed, self.abbreviations = affixes.typed_spellings, affixes.abbreviations
        self.typed_for = dict(reversed(self.typed))
        self.second_letters = "".join({typed[1] for _, typed in self.typed})
        self.shared_letters = affixes.shared_letters
        self.memo = Memo()

    def key(self, folded: str) -> str:
        key = self.as_typed(folded)
        return key if len(key) <= MAX_KEY else key[:MAX_KEY]

    def as_typed(self, folded: str) -> str:
        for character in folded:
            if ord(character) >= FIRST_BEYOND_ASCII and (typed := self.typed_for.get(character)):
                folded = folded.replace(character, typed)
        return folded

    def asked(self, piece: str) -> tuple[str, ...]:
        """The keys that the piece asks for."""
        known = self._known(piece)
        if known.asked is None:
            known.asked = self._asked(piece, self.levels)
        return known.asked

    def base(self, piece: str) -> str:
        known = self._known(piece)
        if known.base is None:
            last = len(known.parts) - 1
            lemma = self.lookups.lemma(known.parts[last])
            known.base = "".join(known.parts[:last]) + lemma if last else piece if lemma == piece else lemma
        return known.base

    def leaves(self, piece: str, levels: int) -> tuple[str, ...]:
        parts = self.parts(piece)
        if len(parts) == 1 or levels == 1:
            return parts
        return tuple([leaf for part in parts for leaf in self.leaves(part, levels - 1)])

    def parts(self, piece: str) -> tuple[str, ...]:
        """The splitter's parts of the piece, once it is spelt out."""
        return self._known(piece).parts

    def prepare(self, pieces: list[str]) -> None:
        """Split these ahead, and then their parts. It changes no answer, but one call for many is faster."""
        for _ in range(min(self.levels, 2)):
            new = [piece for piece in pieces if len(piece) <= MAX_WORD and piece not in self.memo.answers]
            pieces = [part for known in self._learn(new) if len(known.parts) > 1 for part in known.parts]

    def _known(self, piece: str) -> Known:
        known: Known | None = self.memo.answers.get(piece)
        if known is not None:
            return known
        return self._learn([piece])[0] if len(piece) <= MAX_WORD else Known((piece,))

    def _learn(self, pieces: list[str]) -> list[Known]:
        spellings = [self._spellings(piece) for piece in pieces]
        splits = self.split([spelling for own in spellings for spelling in own]) if pieces else []
        learnt, end = [], 0
        for at in range(len(pieces)):
            start = end
            end += len(spellings[at])
            parts = splits[start] if end == start + 1 else self._commonest(splits[start:end])
            learnt.append(self.memo.keep(pieces[at], Known(parts)))
        return learnt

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
            for letter, typed in self.typed if scanner.is_among(piece[at + 1], self.second_letters) else ():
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
