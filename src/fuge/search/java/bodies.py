"""The example requests that lie beside a plugin. OpenSearch and Elasticsearch take the same ones.

They use nothing but the plugin and the core of the server, so they work whichever modules it has.
"""

from __future__ import annotations

import json
from typing import Any

Body = dict[str, Any]

# What the user replaces in each search.
WORDS = "YOUR WORDS"

# The order for shops: what a match adds to the score. Each outweighs those below it, and all outweigh BM25, which
# breaks the ties. The word itself is also a head, and a head also stands in one word, so the points add up.
AS_HEAD = 2000
IN_ONE_WORD = 1000
AS_WORD = 100


def for_plugin(name: str) -> dict[str, bytes]:
    """`name` starts the names of a language's analyzers: fuge_de."""
    text = {"query": WORDS, "operator": "and"}
    return as_files(
        name,
        index={"mappings": {"properties": {"text": _field(name)}}},
        query={"query": _ranked(name)},
        question={"query": {"match": {"text.keywords": WORDS}}},
        suggest={
            "query": {
                "bool": {
                    "should": [
                        {"match": {"text": text}},
                        {"match_bool_prefix": {"text": text}},
                        {"match_bool_prefix": {"text": {**text, "analyzer": f"{name}_spelling", "boost": AS_WORD}}},
                        {"match_bool_prefix": {"text.typed": {**text, "boost": AS_WORD}}},
                    ]
                }
            }
        },
    )


def as_files(name: str, **bodies: Body) -> dict[str, bytes]:
    return {f"{name}_{kind}.json": (json.dumps(body, indent=2) + "\n").encode() for kind, body in bodies.items()}


def _field(name: str) -> Body:
    # A match in such a field scores just its boost, so it needs neither positions nor lengths.
    counted = {"type": "text", "similarity": "boolean", "index_options": "docs", "norms": False}
    return {
        "type": "text",
        "analyzer": f"{name}_index",
        "search_analyzer": f"{name}_query",
        "search_quote_analyzer": f"{name}_phrase",
        "fields": {
            "words": {**counted, "analyzer": f"{name}_words", "search_analyzer": f"{name}_phrase"},
            "heads": {**counted, "analyzer": f"{name}_heads", "search_analyzer": f"{name}_phrase"},
            "keywords": {"type": "text", "analyzer": f"{name}_keywords", "index_options": "freqs"},
            "typed": {"type": "text", "analyzer": "standard"},
        },
    }


def _ranked(name: str) -> Body:
    """The clause `must` decides what is found, and the others only its order."""
    whole = {"match": {"text": {"query": WORDS, "operator": "and", "analyzer": f"{name}_phrase"}}}
    return {
        "bool": {
            "must": {"multi_match": {"query": WORDS, "fields": ["text", "text.typed"], "operator": "and"}},
            "should": [
                {"match": {"text.heads": {"query": WORDS, "boost": AS_HEAD}}},
                {"constant_score": {"filter": whole, "boost": IN_ONE_WORD}},
                {"match": {"text.words": {"query": WORDS, "boost": AS_WORD}}},
                {"match": {"text.words": {"query": WORDS, "boost": AS_WORD, "analyzer": f"{name}_query"}}},
            ],
        }
    }
