"""Annotated compounds: a module for each notation, and `files` to read any of them."""
