"""The tables from which the engine takes lemmas."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.inventory import UNSEEN_LEMMA
from fuge.dictionary.lemmas.candidates import LIKELY_CUT
from fuge.dictionary.lemmas.entries import EntryWriter
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.guesses import Guesses
from fuge.dictionary.lemmas.network import Network, read_network
from fuge.dictionary.lemmas.ranking import Ranker
from fuge.dictionary.lemmas.tally import best_of
from fuge.dictionary.pieces import Pieces
from fuge.engine import layout
from fuge.index.memory import return_free_memory
from fuge.index.progress import steps
from fuge.index.strings import CHUNK, Array
from fuge.language.language import Language

# This share of the words, and of the modifiers, are rare enough to stand for those that are no pieces.
RARER = 0.8


class LemmaTables(NamedTuple):
    rows: Array  # by piece: its first entry
    counts: Array  # by piece: its count, with those of its forms if it is a lemma
    entries: Array
    guesses: Array
    guess_weights: Array
    endings: list[tuple[int, Array, Array, Array]]  # the kind, and the keys, rows and costs of its endings
    settings: dict[int, int]


def compile_lemmas(
    pieces: Pieces, language: Language, additions: Additions, network: Network | None = None, is_final: bool = False
) -> LemmaTables:
    """`network` replaces the shipped one. The final call frees the listing once it has read it."""
    network = network or read_network(language.name)
    features = Features(pieces, language, network.rules)
    if is_final:
        pieces.listing.release()
    return_free_memory()
    ranker, writer = Ranker(features, network), EntryWriter(features, additions)
    rows, counts = np.zeros(pieces.size, np.int32), pieces.count.copy()
    word_rules, modifier_rules = np.zeros((2, pieces.size), np.int32)
    kept = np.flatnonzero(pieces.kept).astype(np.int32)
    # Ranking seldom changes the one lemma of a listed form that no text has, so that time is saved.
    is_settled = (np.bincount(features.lexemes.forms, minlength=pieces.size) == 1) & (pieces.frequency <= UNSEEN_LEMMA)
    is_settled &= features.heads + features.modifiers == 0
    work = [
        (rank, own[start : start + CHUNK])
        for rank, own in ((ranker.rank, kept[~is_settled[kept]]), (ranker.as_listed, kept[is_settled[kept]]))
        for start in range(0, len(own), CHUNK)
    ]
    return_free_memory()
    for rank, forms in steps(work, len(work), "ranking the lemmas"):
        ranked = rank(forms)
        rows[forms], found = writer.write(forms, ranked), ranked.candidates
        as_word, as_modifier = (
            found.where(best_of(found.place, ranked.chances[use])) for use in (layout.ASKED, layout.MODIFIER)
        )
        word_rules[forms], modifier_rules[forms] = as_word.rule, as_modifier.rule
        np.add.at(counts, as_word.target, pieces.count[forms] * (as_word.rule > 0))
    counts[pieces.count == 0] = 0

    return_free_memory()
    guesses, lower = Guesses(features, additions), pieces.facts["lower_share"]
    is_noun = (lower > 0) & (lower < 128) & language.affixes.capital_nouns
    words, modifiers = kept[pieces.frequency[kept] > UNSEEN_LEMMA], kept[features.modifiers[kept] > LIKELY_CUT]
    guesses.learn(layout.WORD_GUESS, _rarer(words, pieces.frequency), word_rules, is_noun)
    guesses.learn(layout.MODIFIER_GUESS, _rarer(modifiers, features.modifiers), modifier_rules, np.zeros_like(is_noun))
    return LemmaTables(
        rows, counts, writer.entries(), guesses.entries, guesses.weights, guesses.endings, network.settings
    )


def _rarer(chosen: Array, counts: Array) -> Array:
    return chosen[counts[chosen] <= np.quantile(counts[chosen], RARER)] if len(chosen) else chosen
