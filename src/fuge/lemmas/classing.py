"""Word classes with no tagger: from a lemma's paradigm, its letter case, the affix lists and annotated compounds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from fuge.folding import fold
from fuge.language.source import Language
from fuge.trained.model import read_model, shipped_model
from fuge.wordclasses import CLASSES, FUNCTION, NAME, NOUN, OTHER, PARTICLE, UNKNOWN, class_of

# A shorter ending of a word is too often a noun by chance: Ber+lin.
MIN_HEAD = 4
# A word that ends this many other lemmas is a common noun, even if it has no plural: Milch.
MIN_COMPOUNDS = 3


def classify(lemmas: Sequence[str], forms: Mapping[str, str], language: Language) -> tuple[list[str], list[int]]:
    """The likeliest class of each lemma, and a bit for every class that it may have."""
    affixes = language.affixes
    closed = dict.fromkeys(language.stopwords, FUNCTION) | dict.fromkeys(affixes.particles, PARTICLE)
    confixes, annotated = set(affixes.confixes), _annotated(language.name)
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
            elif not found and (name := annotated.get(fold(lemma), NOUN)) != NOUN:
                found = [name]
        classes.append(found[0] if found else UNKNOWN)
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


def _annotated(lang: str) -> dict[str, str]:
    """The commonest class of each word in the annotation that the shipped model was trained on."""
    path = shipped_model(lang)
    rows = read_model(path).classes if path else {}
    return {word: class_of(max(sorted(row), key=row.__getitem__)) or UNKNOWN for word, row in rows.items()}
