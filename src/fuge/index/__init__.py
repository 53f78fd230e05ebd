"""Flat arrays and hash tables, and the cache folder that keeps them. Nothing here knows of language."""
