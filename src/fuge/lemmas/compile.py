"""Compile the dictionary: Weller-Di Marco's two lists, from simplemma's forms and the language's counts."""

from __future__ import annotations

import logging
from collections.abc import Mapping, Sequence

import numpy as np

from fuge.folding import fold
from fuge.language.frequencies import merge
from fuge.language.index import Index
from fuge.language.source import Language
from fuge.language.strings import MAX_LENGTH, Array, KeyTable, Strings
from fuge.lemmas import layout
from fuge.lemmas.classing import classify
from fuge.wordclasses import CLASSES

log = logging.getLogger("fuge")

# Keys are worked out for this many forms at a time. Finnish has millions, and each letter takes 30 bytes.
BLOCK = 1 << 16
# A form that the corpus lacks counts this much, so that a lemma with many forms is not commoner for it.
UNSEEN = 0.01


def compile_dictionary(language: Language) -> Index:
    log.info("compiling the lemmas of '%s'; this happens once and takes some seconds", language.name)
    listed = _simplemma(language.name)
    lemmas = list(dict.fromkeys(listed.values()))
    numbers = dict(zip(lemmas, range(len(lemmas)), strict=True))
    unlisted = [lemma for lemma in lemmas if listed.get(lemma) != lemma]
    forms = [*listed, *unlisted]
    owners = np.fromiter(map(numbers.__getitem__, [*listed.values(), *unlisted]), np.int64, len(forms))
    flags = _case_flags(forms)
    flags[: len(listed)] |= layout.LISTED

    form_keys, lemma_keys = _keys(forms), _keys(lemmas)
    flags[form_keys == lemma_keys[owners]] |= layout.CITATION
    # A language may have no lexicon, and one that came through a pipe cannot be read again.
    words = language.frequencies() if language.files.lexicon.is_file() else merge({"a": 1}, None)
    keys, places = np.unique(np.concatenate([form_keys, words.words.keys]), return_inverse=True)
    rows, word_rows = places[: len(forms)] + 1, places[len(forms) :] + 1
    totals, lower = np.zeros(len(keys) + 1), np.full(len(keys) + 1, 0.5)
    totals[word_rows] = words.total
    lower[word_rows] = (words.seen_lower + 0.1) / (words.seen + 0.2)

    entry_counts = _shared_counts(rows, owners, flags, totals, lower)
    counts = np.bincount(owners, entry_counts, len(lemmas))
    classes, masks = classify(lemmas, listed, language)
    order = np.argsort(rows, kind="stable")
    arrays = {
        **KeyTable(keys).arrays(),
        "first": np.cumsum(np.bincount(rows + 1, minlength=len(keys) + 2)).astype(np.int32),
        "form_counts": totals.astype(np.float32),
        "lemmas": owners[order].astype(np.int32),
        "flags": flags[order],
        "entry_counts": entry_counts[order].astype(np.float32),
        "text": np.frombuffer("".join(lemmas).encode(), np.uint8),
        "starts": np.cumsum([0, *map(len, lemmas)]).astype(np.int32),
        "counts": counts.astype(np.float32),
        "classes": np.array(list(map(CLASSES.index, classes)), np.uint8),
        "masks": np.array(masks, np.int16),
    }
    return Index.of({"total": float(totals.sum())}, arrays)


def _simplemma(lang: str) -> Mapping[str, str]:
    """Each spelling's lemma."""
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        found = DefaultDictionaryFactory(cache_max_size=0).get_dictionary(lang)
    except ValueError:  # it does not have the language
        return {}
    forms = list(found)
    return {
        form: lemma
        for form, lemma in zip(forms, map(found.get, forms), strict=True)
        if lemma and lemma.isalpha() and form.isalpha() and len(form) + len(lemma) < MAX_LENGTH // 2
    }


def _keys(texts: Sequence[str]) -> Array:
    blocks = (fold("\n".join(texts[at : at + BLOCK])).split("\n") for at in range(0, len(texts), BLOCK))
    return np.concatenate([np.zeros(0, np.uint64), *(Strings.of(block).keys for block in blocks)])


def _case_flags(forms: Sequence[str]) -> Array:
    flags = [layout.CAPITAL * form[0].isupper() + layout.SHARP_S * ("ß" in form) for form in forms]
    return np.array(flags, np.uint8)


def _shared_counts(rows: Array, owners: Array, flags: Array, totals: Array, lower: Array) -> Array:
    """Share each form's count among its entries: by letter case, and then as their lemmas' other forms are counted."""
    capital = flags & layout.CAPITAL > 0
    spellings = 2 * rows + capital
    rivals = np.bincount(spellings, minlength=2 * len(totals))
    share = np.where(capital, 1 - lower[rows], lower[rows])
    # A capital may only start a sentence. A small letter means that it is not the name or noun.
    counts = totals[rows] * np.where(capital | (rivals[spellings ^ 1] > 0), share, 1) + UNSEEN
    sure = np.bincount(owners, counts * (rivals[spellings] == 1))
    weights = (sure[owners] + 1) * np.where(flags & layout.LISTED, 1, 0.5)
    shared: Array = counts * weights / np.bincount(spellings, weights)[spellings]
    return shared
