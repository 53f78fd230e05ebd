"""HanTa, the Hanover Tagger (Wartena): morphs with tags. We cut between its stems."""

from __future__ import annotations

import re
from collections.abc import Sequence

from peers.protocol import Peer, cut, require

_MODELS = {"de": "morphmodel_ger.pgz", "nl": "morphmodel_dutch.pgz"}
# The tags of nouns, names, adjectives, verbs, numerals and acronyms in the two tag sets.
_STEM = re.compile(r"(NN|NE|NNA|NNI|ADJ|VV|VVnp|CARD|ACR|N|WW|TW|SPEC)(?![A-Za-z])")


class HanTa(Peer):
    name = "HanTa"
    languages = tuple(_MODELS)

    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._tagger = require("HanTa.HanoverTagger", "HanTa").HanoverTagger(_MODELS[lang])

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        return list(map(self._parts, words))

    def _parts(self, word: str) -> list[str]:
        # Gold sets may be all in lower case, and HanTa finds more German nouns with their capital.
        _, morphs, _ = self._tagger.analyze(word.capitalize(), taglevel=3, casesensitive=self._lang == "de")
        starts, at, prefix_at = [], 0, None
        for text, tag in morphs:
            if _STEM.match(tag):
                starts.append(at if prefix_at is None else prefix_at)
                prefix_at = None
            elif tag.startswith(("PREF", "PTK")) and prefix_at is None:  # it belongs to the next stem
                prefix_at = at
            at += len(text)
        return cut(word, starts[1:])
