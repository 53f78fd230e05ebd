"""The pieces of a language, and what its words say about each. No label is read.

The words are gone through a chunk at a time, so that memory grows with the pieces and not with the letters.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from fuge.dictionary.choosing import MIN_NEIGHBOUR, Masked, between_letters, changed_keys, with_endings
from fuge.dictionary.facts import BARE, FROM_LISTS, HEAD, MODIFIER, Facts, count_byte, log_byte, share_byte
from fuge.dictionary.inventory import Inventory, related_words, typed_affixes
from fuge.dictionary.lemmas.listing import Listing
from fuge.dictionary.typed import Typing
from fuge.engine.layout import MAX_PIECE, MIN_PART, MIN_STEM
from fuge.index.memory import return_free_memory
from fuge.index.progress import steps
from fuge.index.strings import Array, KeyTable, Strings, distinct
from fuge.language.affixes import Affixes
from fuge.language.frequencies import Frequencies

# A language lists its content words of up to this length, since counts cannot tell them from endings.
MAX_SHORT = 3
# A compound is typically far rarer than both its parts. An inflected or derived word is not.
FAR_RARER = 10

_BIT_COUNTS = np.array([number.bit_count() for number in range(1 << 16)], dtype=np.uint8)


class Pairs(NamedTuple):
    """The cuts of some words that have a piece on both sides."""

    word: Array
    before: Array  # the letters before the cut
    left: Array
    right: Array

    def where(self, chosen: Array) -> Pairs:
        at = np.flatnonzero(chosen)
        return Pairs(*(column.take(at) for column in self))

    @classmethod
    def joined(cls, groups: Sequence[Pairs]) -> Pairs:
        return cls(*map(np.concatenate, zip(4 * [np.zeros(0, dtype=np.uint8)], *groups, strict=True)))


class Pieces:
    """Piece 0 stands for "absent". Pieces from 1 are the `words`, in order, and then the rest. See `Inventory`."""

    #: The likely cuts of the words and the chance of each, which `learning` finds.
    cuts: Pairs
    chance: Array
    #: Whether each piece goes into the dictionary, which `pruning` decides.
    kept: Array
    #: Those pieces, the most useful first.
    by_worth: Array

    def __init__(
        self, found: Frequencies, related: Frequencies, listing: Listing, affixes: Affixes, stopwords: Iterable[str]
    ) -> None:
        self.typing, self.listing = Typing(affixes), listing
        self.affixes = typed_affixes(affixes, self.typing)
        lists = _lists(affixes, sorted(stopwords), found, self.typing)
        borrowed, borrowed_frequency = related_words(related, self.typing)
        inventory = Inventory(found, listing, self.affixes, self.typing, [*lists.values(), borrowed])
        self.words, self.strings, self.keys = inventory.words, inventory.strings, inventory.keys
        self.masks, self.frequency, self.count = inventory.masks, inventory.frequency, inventory.total
        self.size, self.lengths = len(self.keys), self.strings.lengths.astype(np.uint8)
        self._table = KeyTable(self.keys[1:])
        self.facts = facts = Facts(self.size)
        seen, lower = inventory.seen, inventory.lower
        facts["length"] = self.lengths * 6
        facts["letters"] = (self.lengths - _bit_counts(self.masks)) * 6
        facts["frequency"] = log_byte(self.frequency)
        facts["seen"] = log_byte(seen, 18)
        facts["lower_share"] = np.where(seen > 0, 255 * (lower + 0.3) / (seen + 0.6), 0).astype(np.uint8)
        facts["related"] = log_byte(self.total(self.find(borrowed[0].keys), borrowed_frequency))
        self._mark_lists({name: texts for name, (texts, _) in lists.items()})
        self._cases = seen > 0, lower / np.maximum(seen, 1)

    @classmethod
    def counted(
        cls,
        found: Frequencies,
        related: Frequencies,
        listing: Listing,
        affixes: Affixes,
        stopwords: Iterable[str],
        uses_lists: bool = True,
    ) -> Pieces:
        """With all the facts that are not learned. A constructor could not let its arguments go half-way."""
        pieces = cls(found, related, listing, affixes, stopwords)
        del found, related
        for name in () if uses_lists else FROM_LISTS:
            pieces.facts[name] = 0
        return_free_memory()
        pieces._find_stems()
        return_free_memory()
        pieces._read_words()
        return pieces

    def end_learning(self) -> None:
        """Free what only `learning` reads."""
        del self.pairs, self.partners, self.stems, self.stem_frequency, self.family_frequency
        del self._inflected, self._base

    def find(self, keys: Array) -> Array:
        return self._table.find(keys)

    def total(self, pieces: Array, weights: Array | None = None) -> Array:
        sums = np.zeros(self.size, dtype=np.float32)
        np.add.at(sums, pieces, np.float32(1) if weights is None else weights.astype(np.float32, copy=False))
        sums[0] = 0
        return sums

    def best(self, pieces: Array, values: Array) -> Array:
        highest = np.zeros(self.size, dtype=values.dtype)
        np.maximum.at(highest, pieces, values)
        highest[0] = 0
        return highest

    def family(self, values: Array) -> Array:
        """For each piece, the sum over its base and all the base's inflections."""
        return (values + self.total(self._inflected.left, values[self._inflected.word]))[self._base]

    def pairs_of(self, words: Strings, left: Array, right: Array, first: int) -> Pairs:
        """`left` and `right` are by letter: the pieces before and after a cut there. Words count from `first`."""
        if self.affixes.shared_letters:  # Schif+fahrt has Schiff on its left
            at = np.flatnonzero(words.letters[:-1] == words.letters[1:])
            at = at[(words.after[at] >= MIN_NEIGHBOUR) & (self.frequency[left[at + 1]] > self.frequency[left[at]])]
            left = left.copy()
            left[at] = left[at + 1]
        at = np.flatnonzero((left > 0) & (right > 0) & (words.before >= MIN_PART) & (words.after >= MIN_PART))
        return _pairs(words, at, left, right, first)

    def _mark_lists(self, lists: dict[str, Strings]) -> None:
        facts = self.facts
        for name, texts in lists.items():
            counts = self.total(self.find(texts.keys))
            facts[name] = count_byte(counts) if name.startswith("hyphenated") else np.uint8(128) * (counts > 0)
        for name, bare in (("suffix", self.affixes.suffixes), ("short_word", self.affixes.short_words)):
            found = self.find(Strings.of([text for text in bare if len(text) <= MAX_PIECE]).keys)
            facts[name][found[found > 0]] = BARE
        facts["stopword_head"] = facts["stopword"]
        if self.affixes.short_words:
            facts["short_other"] = np.uint8(128) * ((facts["letters"] <= 6 * MAX_SHORT) & (facts["short_word"] == 0))

    def _find_stems(self) -> None:
        """Which words a piece may stand for as a modifier."""
        usable = self.frequency * (self.facts["stopword"] == 0)
        unlinked, restored = np.zeros_like(usable), np.zeros_like(usable)
        #: For each linker, and then for each lost or replaced ending: the pieces that may have it, and their stems.
        self.stems: list[tuple[Array, Array]] = []
        for linker in self.affixes.linkers:
            piece = self.strings.ending_with(linker, MIN_PART).astype(np.int32)
            stem = self.find(changed_keys(self.keys[piece], self.lengths[piece], linker, ""))
            piece, stem = piece[stem > 0], stem[stem > 0]
            unlinked[piece] = np.maximum(unlinked[piece], usable[stem] * (self.lengths[stem] >= MIN_STEM))
            self.stems.append((piece, stem))
        for which, old, new in with_endings(self.words, self.affixes):
            piece = self.find(changed_keys(self.keys[which + 1], self.lengths[which + 1], old, new))
            piece, stem = piece[piece > 0], (which[piece > 0] + 1).astype(np.int32)
            restored[piece] = np.maximum(restored[piece], usable[stem])
            self.stems.append((piece, stem))
        self.stem_frequency = np.maximum(self.frequency, np.maximum(unlinked, restored))
        self.facts["without_linker"], self.facts["with_ending"] = log_byte(unlinked), log_byte(restored)

    def _read_words(self) -> None:
        """Cut each word at each letter, and count what stands on both sides."""
        facts = self.facts
        starts, ends = (_Neighbours(self, others, *self._cases) for others in (self.frequency, self.stem_frequency))
        is_suffix, is_inflection = facts["suffix"] > 0, facts["inflection"] > 0
        is_bound = (facts["prefix"] | facts["particle"]) > 0
        after_particle = np.zeros(self.size, dtype=np.float32)
        self.pairs: list[Pairs] = []
        inflected = []
        for first, some in steps(self.words.chunks(), self.words.chunk_count, "counting the pieces"):
            may_cut = between_letters(some, self.masks[first + 1 :])
            left, right = self.find(some.prefix_keys) * may_cut, self.find(some.suffix_keys) * may_cut
            has_left, has_right = (left > 0) & (some.after > 0), right > 0
            at = np.flatnonzero(has_left)
            starts.add(left[at], some.owner[at] + (first + 1), right[at], some.after[at], some.letters[at + 1])
            at = np.flatnonzero(has_right)
            ends.add(right[at], some.owner[at] + (first + 1), left[at], some.before[at], some.letters[at])
            self.pairs.append(self.pairs_of(some, left, right, first + 1))

            at = np.flatnonzero(has_left & has_right)
            pairs = _pairs(some, at, left, right, first + 1)
            derived = pairs.where(is_suffix[pairs.right] & (pairs.before >= MIN_STEM))
            np.maximum.at(facts["without_suffix"], derived.word, log_byte(self.stem_frequency[derived.left]))
            prefixed = pairs.where(is_bound[pairs.left] & (some.after[at] >= MIN_STEM))
            np.maximum.at(facts["without_prefix"], prefixed.word, facts["frequency"][prefixed.right])
            np.add.at(after_particle, prefixed.right, np.float32(1))
            inflected.append(pairs.where(is_inflection[pairs.right] & (pairs.before >= MIN_STEM)))
        self.partners = starts.write(MODIFIER), ends.write(HEAD)
        del starts, ends, self._cases
        return_free_memory()
        self._find_bases(Pairs.joined(inflected))
        facts["after_particle"] = share_byte(self.family(after_particle), self.family(self.partners[1]))

    def _find_bases(self, inflected: Pairs) -> None:
        """A word's base is the stem with the most forms, unless its other forms are all far rarer."""
        facts, left, word = self.facts, inflected.left, inflected.word
        forms = self.total(left)
        facts["inflected_forms"] = log_byte(forms, 48)
        facts["without_inflection"] = log_byte(self.best(word, self.stem_frequency[left]))
        others = (self.total(left, self.frequency[word]) + self.frequency)[left] - self.frequency[word]
        worth = (forms[left] + np.float32(0.01) * self.lengths[left]) * (others * FAR_RARER > self.frequency[word])
        chosen = (worth == self.best(word, worth)[word]) & (worth > forms[word])
        self._inflected, self._base = inflected, np.arange(self.size, dtype=np.int32)
        self._base[word[chosen]] = left[chosen]
        self.family_frequency = self.family(self.frequency)
        facts["family_frequency"] = log_byte(self.family_frequency)


