"""SQLite through APSW: a tokenizer for FTS5."""

from fuge.search.sqlite import query, register

__all__ = ["query", "register"]
