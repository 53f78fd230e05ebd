"""Gather all that a language's files say about its pieces."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from fuge.dictionary.learning import learn, learn_from_lemmas
from fuge.dictionary.lemmas.listing import read_listing
from fuge.dictionary.networks import Layers
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.pruning import by_worth
from fuge.dictionary.typed import Typing
from fuge.index.memory import return_free_memory
from fuge.language.frequencies import merge
from fuge.language.language import Language

# The commonest words of a lexicon that are read, which bounds the memory.
MAX_WORDS = 2_400_000
# The commonest words of the languages that one borrows from, for each of them.
MAX_BORROWED = 100_000


def read_pieces(language: Language, min_freq: int = 1, uses_lists: bool = True) -> Pieces:
    """Without the lists the pieces are the same, but their facts do not show them."""
    affixes, stopwords = language.affixes, language.stopwords
    borrows_from = affixes.borrows_from if language.uses_wordfreq else ()
    listing = read_listing(language, Typing(affixes))
    return_free_memory()
    return Pieces.counted(
        language.frequencies(min_freq, most=MAX_WORDS) if language.has_counts else merge((), ()),
        merge((), borrows_from, most=MAX_BORROWED * len(borrows_from)),
        listing,
        affixes,
        stopwords,
        uses_lists,
    )


def study(pieces: Pieces, readings: Sequence[Layers]) -> None:
    """Let the language learn from its own splits, and choose the pieces to keep."""
    learn(pieces, readings, is_final=True)
    learn_from_lemmas(pieces)
    pieces.end_learning()
    pieces.kept, pieces.by_worth = np.zeros(pieces.size, bool), by_worth(pieces).astype(np.int32)
    pieces.kept[pieces.by_worth] = True
    return_free_memory()
