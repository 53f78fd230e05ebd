"""Voikko, the Finnish morphology: `=` in an analysis's STRUCTURE starts a part."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from peers.protocol import Missing, Peer, cut, require


class Voikko(Peer):
    name = "Voikko"
    languages = ("fi",)

    def __init__(self, lang: str) -> None:
        libvoikko = require("libvoikko", "libvoikko")
        try:
            self._voikko = libvoikko.Voikko(lang)
        except (OSError, libvoikko.VoikkoException):
            raise Missing("apt install libvoikko1 voikko-fi") from None

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        return [min(self._readings(word), key=len, default=[word]) for word in words]

    def split_compounds(self, words: Sequence[str]) -> list[Sequence[str]]:
        return [
            min(self._readings(word), key=lambda parts: (len(parts) == 1, len(parts)), default=[word]) for word in words
        ]

    def _readings(self, word: str) -> list[list[str]]:
        analyses = self._voikko.analyze(word)
        return [cut(word, accumulate(map(len, analysis["STRUCTURE"].split("=")))) for analysis in analyses]
