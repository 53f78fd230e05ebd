r"""TAGH's segments, as in Gawlik (2017, figure 19). They hold lemmas, not the word's own letters.

    Arbeit<N>\s<l>#Zeit<N>#find<V>~ung

`#` is a compound boundary, and `@` one inside a derivation. `\` starts a linker and `~` a suffix.
`|`, `=` and `+` follow a prefix, a particle and a confix. A class stands in angle brackets.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from fuge.errors import NotationError

LINKER, SUFFIX, PREFIX = "\\", "~", "|"
# Five long parts with all their marks take 100 characters.
MAX_LENGTH = 250

_MORPH = re.compile(r"(?P<marks>[-#@\\~|=+]*)(?P<text>[^-#@\\~|=+<>\s]*)(?:<(?P<kind>\w*)>?)?")
_SEGMENTED = re.compile(r"[^\s<>]*\w<\w+>\S*|\w[\w~|\\-]*#[\w~|\\#-]*\w")


class Morph(NamedTuple):
    marks: str  # those before it
    text: str
    kind: str

    @property
    def is_linker(self) -> bool:
        return self.marks == LINKER


def is_segmented(text: str) -> bool:
    return "#" in text and len(text) <= MAX_LENGTH and bool(_SEGMENTED.fullmatch(text))


def parse_segments(text: str, boundaries: str = "#@-") -> list[list[Morph]]:
    """The morphs of each part. A part starts at each of the marks in `boundaries`."""
    parts: list[list[Morph]] = []
    at, marks = 0, ""
    text = re.sub(r"(?<=\w)-(?=\w)", "", text)  # E-Mail is one morph, which the treebank spells EMail
    while at < len(text):
        if not (found := _MORPH.match(text, at)) or found.end() == at:
            raise NotationError(f"expected TAGH's segments, such as Kind<N>\\er<l>#Buch, found {text[:60]!r}")
        at, marks = found.end(), marks + found["marks"]
        if not found["text"]:
            continue
        if not parts or any(mark in marks for mark in boundaries):
            parts.append([])
        parts[-1].append(Morph(marks, found["text"], found["kind"] or ""))
        marks = ""
    if not parts or "#" in marks or "#" in parts[0][0].marks or "##" in text or any(p[0].is_linker for p in parts):
        raise NotationError(f"a part is empty in {text[:60]!r}")
    return parts
