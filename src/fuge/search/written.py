"""A document and a query in the detail that a database needs for prefixes, phrases and the order of its hits."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fuge import Splitter, Term
from fuge.engine.search import HEADS, PHRASE, QUERY, SPELLING, WORDS

# The standing of a term in its word: milch in Milchreis, in Vollmilch, and in Milch.
AS_MODIFIER, AS_HEAD, AS_WORD = range(3)


class Token(NamedTuple):
    """A run of letters, or a number. A document has it if it holds its base, or all of its parts."""

    base: str
    parts: tuple[str, ...]
    position: int


class QueryWord(NamedTuple):
    start: int
    end: int
    spelling: str
    #: Its tokens as it is written and, if that differs, as it would be without hyphens.
    readings: list[tuple[Token, ...]]
    #: It is false for an article before another word.
    is_required: bool


def read(splitter: Splitter, text: str, mode: int) -> list[Term]:
    """The terms in a mode of `fuge.engine.search`."""
    return splitter.pipeline.readers.own.terms(text, mode, False)


def standings(splitter: Splitter, text: str) -> dict[Term, int]:
    """Each term of a document, in order, with its standing."""
    found = dict.fromkeys(splitter.terms(text), AS_MODIFIER)
    for mode, standing in ((HEADS, AS_HEAD), (WORDS, AS_WORD)):
        found.update(dict.fromkeys(found.keys() & read(splitter, text, mode), standing))
    return found


def spelling_of(splitter: Splitter, text: str, term: Term) -> str:
    """Someone who has typed `Häus` is on the way to `Häuser`, whose only term is `haus`."""
    if (written := text[term.start : term.end]).lower() == term.text:
        return term.text
    return "".join(splitter.pipeline.readers.own.terms(written, SPELLING, True)) or term.text


def query_words(splitter: Splitter, text: str) -> Iterator[QueryWord]:
    asked = {term.start for term in read(splitter, text, QUERY)}
    for spelling, start, end, _ in read(splitter, text, SPELLING):
        readings = [_tokens(splitter, text[start:end])]
        if len(readings[0]) > 1 and len(solid := _tokens(splitter, spelling)) == 1:
            readings.append(solid)
        yield QueryWord(start, end, spelling, readings, start in asked)


def _tokens(splitter: Splitter, word: str) -> tuple[Token, ...]:
    return tuple(
        Token(base, tuple(splitter.query(word[start:end])), position)
        for base, start, end, position in read(splitter, word, PHRASE)
    )
