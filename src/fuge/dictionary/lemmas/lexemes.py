"""The listed lemmas without regard to case, and the pieces that are listed as their forms."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.inventory import UNSEEN_LEMMA
from fuge.dictionary.lemmas.rules import LemmaRules
from fuge.dictionary.lemmas.tally import Groups, paired
from fuge.dictionary.pieces import Pieces
from fuge.index.strings import Array, first_of_equal

# What the listing says of a pair, as flags. The first two are about the form, and the next two about the lemma.
SMALL_FORM, CAPITAL_FORM, TO_SMALL, TO_CAPITAL = 1, 2, 4, 8
# Whether the form has a letter that is typed as two. Fusses and Fußes are one pair with both flags.
PLAIN, PAIRED = 16, 32


class Lexemes:
    """A *lexeme* is a piece that is listed as a lemma, in any spelling: essen and Essen are one. Lexeme 0 is none.

    By lexeme: `pieces`, `cases` (TO_SMALL and TO_CAPITAL), and `is_mixed` if it has a spelling like FPÖ.
    By lemma of the listing: `numbers`, its lexeme, and `capitals`.
    By piece: `of_piece`, its lexeme, and the `masks` that it has as a lemma.
    By pair, among which each lexeme is a form of itself: `forms`, `owners`, `rules` and `flags`.
    """

    def __init__(self, pieces: Pieces, rules: LemmaRules, masks: Array) -> None:
        listing = pieces.listing
        is_first, numbers = first_of_equal(listing.typed.keys)
        self.numbers, self.size = numbers + 1, int(is_first.sum()) + 1
        self.pieces = np.pad(pieces.find(listing.typed.keys[is_first]), (1, 0))
        self.masks = masks
        self.capitals = np.array([not lemma.islower() for lemma in listing.lemmas], bool)
        cases = np.where(self.capitals, TO_CAPITAL, TO_SMALL).astype(np.uint8)
        self.cases, self.is_mixed = np.zeros(self.size, np.uint8), np.zeros(self.size, bool)
        np.bitwise_or.at(self.cases, self.numbers, cases)
        self.is_mixed[self.numbers[self.capitals & ~np.array(list(map(str.istitle, listing.lemmas)), bool)]] = True
        #: By lexeme: how many forms are listed.
        self.sizes = np.bincount(self.numbers[listing.complete[0]], minlength=self.size).astype(np.int32)
        self.of_piece = np.zeros(pieces.size, np.int32)
        self.of_piece[self.pieces] = np.arange(self.size)
        self.of_piece[0] = 0

        forms = np.append(pieces.find(listing.form_keys()[0]), self.pieces[self.numbers])
        owners = np.append(self.numbers[listing.owners], self.numbers)
        own_rules = np.pad(listing.rules, (0, len(cases)))
        flags = np.append(cases[listing.owners] | np.where(listing.capitals, CAPITAL_FORM, SMALL_FORM), cases)
        flags |= spelling_flags(
            np.append(listing.masks[listing.owners], listing.masks), pieces.lengths[forms], own_rules, rules
        )
        order = np.argsort(rules["strip"][own_rules], kind="stable")
        order = order[((forms > 0) & (self.pieces[owners] > 0))[order]]
        is_first, numbers = first_of_equal(paired(forms[order], owners[order]))
        self.forms, self.owners, self.rules = (column[order[is_first]] for column in (forms, owners, own_rules))
        self.flags = np.zeros(len(self.forms), np.uint8)
        np.bitwise_or.at(self.flags, numbers, flags[order].astype(np.uint8))
        self.by_form = Groups(self.forms, pieces.size)
        #: The pairs whose form occurs in text.
        self.seen = np.flatnonzero(pieces.frequency[self.forms] > UNSEEN_LEMMA).astype(np.int32)


def kept_masks(masks: Array, kept: Array) -> Array:
    """The masks of the first `kept` letters."""
    found: Array = masks & (np.int64(1) << kept) - 1
    return found


def spelling_flags(lemma_masks: Array, form_lengths: Array, numbers: Array, rules: LemmaRules) -> Array:
    has_pair = (kept_masks(lemma_masks, form_lengths - rules["strip"][numbers]) > 0) | rules["has_pair"][numbers]
    return np.where(has_pair, np.uint8(PAIRED), np.uint8(PLAIN))
