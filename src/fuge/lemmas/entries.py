"""The dictionary while it is compiled: forms, lemmas, and the entries that pair them, in numpy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from fuge.index.strings import Array, KeyTable, Strings
from fuge.language.frequencies import Frequencies
from fuge.lemmas.layout import CAPITAL, CITATION, PREFERRED, SHARP_S
from fuge.words.classes import CLASSES
from fuge.words.folding import fold

# Keys are worked out for this many forms at a time. Finnish has millions, and each letter takes 30 bytes.
BLOCK = 1 << 16
# A form that the corpus lacks counts this much, so that a lemma with many forms is not commoner for it.
UNSEEN = 0.01


class Entries:
    """A row is a folded form, a spelling is a row in one letter case, and an owner is an entry's lemma."""

    def __init__(self, listed: Mapping[str, str], more: Sequence[str], words: Frequencies) -> None:
        """`listed` gives each spelling's lemma. The forms in `more` get a row, but no entry yet."""
        lemmas = list(dict.fromkeys(listed.values()))
        keys = [keys_of(list(listed)), keys_of(lemmas), words.words.keys, keys_of(more)]
        distinct, places = np.unique(np.concatenate(keys), return_inverse=True)
        ends = np.cumsum(list(map(len, keys[:-1])))
        # Rows and lemmas are numbered commonest first, so that what a text needs lies close together in memory.
        totals = np.zeros(len(distinct))
        totals[np.split(places, ends)[2]] = words.total
        order = np.argsort(-totals, kind="stable")
        self.table = KeyTable(distinct[order])
        form_rows, lemma_rows, word_rows, _ = np.split(np.argsort(order)[places] + 1, ends)
        order = np.argsort(lemma_rows, kind="stable")
        self.lemmas, self.lemma_rows = list(map(lemmas.__getitem__, order.tolist())), lemma_rows[order]
        self.numbers = dict(zip(self.lemmas, range(len(self.lemmas)), strict=True))
        unlisted = np.flatnonzero([listed.get(lemma) != lemma for lemma in self.lemmas])
        self.forms = [*listed, *map(self.lemmas.__getitem__, unlisted.tolist())]
        self.owners = np.append(np.fromiter(map(self.numbers.__getitem__, listed.values()), np.int64), unlisted)
        self.rows = np.append(form_rows, self.lemma_rows[unlisted])
        self.flags = _case_flags(self.forms)
        self.flags[: len(listed)] |= PREFERRED
        self.flags[self.rows == self.lemma_rows[self.owners]] |= CITATION
        #: What an entry's share of its spelling's count is in proportion to, where that is known.
        self.shares = np.zeros(len(self.forms))
        self.classes, self.masks = np.zeros(len(self.lemmas), np.uint8), np.ones(len(self.lemmas), np.int16)
        self.totals, self._lower = np.zeros(len(distinct) + 1), np.full(len(distinct) + 1, 0.5)
        self.totals[word_rows] = words.total
        self._lower[word_rows] = (words.seen_lower + 0.1) / (words.seen + 0.2)

    def rows_of(self, texts: Sequence[str]) -> Array:
        return self.table.find(keys_of(texts)).astype(np.int64)

    @property
    def spellings(self) -> Array:
        found: Array = 2 * self.rows + (self.flags & CAPITAL)
        return found

    def has(self, flag: int) -> Array:
        return self.flags & flag > 0

    def add_lemmas(self, lemmas: Sequence[str], classes: Sequence[str]) -> Array:
        """Returns their numbers."""
        kinds = np.array(list(map(CLASSES.index, classes)), np.uint8)
        numbers = np.arange(len(self.lemmas), len(self.lemmas) + len(lemmas))
        self.lemmas += lemmas
        self.lemma_rows = np.concatenate([self.lemma_rows, self.rows_of(lemmas)])
        self.classes = np.concatenate([self.classes, kinds])
        self.masks = np.concatenate([self.masks, 1 << kinds.astype(np.int16)])
        return numbers

    def add(self, forms: Sequence[str], owners: Array, flags: Array | int = 0, shares: Array | float = 0) -> None:
        rows = self.rows_of(forms)
        flags = _case_flags(forms) | flags | CITATION * (rows == self.lemma_rows[owners])
        self.forms += forms
        self.rows, self.owners = np.concatenate([self.rows, rows]), np.concatenate([self.owners, owners])
        self.flags = np.concatenate([self.flags, flags]).astype(np.uint8)
        self.shares = np.concatenate([self.shares, np.broadcast_to(shares, len(forms))])

    def keep(self, kept: Array) -> None:
        if not kept.all():
            self.forms = [form for form, keep in zip(self.forms, kept.tolist(), strict=True) if keep]
            self.rows, self.owners, self.flags = self.rows[kept], self.owners[kept], self.flags[kept]
            self.shares = self.shares[kept]

    def spelling_counts(self) -> tuple[Array, Array]:
        """For each entry: the count of its spelling, and how many entries that has."""
        spellings, capital = self.spellings, self.has(CAPITAL)
        rivals = np.bincount(spellings, minlength=2 * len(self.totals))
        share = np.where(capital, 1 - self._lower[self.rows], self._lower[self.rows])
        # A capital may only start a sentence. A small letter means that it is not the name or noun.
        return self.totals[self.rows] * np.where(capital | (rivals[spellings ^ 1] > 0), share, 1) + UNSEEN, rivals[
            spellings
        ]

    def by_lemma(self, values: Array) -> Array:
        return np.bincount(self.owners, values, len(self.lemmas))

    def by_spelling(self, values: Array) -> Array:
        """For each entry, the sum over the entries of its spelling."""
        spellings = self.spellings
        sums: Array = np.bincount(spellings, values)[spellings]
        return sums


def folded(texts: Sequence[str]) -> list[str]:
    return fold("\n".join(texts)).split("\n") if texts else []


def keys_of(texts: Sequence[str]) -> Array:
    blocks = (Strings.of(folded(texts[at : at + BLOCK])).keys for at in range(0, len(texts), BLOCK))
    return np.concatenate([np.zeros(0, np.uint64), *blocks])


def _case_flags(forms: Sequence[str]) -> Array:
    return np.array([CAPITAL * form[0].isupper() + SHARP_S * ("ß" in form) for form in forms], np.uint8)
