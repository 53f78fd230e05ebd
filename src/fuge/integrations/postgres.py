"""PostgreSQL's `tsvector` and `tsquery`, as text to bind. The server neither parses nor folds them.

No term holds a quote or a backslash, so none needs an escape. Beside the terms, a vector has three kinds of lexeme:

    haeuser       a term as it is spelt, for a prefix
    vollmilch=    a compound that is a word of its own, which ranks above the same compound in a longer one
    der+1         further positions of a term that has more than PostgreSQL keeps
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice, product
from operator import attrgetter

from fuge import Splitter
from fuge.search.written import AS_WORD, QueryWord, Token, query_words, spelling_of, standings
from fuge.words.strings import plain_str

# PostgreSQL keeps no higher position, no more positions of one lexeme, and no more bytes in a vector.
MAX_POSITION, MAX_POSITIONS, MAX_BYTES = 16383, 256, (1 << 20) - 1
# The weight of a part by its standing, and last that of a compound. `ts_rank` takes them for 0.1, 0.2, 0.4 and 1.
_WEIGHTS = "", "C", "B", "A"
_COMPOUND = 3
# Each word of a phrase may be written in several ways, of whose combinations so many are asked for.
_MAX_PHRASES = 32

#: For each lexeme, its positions and their weights.
Lexemes = dict[str, dict[int, int]]


def tsvector(splitter: Splitter, text: str) -> str:
    """The terms of a document. Bind it as `%s::tsvector`."""
    text = plain_str(text)
    terms = standings(splitter, text)
    starts = [*(term.start for term in terms), len(text)]
    lexemes: Lexemes = {}
    for term, standing in terms.items():
        is_compound = starts[bisect_right(starts, term.start)] < term.end
        position, weight = min(term.position + 1, MAX_POSITION), _COMPOUND if is_compound else standing
        own_word = [f"{term.text}="] * (is_compound and standing == AS_WORD)
        for key in (term.text, spelling_of(splitter, text, term), *own_word):
            places = lexemes.setdefault(key, {})
            places[position] = max(places.get(position, 0), weight)
    _spill(lexemes)
    _shrink(lexemes, splitter, {term.text for term in terms})
    return " ".join(
        f"'{key}':{','.join(f'{at}{_WEIGHTS[weight]}' for at, weight in places.items())}"
        for key, places in lexemes.items()
    )


def tsquery(splitter: Splitter, text: str, *, phrase: bool = False, prefix: bool = False) -> str:
    """A query for all the words of `text`, in which nothing is syntax. Bind it as `%s::tsquery`.

    With `phrase` the words must stand in a row, and with `prefix` the last one may be unfinished.
    """
    words = [word for word in query_words(splitter, plain_str(text)) if phrase or word.is_required]
    if not words:
        return ""
    ways = [list(_in_a_row(word) if phrase else _anywhere(word)) for word in words]
    if prefix:
        ways[-1].insert(1, f"'{words[-1].spelling}':*")
    if phrase:
        # PostgreSQL misplaces an alternative inside a phrase that is shorter than another.
        return " | ".join(map(" <-> ".join, islice(product(*map(_by_length, ways)), _MAX_PHRASES)))
    # With `|` at the top, ts_rank adds up the weights of the lexemes that match.
    return f"{_all(own[0] for own in ways)} | {_all(map(_any, ways))}"


def _spill(lexemes: Lexemes) -> None:
    for key in [key for key, places in lexemes.items() if len(places) > MAX_POSITIONS]:
        places = list(lexemes[key].items())
        for number, first in enumerate(range(0, len(places), MAX_POSITIONS)):
            lexemes[f"{key}+{number}" if number else key] = dict(places[first : first + MAX_POSITIONS])


def _shrink(lexemes: Lexemes, splitter: Splitter, terms: set[str]) -> None:
    """A huge vector loses what only serves prefixes and the order, and then compounds, whose parts stay."""

    def size(key: str) -> int:
        return (len(key.encode()) + 1) // 2 * 2 + 2 + 2 * len(lexemes[key])

    excess = sum(map(size, lexemes)) - MAX_BYTES
    longest = sorted(lexemes, key=len, reverse=True) if excess > 0 else []
    extras = (key for key in longest if key not in terms and "+" not in key)
    compounds = (key for key in longest if key in terms and key.isalpha() and len(splitter.query(key)) > 1)
    for key in chain(extras, compounds):
        if excess <= 0:
            break
        excess -= size(key)
        del lexemes[key]


def _anywhere(word: QueryWord) -> Iterator[str]:
    for tokens in word.readings:
        yield _all(_any([f"'{token.base}'", _all(f"'{part}'" for part in token.parts)]) for token in tokens)
        if len(tokens) == 1 and (len(tokens[0].parts) > 1 or len(word.readings) > 1):
            yield f"'{tokens[0].base}='"


def _in_a_row(word: QueryWord) -> Iterator[str]:
    """Its readings, and its parts one after the other, as a hyphen leaves them."""
    for tokens in word.readings:
        yield " <-> ".join(_all(map(_placed_token, own)) for _, own in groupby(tokens, attrgetter("position")))
    yield " <-> ".join(_placed(part) for token in word.readings[0] for part in token.parts)


def _placed_token(token: Token) -> str:
    return _any([_placed(token.base), _all(map(_placed, token.parts))])


def _placed(key: str) -> str:
    return _any([f"'{key}'", f"'{key}+':*"])


def _by_length(ways: list[str]) -> list[str]:
    """Those that take one position become one."""
    single = [way for way in ways if "<->" not in way]
    return [_any(single)] * bool(single) + [way for way in dict.fromkeys(ways) if way not in single]


def _all(queries: Iterable[str]) -> str:
    return _joined(" & ", queries)


def _any(queries: Iterable[str]) -> str:
    return _joined(" | ", queries)


def _joined(operator: str, queries: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(queries))
    return distinct[0] if len(distinct) == 1 else f"({operator.join(distinct)})"
