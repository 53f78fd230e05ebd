"""Give the memory that compiling has freed back to the system."""

from __future__ import annotations

from contextlib import suppress


def return_free_memory() -> None:
    """glibc would keep it, and it is several times all that a splitter needs. Elsewhere this does nothing."""
    with suppress(ImportError, AttributeError, OSError, TypeError):
        import ctypes

        ctypes.CDLL(None).malloc_trim(0)
