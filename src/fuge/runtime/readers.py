"""A reader for each thread, over one dictionary and one set of rules."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fuge.engine.cutter import NO_THRESHOLD
from fuge.engine.layout import NAT
from fuge.engine.subset import LOWEST
from fuge.index.arrays import Index
from fuge.options import Options
from fuge.runtime import runtime
from fuge.words.classes import CLASSES, UNKNOWN

if TYPE_CHECKING:
    from fuge.runtime.reader import Reader, Rules

DEPTHS = "auto", "full", "top"


def choices_of(options: Options) -> dict[str, Any]:
    """The fields of the engine's `Choices`."""
    threshold = options.threshold
    return {
        "depth": DEPTHS.index(options.depth),
        "threshold": NO_THRESHOLD if threshold is None else round(NAT * math.log(threshold)) if threshold else LOWEST,
        "force_split": options.force_split,
        "use_vectors": options.use_vectors,
        "head_class": CLASSES.index(options.head_class or UNKNOWN),
    }


def make_reader(index: Index, options: Options, rules: Rules | None = None) -> Reader:
    dictionary, choices = runtime.Dictionary(), runtime.Choices()
    for target, fields in ((dictionary, index.arrays), (choices, choices_of(options))):
        for name, value in fields.items():
            setattr(target, name, value)
    return runtime.Reader(dictionary, rules or runtime.Rules(0, 0), choices)


class Readers(threading.local):
    def __init__(self, make: Callable[[], Reader]) -> None:
        self._make = make

    @cached_property
    def own(self) -> Reader:
        return self._make()
