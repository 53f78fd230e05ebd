"""Hunspell's `-m`: a field `pa:` is a part, and `hy:` marks the joints of a listed Hungarian compound.

kutyaházban  pa:kutya st:kutya pa:házban st:ház
vasutat  st:vasút hy:3
vasútállomás  st:vasútállomás hy:vas|út||állomás
"""

from __future__ import annotations

import os
import re
import subprocess
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

from peers.protocol import Missing, Peer, cut

_DICTIONARIES = {"hu": "hu_HU", "sv": "sv_SE", "da": "da_DK"}
# Where a word has both a whole and a split reading, the split scores better in these languages.
_PREFER_SPLIT = ("sv",)


class Hunspell(Peer):
    name = "Hunspell"
    languages = tuple(_DICTIONARIES)

    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._command = ["hunspell", "-m", "-i", "utf-8", "-d", _DICTIONARIES[lang]]
        try:
            self._analyse([])
        except (OSError, subprocess.CalledProcessError):
            raise Missing(f"apt install hunspell hunspell-{lang}") from None

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        if self._lang in _PREFER_SPLIT:
            return self.split_compounds(words)
        readings = self._analyse(words)
        return [min(readings[word], key=len, default=[word]) for word in words]

    def split_compounds(self, words: Sequence[str]) -> list[Sequence[str]]:
        readings = self._analyse(words)
        return [min(readings[word], key=lambda parts: (len(parts) == 1, len(parts)), default=[word]) for word in words]

    def _analyse(self, words: Sequence[str]) -> defaultdict[str, list[list[str]]]:
        done = subprocess.run(
            self._command,
            input="".join(word + "\n" for word in dict.fromkeys(words)),
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            check=True,
        )
        readings = defaultdict(list)
        for word, *fields in filter(None, map(str.split, done.stdout.splitlines())):
            readings[word].append(cut(word, _boundaries(word.lower(), fields)))
        return readings


def _boundaries(word: str, fields: Sequence[str]) -> list[int]:
    """Some dictionaries leave out the first part or a linker, so parts are looked for from the right."""
    boundaries, end, joints = [], len(word), ""
    for key, _, value in (field.lower().partition(":") for field in reversed(fields)):
        if key == "hy":
            joints = value
        elif key == "st" and joints:
            boundaries += _joints(word[:end], value, joints)
            joints = ""
        elif key == "pa" and (at := word.rfind(value, 0, end)) >= 0:
            boundaries.append(end := at)
    return boundaries


def _joints(word: str, stem: str, joints: str) -> list[int]:
    parts = re.split(r"\|+", re.sub(r"[.=]", "", joints))
    places = [int(joints)] if joints.isdecimal() else list(accumulate(map(len, parts[:-1])))
    start = word.rfind(stem[: places[0]]) if places else -1
    return [start + place for place in places] if start >= 0 else []
