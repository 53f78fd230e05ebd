"""Which forms end compounds: those among the listed lemmas, and those among the words of the lexicon."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from fuge.index.progress import steps
from fuge.index.strings import Array, Strings
from fuge.language.language import Language
from fuge.lemmas.entries import LISTED, Entries, members, pairs_of

# A word is taken for a compound if it is a common word of MIN_MODIFIER letters, and then a form of MIN_HEAD.
COMMON = 1e-6
MIN_MODIFIER = 4
MIN_HEAD = 3


class Compounds:
    def __init__(self, entries: Entries, language: Language) -> None:
        affixes = language.affixes
        self._entries, self._cased = entries, affixes.capital_nouns
        self._is_front = entries.totals >= COMMON * entries.totals.sum()
        self._is_front[entries.rows[self._is_front[entries.lemma_rows[entries.owners]]]] = True
        # These stand before any verb.
        self._is_front[[0, *entries.rows_of([*affixes.prefixes, *affixes.particles, *language.stopwords])]] = False
        self._is_head = np.zeros(len(entries.totals), bool)
        self._is_head[entries.rows] = True
        self._is_head[entries.rows_of([*affixes.suffixes, *affixes.inflections, *language.stopwords])] = False
        #: The lemmas that are compounds, and the row of each one's head.
        self.owners, _, self.rows = self._heads(entries.folded_lemmas)
        #: Twice the row, plus 1 for a capital. Where a capital marks a noun, a head has the compound's case.
        self.spellings = 2 * self.rows + (entries.capitals[self.owners] & self._cased)
        self.by_spelling = np.bincount(self.spellings, minlength=2 * len(entries.totals)).astype(np.int32)
        words, fronts, rows = self._heads(entries.words)
        #: By row: how many words of the lexicon it is the modifier of.
        self.as_front = np.bincount(fronts, minlength=len(entries.totals)).astype(np.float32)
        #: By row: how many words of the lexicon it is the head of, and the share of them with a small first letter.
        self.in_lexicon = np.bincount(rows, minlength=len(entries.totals)).astype(np.float32)
        lower = np.bincount(rows, entries.lower[words + 1], len(entries.totals)).astype(np.float32)
        self.lower = (lower + 0.5) / (self.in_lexicon + 1)

    def by_lemma(self) -> Array:
        """How many lemmas each lemma is the head of."""
        found: Array = self.by_spelling[2 * self._entries.lemma_rows + self._entries.capitals]
        return found

    def votes(self) -> Array:
        """By entry: how many listed compounds have its lemma as their head, and its rule."""
        owners, rules, counts = self.head_rules
        pairs, asked = np.append(pairs_of(owners, rules), 1 << 62), pairs_of(self._entries.owners, self._entries.rules)
        places = np.searchsorted(pairs, asked)
        found: Array = np.append(counts, 0)[places] * (pairs[places] == asked)
        return found

    @cached_property
    def head_rules(self) -> tuple[Array, Array, Array]:
        """The rules that a lemma has as the head of listed compounds: the lemma, the rule, and in how many."""
        entries = self._entries
        compounds, heads = members(2 * entries.lemma_rows + (entries.capitals & self._cased), self.spellings)
        listed = np.flatnonzero((entries.sources == LISTED) & (entries.totals[entries.rows] > 0))
        places, forms = members(entries.owners[listed], self.owners[compounds])
        heads, rules = heads[places], entries.rules[listed[forms]]
        fits = np.array([len(ending) for _, ending in entries.endings])[rules] <= entries.lengths[heads]
        pairs, counts = np.unique(pairs_of(heads[fits], rules[fits]), return_counts=True)
        return pairs >> 32, pairs & 0xFFFFFFFF, counts

    def _heads(self, words: Strings) -> list[Array]:
        """For each way to read one of the words as a compound: the word, and the rows of its two parts."""
        found, table = [np.zeros((3, 0), np.int32)], self._entries.table
        for first, block in steps(words.chunks(), words.chunk_count, "finding heads"):
            places = np.flatnonzero((block.before >= MIN_MODIFIER) & (block.after >= MIN_HEAD))
            fronts = table.find(block.prefix_keys[places])
            places, fronts = places[self._is_front[fronts]], fronts[self._is_front[fronts]]
            rows = table.find(block.suffix_keys[places])
            found.append(np.stack([first + block.owner[places], fronts, rows])[:, self._is_head[rows]])
        return list(np.concatenate(found, axis=1))