class _Neighbours:
    """Sums over the words that start with each piece, or over those that end with it."""

    def __init__(self, pieces: Pieces, other_frequency: Array, seen: Array, lower: Array) -> None:
        self._pieces, self._other_frequency, self._seen, self._lower = pieces, other_frequency, seen, lower
        # Most pieces stand in no word. The others get a row when they are first met, so the last rows take no memory.
        self._rows, self._size = np.zeros(pieces.size, dtype=np.int32), 1
        self._sums = np.zeros((pieces.size, 6), dtype=np.float32).T
        self._letters = np.zeros(pieces.size, dtype=np.uint32)

    def add(self, piece: Array, word: Array, other: Array, other_length: Array, next_letter: Array) -> None:
        unmet = piece[self._rows.take(piece) == 0]
        unmet = unmet[distinct(unmet)[0]]
        self._rows[unmet], self._size = np.arange(len(unmet)) + self._size, self._size + len(unmet)
        rows = self._rows.take(piece).astype(np.intp)
        frequency = self._pieces.frequency.take(word)
        neighbour = self._other_frequency.take(other) * (other_length >= MIN_NEIGHBOUR)
        rarer = np.minimum(neighbour, self._pieces.stem_frequency.take(piece)) > FAR_RARER * frequency
        terms = np.ones_like(frequency), frequency, neighbour > 0, rarer, self._seen.take(word), self._lower.take(word)
        for sums, values in zip(self._sums, terms, strict=True):
            np.add.at(sums, rows, values.astype(np.float32, copy=False))
        bits = np.uint32(1) << (next_letter % 31).astype(np.uint32)
        new = np.flatnonzero(bits & ~self._letters.take(rows))
        np.bitwise_or.at(self._letters, rows[new], bits[new])

    def write(self, names: Sequence[str]) -> Array:
        """Fill in the facts, and return how many words each piece stands in."""
        types, frequency, beside_word, rarer, cased, lower = self._sums[:, : self._size]
        for name, column in (
            (names[0], count_byte(types)),
            (names[1], log_byte(frequency)),
            (names[2], share_byte(beside_word, types)),
            (names[3], share_byte(rarer, types)),
            (names[4], 8 * _bit_counts(self._letters[: self._size])),
            (names[6], share_byte(lower + 0.5, cased) * (cased > 0)),
        ):
            self._pieces.facts[name] = column[self._rows]
        del self._sums, self._letters
        return np.asarray(types[self._rows])


