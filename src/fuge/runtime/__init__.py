"""The engine in Python's hands: the thin layer that makes strings, and the way to compile both with Cython."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fuge.runtime import reader as runtime
else:
    try:
        from fuge.runtime import _compiled as runtime
    except ImportError:
        from fuge.runtime import reader as runtime

__all__ = ["runtime"]
