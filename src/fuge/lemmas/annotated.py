"""What annotated text says of a word's ending, where the list cannot be trusted with it.

simplemma takes the Hungarian bizottsági for a form of bizottság, and pontja for a lemma. Annotators see both the other
way round, and the ending alone nearly always tells so.
"""

from __future__ import annotations

import numpy as np

from fuge.index.strings import Array, KeyTable, Strings
from fuge.lemmas.entries import ANNOTATED, Entries, is_among, members, pairs_of
from fuge.words.classes import UNKNOWN

#: For an ending, rows of: what a form loses, what it gains, and the share of the forms that so become their lemma.
Shares = dict[str, list[tuple[str, str, float]]]

MAX_ENDING = 7
MIN_STEM = 2
# A rule with this share proposes a lemma.
LIKELY = 0.1
# With this share, any word of the lexicon may be that lemma.
SURE = 0.2


class AnnotatedEndings:
    def __init__(self, entries: Entries, shares: Shares) -> None:
        self._entries = entries
        rows = [(number, *row) for number, own in enumerate(shares.values(), 1) for row in own]
        self._endings = np.array([row[0] for row in rows], np.int64)
        self._rules = np.array([entries.rule(old, new) for _, old, new, _ in rows], np.int64)
        self._shares = np.array([row[3] for row in rows], np.float32)
        #: By row of the dictionary: the number of its longest ending. Only listed words of the lexicon have one.
        self._longest = np.zeros(len(entries.totals), np.int32)
        if shares:
            self._find_endings(KeyTable(Strings.of(list(shares)).keys))

    def _find_endings(self, table: KeyTable) -> None:
        is_listed = np.bincount(self._entries.rows, minlength=len(self._longest)) > 0
        for first, block in self._entries.words.chunks():
            rows = first + 1 + np.flatnonzero(chosen := is_listed[first + 1 : first + 1 + len(block)])
            if len(block := block.take(chosen)):
                places = np.flatnonzero((block.after > 0) & (block.after <= MAX_ENDING) & (block.before >= MIN_STEM))
                found = table.find(block.suffix_keys[places])
                words, longest = np.unique(block.owner[places[found > 0]], return_index=True)
                self._longest[rows[words]] = found[found > 0][longest]

    def propose(self) -> None:
        """Give each listed form the lemmas that its ending makes likely."""
        entries, likely = self._entries, np.flatnonzero(self._shares >= LIKELY)
        rows, places = members(self._endings[likely], self._longest)
        rules, shares = self._rules[likely[places]], self._shares[likely[places]]
        targets = entries.rows_changed(rows, entries.words.lengths[rows - 1], rules, to_lemma=True)
        is_new = (targets > 0) & (targets <= len(entries.words)) & (shares >= SURE)
        new = np.unique(targets[is_new & ~is_among(targets, np.sort(entries.lemma_rows))])
        lemmas = [
            word.capitalize() if is_name else word
            for word, is_name in zip(entries.words_at(new), entries.is_name(new).tolist(), strict=True)
        ]
        entries.add_lemmas(lemmas, [UNKNOWN] * len(lemmas), ANNOTATED)
        places, owners = members(entries.lemma_rows, targets)
        entries.propose(rows[places], owners, rules[places], ANNOTATED, shares[places])

    def shares(self) -> Array:
        """By entry: the share of its rule among the forms with its ending."""
        pairs = np.append(pairs_of(self._endings, self._rules), 1 << 62)
        asked, order = pairs_of(self._longest[self._entries.rows], self._entries.rules), np.argsort(pairs)
        places = order[np.searchsorted(pairs[order], asked)]
        found: Array = np.append(self._shares, np.float32(0))[places] * (pairs[places] == asked)
        return found
