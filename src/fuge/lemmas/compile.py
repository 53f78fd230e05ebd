"""Compile the dictionary: Weller-Di Marco's two lists, from simplemma, the language's counts and tagged text."""

from __future__ import annotations

import logging
from collections import Counter
from typing import Any

import numpy as np

from fuge.index.arrays import Index
from fuge.index.memory import return_free_memory
from fuge.language.affixes import Affixes
from fuge.language.frequencies import merge
from fuge.language.language import Language
from fuge.language.tagged import Tagged, read_tagged, tagged_file
from fuge.lemmas import mending
from fuge.lemmas.annotated import AnnotatedEndings, Shares
from fuge.lemmas.classing import annotated_classes, classify, modifier_counts
from fuge.lemmas.compounds import Compounds
from fuge.lemmas.endings import learn_endings
from fuge.lemmas.entries import Entries
from fuge.lemmas.gaps import fill_gaps, follow_compounds
from fuge.lemmas.layout import UNIT
from fuge.lemmas.loading import Model
from fuge.lemmas.packing import pack
from fuge.lemmas.sources import read_listing, sharp_counts
from fuge.lemmas.weighing import Evidence, Weights
from fuge.words.classes import CLASSES, NOUN, UNKNOWN, VERB, mask_of
from fuge.words.folding import fold

log = logging.getLogger("fuge")

# Longer rows of a tagged text are no words.
MAX_FORM = 80
# Of a larger lexicon only the commonest words count, which bounds the memory.
MAX_WORDS = 1_200_000
# The feature of a head whose lemma lacks the capital that the word has. It is weighed when the word is looked up.
OTHER_CASE = "other case"
UNLISTED_GUESSING = {"unknown": -1000, "seen": 12, "no rule": -32, "short lemma": -4}


def compile_dictionary(language: Language, with_counts: bool, model: Model) -> Index:
    evidence, weights, affixes = gather(language, model["endings"], with_counts), model["weights"], language.affixes
    entries, scores = evidence.entries, evidence.scores(_trusting_case(weights) if affixes.capital_nouns else weights)
    facts = _grammar(affixes, weights["modifier"])
    facts["other_case"] = round(UNIT * weights["head"][OTHER_CASE])
    facts["has_lists"] = bool(len(entries.pair_rules) or entries.shares.any())
    # With no list, the rules are only a grammar's, and the lexicon must have the lemma.
    facts["guessing"] = model["guessing"] | ({} if facts["has_lists"] else UNLISTED_GUESSING)
    facts["total"] = float(entries.totals.sum(dtype=float))
    is_verb, counts = evidence.is_verb, evidence.counts
    del evidence
    endings = learn_endings(entries, scores["small"], is_verb, affixes)
    return_free_memory()
    return Index.of(facts, pack(entries, scores, is_verb, counts, endings))


def gather(language: Language, shares: Shares, with_counts: bool = True) -> Evidence:
    """The entries, and what speaks for each."""
    path, affixes = tagged_file(language.files.lexicon, language.name), language.affixes
    rows = read_tagged(path) if path else Counter()
    tagged = Counter({row: n for row, n in rows.items() if all(0 < len(fold(text)) <= MAX_FORM for text in row)})
    log.info("compiling the lemmas of '%s'; this happens once and takes some seconds", language.name)
    more = [*(text for form, lemma, _ in tagged for text in (form, lemma)), *_bound(affixes)]
    words = language.frequencies(quiet=True, most=MAX_WORDS) if with_counts else merge([("a", 1)], None)
    entries = Entries(read_listing(language.name), more, words)
    annotated = annotated_classes(language.name)
    del words
    return_free_memory()

    compounds = Compounds(entries, language)
    classify(entries, compounds, language, annotated)
    if affixes.stacked_endings and entries.lemmas:
        mending.follow_chains(entries, affixes)
    mending.add_hidden_lemmas(entries, compounds, affixes)
    mending.add_bound_lemmas(entries, affixes)
    fill_gaps(entries)
    follow_compounds(entries, compounds)
    mending.drop_far_lemmas(entries)
    endings = AnnotatedEndings(entries, shares)
    endings.propose()
    _add_tagged(entries, tagged)
    sharp = sharp_counts(language) if entries.sharp.any() else {}
    return Evidence(entries, compounds, endings, sharp, modifier_counts(entries, affixes, annotated))


