"""PostgreSQL without server files: a `tsvector` and a `tsquery` as values to bind."""

from fuge.search.tsearch import tsquery, tsvector

__all__ = ["tsquery", "tsvector"]
