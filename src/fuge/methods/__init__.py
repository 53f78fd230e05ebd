"""The ways to rank the splits of a word. A new method is a module and a line in METHODS."""

from __future__ import annotations

from importlib import import_module

from fuge.errors import OptionError
from fuge.methods.protocol import Method

# Each is imported when it is asked for.
METHODS = {
    "corpus": "corpus.method:Corpus",
    "frequency": "thesis:Frequency",
    "fewest": "thesis:Fewest",
    "wfst": "wfst.method:Wfst",
}


def method_class(name: str) -> type[Method]:
    if name not in METHODS:
        raise OptionError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    module, _, member = METHODS[name].partition(":")
    found: type[Method] = getattr(import_module(f"fuge.methods.{module}"), member)
    return found
