"""What people type into a shop's search, in PostgreSQL and SQLite, beside PostgreSQL's configuration `german`.

Usage:
  databases.py [--errors] CATALOGUE

A CATALOGUE has a German product's name in each line. The queries are those of stock.py, and count as found if their own
name is among the hits.

Options:
  --errors   List what fuge missed in PostgreSQL.
  -h --help  Show this text.
"""

from __future__ import annotations

import re
import sys
from functools import partial
from pathlib import Path
from statistics import mean
from typing import Any

import psycopg

import fields
import servers
import stock
from fuge import FugeError, Splitter
from fuge.cli.scripts import run_script
from fuge.files.reading import read_lines
from peers import Missing
from tables import markdown

KINDS: dict[str, tuple[stock.Maker, dict[str, bool]]] = {
    "a word as it is written": (stock.own_words, {}),
    "without dots or accents": (stock.without_dots, {}),
    "a phrase across a hyphen": (stock.across_hyphen, {"phrase": True}),
    "unfinished": (stock.unfinished, {"prefix": True}),
}


def search_stock(
    connection: Any, documents: fields.Texts, queries: fields.Texts, phrase: bool = False, prefix: bool = False
) -> list[list[int]]:
    find = (
        "SELECT n FROM texts, to_tsquery('german', %s) query WHERE terms @@ query ORDER BY ts_rank(terms, query) DESC"
    )
    rows = "SELECT n - 1 AS n, to_tsvector('german', body) terms FROM unnest(%s::text[]) WITH ORDINALITY own (body, n)"
    asked = [(" <-> " if phrase else " & ").join(re.findall(r"[\w-]*\w", text)) + ":*" * prefix for text in queries]
    with connection.transaction(force_rollback=True):
        connection.execute(f"CREATE TEMPORARY TABLE texts AS {rows}", [documents])
        connection.execute("CREATE INDEX ON texts USING gin (terms)")
        return [[n for (n,) in connection.execute(f"{find}, n", [text])] for text in asked]


def measure(connection: Any, names: list[str], lists_errors: bool) -> None:
    german = Splitter("de")
    searches = (
        partial(search_stock, connection),
        partial(fields.search_sqlite, german),
        partial(fields.search_postgres, connection, german),
    )
    rows, errors = [], []
    for kind, (make, how) in KINDS.items():
        numbers, queries = zip(*stock.sample(names, make), strict=True)
        own = [names[number] for number in numbers]
        found = [[n in hits for n, hits in enumerate(search(own, queries, **how))] for search in searches]
        rows.append([kind, len(queries), *(f"{mean(each):.3f}" for each in found)])
        errors += [(kind, query, name) for query, name, hit in zip(queries, own, found[-1], strict=True) if not hit]
    shares = []
    for search in searches:
        answers = zip(stock.STAPLES.values(), search(names, list(stock.STAPLES)), strict=True)
        right = sum(stock.is_itself(names[n], forms) for forms, hits in answers for n in hits[: stock.FIRST])
        shares.append(f"{right / stock.FIRST / len(stock.STAPLES):.3f}")
    rows.append(["a staple's first ten hits", len(stock.STAPLES), *shares])
    print(markdown(["Query", "Queries", "german", "SQLite", "PostgreSQL"], rows), end="")
    for error in errors if lists_errors else ():
        print(*error, sep="\t")


def main(arguments: dict[str, Any]) -> None:
    names = list(read_lines(Path(arguments["CATALOGUE"])))
    try:
        with servers.postgres() as server, psycopg.connect(**server.address, autocommit=True) as connection:
            measure(connection, names, arguments["--errors"])
    except Missing as remedy:
        raise FugeError(f"this needs: {remedy}") from None


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
