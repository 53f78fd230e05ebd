"""What one word asks for, and what it holds. Compiled by Cython where it can be."""

from __future__ import annotations

from fuge.text.terms.pieces import Pieces
from fuge.text.terms.scanner import Scanner
from fuge.words.folding import fold, fold_with_offsets

# Leaves of an inner compound that is held. Longer ones are seldom searched for, and are found by their leaves.
MAX_INNER = 3

#: A key, and the start and end of its letters in the word.
Held = tuple[str, int, int]


class Words:
    """Each method takes a word as it is written, without a hanging hyphen."""

    def __init__(self, scanner: Scanner, pieces: Pieces) -> None:
        self.scanner, self.pieces, self.lookups = scanner, pieces, pieces.lookups

    def asked(self, word: str) -> list[str]:
        return [key for piece in self._pieces(word) for key in self.pieces.asked(piece)]

    def whole(self, word: str) -> str:
        """The one key for all of the word, which each of its spellings holds."""
        return self._whole(self._pieces(word))

    def spelling(self, word: str) -> str:
        """The key of its letters as they are, written solid. It is no term, but a prefix is compared with it."""
        return self.pieces.key(self._solid(fold(word)))

    def leaves(self, word: str) -> list[str]:
        return [leaf for piece in self._pieces(word) for leaf in self.pieces.leaves(piece, self.pieces.levels)]

    def only_key(self, word: str, folded: str) -> str | None:
        """A short cut for most words of a text, for which `held` gives one key at all their letters."""
        if not word.isalpha() or self.pieces.parts(folded) != (folded,):
            return None
        lemma = self.lookups.lemmas((word,), [folded])[0]
        if self.pieces.base(folded) != lemma or self.pieces.base(lemma) != lemma or len(self.pieces.parts(lemma)) > 1:
            return None
        return self.pieces.key(lemma)

    def held(self, word: str) -> tuple[Held, ...]:
        """Where two steps give the same key, the first gives its offsets. So the narrow ones come first."""
        folded, offsets = fold_with_offsets(word)
        bounds = self.scanner.pieces(folded)
        pieces = [folded[bounds[at] : bounds[at + 1]] for at in range(0, len(bounds), 2)]
        leaves: list[str] = []
        written: list[str] = []
        spans: list[tuple[int, int]] = []
        for at in range(len(pieces)):
            end = bounds[2 * at]
            for leaf in self.pieces.leaves(pieces[at], self.pieces.levels):
                start = end
                end = self._end_of(leaf, folded, start, bounds[2 * at + 1])
                span = _span(offsets, start, end)
                leaves.append(leaf)
                spans.append(span)
                written.append(word[span[0] : span[1]] if leaf == folded[start:end] else self.lookups.as_noun(leaf))
        last = len(leaves) - 1
        if bounds[len(bounds) - 1] < len(folded):  # before its ending, Kund:innen is like a modifier
            written.append(folded[bounds[len(bounds) - 1] + 1 :])
        lemmas = self.lookups.lemmas(tuple(written), leaves)

        found: dict[str, Held] = {}
        for at in range(len(leaves)):
            self._add_lemma(found, lemmas[at], spans[at][0], spans[at][1])
            _add_all(found, self.pieces.asked(leaves[at]), spans[at][0], spans[at][1])
        for size in range(1, min(last, MAX_INNER)):
            for at in range(size, len(leaves)):
                inner = "".join(leaves[at - size : at]) + lemmas[at]
                _add(found, self.pieces.key(inner), spans[at - size][0], spans[at][1])
        for at in range(len(pieces)):
            span = _span(offsets, bounds[2 * at], bounds[2 * at + 1])
            _add_all(found, self.pieces.asked(pieces[at]), span[0], span[1])
            end = bounds[2 * at + 2] if at + 1 < len(pieces) else len(folded)
            if end > bounds[2 * at + 1] + 1:  # an ending follows
                span = _span(offsets, bounds[2 * at], end)
                _add_all(found, self.pieces.asked(self._solid(folded[bounds[2 * at] : end])), span[0], span[1])
        if last:
            self._add_lemma(found, "".join(leaves[:last]) + lemmas[last], 0, len(word))
        _add(found, self._whole(pieces), 0, len(word))
        if len(pieces[0]) < len(folded):
            solid = self._solid(folded)
            self._add_lemma(found, self.pieces.base(solid), 0, len(word))
            _add_all(found, self.pieces.asked(solid), 0, len(word))
        return in_order(list(found.values()))

    def _pieces(self, word: str) -> list[str]:
        folded = fold_with_offsets(word)[0]
        bounds = self.scanner.pieces(folded)
        return [folded[bounds[at] : bounds[at + 1]] for at in range(0, len(bounds), 2)]

    def _solid(self, folded: str) -> str:
        return folded if folded.isalnum() else "".join([one for one in folded if one not in self.scanner.marks])

    def _whole(self, pieces: list[str]) -> str:
        last = len(pieces) - 1
        return self.pieces.key("".join(pieces[:last]) + self.pieces.base(pieces[last]))

    def _add_lemma(self, found: dict[str, Held], lemma: str, start: int, end: int) -> None:
        """So the lemma finds the word, even where it is split or lemmatised in another way."""
        _add(found, self.pieces.key(lemma), start, end)
        _add_all(found, self.pieces.asked(lemma), start, end)

    def _end_of(self, leaf: str, folded: str, start: int, limit: int) -> int:
        """Where a leaf that is spelt out ends in the folded word. As they are typed, the two have the same letters."""
        if folded[start : start + len(leaf)] == leaf:
            return start + len(leaf)
        left = len(self.pieces.as_typed(leaf))
        while left > 0 and start < limit:
            left -= len(self.pieces.as_typed(folded[start]))
            start += 1
        return start


def in_order(held: list[Held]) -> tuple[Held, ...]:
    """By start, and then the longest first. Keys of the same letters keep their order."""
    if len(held) > 1:
        held.sort(key=_place)
    return tuple(held)


def _place(held: Held) -> tuple[int, int]:
    return held[1], -held[2]


def _span(offsets: list[int], start: int, end: int) -> tuple[int, int]:
    """The letters of the word that a stretch of its folded letters touches. There is always one."""
    start = min(start, end - 1)
    while offsets[start] < 0:
        start -= 1
    while offsets[end] < 0:
        end += 1
    return offsets[start], offsets[end]


def _add(found: dict[str, Held], key: str, start: int, end: int) -> None:
    if key not in found:
        found[key] = key, start, end


def _add_all(found: dict[str, Held], keys: tuple[str, ...], start: int, end: int) -> None:
    for key in keys:
        _add(found, key, start, end)
