"""Choose the pieces of a language, and count what its words say about each. No label is read."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from fuge.index.strings import POWERS, Array, KeyTable, Strings, key_of
from fuge.language.affixes import Affixes
from fuge.language.frequencies import Frequencies
from fuge.methods.corpus.layout import COUNT_SCALE, HEAD, LOG_SCALE, MAX_PIECE, MIN_PART, MIN_STEM, MODIFIER, OWN

# Shorter strings are words by accident too often to be evidence for their neighbour.
MIN_NEIGHBOUR = 4
# A string that is no word becomes a piece when it stands beside this many words.
MIN_PARTNERS = 3
# … or before this many inflections, of at most this length: Finnish tiedo- is never a word.
MIN_FORMS = 2
MAX_INFLECTION = 5
# Forms without an ending (Häkel-) are pieces for this many of the commonest words, even if never seen.
SHORTENED_WORDS = 100_000
# A compound is typically far rarer than both its parts. An inflected or derived word is not.
FAR_RARER = 10

_BIT_COUNTS = np.array([number.bit_count() for number in range(1 << 16)], dtype=np.uint8)


def log_byte(values: Array, scale: int = LOG_SCALE) -> Array:
    return np.minimum(np.log1p(values, dtype=np.float32) * scale + 0.5, 255).astype(np.uint8)


def count_byte(values: Array) -> Array:
    return log_byte(values, COUNT_SCALE)


def share_byte(part: Array, whole: Array, doubt: float = 1) -> Array:
    return (255 * part / (whole + doubt) + 0.5).astype(np.uint8)


class Pieces:
    """Piece 0 stands for "absent". Pieces from 1 are the words, in order, and then the rest.

    `left` and `right` give, for each letter of the words, the pieces before and after a cut there.
    """

    def __init__(self, frequencies: Frequencies, affixes: Affixes, stopwords: Iterable[str]) -> None:
        short = frequencies.words.lengths <= MAX_PIECE
        self.words = words = frequencies.words if short.all() else frequencies.words.take(short)
        self.affixes, self._stopwords = affixes, sorted(stopwords)
        self._given = frequencies.modifiers, frequencies.heads
        self.word_frequency = frequencies.per_billion[short].astype(np.float32)
        self._shortened = self._shortened_forms()
        self._choose()
        self.facts = {name: np.zeros(self.size, dtype=np.uint8) for name in OWN + MODIFIER + HEAD}
        self.frequency = self._of_words(self.word_frequency)
        seen, lower = self._of_words(frequencies.seen[short]), self._of_words(frequencies.seen_lower[short])
        self.facts["length"] = (self.lengths * 6).astype(np.uint8)
        self.facts["frequency"] = log_byte(self.frequency)
        self.facts["seen"] = log_byte(seen, 18)
        self.facts["lower_share"] = np.where(seen > 0, 255 * (lower + 0.3) / (seen + 0.6), 0).astype(np.uint8)
        self._mark_lists()
        self._find_stems()
        self._find_bases()
        self._count_neighbours(seen[1 : len(words) + 1] > 0, (lower / np.maximum(seen, 1))[1 : len(words) + 1])
        self.counted = dict(self.facts)  # without what is learned later

    def total(self, pieces: Array, weights: Array | None = None) -> Array:
        sums = np.bincount(pieces, weights, minlength=self.size).astype(np.float32)
        sums[0] = 0
        return sums

    def best(self, pieces: Array, values: Array) -> Array:
        highest = np.zeros(self.size, dtype=values.dtype)
        np.maximum.at(highest, pieces, values)
        highest[0] = 0
        return highest

    def _of_words(self, values: Array) -> Array:
        padded = np.zeros(self.size, dtype=np.float32)
        padded[1 : len(values) + 1] = values
        return padded

    def _ending_in(self, ending: str) -> Array:
        """The words that have a stem before `ending`."""
        words = self.words
        which = np.flatnonzero(words.lengths >= len(ending) + MIN_STEM)
        return which[words.suffix_keys[words.ends[which] - len(ending) - 1] == key_of(ending)]

    def _shortened_forms(self) -> list[tuple[Array, Array, Array]]:
        """For each lost or replaced ending: the words, and their forms' keys and lengths."""
        forms = []
        for old, new in [(old, "") for old in self.affixes.lost_endings] + list(self.affixes.replaced_endings):
            which = self._ending_in(old)
            kept = self.words.lengths[which] - len(old)
            keys = self.words.prefix_keys[self.words.starts[which] + kept - 1] + key_of(new) * POWERS[kept]
            forms.append((which, keys, kept + len(new)))
        return forms

    def _lists(self) -> dict[str, list[str]]:
        affixes = self.affixes
        inflected = [suffix + ending for suffix in affixes.suffixes for ending in ("", *affixes.inflections)]
        lists = {
            "stopword": self._stopwords,
            "prefix": affixes.prefixes,
            "particle": affixes.particles,
            "confix": affixes.confixes,
            "suffix": inflected,
            "inflection": affixes.inflections,
            "hyphenated_modifier": self._given[0],
            "hyphenated_head": self._given[1],
        }
        return {name: [text for text in texts if len(text) <= MAX_PIECE] for name, texts in lists.items()}

    def _choose(self) -> None:
        words = self.words
        table = KeyTable(words.keys)
        left, right = table.find(words.prefix_keys), table.find(words.suffix_keys)
        before_word = (right > 0) & (words.after >= MIN_NEIGHBOUR) & (left == 0) & (words.before >= MIN_PART)
        linked = self._linked(np.flatnonzero(before_word), left)
        after_word = (left > 0) & (words.before >= MIN_NEIGHBOUR) & (right == 0) & (words.after > 0)
        self._listed = {name: Strings.of(texts) for name, texts in self._lists().items()}
        common = np.zeros(len(words), dtype=bool)
        common[np.argsort(-self.word_frequency, kind="stable")[:SHORTENED_WORDS]] = True
        endings = KeyTable(self._listed["inflection"].keys)
        stems = np.flatnonzero((left == 0) & (words.before >= MIN_NEIGHBOUR) & (words.after <= MAX_INFLECTION))
        stems = stems[endings.find(words.suffix_keys[stems]) > 0]
        found = [
            _repeated(words.prefix_keys[stems], words.before[stems], MIN_FORMS),
            _repeated(words.prefix_keys[before_word], words.before[before_word]),
            _repeated(words.suffix_keys[after_word], words.after[after_word]),
            (words.prefix_keys[linked], words.before[linked]),
            *((keys[common[which]], lengths[common[which]]) for which, keys, lengths in self._shortened),
            *((texts.keys, texts.lengths) for texts in self._listed.values()),
        ]
        keys, first = np.unique(np.concatenate([keys for keys, _ in found]), return_index=True)
        lengths = np.concatenate([lengths for _, lengths in found])[first]
        new = (table.find(keys) == 0) & (lengths <= MAX_PIECE)
        self.keys = np.concatenate([words.keys, keys[new]])
        self.lengths = np.concatenate([[0], words.lengths, lengths[new]])
        self.size = len(self.lengths)
        self._tables = table, KeyTable(keys[new])
        self.left, self.right = self._complete(left, words.prefix_keys), self._complete(right, words.suffix_keys)

    def find(self, keys: Array) -> Array:
        return self._complete(self._tables[0].find(keys), keys)

    def _complete(self, word_numbers: Array, keys: Array) -> Array:
        others = self._tables[1].find(keys)
        found = np.flatnonzero(others)
        word_numbers[found] = others[found] + len(self.words)
        return word_numbers

    def _spells(self, at: Array, linker: str, shortest: int = MIN_STEM) -> Array:
        """Those of the letters `at` that end `linker`, with a stem before it."""
        at = at[self.words.before[at] >= len(linker) + shortest]
        for back, letter in enumerate(reversed(linker)):
            at = at[self.words.letters[at - back] == ord(letter)]
        return at

    def _linked(self, at: Array, left: Array) -> Array:
        """Those of the letters `at` that end a word with a linker."""
        spelt = [(self._spells(at, linker), len(linker)) for linker in self.affixes.linkers]
        return np.concatenate([at[:0], *(ends[left[ends - size] > 0] for ends, size in spelt)])

    def _mark_lists(self) -> None:
        for name, texts in self._listed.items():
            counts = self.total(self.find(texts.keys))
            self.facts[name] = count_byte(counts) if name.startswith("hyphenated") else np.uint8(128) * (counts > 0)
        bare = Strings.of([suffix for suffix in self.affixes.suffixes if len(suffix) <= MAX_PIECE])
        self.facts["suffix"][self.find(bare.keys)] = 192
        self.facts["stopword_head"] = self.facts["stopword"]

    def _find_stems(self) -> None:
        """Which words a piece may stand for as a modifier."""
        somewhere = np.zeros(self.size, dtype=np.int64)
        somewhere[self.left] = np.arange(len(self.left))
        at = somewhere[1:][self.left[somewhere[1:]] == np.arange(1, self.size)]
        usable = self.frequency * (self.facts["stopword"] == 0)
        unlinked, restored = np.zeros_like(usable), np.zeros_like(usable)
        self.linked: list[tuple[Array, Array]] = []  # for each linker: the pieces that end in it, and their stems
        for linker in self.affixes.linkers:
            ends = self._spells(at, linker, MIN_PART)
            ends = ends[self.left[ends - len(linker)] > 0]
            piece, stem = self.left[ends], self.left[ends - len(linker)]
            unlinked[piece] = np.maximum(unlinked[piece], usable[stem] * (self.lengths[stem] >= MIN_STEM))
            self.linked.append((piece, stem))
        for which, keys, _ in self._shortened:
            piece = self.find(keys)
            restored[piece] = np.maximum(restored[piece], usable[which + 1] * (piece > 0))
        self.stem_frequency = np.maximum(self.frequency, np.maximum(unlinked, restored))
        self.facts["without_linker"], self.facts["with_ending"] = log_byte(unlinked), log_byte(restored)

    def _find_bases(self) -> None:
        """What is left of a word without an inflection, a suffix or a prefix."""
        words, facts = self.words, self.facts
        at = np.flatnonzero((self.left > 0) & (self.right > 0))
        left, right, word = self.left[at], self.right[at], words.owner[at] + 1
        stemmed = words.before[at] >= MIN_STEM
        derived = stemmed & (facts["suffix"][right] > 0)
        facts["without_suffix"] = log_byte(self.best(word[derived], self.stem_frequency[left[derived]]))
        bound = (facts["prefix"] | facts["particle"])[left] > 0
        prefixed = bound & (words.after[at] >= MIN_STEM)
        facts["without_prefix"] = log_byte(self.best(word[prefixed], self.frequency[right[prefixed]]))
        self.after_particle = self.total(right[prefixed])

        inflected = stemmed & (facts["inflection"][right] > 0)
        left, word = left[inflected], word[inflected]
        forms = self.total(left)
        facts["inflected_forms"] = log_byte(forms, 48)
        facts["without_inflection"] = log_byte(self.best(word, self.stem_frequency[left]))
        self._inflected = left, word
        # A word's base is the stem with the most forms, unless its other forms are all far rarer.
        others = (self.total(left, self.frequency[word]) + self.frequency)[left] - self.frequency[word]
        worth = (forms[left] + 0.01 * self.lengths[left]) * (others * FAR_RARER > self.frequency[word])
        chosen = (worth == self.best(word, worth)[word]) & (worth > forms[word])
        self._base = np.arange(self.size)
        self._base[word[chosen]] = left[chosen]
        self.family_frequency = self.family(self.frequency)
        facts["family_frequency"] = log_byte(self.family_frequency)

    def family(self, values: Array) -> Array:
        """For each piece, the sum over its base and all the base's inflections."""
        stems, forms = self._inflected
        return (values + self.total(stems, values[forms]))[self._base]

    def _count_neighbours(self, seen: Array, lower: Array) -> None:
        words, facts = self.words, self.facts
        inner = words.after > 0
        sides = (
            (self.left, self.right, words.after, 1, self.frequency, MODIFIER),
            (self.right, self.left, words.before, 0, self.stem_frequency, HEAD),
        )
        self.partners = []
        for side, other, other_length, step, other_frequency, names in sides:
            at = np.flatnonzero((side > 0) & inner)
            piece, word = side[at].astype(np.intp), words.owner[at].astype(np.intp)
            frequency = self.word_frequency[word]
            types = self.total(piece)
            neighbour = other_frequency[other[at]] * (other_length[at] >= MIN_NEIGHBOUR)
            rarer = np.minimum(neighbour, self.stem_frequency[piece]) > FAR_RARER * frequency
            letters = np.zeros(self.size, dtype=np.uint32)
            np.bitwise_or.at(letters, piece, np.uint32(1) << words.letters[at + step] % 31)
            cased = self.total(piece[seen[word]])
            facts[names[0]] = count_byte(types)
            facts[names[1]] = log_byte(self.total(piece, frequency))
            facts[names[2]] = share_byte(self.total(piece[neighbour > 0]), types)
            facts[names[3]] = share_byte(self.total(piece[rarer]), types)
            facts[names[4]] = 8 * (_BIT_COUNTS[letters & 0xFFFF] + _BIT_COUNTS[letters >> 16])
            facts[names[6]] = share_byte(self.total(piece, lower[word]) + 0.5, cased) * (cased > 0)
            self.partners.append(types)
        facts["after_particle"] = share_byte(self.family(self.after_particle), self.family(self.partners[1]))


def _repeated(keys: Array, lengths: Array, times: int = MIN_PARTNERS) -> tuple[Array, Array]:
    """The keys that occur so many times or more, with repeats."""
    order = np.argsort(keys)
    ordered, span = keys[order], times - 1
    kept = order[np.flatnonzero(ordered[span:] == ordered[:-span])]
    return keys[kept], lengths[kept]