def _trusting_case(weights: Weights) -> Weights:
    """Where a capital marks a noun, the text tells which forms are nouns: Antwort is no form of antworten.

    The fitted weights take a capital for a sign of a name, and their labels are compared without letter case.
    """
    trusted = {
        role: {**weights[role], "capital": 0, "letter case": weights[role].get("letter case", 0) + 1}
        for role in ("capitalised", "head")
    }
    return {**weights, **trusted}


def _bound(affixes: Affixes) -> tuple[str, ...]:
    return affixes.prefixes + affixes.particles + affixes.confixes


def _add_tagged(entries: Entries, tagged: Tagged) -> None:
    """The user's entries replace all others for their spellings."""
    if not tagged:
        return
    by_lemma: Counter[tuple[str, str]] = Counter()
    for (_, lemma, name), count in tagged.items():
        by_lemma[lemma, name] += count
    # A listed lemma keeps its other forms, under the class that it has most often.
    listed, numbers, new = {lemma: number for number, lemma in enumerate(entries.lemmas)}, {}, []
    for (lemma, name), _ in by_lemma.most_common():
        if (number := listed.pop(lemma, None)) is None:
            new.append((lemma, name))
        else:
            numbers[lemma, name] = number
            entries.classes[number], entries.masks[number] = CLASSES.index(name), mask_of(name)
    numbers.update(zip(new, entries.add_lemmas([row[0] for row in new], [row[1] for row in new]), strict=True))
    counts: Counter[tuple[str, int]] = Counter()
    for (form, lemma, name), count in tagged.items():
        counts[form.lower(), numbers[lemma, name]] += count
    for (lemma, _), number in numbers.items():
        counts.setdefault((lemma.lower(), number), 1)
    entries.add(
        entries.rows_of([form for form, _ in counts]),
        np.array([number for _, number in counts]),
        np.array([entries.rule(fold(form), fold(entries.lemmas[number])) for form, number in counts]),
        sharp=np.array(["ß" in form for form, _ in counts]),
        shares=np.array(list(counts.values())),
    )
    # A form in the text has its lemma's first letter, wherever in a sentence it stood.
    spellings, own = 2 * entries.rows + entries.capitals[entries.owners], entries.shares > 0
    entries.keep(own | ~np.isin(spellings, spellings[own]))
    entries.totals = np.maximum(entries.totals, np.bincount(entries.rows, entries.shares, len(entries.totals)))


def _grammar(affixes: Affixes, weights: dict[str, float]) -> dict[str, Any]:
    forbidden: dict[str, list[str]] = {}
    for modifier, lemma in affixes.forbidden_lemmas:
        forbidden.setdefault(modifier, []).append(lemma)
    return {
        "operations": [
            (*row[:3], round(UNIT * sum(weights.get(name, 0) for name in row[3]))) for row in operations_of(affixes)
        ],
        "forbidden": forbidden,
        "typed_spellings": affixes.typed_spellings,
        "prefixes": _bound(affixes),
        "inflections": affixes.inflections,
        "capital_nouns": affixes.capital_nouns,
        "shared_letters": affixes.shared_letters,
        "stacked_endings": affixes.stacked_endings,
    }


def operations_of(affixes: Affixes) -> list[tuple[str, str, int, tuple[str, str]]]:
    """An ending, its replacement, the classes, and two features that may have weights. Row 0 changes nothing.

    A language that lists none gets those that its linkers and endings imply.
    """
    verb = mask_of(VERB)
    # A lemma of unknown class is most often a noun.
    rows = [
        (old, new, mask_of(NOUN, UNKNOWN) if name == NOUN else mask_of(name))
        for name, old, new in affixes.modifier_operations
    ]
    if not rows:
        changes = [(linker, "") for linker in affixes.linkers] + [("", ending) for ending in affixes.lost_endings]
        changes += [(old, new) for new, old in affixes.replaced_endings]
        rows = [("", "", verb)] + [(old, new, mask) for old, new in changes for mask in (~verb, verb)]
    # A verb's own dictionary form is a modifier only where the language says so.
    rows = [("", "", ~verb)] + [row for row in rows if row[:2] != ("", "") or row[2] == verb]
    return [(old, new, mask, (_kind(old, new, mask == verb), f"{old}>{new} {mask}")) for old, new, mask in rows]


def _kind(old: str, new: str, of_verb: bool) -> str:
    if of_verb:  # a longer ending seldom fits by chance: Rechen+gerät is rechnen
        return "verb respelt" if len(old) > 1 else "verb stem" if old or new else "verb unchanged"
    return "ending replaced" if old and new else "ending added" if new else "linker removed" if old else "unchanged"
