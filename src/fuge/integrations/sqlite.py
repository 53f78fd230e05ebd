"""A tokenizer for SQLite's FTS5, through APSW.

FTS5 highlights a position, not a term. So here each part of a word takes a position of its own, and holds all the
terms that reach over its letters.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from operator import attrgetter
from typing import Any

import apsw

from fuge import OptionError, Splitter, Term
from fuge.search.written import terms_and_spellings
from fuge.words.strings import plain_str

# FTS5 hands each string of a query to the tokenizer. One that starts with this private character is a term already.
_AS_IT_IS = "\ue000"

#: The start and the end of a part in the text, and its terms.
Part = tuple[int, int, list[str]]


def register(connection: apsw.Connection, splitter: Splitter, name: str = "fuge") -> None:
    """Make `tokenize='fuge'` and `MATCH fuge_query(?)` work on this connection."""

    def make_tokenizer(_: apsw.Connection, arguments: list[str]) -> Any:
        if arguments:
            raise OptionError(f"the tokenizer {name} takes no arguments; give the options to the Splitter")
        return partial(_tokenize, splitter)

    def make_query(*values: Any) -> str:
        return query(splitter, "" if values[0] is None else str(values[0]))

    connection.register_fts5_tokenizer(name, make_tokenizer)
    connection.create_scalar_function(name + "_query", make_query, 1, deterministic=True)


def query(splitter: Splitter, text: str) -> str:
    """An FTS5 query for all the words of `text`, in which nothing is syntax. A compound's parts may stand apart."""
    texts, clauses = splitter.pipeline.texts, []
    for word in texts.written(plain_str(text)):
        whole = f'"{_AS_IT_IS}{texts.words.whole(word)}"'
        parts = " AND ".join(f'"{_AS_IT_IS}{key}"' for key in texts.words.asked(word))
        clauses.append(whole if whole == parts else f"({whole} OR {parts})")
    return " AND ".join(clauses) or '""'


def _tokenize(splitter: Splitter, data: bytes, flags: int, locale: str | None) -> Iterator[tuple[Any, ...]]:
    """FTS5 counts offsets in bytes."""
    text = data.decode("utf-8", "surrogateescape")
    if flags & apsw.FTS5_TOKENIZE_QUERY:
        asked = _asked(splitter, text, bool(flags & apsw.FTS5_TOKENIZE_PREFIX))
        parts = ((start, end, _with_earlier_spelling(splitter, key)) for start, end, key in asked)
    else:
        parts = (part for terms in _by_word(terms_and_spellings(splitter, text)) for part in _parts(terms))
    at = offset = 0
    for start, end, keys in parts:
        first = offset + len(text[at:start].encode("utf-8", "surrogateescape"))
        at, offset = end, first + len(text[start:end].encode())
        yield first, offset, *keys


def _asked(splitter: Splitter, text: str, prefix: bool) -> Iterator[tuple[int, int, str]]:
    """One term for each part: the one that the word asks for there, or else the longest."""
    if text.startswith(_AS_IT_IS):
        yield 0, len(text), text.removeprefix(_AS_IT_IS)
        return
    texts = splitter.pipeline.texts
    written = texts.written(text)
    for number, (word, terms) in enumerate(zip(written, _by_word(texts.terms(text)), strict=True), 1):
        if prefix and number == len(written):
            yield terms[0].start, terms[0].start + len(word), texts.words.spelling(word)
            return
        asked = set(texts.words.asked(word))
        for start, end, keys in _parts(terms):
            own = [key for key in keys if key in asked]
            yield start, end, own[0] if len(own) == 1 else keys[0]


def _with_earlier_spelling(splitter: Splitter, key: str) -> list[str]:
    """The first release indexed ü, not ue. Its tables can be searched until they are rebuilt."""
    earlier = key
    for letter, typed in splitter.pipeline.language.affixes.typed_spellings:
        earlier = earlier.replace(typed, letter)
    return list(dict.fromkeys([key, earlier]))


def _by_word(terms: list[Term]) -> Iterator[list[Term]]:
    return (list(own) for _, own in groupby(terms, attrgetter("position")))


def _parts(terms: list[Term]) -> Iterator[Part]:
    """A part begins wherever one of the word's terms does. The last one reaches to the word's end."""
    starting = [list(own) for _, own in groupby(terms, attrgetter("start"))]
    reaching: list[Term] = []
    for number, own in enumerate(starting, 1):
        start = own[0].start
        reaching = [term for term in reaching if term.end > start] + own
        if number < len(starting):
            end = min(own[-1].end, starting[number][0].start)
        else:
            end = max(term.end for term in reaching)
        yield start, end, list(dict.fromkeys(term.text for term in reaching))
