"""Word classes with no tagger: from a lemma's paradigm, its letter case, the affix lists and annotated compounds."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from fuge.language.affixes import Affixes
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.words.classes import CLASSES, FUNCTION, NAME, NOUN, OTHER, PARTICLE, UNKNOWN, VERB, class_of, letter_of
from fuge.words.folding import fold

# A shorter ending of a word is too often a noun by chance: Ber+lin.
MIN_HEAD = 4
# A word that ends this many other lemmas is a common noun, even if it has no plural: Milch.
MIN_COMPOUNDS = 3

Table = dict[str, dict[str, int]]


def classify(
    lemmas: Sequence[str], forms: Mapping[str, str], language: Language, annotated: Table
) -> tuple[list[int], list[int]]:
    """The likeliest class of each lemma as its place in CLASSES, and a bit for every class that it may have."""
    affixes = language.affixes
    closed = dict.fromkeys(language.stopwords, FUNCTION) | dict.fromkeys(affixes.particles, PARTICLE)
    confixes = set(affixes.confixes)
    nouns = _common_nouns(lemmas, forms) if affixes.capital_nouns else set()
    classes, masks = [], []
    for lemma in lemmas:
        if lemma[0].isupper():
            found = [NOUN if lemma in nouns else NAME]
        else:
            found = [
                name
                for name, ending, *others in affixes.paradigms
                if lemma.endswith(ending) and all(forms.get(lemma.removesuffix(ending) + o) == lemma for o in others)
            ]
            if lemma in closed:
                found.insert(0, closed[lemma])
            elif not found and lemma in confixes:
                found = [OTHER]
            elif not found and (name := _commonest(annotated.get(fold(lemma)))) not in (NOUN, VERB, None):
                found = [name or UNKNOWN]
        classes.append(CLASSES.index(found[0] if found else UNKNOWN))
        masks.append(sum(1 << CLASSES.index(name) for name in set(found or [UNKNOWN])))
    return classes, masks


def _common_nouns(lemmas: Sequence[str], forms: Mapping[str, str]) -> set[str]:
    """Of the lemmas with a capital, those that inflect as no name does, or are the head of compounds, or have one."""
    capitals = [lemma for lemma in lemmas if lemma[0].isupper()]
    nouns = {lemma for form, lemma in forms.items() if form != lemma and form[:-1] != lemma}
    nouns |= {lemma for form, lemma in forms.items() if form[:-1] == lemma and form[-1] != "s"}
    small = {lemma.lower(): lemma for lemma in capitals}
    heads = {}
    for lemma in capitals:
        for at in range(MIN_HEAD - 1, len(lemma) - MIN_HEAD + 1):
            if lemma[at:] in small:
                heads[lemma] = small[lemma[at:]]
                break
    nouns |= {head for head, count in Counter(heads.values()).items() if count >= MIN_COMPOUNDS}
    return nouns | {lemma for lemma, head in heads.items() if head in nouns}


def annotated_file(lang: str) -> Path:
    """JSON: how often each modifier had each class in annotated compounds. `fit.classes` makes it."""
    return shipped_model(f"lemmas/{lang}.json")


def annotated_classes(lang: str) -> Table:
    return json.loads(path.read_text("utf-8")) if (path := annotated_file(lang)).exists() else {}


def modifier_counts(lemmas: Sequence[str], classes: Sequence[int], affixes: Affixes, annotated: Table) -> list[int]:
    """How often each lemma is a modifier in the annotation, which names a verb by its stem."""
    if not annotated:
        return [0] * len(lemmas)
    endings = {new for name, ending, new in affixes.modifier_operations if name == VERB and not ending}
    counts = []
    for lemma, kind in zip(map(str.casefold, lemmas), map(CLASSES.__getitem__, classes), strict=True):
        names = [lemma.removesuffix(ending) for ending in endings] if kind == VERB else [lemma]
        counts.append(max((annotated[name].get(letter_of(kind), 0) for name in names if name in annotated), default=0))
    return counts


def _commonest(row: Mapping[str, int] | None) -> str | None:
    return class_of(max(sorted(row), key=row.__getitem__)) if row else None
