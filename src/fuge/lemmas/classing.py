"""Word classes with no tagger: from a lemma's paradigm, its letter case, the affix lists and annotated compounds."""

from __future__ import annotations

import json
from collections.abc import Iterable

import numpy as np

from fuge.index.strings import Array
from fuge.language.affixes import Affixes
from fuge.language.language import Language
from fuge.lemmas.compounds import Compounds
from fuge.lemmas.entries import Entries
from fuge.lemmas.loading import annotated_file
from fuge.words.classes import (
    CLASSES,
    FUNCTION,
    NAME,
    NOUN,
    OTHER,
    PARTICLE,
    UNKNOWN,
    VERB,
    class_of,
    letter_of,
    mask_of,
)

Table = dict[str, dict[str, int]]

# A word that ends this many other lemmas is a common noun, even if it has no plural: Milch.
MIN_COMPOUNDS = 3
# A shorter ending of a word is too often a noun by chance: Ber+lin.
MIN_HEAD = 4


def classify(entries: Entries, compounds: Compounds, language: Language, annotated: Table) -> None:
    """Give each lemma its likeliest class, and a bit for every class that it may have."""
    affixes, masks = language.affixes, np.zeros(len(entries.lemmas), np.int16)

    def mark(lemmas: Array, name: str) -> None:
        entries.classes[lemmas[masks[lemmas] == 0]] = CLASSES.index(name)
        masks[lemmas] |= mask_of(name)

    small = np.flatnonzero(~entries.capitals)

    def among(words: Iterable[str]) -> Array:
        return small[np.isin(entries.lemma_rows[small], entries.rows_of(list(words)))]

    if affixes.capital_nouns:
        mark(_common_nouns(entries, compounds), NOUN)
    mark(np.flatnonzero(entries.capitals & (masks == 0)), NAME)
    mark(among(affixes.particles), PARTICLE)
    mark(among(language.stopwords - set(affixes.particles)), FUNCTION)
    for name, ending, *others in affixes.paradigms:
        lemmas = entries.ends_with(ending, small)
        for rule in (entries.rule(other, ending) for other in others):
            lemmas = lemmas[np.isin(lemmas, entries.pair_owners[entries.pair_rules == rule])]
        mark(lemmas, name)
    lemmas = among(affixes.confixes)
    mark(lemmas[masks[lemmas] == 0], OTHER)
    commonest = {word: class_of(max(sorted(row), key=row.__getitem__)) for word, row in annotated.items() if row}
    for name in sorted({name for name in commonest.values() if name} - {NOUN, VERB}):
        lemmas = among(word for word in commonest if commonest[word] == name)
        mark(lemmas[masks[lemmas] == 0], name)
    mark(np.flatnonzero(masks == 0), UNKNOWN)
    entries.masks = masks


def _common_nouns(entries: Entries, compounds: Compounds) -> Array:
    """Of the lemmas with a capital, those that inflect as no name does, or are the head of compounds, or have one."""
    is_noun = (compounds.by_lemma() >= MIN_COMPOUNDS) & (entries.lengths >= MIN_HEAD)
    is_noun[entries.pair_owners[~np.isin(entries.pair_rules, [0, entries.rule("s", "")])]] = True
    is_noun &= entries.capitals
    is_noun[compounds.owners[np.isin(compounds.rows, entries.lemma_rows[is_noun & (entries.lengths >= MIN_HEAD)])]] = (
        True
    )
    return np.flatnonzero(is_noun & entries.capitals)


def modifier_counts(entries: Entries, affixes: Affixes, annotated: Table) -> Array:
    """How often each lemma is a modifier in the annotation, which names a verb by its stem."""
    counts = np.zeros(len(entries.lemmas))
    verb_endings = {new for name, ending, new in affixes.modifier_operations if name == VERB and not ending}
    for name in filter(letter_of, CLASSES if annotated else ()):
        by_row, lemmas, letter = np.zeros(len(entries.totals)), entries.is_a(name), letter_of(name)
        own = {word: row[letter] for word, row in annotated.items() if letter in row}
        for ending in verb_endings if name == VERB else [""]:
            np.maximum.at(by_row, entries.rows_of([word + ending for word in own]), list(own.values()))
        counts[lemmas] = by_row[entries.lemma_rows[lemmas]]
    return counts


def annotated_classes(lang: str) -> Table:
    return json.loads(path.read_text("utf-8")) if (path := annotated_file(lang)).exists() else {}
