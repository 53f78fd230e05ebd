"""What raw text and TAGH's segments tell about each word."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from fuge import Analysis, Splitter
from fuge.files.reading import read_lines
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.annotated.tagh import parse_segments
from fuge.words.folding import fold
from fuge.words.notation import parse

# Letters before a hyphen, as in `Arbeits- und Sozialrecht`, need not be a word. They stay one token with it.
_TOKEN = re.compile(r"[^\W\d_]+-?|\S")

# A less likely split is no evidence, and the word is taken for simple.
SURE = 0.7
# The old novels write Genuß. Such a spelling must be this many times commoner than the one with ss.
_OUTDATED = 4


@dataclass
class Text:
    """Counts by folded word. Case is counted only inside a sentence."""

    total: Counter[str] = field(default_factory=Counter)
    small: Counter[str] = field(default_factory=Counter)
    capital: Counter[str] = field(default_factory=Counter)
    spelling: dict[str, str] = field(default_factory=dict)  # the commonest
    cues: dict[str, Counter[str]] = field(default_factory=dict)  # of the word before a capital


def read_text(paths: Iterable[Path], cues: Mapping[str, Sequence[str]]) -> Text:
    """`cues` names the sets of words that tell something about a noun after them."""
    names: dict[str, list[str]] = defaultdict(list)
    for name, words in cues.items():
        for word in words:
            names[word].append(name)
    spellings, inner, pairs = Counter[str](), Counter[str](), Counter[tuple[str, str]]()
    for path in paths:
        for line in read_lines(path):
            spellings.update(tokens := _TOKEN.findall(line))
            inside = [pair for pair in pairwise(tokens) if pair[0].isalpha() or pair[0] == ","]
            inner.update([word for _, word in inside])
            pairs.update(
                [(cue, word) for before, word in inside if word[0].isupper() and (cue := before.lower()) in names]
            )
    text = Text(cues={name: Counter() for name in cues})
    for word, count in sorted(spellings.items(), key=lambda row: (-row[1] / _OUTDATED ** ("ß" in row[0]), row[0])):
        if word.isalpha() and (folded := fold(word)).isalpha():
            text.total[folded] += count
            text.spelling.setdefault(folded, word)
            (text.capital if word[0].isupper() else text.small)[folded] += inner[word]
    for (before, word), count in pairs.items():
        for name in names[before]:
            text.cues[name][fold(word)] += count
    return text


def split_words(splitter: Splitter, words: Sequence[str]) -> dict[str, Analysis]:
    """The words that the splitter is sure are compounds, though it may doubt an inner cut."""

    def is_sure(word: str) -> bool:
        return sum(analysis.confidence for analysis in splitter.candidates(word) if analysis.boundaries) >= SURE

    found = zip(words, splitter.notate_many(words), strict=True)
    return {word: parse(notation) for word, notation in found if "+" in notation and is_sure(word)}


@dataclass
class Units:
    """The stems that TAGH's segments hold."""

    classes: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))  # by folded stem
    spelling: dict[str, str] = field(default_factory=dict)
    compounds: dict[str, Analysis] = field(default_factory=dict)  # the rows themselves, folded
    derived: Counter[str] = field(default_factory=Counter)  # lemmas that are made of several morphs
    modifiers: Counter[tuple[str, str]] = field(default_factory=Counter)  # stem and class, which TAGH names only here
    bare: Counter[tuple[str, str]] = field(default_factory=Counter)  # stem and class of a modifier with no linker


def count_units(compounds: Iterable[Compound]) -> Units:
    units = Units()
    for compound in compounds:
        parts, whole = parse_segments(compound.segments), parse(fold(str(compound.analysis)))
        units.compounds[whole.word] = whole
        for part, lemma in zip(parts, compound.lemmas, strict=True):
            morphs = [morph for morph in part if not morph.is_linker]
            units.derived[fold(lemma)] += len(morphs) > 1
            for morph in morphs:
                # TAGH gives the last morph no class. Gawlik's words are all nouns.
                kind = morph.kind or ("N" if len(morphs) == 1 and morph.text[0].isupper() else "")
                if kind.isupper() and "~" not in morph.marks and morph.text.isalpha():
                    units.classes[fold(morph.text)][kind] += 1
                    units.spelling.setdefault(fold(morph.text), morph.text)
                    units.modifiers[fold(morph.text), kind] += len(morphs) == 1 and part is not parts[-1]
                    units.bare[fold(morph.text), kind] += len(part) == 1 and part is not parts[-1]
    return units
