"""tantivy's filter `split_compound`: the longest matches from a word list, if they cover the word."""

from __future__ import annotations

from collections.abc import Sequence

from peers.protocol import Peer, require
from peers.wordlist import LANGUAGES, common_words, pruned_words


class Tantivy(Peer):
    name = "tantivy"
    languages = LANGUAGES

    def __init__(self, lang: str) -> None:
        tantivy = require("tantivy", "tantivy")
        builder = tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.simple()).filter(tantivy.Filter.lowercase())
        self._analyze = builder.filter(tantivy.Filter.split_compound(self._parts(lang))).build().analyze

    def _parts(self, lang: str) -> list[str]:
        return common_words(lang)

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        return list(map(self._analyze, words))

    def split_text(self, line: str) -> list[str]:
        """The tokens of a line of running text, with compounds split."""
        return self._analyze(line)


class PrunedTantivy(Tantivy):
    """A listed compound is its own longest match and stays whole, so a list without compounds splits more."""

    name = "tantivy-pruned"

    def _parts(self, lang: str) -> list[str]:
        return pruned_words(lang)
