"""The ways to rank the splits of a word. A new method is a folder and a line in METHODS."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from fuge.errors import OptionError
from fuge.language.language import Language
from fuge.methods.protocol import Method
from fuge.options import Options

Loader = Callable[[Language, Options], Method]

# Each is imported when it is asked for.
METHODS = {
    "corpus": "corpus.method:load",
    "frequency": "frequency.method:Frequency",
    "fewest": "frequency.method:Fewest",
    "lemma": "lemma.method:Lemma",
    "wfst": "wfst.method:Wfst",
    "morphology": "morphology.method:Morphology",
}


def method_class(name: str) -> Loader:
    if name not in METHODS:
        raise OptionError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    module, _, member = METHODS[name].partition(":")
    found: Loader = getattr(import_module(f"fuge.methods.{module}"), member)
    return found


def load_method(language: Language, options: Options) -> Method:
    """A model of `fuge train` may be there only for trees and lemmas. Then the method keeps its own weights."""
    if options.model and options.method != "wfst":
        from fuge.methods.wfst.model import is_model, read_model

        if is_model(options.model):
            read_model(options.model)  # a damaged one fails now
            options = replace(options, model=None)
    return method_class(options.method)(language, options)
