"""Where the pickles in `tests/pickles1` look for these classes."""

from fuge.words.analysis import Analysis, Part

__all__ = ["Analysis", "Part"]
