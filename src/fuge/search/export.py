"""What a search engine should find a word by.

A part that is itself a compound is split again. Otherwise the query `Bahnhof`, which becomes `bahn` and
`hof`, would miss `Haupt+bahnhof`.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fuge import Splitter
from fuge.engine.engine import LEMMAS, SEGMENTS
from fuge.text.markers import CUT
from fuge.words.analysis import MAX_WORD
from fuge.words.folding import INVISIBLE

# Parts of an inner compound that gets a rule. Longer ones are seldom searched for.
_MAX_INNER = 3
_DROP_INVISIBLE = dict.fromkeys(map(ord, INVISIBLE))


class Entry(NamedTuple):
    """All in lower case, and of letters and digits alone, so that no engine takes any of it for syntax."""

    word: str  # häuserfassaden
    lemma: str  # häuserfassade
    terms: tuple[str, ...]  # haus, fassade


class Leaf(NamedTuple):
    segment: str
    lemma: str


class Export(NamedTuple):
    """Rules for an engine, the file that they belong in, and the configuration that loads it, by file name."""

    rules: list[str]
    file: str
    configuration: dict[str, str]


def name_of(splitter: Splitter) -> str:
    """What the engine calls our analyzer: `fuge_de`."""
    given = splitter.options.lang  # a code of two letters stays as it was given: fuge_no
    return "fuge_" + re.sub("[^a-z0-9]", "_", (given if len(given) == 2 else splitter.pipeline.language.name).lower())


def lower(word: str) -> str:
    """A letter at a time, as the engines do it: ß stays, and so does the length."""
    return word.replace("İ", "i").replace("Σ", "σ").lower()


def search_words(splitter: Splitter, text: str) -> list[str]:
    """Signs such as ² and ½ are digits to Python, but a footnote's mark is no part of the word before it."""
    words_of = splitter.pipeline.words
    return [
        word for run in words_of(text) for word in ([run] if run.isalpha() else words_of("".join(map(_set_apart, run))))
    ]


def vocabulary(splitter: Splitter, texts: Iterable[str]) -> list[str]:
    """The words of `texts`. A rule holds whatever the letter case, so each comes in its commonest spelling."""
    spellings: Counter[str] = Counter()
    for text in texts:
        spellings.update(search_words(splitter, text))
    rarest_first = sorted(sorted(spellings), key=spellings.__getitem__)
    return list({lower(word): word for word in rarest_first if len(word) <= MAX_WORD}.values())


def entries(splitter: Splitter, words: list[str]) -> list[Entry]:
    """An entry for each word that is not its own one term.

    Lemmas, inflected heads and inner compounds get entries too, since people search for them.
    """
    lemma_of: dict[str, str] = {}
    parts_of: dict[str, str] = {}  # with spaces between
    while words:
        segments, parts = _parts(splitter, words)
        wholes = _usable(splitter.whole_lemmas(words), words)
        lemma_of.update(zip(keys := _lowered(words), _lowered(wholes), strict=True))
        parts_of.update(zip(keys, _lowered(parts), strict=True))
        further = wholes + " ".join(parts).split(" ") if _goes_deep(splitter) else wholes
        for own, lemmas in zip(segments, parts, strict=True):
            if own.count(" ") > 1 and _goes_deep(splitter):
                further += inner_compounds(_leaves(own, lemmas))
            if (head := own.rpartition(" ")[2]) != own and head.isalnum():
                further.append(_cased(lower(head), lemmas.rpartition(" ")[2]))
        spellings = dict(zip(_lowered(further), further, strict=True))
        words = [lemma for key, lemma in spellings.items() if key not in lemma_of]
    changed = {word: parts.split(" ") for word, parts in sorted(parts_of.items()) if parts != word}
    deeper = changed.keys() if _goes_deep(splitter) else set()

    def finest(word: str, above: tuple[str, ...]) -> list[str]:
        if word in above or word not in deeper:
            return [word]
        return [term for part in changed[word] for term in finest(part, (*above, word))]

    complete = ((word, parts if deeper.isdisjoint(parts) else finest(word, ())) for word, parts in changed.items())
    return [Entry(word, lemma_of[word], tuple(terms)) for word, terms in complete if terms != [word]]


def finest_leaves(splitter: Splitter, words: list[str]) -> list[list[Leaf]]:
    """For each word its smallest segments, which make it up letter for letter, with their lemmas."""
    splits = list(map(_leaves, *_parts(splitter, words)))
    inner = list({leaf.segment for leaves in splits if len(leaves) > 1 for leaf in leaves})
    if not inner or not _goes_deep(splitter):
        return splits
    again = dict(zip(inner, finest_leaves(splitter, inner), strict=True))
    return [
        [
            finer
            for leaf in leaves
            for finer in (again[leaf.segment] if len(again.get(leaf.segment, ())) > 1 else [leaf])
        ]
        for leaves in splits
    ]


def _parts(splitter: Splitter, words: list[str]) -> tuple[list[str], list[str]]:
    """For each word its segments and their lemmas, with spaces between."""
    segments = splitter.pipeline.joined(words, SEGMENTS, " ")
    return segments, _usable(splitter.pipeline.joined(words, LEMMAS, CUT), segments)


def _leaves(segments: str, lemmas: str) -> list[Leaf]:
    return list(map(Leaf, segments.split(" "), lemmas.split(" ")))


def _lowered(texts: list[str]) -> list[str]:
    return lower("\n".join(texts)).split("\n")


def inner_compounds(leaves: list[Leaf]) -> Iterator[str]:
    """`Blutdruck`, `Messgerät` and the other short runs of parts in `Blut+druck+mess+gerät`."""
    for size in range(2, min(len(leaves), _MAX_INNER + 1)):
        for start in range(len(leaves) - size + 1):
            *modifiers, head = leaves[start : start + size]
            yield _cased(lower("".join(leaf.segment for leaf in modifiers) + head.lemma), head.lemma)


def _cased(word: str, head: str) -> str:
    """With a capital if its head's lemma has one."""
    return word[0].upper() + word[1:] if head.istitle() and word[0].upper().lower() == word[0] else word


def _goes_deep(splitter: Splitter) -> bool:
    return splitter.options.depth != "top" and not splitter.options.force_split


def _usable(lemmas: list[str], segments: list[str]) -> list[str]:
    """Each word's lemmas in their plain spelling, with a space for each CUT.

    A lemma that is no single word, such as `z.B.`, gives way to its segment.
    """

    def mended(lemma: str, segment: str) -> str:
        lemma = unicodedata.normalize("NFC", lemma.translate(_DROP_INVISIBLE))
        return lemma if lemma.isalnum() else segment

    return [
        own.replace(CUT, " ")
        if own.replace(CUT, "").isalnum() and unicodedata.is_normalized("NFC", own)
        else " ".join(map(mended, own.split(CUT), spelt.split(" ")))
        for own, spelt in zip(lemmas, segments, strict=True)
    ]


def _set_apart(character: str) -> str:
    return f" {character} " if unicodedata.category(character) == "No" else character
