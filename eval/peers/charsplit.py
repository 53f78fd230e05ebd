"""CharSplit (Tuggener): one cut, from the n-grams that begin and end words."""

from __future__ import annotations

from collections.abc import Sequence

from peers.protocol import Peer, cut, require

# It cuts every word, so a cut is kept only above this score.
MIN_SCORE = 0.5


class CharSplit(Peer):
    name = "CharSplit"
    languages = ("de", "nl")

    def __init__(self, lang: str) -> None:
        self._lang, self._split = lang, require("compound_split.char_split", "compound-split").split_compound

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        return [self._parts(word, MIN_SCORE) for word in words]

    def split_compounds(self, words: Sequence[str]) -> list[Sequence[str]]:
        return [self._parts(word, float("-inf")) for word in words]

    def _parts(self, word: str, least: float) -> list[str]:
        score, _, head = self._split(word, self._lang)[0]
        return cut(word, [len(word) - len(head)] if score > least else [])
