"""Which pieces go into the dictionary, and in what order.

A rare compound is cut as well without a piece of its own, and a rare form is read as a stem and an ending.
"""

from __future__ import annotations

import numpy as np

from fuge.dictionary.facts import LOG_SCALE
from fuge.dictionary.pieces import Pieces
from fuge.index.strings import Array

# With its slot and its share of the sieve, a piece takes about 21 bytes.
MAX_PIECES = 950_000


def by_worth(pieces: Pieces) -> Array:
    """The pieces to keep, the most useful first. Worth is about the logarithm of how often one changes an answer."""
    facts = pieces.facts

    def level(name: str, scale: float = LOG_SCALE) -> Array:
        return facts[name] / np.float32(scale)

    worth = np.maximum(level("frequency"), np.maximum(level("lemma_frequency"), level("related")) / 2)
    worth += np.maximum(level("learned_modifier"), level("learned_head")) + level("listed_lemma", 128)
    worth += np.maximum(level("without_linker"), level("with_ending")) / 4
    worth -= 3 * level("compound", 255) + np.float32(0.25) * pieces.lengths
    for name in ("stopword", "prefix", "particle", "confix", "short_word", "linker_use", "inflection"):
        worth += facts[name] > 0
    order: Array = 1 + np.argsort(-worth[1:], kind="stable")[:MAX_PIECES]
    return order
