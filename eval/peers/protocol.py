"""What an adapter must do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib import import_module
from types import ModuleType
from typing import Protocol


class Missing(Exception):
    """The peer is not installed. The message says what to install."""


class Peer(Protocol):
    name: str
    languages: tuple[str, ...]

    def __init__(self, lang: str) -> None:
        """Load all that the peer needs, or raise Missing."""

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        """Each word's parts with their linkers. Joined, they are the word but for case."""

    def split_compounds(self, words: Sequence[str]) -> list[Sequence[str]]:
        """The same, for words that are known to be compounds."""
        return self.split_many(words)

    def close(self) -> None:
        """End any process that the peer has started."""


def require(module: str, package: str) -> ModuleType:
    try:
        return import_module(module)
    except ImportError:
        raise Missing(f"pip install {package}") from None


def cut(word: str, boundaries: Iterable[int]) -> list[str]:
    inner = sorted({at for at in boundaries if 0 < at < len(word)})
    return [word[start:end] for start, end in zip([0, *inner], [*inner, len(word)], strict=True)]
