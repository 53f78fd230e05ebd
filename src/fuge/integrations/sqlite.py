"""A tokenizer for SQLite's FTS5, through APSW.

FTS5 highlights a position, not a term. So here each part of a word takes a position of its own, and holds all the
terms that reach over its letters. Its rank adds up a score for each string of a query that matches, and has no weights.
So a term that ends its word is there again as `-milch`, and one that is all of its word also as `=milch`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import zip_longest
from typing import Any

import apsw

from fuge import OptionError, Splitter, Term
from fuge.search.written import Token, query_words, spelling_of, standings
from fuge.words.strings import plain_str

# FTS5 hands each string of a query to the tokenizer. One that starts with this private character is a term already.
_AS_IT_IS = "\ue000"
# A term has as many of these signs as its standing says.
_SIGNS = "-="

#: The start and the end of a part in the text, and its terms.
Part = tuple[int, int, list[str]]


def register(connection: apsw.Connection, splitter: Splitter, name: str = "fuge") -> None:
    """Make `tokenize='fuge'`, `MATCH fuge_query(?)` and `MATCH fuge_prefix(?)` work on this connection."""

    def make_tokenizer(_: apsw.Connection, arguments: list[str]) -> Any:
        if arguments:
            raise OptionError(f"the tokenizer {name} takes no arguments; give the options to the Splitter")
        return partial(_tokenize, splitter)

    def make_query(prefix: bool, *values: Any) -> str:
        return query(splitter, "" if values[0] is None else str(values[0]), prefix=prefix)

    connection.register_fts5_tokenizer(name, make_tokenizer)
    connection.create_scalar_function(name + "_query", partial(make_query, False), 1, deterministic=True)
    connection.create_scalar_function(name + "_prefix", partial(make_query, True), 1, deterministic=True)


def query(splitter: Splitter, text: str, *, prefix: bool = False) -> str:
    """An FTS5 query for all the words of `text`, none of it syntax. With `prefix` the last may be unfinished."""
    words = [word for word in query_words(splitter, plain_str(text)) if word.is_required]
    ways = [[" AND ".join(map(_token, tokens)) for tokens in word.readings] for word in words]
    if prefix and words:
        ways[-1].append(f'"{_AS_IT_IS}{words[-1].spelling}"*')
    return " AND ".join(map(_any, ways)) or '""'


def _token(token: Token) -> str:
    """A compound is named so often that it outweighs its parts, even where they are words of their own."""
    if token.parts == (token.base,):
        return _any(_ranked(token.base))
    whole = _ranked(token.base)
    return _any([*whole, *whole[:1] * 2 * len(token.parts), " AND ".join(_any(_ranked(key)) for key in token.parts)])


def _ranked(key: str) -> list[str]:
    return [f'"{_AS_IT_IS}{sign}{key}"' for sign in ("", *_SIGNS)]


def _any(queries: Iterable[str]) -> str:
    return f"({' OR '.join(queries)})"


def _tokenize(splitter: Splitter, data: bytes, flags: int, locale: str | None) -> Iterator[tuple[Any, ...]]:
    """FTS5 counts offsets in bytes."""
    text = data.decode("utf-8", "surrogateescape")
    if flags & apsw.FTS5_TOKENIZE_QUERY:
        asked = _asked(splitter, text, bool(flags & apsw.FTS5_TOKENIZE_PREFIX))
        parts: Iterable[Part] = ((start, end, _with_earlier_spelling(splitter, key)) for start, end, key in asked)
    else:
        keys_of = {}
        for term, standing in standings(splitter, text).items():
            own = [term.text, spelling_of(splitter, text, term)]
            keys_of[term] = own + [sign + term.text for sign in _SIGNS[:standing]] if standing else own
        parts = _parts(keys_of)
    at = offset = 0
    for start, end, keys in parts:
        first = offset + len(text[at:start].encode("utf-8", "surrogateescape"))
        at, offset = end, first + len(text[start:end].encode("utf-8", "surrogateescape"))
        yield first, offset, *keys


def _asked(splitter: Splitter, text: str, prefix: bool) -> Iterator[tuple[int, int, str]]:
    """One term for each part: the one that the word asks for there, or else the longest."""
    if text.startswith(_AS_IT_IS):
        yield 0, len(text), text.removeprefix(_AS_IT_IS)
        return
    words = list(query_words(splitter, text))
    for word in words[: -1 if prefix else None]:
        asked = {key for token in word.readings[0] for key in token.parts}
        for start, end, keys in _parts({term: [term.text] for term in splitter.terms(text[word.start : word.end])}):
            own = [key for key in keys if key in asked]
            yield word.start + start, word.start + end, own[0] if len(own) == 1 else keys[0]
    if prefix and words:
        yield words[-1].start, words[-1].end, words[-1].spelling


def _with_earlier_spelling(splitter: Splitter, key: str) -> list[str]:
    """The first release indexed ü, not ue. Its tables can be searched until they are rebuilt."""
    earlier = key
    for letter, typed in splitter.pipeline.language.affixes.typed_spellings:
        earlier = earlier.replace(typed, letter)
    return list(dict.fromkeys([key, earlier]))


def _parts(keys: Mapping[Term, list[str]]) -> Iterator[Part]:
    """A part begins wherever a term does. The last one of a word reaches to its end."""
    terms, reaching = list(keys), list[tuple[int, list[str]]]()
    furthest = 0
    for term, following in zip_longest(terms, terms[1:]):
        start, end = term.start, term.end
        reaching.append((end, keys[term]))
        furthest = max(furthest, end)
        if following is not None and following.start == start:
            continue
        goes_on = following is not None and following.start < furthest
        texts = list({key: None for _, own in reaching for key in own})
        yield start, min(end, following.start) if goes_on else furthest, texts
        reaching = [own for own in reaching if own[0] > following.start] if goes_on else []
