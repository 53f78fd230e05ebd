"""A tokenizer for SQLite's FTS5, through APSW.

Each part is a token of its own, with its own offsets, so that `highlight` marks just its letters. Its
lemma shares its position. The whole word shares the position of its first part, for prefix queries.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import apsw

from fuge import OptionError, Splitter
from fuge.search.export import finest_leaves, lower, search_words
from fuge.words.folding import fold
from fuge.words.memo import Memo


def register(connection: apsw.Connection, splitter: Splitter, name: str = "fuge") -> None:
    """Make `tokenize='fuge'` and `MATCH fuge_query(?)` work on this connection."""
    tokenize = partial(_tokenize, splitter, (Memo(), Memo()))

    def make_tokenizer(_: apsw.Connection, arguments: list[str]) -> Any:
        if arguments:
            raise OptionError(f"the tokenizer {name} takes no arguments; give the options to the Splitter")
        return tokenize

    def make_query(*values: Any) -> str:
        return query(splitter, "" if values[0] is None else str(values[0]))

    connection.register_fts5_tokenizer(name, make_tokenizer)
    connection.create_scalar_function(f"{name}_query", make_query, 1, deterministic=True)


def query(splitter: Splitter, text: str) -> str:
    """An FTS5 query for all the words of `text`, in which nothing is syntax. A compound's parts may stand apart."""
    words, clauses = list(map(lower, search_words(text))), []
    for word, leaves in zip(words, finest_leaves(splitter, words), strict=True):
        parts = " AND ".join(f'("{leaf.lemma}" OR "{leaf.segment}")' for leaf in leaves)
        clauses.append(f'("{word}" OR {parts})' if len(leaves) > 1 else f'"{word}"')
    return " AND ".join(clauses) or '""'


def _tokenize(
    splitter: Splitter, memos: tuple[Memo, Memo], data: bytes, flags: int, locale: str | None
) -> Iterator[tuple[Any, ...]]:
    """FTS5 counts offsets in bytes."""
    words, start = search_words(data.decode("utf-8", "replace")), 0
    in_query = bool(flags & apsw.FTS5_TOKENIZE_QUERY)
    found = memos[in_query].map(partial(_parts, splitter, in_query), words)
    for number, (word, parts) in enumerate(zip(words, found, strict=True), 1):
        start = data.index(word.encode(), start)
        if flags & apsw.FTS5_TOKENIZE_PREFIX and number == len(words):
            yield start, start + len(word.encode()), fold(word)
            return
        for size, tokens in parts:
            yield start, start + size, *tokens
            start += size


def _parts(splitter: Splitter, in_query: bool, word: str) -> list[tuple[int, list[str]]]:
    """The size and the tokens of each part. Capitals could change the split, and a word must always find itself."""
    small, parts, start = lower(word), [], 0
    for leaf in finest_leaves(splitter, [small])[0]:
        tokens = [leaf.lemma, leaf.segment]
        if not in_query:
            tokens += splitter.lemmatise_many([leaf.lemma])[0]
            tokens += [small, *splitter.whole_lemmas([small])] if start == 0 else []
        end = start + len(leaf.segment)
        parts.append((len(word[start:end].encode()), list(dict.fromkeys(map(fold, tokens)))))
        start = end
    return parts
