"""The output formats: each turns a block of words into a line for each."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from json.encoder import encode_basestring as quoted
from typing import TYPE_CHECKING

from fuge.engine.engine import LEMMAS, SEGMENTS
from fuge.engine.search import INDEX, KEYWORDS
from fuge.errors import NotationError, OptionError
from fuge.methods.wfst.annotated.tagh import is_segmented
from fuge.splitter import Splitter
from fuge.words.classes import class_of

if TYPE_CHECKING:
    from fuge.words.trees import Tree

Format = Callable[[Splitter, list[str]], list[str]]

# The most that the format `analyses` lists. Beyond these, a word's analyses are absurd.
ANALYSES = 5


def _tsv(splitter: Splitter, words: list[str]) -> list[str]:
    return [
        f"{word}\t{notation}" if word else "" for word, notation in zip(words, splitter.notate_many(words), strict=True)
    ]


def _parts(splitter: Splitter, words: list[str]) -> list[str]:
    return splitter.pipeline.joined(words, SEGMENTS, " ")


def _word_by_word(describe: Format, splitter: Splitter, lines: list[str]) -> list[str]:
    """Each line, a tab, and what `describe` says of its words. No lemma reaches across a space."""
    if (solid := "".join(lines)).split() == [solid]:
        found = describe(splitter, lines)
    else:
        words = [line.split() for line in lines]
        described = iter(describe(splitter, [word for own in words for word in own]))
        found = [" ".join(islice(described, len(own))) for own in words]
    return [line and f"{line}\t{text}" for line, text in zip(lines, found, strict=True)]


def _lemmas(splitter: Splitter, words: list[str]) -> list[str]:
    return splitter.pipeline.joined(words, LEMMAS, " ")


def _tagged(splitter: Splitter, words: list[str]) -> list[str]:
    """A word may come with its class, as in Weller-Di Marco's input: `Abfüllanlage_NN`."""
    found = []
    for word in words:
        text, _, tag = word.rpartition("_")
        name = class_of(tag) if text and tag.isupper() else None
        own = splitter.with_head_class(name) if name else splitter
        lexemes = own.pipeline.tagged(text if name else word)
        found.append(" ".join([f"{lemma.lower()}_{kind}" for lemma, kind in lexemes]))
    return found


def _morphs(splitter: Splitter, words: list[str]) -> list[str]:
    return [word and f"{word}\t{splitter.morphs(word)[0]}" for word in words]


def _analyses(splitter: Splitter, words: list[str]) -> list[str]:
    return [word and "\t".join([word, *(one.labelled() for one in splitter.morphs(word, ANALYSES))]) for word in words]


def _gawlik(splitter: Splitter, words: list[str]) -> list[str]:
    return [word and f"{word}\t{splitter.morphs(word)[0].segments}" for word in words]


def _json(splitter: Splitter, words: list[str]) -> list[str]:
    """What `json.dumps` would write, at a fifth of its cost."""
    lines = []
    for analysis in map(splitter.pipeline.analysis, words):
        parts = [
            f'{{"text": {quoted(text)}, "linker": {quoted(linker)}, "start": {start}, "end": {end}}}'
            for text, linker, start, end in analysis.parts
            if text
        ]
        confidence = f"{analysis.confidence:.4f}".rstrip("0")
        confidence += "0" * confidence.endswith(".")
        lines.append(f'{{"word": {quoted(analysis.word)}, "parts": [{", ".join(parts)}], "confidence": {confidence}}}')
    return lines


def _terms(splitter: Splitter, lines: list[str]) -> list[str]:
    return list(map(partial(splitter.pipeline.readers.own.line, INDEX), lines))


def _keywords(splitter: Splitter, lines: list[str]) -> list[str]:
    return list(map(partial(splitter.pipeline.readers.own.line, KEYWORDS), lines))


def _query(splitter: Splitter, lines: list[str]) -> list[str]:
    return [" ".join(splitter.query(line)) for line in lines]


def _tree_of(splitter: Splitter, word: str, labels: bool) -> Tree:
    """A line that holds TAGH's segments is split already."""
    if is_segmented(word):
        with suppress(NotationError):
            return splitter.parse(word, labels)
    return splitter.pipeline.trees.tree(splitter.pipeline.analysis(word), labels)


def _tree(splitter: Splitter, words: list[str], labels: bool = False) -> list[str]:
    return [word and f"{word}\t{_tree_of(splitter, word, labels)}" for word in words]


def _dot(splitter: Splitter, words: list[str], labels: bool = False) -> list[str]:
    from fuge.words.drawing import to_dot

    return [word and to_dot(_tree_of(splitter, word, labels)) for word in words]


def _condensed(splitter: Splitter, words: list[str]) -> list[str]:
    from fuge.methods.wfst.annotated.condensed import write_condensed

    pipeline = splitter.pipeline
    return [
        analysis.word and write_condensed(analysis, *pipeline.annotation.tags(analysis, pipeline.lexemes))
        for analysis in map(splitter.analyse, words)
    ]


def _xml(splitter: Splitter, words: list[str]) -> list[str]:
    from fuge.methods.wfst.annotated.ccorpus import write_ccorpus

    pipeline = splitter.pipeline
    return [
        analysis.word
        and write_ccorpus(
            analysis, pipeline.annotation.tags(analysis, pipeline.lexemes)[0], pipeline.trees.shape(analysis)
        )
        for analysis in map(splitter.analyse, words)
    ]


FORMATS: dict[str, Format] = {
    "tsv": _tsv,
    "parts": _parts,
    "lemmas": partial(_word_by_word, _lemmas),
    "lemma": partial(_word_by_word, Splitter.whole_lemmas),
    "tagged": partial(_word_by_word, _tagged),
    "morphs": _morphs,
    "analyses": _analyses,
    "gawlik": _gawlik,
    "json": _json,
    "tree": _tree,
    "dot": _dot,
    "condensed": _condensed,
    "xml": _xml,
    "terms": _terms,
    "query": _query,
    "keywords": _keywords,
}
#: These take a line for text, in which a tab is a space. The others take its first column for a word.
OF_TEXT = (_terms, _query, _keywords)
_LABELLED: dict[str, Format] = {"tree": partial(_tree, labels=True), "dot": partial(_dot, labels=True)}


def find_format(name: str, labels: bool = False) -> Format:
    if name not in FORMATS:
        raise OptionError(f"unknown format {name!r}; choose from {', '.join(FORMATS)}, or conllu for a file")
    if labels and name not in _LABELLED:
        raise OptionError(f"--labels needs --format {' or '.join(_LABELLED)}")
    return (_LABELLED if labels else FORMATS)[name]
