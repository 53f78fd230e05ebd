"""`--method lemma` (Weller-Di Marco 2017, sections 3 to 6): the geometric mean of the parts' lemma counts.

The paper splits a word in two and each half again, and lets a half be unknown if its own halves are known. Those
are the paths of two to four known parts through a lattice, and here they are found as such. It departs in these ways:

- The dictionary chooses which lemma a modifier stands for, and the mean only ranks the cuts. By its count alone, a
  verb would hide many a noun: schlafen in Schlafzimmer.
- A word of the lexicon that has no listed lemma is a part too, of an unknown class. A tagger would have guessed one.
- A particle or a noun of two letters is a part only when a split is forced, and then counts as rare. By its count
  it would nearly always win.
- A word that has no reading of four parts may have more.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Set
from copy import copy
from typing import NamedTuple

from fuge.dictionary.loading import load_dictionary
from fuge.engine import layout
from fuge.errors import OptionError
from fuge.language.language import Language
from fuge.methods.paths import best_paths
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.runtime.readers import Readers, make_reader
from fuge.words import classes
from fuge.words.analysis import Cut
from fuge.words.classes import CLASSES, mask_of
from fuge.words.folding import fold

MAX_PARTS = 4
MIN_PART = 2
# Up to this length, a part must be a listed word of a known class (section 6).
SHORT = 3
DEFAULT_MIN_FREQ = 2
# The share of all counts that a listed lemma needs to be a part of each length, and that an unlisted word needs.
MIN_SHARE = {2: 1e-5, 3: 1e-6}
MIN_SHARE_UNLISTED = {3: 3e-5, 4: 5e-6, 5: 1e-6}
# An unlisted word counts for this much of its count. Most are names, typos and fragments.
UNLISTED = 0.01
# A listed lemma that the corpus lacks counts this much.
UNSEEN = 1.0
# An operation costs so little that it only decides between equal means.
OPERATION_COST = 1e-9
# Confidence is a reading's share of the means of this many. It is no calibrated probability.
RIVALS = 8

_UNKNOWN = classes.UNKNOWN
_IS_PARTICLE = "is a particle"
_IS_SHORT_NOUN = "is a noun of two letters"
_NOUNS = mask_of(classes.NOUN, classes.NAME, _UNKNOWN)
_CONTENT = ~mask_of(classes.FUNCTION, classes.PARTICLE)
_OPEN_CLASSES = classes.NOUN, classes.VERB, classes.ADJECTIVE
_HEADS = _CONTENT & ~mask_of(classes.OTHER)


class Piece(NamedTuple):
    """A possible part. `removed` says what rules it out, if anything does."""

    start: int
    end: int
    lemma: str
    word_class: str
    frequency: float
    operations: int = 0
    removed: str = ""


class Lemma(Method):
    score_name = "log of the geometric mean of the lemmas' counts"
    margin = 0.0

    def __init__(self, language: Language, options: Options) -> None:
        if options.model:
            raise OptionError("the method lemma takes no model; `fuge build --tagged` makes its lists")
        dictionary, affixes = language.once(load_dictionary), language.affixes
        self._readers, self._form_count = Readers(lambda: make_reader(dictionary, Options())), language.count
        self._total, self._has_lists = dictionary.facts["total"], dictionary.facts["has_lemmas"]
        self._depth, self._linkers = options.depth, affixes.linkers
        self._given = mask_of(options.head_class) if options.head_class else 0
        self._min_freq = max(DEFAULT_MIN_FREQ if options.min_freq is None else options.min_freq, 1)
        self._force = options.force_split
        self._stopwords: dict[str, str] = {}
        self._endings: frozenset[str] = frozenset()
        if options.stopwords:
            self._stopwords = dict.fromkeys(language.stopwords, "is a stopword")
            self._stopwords |= dict.fromkeys(affixes.prefixes, "is a prefix")
            self._stopwords |= dict.fromkeys(affixes.particles, _IS_PARTICLE)
            self._endings = frozenset(affixes.suffixes + affixes.inflections)

    def with_head_class(self, name: str | None) -> Lemma:
        other = copy(self)
        other._given = mask_of(name) if name else 0
        return other

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        mask = self._head_classes(word)
        splits = self._splits(word, mask, n, barred, force)
        if force and not splits:
            splits = self._splits(word, _HEADS, n, barred, force) or self._last_resort(word, barred)
        scored = [(_score(pieces), self._cuts(word, pieces)) for pieces in splits]
        if not force or not scored:
            whole = self._whole(word, mask)
            if not (self._depth == "full" and any(score > _score([whole]) for score, _ in scored)):
                scored.append((_score([whole]), ()))
        scored.sort(key=lambda item: (-item[0], len(item[1])))
        best: dict[tuple[Cut, ...], float] = {}
        for score, cuts in scored:
            best.setdefault(cuts, score)
        shares = [math.exp(score - scored[0][0]) for score in best.values()]
        total = sum(shares[:RIVALS])
        return [Reading(*reading, share / total) for reading, share in zip(best.items(), shares[:n], strict=False)]

    def explain(self, word: str) -> list[str]:
        mask = self._head_classes(word)
        names = ", ".join(name for name in CLASSES if mask & mask_of(name))
        lines = [f"the head's class is {'given' if self._given else 'guessed'}: {names}"]
        for piece in [self._whole(word, mask), *self._pieces(word, mask, frozenset(), self._force)]:
            verdict = f"removed, since it {piece.removed}" if piece.removed else f"count {piece.frequency:,.0f}"
            text = " " * piece.start + word[piece.start : piece.end]
            lines.append(f"{text} ({piece.lemma.lower()}_{piece.word_class}): {verdict}")
        return lines

    def _head_classes(self, word: str) -> int:
        """The class that was given, or else those that the word is listed with. New words are nouns and adjectives."""
        found = (self._listed(0, len(word), word, "", layout.SMALL, mask_of(name)) for name in _OPEN_CLASSES)
        mask = mask_of(*(piece.word_class for piece in found if piece))
        return self._given or (mask & _HEADS or mask_of(classes.ADJECTIVE)) | _NOUNS

    def _splits(self, word: str, mask: int, n: int, barred: Set[int], force: bool) -> list[list[Piece]]:
        """The best splits for each number of parts. A mean cannot be summed along a path, but this can."""
        found = self._pieces(word, mask, barred, force)
        pieces = {(piece.start, piece.end): piece for piece in found if not piece.removed}
        if self._depth == "full":
            pieces = {span: piece for span, piece in pieces.items() if not _divides(piece, pieces)}
        weights = {span: _score([piece]) for span, piece in pieces.items()}
        paths = [ends for _, ends in best_paths(weights, len(word), max(n, RIVALS), by_length=True)]
        for most in {"top": (2, MAX_PARTS), "auto": (MAX_PARTS,), "full": ()}[self._depth]:
            if few := [ends for ends in paths if len(ends) <= most]:
                paths = few
                break
        return [[pieces[span] for span in zip((0, *ends), ends, strict=False)] for ends in paths]

    def _last_resort(self, word: str, barred: Set[int]) -> list[list[Piece]]:
        """The longest known head after an unknown modifier, or else the longest known modifier."""
        size = len(word)
        places = [at for at in range(MIN_PART + 1, size - MIN_PART) if at not in barred]
        for at in places:
            if (head := self._head(word, at, _HEADS)) and not head.removed:
                return [[Piece(0, at, word[:at], _UNKNOWN, UNLISTED), head]]
        for at in reversed(places):
            if (modifier := self._modifier(word, 0, at)) and not modifier.removed and word[at:] not in self._endings:
                return [[modifier, Piece(at, size, word[at:], _UNKNOWN, UNLISTED)]]
        return []

    def _pieces(self, word: str, mask: int, barred: Set[int], force: bool) -> Iterator[Piece]:
        """Every part that a split can reach from the left, the removed ones too. Not the whole word."""
        reached = {0}
        for start in range(len(word) - MIN_PART + 1):
            if start in reached:
                for end in range(start + MIN_PART, min(len(word) - MIN_PART, start + layout.MAX_PIECE) + 1):
                    if end not in barred and (piece := self._modifier(word, start, end)):
                        piece = _admitted(piece) if force else piece
                        yield piece
                        if not piece.removed:
                            reached.add(end)
                if start and (piece := self._head(word, start, mask)):
                    yield _admitted(piece) if force else piece

    def _modifier(self, word: str, start: int, end: int) -> Piece | None:
        text = word[start:end]
        piece = self._listed(start, end, text, word[end], layout.MODIFIER, classes.ANY_CLASS)
        return self._checked(text, piece, _CONTENT) if piece else self._linked(start, end, text)

    def _linked(self, start: int, end: int, text: str) -> Piece | None:
        """The dictionary holds only the linkers that a word was seen with, and the paper allows any."""
        for linker in filter(text.endswith, self._linkers):
            stem = text.removesuffix(linker)
            piece = len(stem) >= SHORT and self._listed(start, start + len(stem), stem, "", layout.HEAD, _NOUNS)
            if piece and fold(piece.lemma) == stem:
                return self._checked(stem, piece._replace(end=end, operations=1), _NOUNS)
        return None

    def _head(self, word: str, start: int, mask: int) -> Piece | None:
        piece = self._listed(start, len(word), word[start:], "", layout.HEAD, mask)
        return piece and self._checked(word[start:], piece, mask | mask_of(_UNKNOWN))

    def _whole(self, word: str, mask: int) -> Piece:
        piece = self._listed(0, len(word), word, "", layout.SMALL, mask)
        if piece and piece.word_class != _UNKNOWN:
            return piece
        return Piece(0, len(word), word, _UNKNOWN, self._form_count(word) or UNLISTED)

    def _listed(self, start: int, end: int, form: str, following: str, use: int, mask: int) -> Piece | None:
        """The form's best lemma, or one of an open class in `mask` if that has another class."""
        reader = self._readers.own
        if not (found := reader.lemma(form, following, use, 0)):
            return None
        for wanted in (CLASSES.index(name) for name in _OPEN_CLASSES if mask & mask_of(name)):
            if not mask & mask_of(CLASSES[found[1]]):
                other = reader.lemma(form, following, use, wanted)
                found = other if other and other[1] == wanted else found
        lemma, name = found[0], CLASSES[found[1]]
        if not (level := reader.count(reader.slot(lemma, layout.PIECE))):
            return None
        is_changed = fold(lemma) != form
        operations = int(is_changed and use == layout.MODIFIER)
        count = math.expm1(level / layout.COUNT_UNIT)
        if name == _UNKNOWN:
            return self._unlisted(start, end, lemma, count, operations)
        removed = "is too rare for so short a part" if count < self._total * MIN_SHARE.get(end - start, 0) else ""
        if end - start == MIN_PART:
            is_noun = name == classes.NOUN and not is_changed
            removed = removed or (_IS_SHORT_NOUN if is_noun else "is too short")
        elif end - start <= SHORT and name == classes.NAME and self._has_lists:
            removed = "is short, and a name"
        return Piece(start, end, lemma, name, max(count, UNSEEN), operations, removed)

    def _unlisted(self, start: int, end: int, lemma: str, count: float, operations: int) -> Piece:
        least = self._total * MIN_SHARE_UNLISTED.get(len(lemma), 0)
        removed = "is too rare" if count < max(least, self._min_freq) else ""
        if end - start == MIN_PART or (end - start <= SHORT + 1 and self._has_lists):
            removed = "is short, and not listed"
        return Piece(start, end, lemma, _UNKNOWN, count * (UNLISTED if self._has_lists else 1), operations, removed)

    def _checked(self, text: str, piece: Piece, mask: int) -> Piece:
        # A head is no particle, even if it is spelt like one: Wander+weg.
        if (removed := self._stopwords.get(text)) and not (removed == _IS_PARTICLE and mask != _CONTENT):
            return piece._replace(removed=removed)
        if piece.start and text in self._endings:
            return piece._replace(removed="is a suffix")
        return piece if mask & mask_of(piece.word_class) else piece._replace(removed="has the wrong class")

    def _cuts(self, word: str, pieces: list[Piece]) -> tuple[Cut, ...]:
        modifiers = pieces[:-1]
        if self._depth == "top":  # two halves that were split again, or an unknown modifier that was
            modifiers = modifiers[1:2] if len(pieces) == MAX_PARTS else modifiers[-1:]
        return tuple(Cut(piece.end - self._linker_length(word, piece), piece.end) for piece in modifiers)

    def _linker_length(self, word: str, piece: Piece) -> int:
        """What the modifier has beyond its lemma (Häus|er), or in place of the lemma's ending (Hilf|s)."""
        text, lemma = word[piece.start : piece.end], piece.lemma.casefold()
        if text[len(lemma) :] in self._linkers:
            return len(text) - len(lemma)
        if lemma.startswith(text) or piece.word_class == classes.VERB:
            return 0
        fitting = (s for s in self._linkers if text.endswith(s) and len(text) > len(s) + 1)
        return min((len(s) for s in fitting if lemma.startswith(text.removesuffix(s))), default=0)


def _score(pieces: list[Piece]) -> float:
    mean = sum(math.log(piece.frequency) for piece in pieces) / len(pieces)
    return mean - OPERATION_COST * sum(piece.operations for piece in pieces)


def _admitted(piece: Piece) -> Piece:
    """The piece as a forced split sees it."""
    if piece.removed == _IS_SHORT_NOUN or (piece.removed == _IS_PARTICLE and not piece.start):
        return piece._replace(frequency=UNSEEN, removed="")
    return piece


def _divides(piece: Piece, pieces: dict[tuple[int, int], Piece]) -> bool:
    """Whether a part falls into two that are commoner than it, by their geometric mean."""
    halves = ((pieces.get((piece.start, at)), pieces.get((at, piece.end))) for at in range(piece.start, piece.end))
    return any(left and right and left.frequency * right.frequency > piece.frequency**2 for left, right in halves)
