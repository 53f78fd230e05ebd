"""The dictionary while it is compiled: forms, lemmas, and the entries that pair them, in numpy."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.index.strings import POWERS, Array, KeyTable, Strings
from fuge.language.frequencies import Frequencies
from fuge.lemmas.layout import MAX_ENDING
from fuge.lemmas.listing import Listing
from fuge.words.classes import CLASSES, mask_of
from fuge.words.folding import fold

# Forms are made this many at a time.
BLOCK = 1 << 16
# A rule is common if this many words of the lexicon follow it. It then gives the lemma of an unseen form.
COMMON_RULE = 30
# Of the other forms that the lexicon lacks, this many are kept: those of the commonest lemmas.
MAX_UNSEEN = 150_000

# A word is taken for a name if it has a small first letter less often than this.
NAME_LOWER = 0.1

# Where an entry comes from: the list, a gap in a paradigm, a chain of two entries, or an annotated ending. A hidden
# lemma's own is HIDDEN.
LISTED, GAP, CHAIN, ANNOTATED, HIDDEN = range(5)


class Entries:
    """A row is a folded form, and row 0 is none. An entry pairs a row with a lemma, its owner, by a rule.

    By row: keys, totals (the count), lower (the share with a small first letter), seen (the count without wordfreq).
    By lemma: lemmas, lemma_rows, lengths, capitals, classes, masks (a bit for each class that it may have).
    By entry: rows, owners, rules, sharp, sources, trust (1 if it is listed), shares (its count in tagged text).
    By listed pair, whether it has an entry or not: pair_owners, pair_rules.
    """

    def __init__(self, listing: Listing, more: Sequence[str], words: Frequencies) -> None:
        """The forms in `more` get a row, but no entry yet."""
        self.rule, self.endings, self.lemmas = listing.rule, listing.endings, listing.lemmas
        pair_keys, self.pair_owners, self.pair_rules, sharp = (
            np.asarray(view)[: listing.count] for view in (listing.keys, listing.owners, listing.rules, listing.sharp)
        )
        self.folded_lemmas = Strings.of(folded(self.lemmas)).narrow()
        word_keys, lemma_keys = words.words.keys, self.folded_lemmas.keys
        unseen = pair_keys[self._irregular(KeyTable(word_keys).find(pair_keys), words.total)]
        others = np.sort(np.concatenate([lemma_keys, keys_of(more), unseen]))
        others = others[np.append(True, others[1:] != others[:-1])[: len(others)]]
        others = others[~is_among(others, np.sort(word_keys))]
        #: The words of the lexicon are the rows from 1 on.
        self.words, self.keys = words.words, np.concatenate([np.zeros(1, np.uint64), word_keys, others])
        self.table = KeyTable(self.keys[1:])
        self.totals, self.seen, lower = (
            np.pad(values.astype(np.float32), (1, len(others)))
            for values in (words.total, words.seen, words.seen_lower)
        )
        self.lower = (lower + 0.1) / (self.seen + 0.2)

        self.lemma_rows, self.lengths = self.table.find(lemma_keys), self.folded_lemmas.lengths
        self.capitals = np.array([lemma[0].isupper() for lemma in self.lemmas], bool)
        self.classes, self.masks = np.zeros(len(self.lemmas), np.uint8), np.ones(len(self.lemmas), np.int16)
        self.rows = self.owners = self.rules = np.zeros(0, np.int32)
        self.sharp, self.trust, self.shares = np.zeros(0, bool), np.zeros(0, np.float32), np.zeros(0, np.float32)
        self.sources = np.zeros(0, np.uint8)
        rows = self.table.find(pair_keys)
        kept = np.flatnonzero((rows > 0) & (self.pair_rules > 0))
        self._add_listed(rows[kept], self.pair_owners[kept], self.pair_rules[kept], sharp[kept])

    def _irregular(self, words: Array, counts: Array) -> Array:
        """The pairs to keep though the lexicon lacks their form. `words` has each pair's place in it, from 1."""
        seen = np.flatnonzero(words)
        is_common = np.bincount(self.pair_rules[seen], minlength=len(self.endings)) >= COMMON_RULE
        is_common &= self.strips() <= MAX_ENDING
        by_lemma = np.bincount(self.pair_owners[seen], counts[words[seen] - 1], len(self.lemmas))
        pairs = np.flatnonzero((words == 0) & ~is_common[self.pair_rules])
        return pairs[np.argsort(-by_lemma[self.pair_owners[pairs]], kind="stable")[:MAX_UNSEEN]]

    def _add_listed(self, rows: Array, owners: Array, rules: Array, sharp: Array) -> None:
        """Each lemma is a form of itself. Spellings that fold alike are one entry."""
        has_sharp = np.array(["ß" in lemma for lemma in self.lemmas], bool)
        self.add(self.lemma_rows, np.arange(len(self.lemmas)), 0, sharp=has_sharp)
        # Fusses is only another way to write Fußes. But fraßen and frassen are two forms of fressen.
        pairs = pairs_of(rows, owners)
        sharp = sharp | has_sharp[owners] & is_among(pairs, np.sort(pairs[sharp > 0]))
        _, first = np.unique(2 * pairs + sharp, return_index=True)
        self.add(rows[first], owners[first], rules[first], sharp=sharp[first])

    def add(
        self,
        rows: Array,
        owners: Array,
        rules: Array | int,
        sharp: Array | bool = False,
        source: int = LISTED,
        trust: Array | float = 1,
        shares: Array | float = 0,
    ) -> None:
        for name, values in zip(_BY_ENTRY, (rows, owners, rules, sharp, source, trust, shares), strict=True):
            column = getattr(self, name)
            setattr(self, name, np.append(column, np.broadcast_to(values, len(rows)).astype(column.dtype)))

    def propose(self, rows: Array, owners: Array, rules: Array, source: int, trust: Array) -> None:
        """Add those of these entries that are new, each once and with its greatest trust."""
        order = np.argsort(-trust, kind="stable")
        pairs, first = np.unique(pairs_of(rows, owners)[order], return_index=True)
        new = order[first[~is_among(pairs, np.sort(pairs_of(self.rows, self.owners)))]]
        sharp = np.zeros(len(self.lemmas), bool)
        sharp[self.owners[self.sharp & (self.rules == 0)]] = True
        self.add(rows[new], owners[new], rules[new], sharp[owners[new]], source, trust[new])

    def keep(self, kept: Array) -> None:
        for name in _BY_ENTRY:
            setattr(self, name, getattr(self, name)[kept])

    def add_lemmas(self, lemmas: Sequence[str], classes: Sequence[str], source: int = LISTED) -> Array:
        """Each must have a row, and gets the entry for it. Returns their numbers."""
        kinds = np.array(list(map(CLASSES.index, classes)), np.uint8)
        numbers, rows = np.arange(len(self.lemmas), len(self.lemmas) + len(lemmas)), self.rows_of(lemmas)
        self.folded_lemmas = Strings.joined([self.folded_lemmas, Strings.of(folded(lemmas)).narrow()])
        self.lemmas += lemmas
        self.lemma_rows, self.lengths = np.append(self.lemma_rows, rows), self.folded_lemmas.lengths
        self.capitals = np.append(self.capitals, np.array([lemma[0].isupper() for lemma in lemmas], bool))
        self.classes, self.masks = np.append(self.classes, kinds), np.append(self.masks, 1 << kinds.astype(np.int16))
        self.add(rows, numbers, 0, np.array(["ß" in lemma for lemma in lemmas], bool), source)
        return numbers

    def rows_of(self, texts: Sequence[str]) -> Array:
        return self.table.find(keys_of(texts))

    def form(self, entry: int) -> str:
        """The entry's folded form."""
        lemma, (ending, lemma_ending) = fold(self.lemmas[self.owners[entry]]), self.endings[self.rules[entry]]
        return f"{lemma.removesuffix(lemma_ending)}{ending}"

    def strips(self) -> Array:
        """By rule: how many letters the form loses."""
        return np.array([len(ending) for ending, _ in self.endings], np.int32)

    def is_a(self, name: str) -> Array:
        """By lemma: whether this is its likeliest class."""
        found: Array = self.classes == CLASSES.index(name)
        return found

    def may_be(self, name: str) -> Array:
        found: Array = self.masks & mask_of(name) > 0
        return found

    def sizes(self) -> Array:
        """By lemma: how many forms the list has."""
        return np.bincount(self.pair_owners, minlength=len(self.lemmas))

    def rows_by_rule(self, owners: Array, rules: Array) -> Array:
        """The row of the form that each rule makes of each lemma, which must have the rule's ending."""
        return self.rows_changed(self.lemma_rows[owners], self.lengths.astype(np.int16)[owners], rules, to_lemma=False)

    def rows_changed(self, rows: Array, lengths: Array, rules: Array, to_lemma: bool) -> Array:
        """The row of what each rule makes of each row, which has `lengths` letters."""
        lost, gained = ([pair[side] for pair in self.endings] for side in (not to_lemma, to_lemma))
        changes, sizes = _keys_or_zero(gained) - _keys_or_zero(lost), np.array(list(map(len, lost)))
        found = np.zeros(len(rows), np.int32)
        for block in (slice(at, at + BLOCK) for at in range(0, len(rows), BLOCK)):
            powers = POWERS[lengths[block] - sizes[rules[block]]]
            found[block] = self.table.find(self.keys[rows[block]] + powers * changes[rules[block]])
        return found

    def words_at(self, rows: Array) -> list[str]:
        """These rows must be words of the lexicon, in their order."""
        words = self.words.take(np.bincount(rows - 1, minlength=len(self.words)) > 0)
        text = words.letters.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
        return [text[start:end] for start, end in zip(words.starts.tolist(), words.ends.tolist(), strict=True)]

    def is_name(self, rows: Array) -> Array:
        found: Array = self.lower[rows] < NAME_LOWER
        return found

    def ends_with(self, ending: str, lemmas: Array) -> Array:
        """Those of these lemmas that have the ending, and more."""
        lemmas = lemmas[self.lengths[lemmas] > len(ending)]
        for place, letter in enumerate(reversed(ending), 1):
            lemmas = lemmas[self.folded_lemmas.letters[self.folded_lemmas.ends[lemmas] - place] == ord(letter)]
        return lemmas

    def by_lemma(self, values: Array) -> Array:
        return np.bincount(self.owners, values, len(self.lemmas))

    def behind(self, scores: Array) -> Array:
        """By entry: how far its score is below the best of its row."""
        best = np.full(len(self.totals), -np.inf, scores.dtype)
        np.maximum.at(best, self.rows, scores)
        found: Array = best[self.rows] - scores
        return found

    def by_row(self, values: Array) -> Array:
        """For each entry, the sum over the entries of its row."""
        sums: Array = np.bincount(self.rows, values)[self.rows]
        return sums


