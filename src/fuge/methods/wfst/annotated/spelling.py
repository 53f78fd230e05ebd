r"""Spell words out again from TAGH's lemmas: `Huhn<N>\er<l>#Falke` is Hühnerfalke.

German spelling allows each part a few forms. A form wins if the lexicon has the word with it, or
else if it won in other words. The result is a guess, which is mostly right.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice, product
from pathlib import Path

from fuge.errors import NotationError
from fuge.files.reading import read_lines
from fuge.methods.wfst.annotated.compound import Compound, analysis_of
from fuge.methods.wfst.annotated.tagh import SUFFIX, Morph, parse_segments
from fuge.words.folding import fold

Count = Callable[[str], float]
Form = tuple[str, str]  # a part's text and its linker

# Marek's names for TAGH's classes. Names of every kind are nouns.
_CLASSES = {"V": "V", "A": "A", "PART": "A", "ADV": "ADV", "P": "PFX", "K": "PFX", "PRT": "PREP"}
_NOUNS = ("N", "ORG", "LOC", "NAME", "EVE")
_UMLAUT = str.maketrans("aouAOU", "äöüÄÖÜ")
_LAST_VOWEL = re.compile(r"(?i)(?:a(?=u)|(?<![ae])[aou])(?=u?[^aeiouäöü]*(?:e[lrn]?)?$)")
# Endings that a noun loses before a linker: Geschicht(e)s, Firm(a)en, Muse(um)en.
_LOST = re.compile(r"(?:e|a|o|um|us)$")
# Real words have a dozen spellings at most. This bounds the work on any others.
_MAX_SPELLINGS = 64


def spell_out(rows: Sequence[str], count: Count) -> list[Compound]:
    """A compound for each row of segments. `count` tells how often a folded word occurs."""
    words = [parse_segments(row) for row in rows]
    choices = [[_forms(part, part is word[-1], count) for part in word] for word in words]
    attested, votes = [], Counter[tuple[Form, Form]]()
    for forms in choices:
        spellings = islice(product(*forms), _MAX_SPELLINGS)
        found, best = max(((count(fold("".join(map("".join, s)))), s) for s in spellings), key=lambda pair: pair[0])
        attested.append(best if found else None)
        if found:
            votes.update((own[0], form) for own, form in zip(forms[:-1], best, strict=False))
    compounds = []
    for row, word, forms, known in zip(rows, words, choices, attested, strict=True):
        chosen = known or [*(max(own, key=lambda form: votes[own[0], form]) for own in forms[:-1]), forms[-1][0]]
        parts = [(text.lower(), linker) for text, linker in chosen]
        lemmas = tuple(_lemma(part, part is word[-1], count).lower() for part in word)
        classes = tuple(_word_class(part, part is word[-1]) for part in word)
        compounds.append(Compound(analysis_of(parts), lemmas, classes, segments=row))
    return compounds


def likeliest_forms(parts: Sequence[Sequence[Morph]], count: Count) -> list[Form]:
    """The form of each part, with no other words to go by."""
    return [_forms(part, part is parts[-1], count)[0] for part in parts]


def _forms(part: Sequence[Morph], is_head: bool, count: Count) -> list[Form]:
    """The forms that a part may take, the likeliest first."""
    lemma = _lemma(part, is_head, count)
    if is_head:
        return [(lemma, "")]
    linker = part[-1].text if part[-1].is_linker else ""
    stems = [lemma]
    if linker in ("er", "e") and part[-2].kind != "V":
        stems.append(_umlaut(lemma))
    if _word_class(part, is_head) == "N" and (linker in ("s", "en") or (not linker and lemma.endswith("e"))):
        stems.append(_LOST.sub("", lemma) or lemma)
    if linker == "s" and lemma.endswith("e") and not lemma.startswith("Ge"):
        stems.reverse()
    if linker == "en" and lemma.endswith("in"):
        stems.append(lemma + "n")
    if linker in ("er", "e", "en"):  # these forms are plurals, which the lexicon has
        stems.sort(key=lambda stem: -count(fold(stem + linker)))
    return [(lemma, "nen") if stem == lemma + "n" else (stem, linker) for stem in dict.fromkeys(stems)]


def _lemma(part: Sequence[Morph], is_head: bool, count: Count) -> str:
    """The morphs joined, without the linker: entwickel~ung is Entwicklung, and Arzt~in Ärztin."""
    text = ""
    for morph in part[:-1] if part[-1].is_linker and not is_head else part:
        stems = [text]
        if SUFFIX in morph.marks:
            short = re.sub(r"(?<=\w\w)e$", "", text)
            stems = [short, text, re.sub(r"e(?=[lnr]$)", "", text), _umlaut(short)]
            if re.search(r"[^aeiou]el$", text) and morph.text in ("ung", "er"):
                stems.insert(0, stems[2])
        text = max((stem + morph.text for stem in stems), key=lambda word: count(fold(word)))
    return text


def _umlaut(text: str) -> str:
    return _LAST_VOWEL.sub(lambda vowel: vowel[0].translate(_UMLAUT), text, count=1)


def _word_class(part: Sequence[Morph], is_head: bool) -> str:
    """That of the last morph. TAGH gives the head none, and all of Gawlik's heads are nouns."""
    kind = next((morph.kind.upper() for morph in reversed(part) if not morph.is_linker), "")
    return "N" if kind in _NOUNS or (is_head and not kind) else _CLASSES.get(kind, "")


def read_segments(path: Path, count: Count) -> list[Compound]:
    """Each readable row of TAGH's segments, spelt out as a word."""
    rows = []
    for row in filter(None, map(str.strip, read_lines(path))):
        try:
            parse_segments(row)
        except NotationError:
            continue
        rows.append(row)
    return spell_out(rows, count)
