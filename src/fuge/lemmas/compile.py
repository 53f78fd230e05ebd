"""Compile the dictionary: Weller-Di Marco's two lists, from simplemma, the language's counts and tagged text."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Mapping

import numpy as np

from fuge.index.arrays import Index
from fuge.index.strings import Array
from fuge.language.frequencies import merge
from fuge.language.language import Language
from fuge.language.tagged import Tagged, read_tagged, tagged_file
from fuge.lemmas import endings, mending
from fuge.lemmas.classing import annotated_classes, classify, modifier_counts
from fuge.lemmas.entries import Entries, folded
from fuge.lemmas.layout import AS_LEMMA, CITATION, PREFERRED
from fuge.words.classes import CLASSES
from fuge.words.folding import fold

log = logging.getLogger("fuge")

# Longer forms are no words. Folding may make one three times as long, and it must still fit a table.
MAX_FORM = 80
# How likely a lemma is as a part grows with its count, the lemmas that it is the head of, and the annotated
# compounds that it is the modifier of. These are the exponents.
AS_HEAD = 0.15, 0.8, 0
AS_MODIFIER = 0.3, 0.3, 0.5


def compile_dictionary(language: Language, with_counts: bool) -> Index:
    path = tagged_file(language.files.lexicon, language.name)
    rows = read_tagged(path) if path else Counter()
    tagged = Counter({row: n for row, n in rows.items() if all(0 < len(fold(text)) <= MAX_FORM for text in row)})
    log.info("compiling the lemmas of '%s'; this happens once and takes some seconds", language.name)
    listed, annotated = _simplemma(language.name), annotated_classes(language.name)
    words = language.frequencies(quiet=True) if with_counts else merge([("a", 1)], None)
    more = [text for form, lemma, _ in tagged for text in (form, lemma)]
    entries = Entries(listed, [*more, *language.affixes.confixes, *language.affixes.particles], words)
    entries.classes[:], entries.masks[:] = classify(entries.lemmas, listed, language, annotated)
    if language.affixes.stacked_endings:
        mending.follow_chains(entries, language.affixes)
    compounds = mending.Compounds(entries, language)
    mending.add_hidden_lemmas(entries, compounds)
    mending.add_bound_lemmas(entries, language.affixes)
    _add_tagged(entries, tagged)

    entry_counts = mending.share_counts(entries, compounds)
    counts = entries.by_lemma(entry_counts)
    as_modifier = modifier_counts(entries.lemmas, entries.classes.tolist(), language.affixes, annotated)
    evidence = np.log(np.stack([counts + 0.1, compounds.by_lemma() + 1, np.array(as_modifier) + 1], axis=1))
    for entry in np.flatnonzero(entries.has(CITATION)).tolist():
        form = entries.forms[entry]
        if form == entries.lemmas[entries.owners[entry]] and form[0].lower() + form[1:] == form.casefold():
            entries.flags[entry] |= AS_LEMMA
    order = np.argsort(entries.rows, kind="stable")
    arrays = {
        **entries.table.arrays(),
        "first": np.cumsum(np.bincount(entries.rows + 1, minlength=len(entries.totals) + 1)).astype(np.int32),
        "form_counts": entries.totals.astype(np.float32),
        "lemmas": entries.owners[order].astype(np.int32),
        "flags": entries.flags[order],
        "entry_counts": entry_counts[order].astype(np.float32),
        "text": np.frombuffer("".join(entries.lemmas).encode("utf-8", "replace"), np.uint8),
        "starts": np.cumsum([0, *map(len, entries.lemmas)]).astype(np.int32),
        "counts": counts.astype(np.float32),
        "classes": entries.classes,
        "masks": entries.masks,
        "as_head": (evidence @ AS_HEAD).astype(np.float32),
        "as_modifier": (evidence @ AS_MODIFIER).astype(np.float32),
    }
    facts = {
        "total": float(entries.totals.sum()),
        "has_lists": bool(listed or tagged),
        "endings": _endings(entries, language),
    }
    return Index.of(facts, arrays)


def _simplemma(lang: str) -> Mapping[str, str]:
    """Each spelling's lemma."""
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        found = DefaultDictionaryFactory(cache_max_size=0).get_dictionary(lang)
    except ValueError:  # it does not have the language
        return {}
    forms = list(filter(str.isalpha, found))
    return {
        form: lemma
        for form, lemma in zip(forms, map(found.get, forms), strict=True)
        if lemma and lemma.isalpha() and len(form) <= MAX_FORM and len(lemma) <= MAX_FORM
    }


def _add_tagged(entries: Entries, tagged: Tagged) -> None:
    """The user's entries replace all others for their spellings."""
    if not tagged:
        return
    by_lemma: Counter[tuple[str, str]] = Counter()
    for (_, lemma, name), count in tagged.items():
        by_lemma[lemma, name] += count
    # A listed lemma keeps its other forms, under the class that it has most often.
    numbers, new = {}, []
    for (lemma, name), _ in by_lemma.most_common():
        if (number := entries.numbers.pop(lemma, None)) is None:
            new.append((lemma, name))
        else:
            numbers[lemma, name] = number
            entries.classes[number], entries.masks[number] = CLASSES.index(name), 1 << CLASSES.index(name)
    numbers.update(zip(new, entries.add_lemmas([row[0] for row in new], [row[1] for row in new]), strict=True))
    # A form in the text has its lemma's first letter, wherever in a sentence it stood.
    rows: Counter[tuple[str, int]] = Counter()
    for (form, lemma, name), count in tagged.items():
        rows[form.capitalize() if lemma[0].isupper() else form.lower(), numbers[lemma, name]] += count
    for (lemma, _), number in numbers.items():
        rows.setdefault((lemma.capitalize() if lemma[0].isupper() else lemma.lower(), number), 1)
    owners: Array = np.array([number for _, number in rows], np.int64)
    entries.add([form for form, _ in rows], owners, PREFERRED, np.array(list(rows.values()), float))
    own = entries.shares > 0
    entries.keep(own | (entries.by_spelling(own) == 0))
    entries.totals = np.maximum(entries.totals, np.bincount(entries.rows, entries.shares, len(entries.totals)))
    entries.totals[0] = 0


def _endings(entries: Entries, language: Language) -> dict[str, list[tuple[str, float]]]:
    """Learnt from the forms that occur, since a full paradigm is mostly forms that nobody uses."""
    seen = np.flatnonzero(entries.has(PREFERRED) & (entries.totals[entries.rows] > 0))
    seen = seen[:: len(seen) // endings.SAMPLE + 1]
    forms = folded([entries.forms[entry] for entry in seen])
    lemmas = folded([entries.lemmas[owner] for owner in entries.owners[seen]])
    return endings.learn_endings(forms, lemmas, language.affixes.inflections)