_BY_ENTRY = "rows", "owners", "rules", "sharp", "sources", "trust", "shares"


def folded(texts: Sequence[str]) -> list[str]:
    return fold("\n".join(texts)).split("\n") if texts else []


def keys_of(texts: Sequence[str]) -> Array:
    return Strings.of(folded(texts)).keys


def pairs_of(first: Array, second: Array) -> Array:
    """One number for each pair of numbers."""
    pairs: Array = first.astype(np.int64) << 32 | second
    return pairs


def members(groups: Array, wanted: Array) -> tuple[Array, Array]:
    """Every pair of a place in `wanted` and a place in `groups` that hold the same number."""
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups, minlength=wanted.max(initial=0) + 1)
    starts, sizes = (np.cumsum(sizes) - sizes)[wanted], sizes[wanted]
    places = np.repeat(np.arange(len(wanted)), sizes)
    return places, order[np.arange(len(places)) + (starts - np.cumsum(sizes) + sizes)[places]]


def is_among(values: Array, ordered: Array) -> Array:
    if not len(ordered):
        return np.zeros(len(values), bool)
    found: Array = ordered.take(np.searchsorted(ordered, values), mode="clip") == values
    return found


def _keys_or_zero(texts: Sequence[str]) -> Array:
    keys = np.zeros(len(texts), np.uint64)
    keys[np.array(list(map(bool, texts)))] = Strings.of(list(filter(None, texts))).keys
    return keys
