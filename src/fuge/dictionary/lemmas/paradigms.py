"""Which forms a lemma's other forms imply.

simplemma has one lemma for each spelling. It gives cyklar to the verb cykla, so the noun cykel has cyklarna but no
plural. Yet nearly every lemma with a form in -larna has one in -lar too, and that is learnt from the list itself.
"""

from __future__ import annotations

import numpy as np

from fuge.dictionary.lemmas.lexemes import Lexemes
from fuge.dictionary.lemmas.rules import LemmaRules, text_key
from fuge.dictionary.lemmas.tally import ending_keys, sample
from fuge.dictionary.pieces import Pieces
from fuge.index.strings import Array

# The commonest rules are looked at, in this many lemmas.
RULES = 128
SAMPLE = 16_000
# An implication is believed as if this many more lemmas had gone against it.
DOUBT = 2


class Paradigms:
    def __init__(self, pieces: Pieces, lexemes: Lexemes, rules: LemmaRules) -> None:
        uses = np.bincount(lexemes.rules[lexemes.seen], minlength=1)[1:]
        common = 1 + np.argsort(-uses, kind="stable")[:RULES]
        self._columns = np.full(len(pieces.listing.endings) + 1, -1, np.int16)
        self._columns[common] = np.arange(len(common))
        owners, own_rules = pieces.listing.complete
        columns = self._columns[own_rules]
        owners, columns = lexemes.numbers[owners[columns >= 0]], columns[columns >= 0]
        #: By lexeme: a bit for each common rule that one of its forms follows.
        self._bits = np.zeros((lexemes.size, RULES // 8), np.uint8)
        np.bitwise_or.at(
            self._bits.ravel(), owners * (RULES // 8) + columns // 8, (128 >> columns % 8).astype(np.uint8)
        )

        lemmas = sample(np.flatnonzero(np.bincount(lexemes.owners[lexemes.seen])), SAMPLE)
        has = np.unpackbits(self._bits[lemmas], axis=1).astype(np.float32)
        fits = np.zeros_like(has)
        endings = ending_keys(pieces.strings, lexemes.pieces[lemmas], rules["gain"][common].max(initial=0))
        for column, rule in enumerate(common):
            fits[:, column] = endings[rules["gain"][rule]] == text_key(pieces.typing.text(rules.endings[rule][1]))
        implies = (has.T @ has) / (fits.T @ has + DOUBT)
        np.fill_diagonal(implies, 0)
        self._implies = (255 * implies.clip(0, 1)).astype(np.uint8)

    def implied(self, owners: Array, rules: Array) -> Array:
        """How likely each lexeme is to have a form by each rule, going by its most telling other rule."""
        columns = self._columns.take(rules, mode="clip")
        found, known = np.zeros(len(rules), np.float32), np.flatnonzero((columns >= 0) & (owners > 0))
        found[known] = (np.unpackbits(self._bits[owners[known]], axis=1) * self._implies[columns[known]]).max(axis=1)
        return found / 255
