"""Index the terms of documents in each real engine, as the manual says, and query them.

An answer is the numbers of the documents found, best first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import count
from typing import Any

import opensearch
import servers
from fuge import Splitter
from fuge.integrations.postgres import tsquery, tsvector

Texts = Sequence[str]
Search = Callable[[Splitter, Texts, Texts], list[list[int]]]

ENGINES = "PostgreSQL", "SQLite", "tantivy", "Meilisearch", "OpenSearch"

_index_numbers = count()


@contextmanager
def running(engine: str, splitters: Sequence[Splitter] = ()) -> Iterator[Search]:
    """The search of one of ENGINES, with its server if it needs one. OpenSearch gets a plugin of `splitters`."""
    if engine == "PostgreSQL":
        import psycopg

        with servers.postgres() as server, psycopg.connect(**server.address, autocommit=True) as connection:
            yield partial(search_postgres, connection)
    elif engine == "Meilisearch":
        with servers.meilisearch() as request:
            yield partial(search_meilisearch, request)
    elif engine == "OpenSearch":
        with opensearch.running(splitters) as plugged:
            yield plugged.search
    else:
        yield {"SQLite": search_sqlite, "tantivy": search_tantivy}[engine]


def search_postgres(
    connection: Any, splitter: Splitter, documents: Texts, queries: Texts, **how: bool
) -> list[list[int]]:
    find = "SELECT n FROM texts, CAST(%s AS tsquery) query WHERE terms @@ query ORDER BY ts_rank(terms, query) DESC, n"
    with connection.transaction(force_rollback=True), connection.cursor() as cursor:
        cursor.execute("CREATE TEMPORARY TABLE texts (n int, terms tsvector)")
        rows = [(n, tsvector(splitter, text)) for n, text in enumerate(documents)]
        cursor.executemany("INSERT INTO texts VALUES (%s, %s::tsvector)", rows)
        cursor.execute("CREATE INDEX ON texts USING gin (terms)")
        return [[n for (n,) in cursor.execute(find, [tsquery(splitter, text, **how)])] for text in queries]


def search_sqlite(
    splitter: Splitter, documents: Texts, queries: Texts, phrase: bool = False, prefix: bool = False
) -> list[list[int]]:
    import apsw

    from fuge.integrations.sqlite import register

    connection = apsw.Connection(":memory:")
    register(connection, splitter)
    connection.execute("CREATE VIRTUAL TABLE texts USING fts5(body, tokenize='fuge')")
    connection.executemany("INSERT INTO texts(rowid, body) VALUES (?, ?)", enumerate(documents))
    match = "format('\"%w\"', ?)" if phrase else "fuge_prefix(?)" if prefix else "fuge_query(?)"
    find = f"SELECT rowid FROM texts WHERE texts MATCH {match} ORDER BY rank"
    return [[n for (n,) in connection.execute(find, [text])] for text in queries]


def search_tantivy(splitter: Splitter, documents: Texts, queries: Texts) -> list[list[int]]:
    from tantivy import Document, Index, Occur, Query, SchemaBuilder

    builder = SchemaBuilder().add_text_field("terms", tokenizer_name="whitespace")
    schema = builder.add_integer_field("number", stored=True).build()
    index = Index(schema)
    writer = index.writer(num_threads=1)
    for number, text in enumerate(documents):
        writer.add_document(Document(terms=" ".join(term.text for term in splitter.terms(text)), number=number))
    writer.commit()
    index.reload()
    searcher = index.searcher()

    def find(text: str) -> list[int]:
        clauses = [(Occur.Must, Query.term_query(schema, "terms", term)) for term in splitter.query(text)]
        hits = searcher.search(Query.boolean_query(clauses), len(documents)).hits
        return [searcher.doc(address)["number"][0] for _, address in hits]

    return list(map(find, queries))


def search_meilisearch(
    request: servers.Request, splitter: Splitter, documents: Texts, queries: Texts
) -> list[list[int]]:
    index = f"/indexes/texts{next(_index_numbers)}"
    request("PATCH", f"{index}/settings", {"searchableAttributes": ["terms"]})
    rows = [
        {"id": n, "terms": " ".join(dict.fromkeys(term.text for term in splitter.terms(text)))}
        for n, text in enumerate(documents)
    ]
    request("POST", f"{index}/documents", rows)

    def find(text: str) -> list[int]:
        quoted = " ".join(f'"{term}"' for term in splitter.query(text))
        body = {"q": quoted, "matchingStrategy": "all", "limit": len(documents)}
        return [hit["id"] for hit in request("POST", f"{index}/search", body)["hits"]] if quoted else []

    return list(map(find, queries))
