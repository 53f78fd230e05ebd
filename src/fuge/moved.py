"""Modules under the names that an earlier release gave them, which programs and pickles still use."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from fuge.pipeline import Pipeline

MOVED = {
    "fuge.analysis": "fuge.words.analysis",
    "fuge.describing": __name__,
    "fuge.language.linkers": "fuge.language.build.linkers",
    "fuge.methods.candidates": "fuge.methods.frequency.candidates",
    "fuge.methods.thesis": "fuge.methods.frequency.method",
    "fuge.trees": "fuge.words.trees",
}


def Describer(options: Any, *_: object) -> Pipeline:
    """What a pickled analysis of version 1 asks for its lemmas and its tree."""
    return Pipeline(options)


class _Finder:
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


sys.meta_path.append(_Finder())