def _pairs(words: Strings, at: Array, left: Array, right: Array, first: int) -> Pairs:
    return Pairs(words.owner[at] + first, words.before[at].astype(np.uint8), left[at], right[at])


def _bit_counts(numbers: Array) -> Array:
    counts: Array = _BIT_COUNTS.take(numbers & 0xFFFF) + _BIT_COUNTS.take(numbers >> 16)
    return counts


def _lists(affixes: Affixes, stopwords: list[str], frequencies: Frequencies, typing: Typing) -> dict[str, Masked]:
    def inflected(texts: Iterable[str]) -> list[str]:
        return [text + ending for text in texts for ending in ("", *affixes.inflections)]

    lists = {
        "stopword": stopwords,
        "prefix": affixes.prefixes,
        "particle": affixes.particles,
        "confix": affixes.confixes,
        "suffix": inflected(affixes.suffixes),
        "inflection": affixes.inflections,
        "short_word": inflected(affixes.short_words),
        "linker_use": affixes.linkers,
        "hyphenated_modifier": frequencies.modifiers,
        "hyphenated_head": frequencies.heads,
    }
    fitting = {name: [text for text in texts if len(text) <= MAX_PIECE] for name, texts in lists.items()}
    return {name: typing.strings(Strings.of(fitting[name]).narrow()) for name in lists}
