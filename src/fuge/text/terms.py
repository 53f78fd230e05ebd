"""Where the pickles in `tests/pickles2` look for this class."""

from fuge.words.analysis import Term

__all__ = ["Term"]
