"""What is known about each piece, a byte for each fact, and how numbers become such bytes.

Frequencies and counts are logarithms. "Learned" facts come from the language's own confident splits.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.index.strings import CHUNK, Array

# A frequency x is kept as `round(LOG_SCALE * log(1 + x))`. Counts use COUNT_SCALE.
LOG_SCALE = 12
COUNT_SCALE = 24

OWN = (
    "length",
    "frequency",
    "seen",  # count in the raw text
    "lower_share",  # how often it starts with a small letter; 0 if never seen
    "without_linker",  # frequency of the commonest word left when a linker is taken off
    "with_ending",  # … when a lost or replaced ending is put back
    "without_inflection",
    "without_suffix",
    "without_prefix",
    "inflected_forms",
    "family_frequency",  # of all inflections of its base
    "compound",  # learned: the chance that it is a compound itself
    "cut",  # learned: where
    "letters",  # its length, if a letter that is typed as two counts once
    "modifier_gain",  # its worth in a path through the lattice
    "head_gain",
)
MODIFIER = (
    "starts",  # words that start with it
    "start_frequency",
    "before_word",  # of those, the share that go on with a word
    "before_commoner_word",  # … and are far rarer than both parts
    "next_letters",
    "hyphenated_modifier",
    "starts_lower",
    "stopword",
    "prefix",
    "particle",
    "confix",
    "learned_modifier",
    "learned_modifier_rate",
    "learned_modifier_frequency",
    "takes_verbs",  # how often its heads follow prefixes and particles
    "head_strength",  # how productive its heads are
)
HEAD = (
    "ends",
    "end_frequency",
    "after_word",
    "after_commoner_word",
    "previous_letters",
    "hyphenated_head",
    "ends_lower",
    "stopword_head",
    "suffix",
    "inflection",
    "after_particle",
    "learned_head",
    "learned_head_rate",
    "family_head",  # learned, over all inflections of its base
    "family_head_rate",
    "modifier_strength",
)
SHORT = (
    "short_word",  # a listed short word, or less for one of its inflections
    "short_other",  # as short, but not in the language's list
)
LISTED = (
    "listed_form",  # in simplemma
    "listed_lemma",
    "listed_capital",  # 1 for a spelling with a small first letter, and 2 for one with a capital, times 64
    "lemma_forms",  # of its lemma: the forms, their frequency, and how often they are a head or a modifier
    "lemma_frequency",
    "lemma_head",
    "lemma_modifier",
    "stem_lemma",  # the frequency of a listed lemma that it may stand for as a modifier
    "stem_modifier",  # how often such a stem is a modifier itself
    "related",  # its frequency in the languages that this one borrows from
    "linker_use",  # if it is a linker: the share of the modifiers that have it
    "inner_head",  # if it is a compound itself: how productive its head is, and its modifier
    "inner_modifier",
)
GROUPS = OWN, MODIFIER, HEAD, SHORT, LISTED
NAMES = OWN + MODIFIER + HEAD + SHORT + LISTED
# The facts `suffix` and `short_word` of a listed string itself. With an inflection it has 128.
BARE = 192
# What the lists of stopwords and affixes say, apart from how a modifier is spelt.
FROM_LISTS = "stopword", "stopword_head", "prefix", "particle", "confix", "suffix", "inflection", *SHORT
LEARNED = (
    "compound",
    "cut",
    "modifier_gain",
    "head_gain",
    *MODIFIER[MODIFIER.index("learned_modifier") :],
    *HEAD[HEAD.index("learned_head") :],
)


def log_byte(values: Array, scale: int = LOG_SCALE) -> Array:
    return np.asarray(np.minimum(np.log1p(values, dtype=np.float32) * scale + 0.5, 255), dtype=np.uint8)


def count_byte(values: Array) -> Array:
    return log_byte(values, COUNT_SCALE)


def share_byte(part: Array, whole: Array, doubt: float = 1) -> Array:
    return np.asarray(255 * part / (whole + doubt) + 0.5, dtype=np.uint8)


class Facts:
    """A table with a row for each piece, for each of the GROUPS. `facts[name]` is a column; row 0 stays zero."""

    def __init__(self, size: int, groups: Sequence[Sequence[str]] = GROUPS) -> None:
        self.tables = [np.zeros((size, len(names)), dtype=np.uint8) for names in groups]
        self._columns = {
            name: table[:, k] for names, table in zip(groups, self.tables, strict=True) for k, name in enumerate(names)
        }
        self.names = tuple(self._columns)

    def only(self, names: Sequence[str]) -> Facts:
        """A copy of these facts, in one table."""
        some = Facts(len(self.tables[0]), [names])
        columns = list(map(self.names.index, names))
        for start in range(0, len(some.tables[0]), CHUNK):
            rows = np.concatenate([table[start : start + CHUNK] for table in self.tables], axis=1)
            some.tables[0][start : start + CHUNK] = rows[:, columns]
        return some

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __setitem__(self, name: str, values: Array | int) -> None:
        self._columns[name][:] = values
        self._columns[name][0] = 0

    def rows(self, pieces: Array) -> Array:
        """All facts of these pieces, in the order of `names`."""
        return np.concatenate([table.take(pieces, axis=0) for table in self.tables], axis=1)
