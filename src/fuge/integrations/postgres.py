"""PostgreSQL's `tsvector` and `tsquery`, as text to bind. The server neither parses nor folds them.

No term holds a quote or a backslash, so none needs an escape.
"""

from __future__ import annotations

from collections.abc import Iterable

from fuge import Splitter
from fuge.search.written import terms_and_spellings
from fuge.words.strings import plain_str

# PostgreSQL keeps no higher position, and no more positions of one term.
MAX_POSITION, MAX_POSITIONS = 16383, 256


def tsvector(splitter: Splitter, text: str) -> str:
    """The terms of a document. Bind it as `%s::tsvector`."""
    positions: dict[str, dict[int, None]] = {}
    for term in terms_and_spellings(splitter, plain_str(text)):
        positions.setdefault(term.text, {})[min(term.position + 1, MAX_POSITION)] = None
    return " ".join(f"'{key}':{','.join(map(str, list(own)[:MAX_POSITIONS]))}" for key, own in positions.items())


def tsquery(splitter: Splitter, text: str, *, phrase: bool = False, prefix: bool = False) -> str:
    """A query for all the words of `text`, in which nothing is syntax. Bind it as `%s::tsquery`.

    With `phrase` the words must stand in a row, and with `prefix` the last one may be unfinished.
    """
    texts = splitter.pipeline.texts
    written = texts.written(plain_str(text))
    wholes = [f"'{texts.words.whole(word)}'" for word in written]
    parts = [_all(f"'{key}'" for key in texts.words.asked(word)) for word in written]
    if prefix and written:
        begun = f"'{texts.words.spelling(written[-1])}':*"
        wholes[-1], parts[-1] = _either(wholes[-1], begun), _either(parts[-1], begun)
    if phrase:
        return " <-> ".join(map(_either, wholes, parts))
    # With `|` at the top, ts_rank adds up the terms that match. So a compound counts for more than its parts alone.
    return _either(_all(wholes), _all(parts))


def _all(queries: Iterable[str]) -> str:
    return " & ".join(dict.fromkeys(queries))


def _either(first: str, second: str) -> str:
    return first if first == second else f"({first} | {second})"
