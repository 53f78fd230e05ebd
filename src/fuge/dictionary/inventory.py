"""All the strings that may become pieces: the words, simplemma's forms, affixes, and the stretches that words share."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from fuge.dictionary.choosing import MIN_NEIGHBOUR, Masked, further_pieces
from fuge.dictionary.lemmas.listing import Listing
from fuge.dictionary.typed import Typing
from fuge.engine.layout import MAX_PIECE
from fuge.index.memory import return_free_memory
from fuge.index.strings import Array, KeyTable, Strings, first_of_equal, sorted_runs
from fuge.language.affixes import Affixes
from fuge.language.frequencies import Frequencies

# Of the listed forms that the lexicon lacks, this many become pieces: the short forms of the common lemmas.
MAX_UNSEEN_FORMS = 350_000
# A letter more counts as much against a form as a lemma that is e times rarer.
_COST_OF_LETTER = 0.7
# What a listed lemma, and a listed form, count in a billion words if the lexicon lacks them.
UNSEEN_LEMMA = 1.0
UNSEEN_FORM = 0.2


class Inventory:
    """String 0 stands for "absent". The strings from 1 are the `words`, which are read for evidence, and then the rest.

    `frequency` is per billion words, `total` a count with wordfreq's, and `seen` one without.
    `lower` is the part of `seen` in small letters.
    """

    def __init__(
        self, found: Frequencies, listing: Listing, affixes: Affixes, typing: Typing, lists: Iterable[Masked]
    ) -> None:
        """Of the `listing`, only the pairs whose form is among the strings are kept."""
        words, masks, (frequency, total, seen, lower) = _words(found, listing, typing)
        return_free_memory()
        table = KeyTable(words.keys)
        forms = _unseen_forms(listing, table, frequency)
        groups = [(Strings.of(["-"]).narrow(), np.zeros(1, np.uint32)), (words, masks), forms, *lists]
        groups += further_pieces(words, masks, table, frequency, affixes)
        del table
        return_free_memory()
        keys = np.concatenate([own.keys for own, _ in groups])
        strings, masks = Strings.joined([own.narrow() for own, _ in groups]), np.concatenate([own for _, own in groups])
        del groups, words
        return_free_memory()
        is_new = np.zeros(len(keys), bool)
        order, starts = sorted_runs(keys)
        is_new[order[starts]] = True
        is_new &= strings.lengths <= MAX_PIECE
        del order, starts
        self.strings, self.keys, self.masks = strings.take(is_new), keys[is_new], masks[is_new]
        self.words = Strings(
            self.strings.letters[1 : self.strings.ends[len(total)]], self.strings.lengths[1 : len(total) + 1]
        )
        self.keys[0] = 0
        self.frequency, self.total, self.seen, self.lower = (
            np.pad(column, (1, len(self.keys) - len(column) - 1)) for column in (frequency, total, seen, lower)
        )
        unseen = slice(len(total) + 1, len(total) + 1 + len(forms[0]))
        self.frequency[unseen] = self.total[unseen] = UNSEEN_FORM


def _words(found: Frequencies, listing: Listing, typing: Typing) -> tuple[Strings, Array, list[Array]]:
    """The typed words and lemmas, each once with the mask of its commonest spelling, and the four sums of each."""
    words, masks = typing.strings(found.words)
    words, masks = Strings.joined([words, listing.typed]), np.append(masks, listing.masks)
    is_first, numbers = first_of_equal(words.keys)
    commonest = np.zeros(int(is_first.sum()), np.int32)
    order = np.argsort(np.pad(found.per_billion, (0, len(listing.lemmas))), kind="stable")
    commonest[numbers[order]] = order
    fits = words.lengths[commonest] <= MAX_PIECE
    sums = [
        np.bincount(numbers[: len(column)], column, len(fits))[fits].astype(np.float32)
        for column in (found.per_billion, found.total, found.seen, found.seen_lower)
    ]
    for column in sums[:2]:
        column[column == 0] = UNSEEN_LEMMA
    chosen = words.select(commonest[fits]).narrow()
    chosen.keys = words.keys[commonest[fits]]
    return chosen, masks[commonest[fits]], sums


def _unseen_forms(listing: Listing, words: KeyTable, frequency: Array) -> Masked:
    keys, lengths = listing.form_keys()
    found = words.find(keys)
    seen = np.flatnonzero(found)
    of_lemma = np.log1p(np.bincount(listing.owners[seen], frequency[found[seen] - 1], len(listing.lemmas)))
    of_rule = np.log1p(np.bincount(listing.rules[seen], minlength=len(listing.endings)))
    unseen = np.flatnonzero((found == 0) & (lengths <= MAX_PIECE))
    worth = of_lemma.astype(np.float32)[listing.owners[unseen]] - np.float32(_COST_OF_LETTER) * lengths[unseen]
    worth += of_rule.astype(np.float32)[listing.rules[unseen]] / 2
    if len(unseen) > MAX_UNSEEN_FORMS:
        unseen = np.sort(unseen[np.argpartition(-worth, MAX_UNSEEN_FORMS)[:MAX_UNSEEN_FORMS]])
    forms, masks = listing.forms(unseen[first_of_equal(keys[unseen])[0]])
    listing.keep(np.concatenate([seen, unseen]))
    return forms.narrow(), masks


def typed_affixes(affixes: Affixes, typing: Typing) -> Affixes:
    """With the lists that decide on cuts as typed strings."""
    names = "linkers", "lost_endings", "prefixes", "particles", "confixes", "suffixes", "inflections", "short_words"
    lists = {name: tuple(typing.all(getattr(affixes, name))) for name in names}
    replaced = tuple((typing.text(old), typing.text(new)) for old, new in affixes.replaced_endings)
    return replace(affixes, replaced_endings=replaced, **lists)  # type: ignore[arg-type]


def related_words(found: Frequencies, typing: Typing) -> tuple[Masked, Array]:
    """The words of other languages that this one may borrow, and how common they are there."""
    long_enough = found.words.lengths >= MIN_NEIGHBOUR
    return typing.strings(found.words.take(long_enough)), found.per_billion[long_enough]
