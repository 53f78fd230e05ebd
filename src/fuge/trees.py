"""Where the pickles in `tests/pickles1` look for this class."""

from fuge.words.trees import Tree

__all__ = ["Tree"]
