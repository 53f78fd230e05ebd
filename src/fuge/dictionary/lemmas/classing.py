"""Word classes with no tagger: from a lemma's paradigm, its letter case, the affix lists and annotated compounds."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from fuge.dictionary.facts import COUNT_SCALE
from fuge.dictionary.lemmas.lexemes import Lexemes
from fuge.dictionary.lemmas.rules import LemmaRules, text_key
from fuge.dictionary.lemmas.tally import ending_keys
from fuge.dictionary.pieces import Pieces
from fuge.index.strings import Array, Strings
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.words.classes import CLASSES, FUNCTION, NAME, NOUN, OTHER, PARTICLE, VERB, class_of, letter_of, mask_of

# A word with a capital that ends this many compounds is a common noun, even if it has no plural: Milch.
MIN_COMPOUNDS = 5


class Classes:
    """Each array has a row for each lexeme, and a column for its small spelling and its capital one.

    `likeliest` is a place in CLASSES, and `masks` has a bit for each class that it may have.
    """

    def __init__(self, pieces: Pieces, lexemes: Lexemes, rules: LemmaRules, language: Language) -> None:
        self._pieces, self._lexemes = pieces, lexemes
        listing, affixes = pieces.listing, language.affixes
        self._likeliest, self._masks = np.zeros((2, len(listing.lemmas)), np.int16)
        annotated = _annotated(language.name)
        if affixes.capital_nouns:
            of_names = [
                rules.number(old, new) for name, new, *olds in affixes.paradigms if name == NAME for old in olds
            ]
            self._mark(self._common_nouns(of_names), NOUN)
        self._mark(np.flatnonzero(lexemes.capitals & (self._masks == 0)), NAME)
        self._mark(self._among(affixes.particles), PARTICLE)
        self._mark(self._among(language.stopwords - set(affixes.particles)), FUNCTION)
        owners, own_rules = listing.complete
        for name, ending, *others in (row for row in affixes.paradigms if row[0] != NAME):
            fits = ~lexemes.capitals
            for other in others:
                fits &= np.bincount(owners[own_rules == rules.number(other, ending)], minlength=len(fits)) > 0
            lemmas, ending = np.flatnonzero(fits), pieces.typing.text(ending)
            self._mark(lemmas[ending_keys(listing.typed, lemmas, len(ending))[-1] == text_key(ending)], name)
        self._mark(self._among(affixes.confixes), OTHER, only_new=True)
        commonest = {word: class_of(max(sorted(row), key=row.__getitem__)) for word, row in annotated.items() if row}
        for name in sorted({name for name in commonest.values() if name} - {NOUN, VERB}):
            self._mark(self._among(word for word in commonest if commonest[word] == name), name, only_new=True)
        self._follow_tagged()
        self.likeliest, self.masks = np.zeros((2, lexemes.size, 2), np.int16)
        places = lexemes.numbers, lexemes.capitals.astype(np.intp)
        order = np.argsort(self._likeliest != CLASSES.index(NAME), kind="stable")  # Bus outranks BUS
        self.likeliest[places[0][order], places[1][order]] = self._likeliest[order]
        np.bitwise_or.at(self.masks, places, self._masks)
        #: By lexeme: how often it is a modifier in the annotated compounds.
        self.as_modifier = self._modifier_counts(annotated, language)

    def _mark(self, lemmas: Array, name: str, only_new: bool = False) -> None:
        new = lemmas[self._masks[lemmas] == 0]
        self._likeliest[new] = CLASSES.index(name)
        self._masks[new if only_new else lemmas] |= mask_of(name)

    def _find(self, words: Iterable[str]) -> Array:
        return self._pieces.find(Strings.of([self._pieces.typing.text(word) or "-" for word in words]).keys)

    def _among(self, words: Iterable[str]) -> Array:
        lexemes = self._lexemes
        return np.flatnonzero(np.isin(lexemes.pieces[lexemes.numbers], self._find(words)) & ~lexemes.capitals)

    def _common_nouns(self, of_names: list[int]) -> Array:
        """Of the lemmas with a capital, those that inflect as no name does, or end compounds, or have such a head."""
        pieces, lexemes, cuts = self._pieces, self._lexemes, self._pieces.cuts
        own = lexemes.pieces[lexemes.numbers]
        owners, rules = pieces.listing.complete
        is_noun = np.bincount(owners[~np.isin(rules, [0, *of_names])], minlength=len(own)) > 0
        is_noun |= pieces.facts["learned_head"][own] >= COUNT_SCALE * np.log1p(MIN_COMPOUNDS)
        is_head = pieces.total(own[is_noun & lexemes.capitals]) > 0
        is_noun |= pieces.total(cuts.word, pieces.chance * is_head[cuts.right])[own] > 0.5
        return np.flatnonzero(is_noun & lexemes.capitals)

    def _follow_tagged(self) -> None:
        """A lemma of the user's tagged text has the classes that it has there."""
        listing = self._pieces.listing
        counts: Counter[tuple[str, str]] = Counter()
        for (_, lemma, name), count in listing.tagged.items():
            counts[lemma, name] += count
        numbers = {lemma: number for number, lemma in enumerate(listing.lemmas)} if counts else {}
        self._masks[[numbers[lemma] for lemma, _ in counts]] = 0
        for (lemma, name), _ in reversed(counts.most_common()):
            self._likeliest[numbers[lemma]] = CLASSES.index(name)
            self._masks[numbers[lemma]] |= mask_of(name)

    def _modifier_counts(self, annotated: dict[str, dict[str, int]], language: Language) -> Array:
        """The annotation names a verb by its stem."""
        counts = np.zeros(self._lexemes.size, np.float32)
        of_verbs = {new for name, old, new in language.affixes.modifier_operations if name == VERB and not old}
        for name in filter(letter_of, CLASSES):
            own = {word: row[letter_of(name)] for word, row in annotated.items() if letter_of(name) in row}
            for ending in of_verbs if name == VERB else [""]:
                found = self._lexemes.of_piece[self._find(word + ending for word in own)]
                fits = (self.masks[found] & mask_of(name)).any(axis=1)
                np.maximum.at(counts, found[fits], np.array(list(own.values()))[fits])
        return counts


def annotated_file(lang: str) -> Path:
    """JSON: how often each modifier had each class in annotated compounds. `fit.classes` makes it."""
    return shipped_model(f"lemmas/{lang}.json")


def _annotated(lang: str) -> dict[str, dict[str, int]]:
    return json.loads(path.read_text("utf-8")) if (path := annotated_file(lang)).exists() else {}
