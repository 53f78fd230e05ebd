"""A progress bar for the compiling of an index."""

from __future__ import annotations

import logging
import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")

# Quicker work shows no bar.
_DELAY_SECONDS = 0.2


def steps(items: Iterable[T], total: int | None, what: str) -> Iterable[T]:
    """`items`, with a bar while they are taken. It shows only on a terminal, and only if fuge's notes are logged."""
    if not (logging.getLogger("fuge").isEnabledFor(logging.INFO) and sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm

    shape = "{desc} {bar} {percentage:3.0f}%" if total else "{desc} {elapsed}"
    bar: Iterable[T] = tqdm(items, f"fuge: {what}", total, leave=False, delay=_DELAY_SECONDS, bar_format=shape)
    return bar
