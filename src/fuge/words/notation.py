"""Read the notation that `str(Analysis)` writes.

    Lösung|s+mittel    `+` is a boundary and `|` starts a linker
    C\\+\\+-+Compiler    a literal `+`, `|` or `\\` is escaped with `\\`

Taking out `+` and `|` gives the word back, letter for letter.
"""

from __future__ import annotations

import re

from fuge.errors import NotationError
from fuge.words.analysis import Analysis, Part

_TOKEN = re.compile(r"\\(.)|([+|])|([^+|\\]+)|\\", re.DOTALL)


def parse(notation: str) -> Analysis:
    """The analysis that `notation` spells out."""
    fields = [[""]]
    for escaped, mark, text in _TOKEN.findall(notation):
        if mark == "+":
            fields.append([""])
        elif mark == "|":
            fields[-1].append("")
        elif text or (escaped and escaped in "+|\\"):
            fields[-1][-1] += text or escaped
        else:
            raise NotationError(f"'\\' must stand before '+', '|' or '\\' in {notation!r}")
    parts, start = [], 0
    for text, *linkers in fields:
        if not text:
            raise NotationError(f"a part is empty in {notation!r}")
        if len(linkers) > 1 or "" in linkers:
            raise NotationError(f"a part takes one '|', with a linker after it, in {notation!r}")
        linker = "".join(linkers)
        parts.append(Part(text, linker, start, start + len(text)))
        start += len(text) + len(linker)
    return Analysis("".join(part.text + part.linker for part in parts), tuple(parts))


def check_head(analysis: Analysis, notation: str) -> None:
    """People write `Haus|tür` for `Haus+tür`, which would pass for a plain word."""
    if analysis.parts[-1].linker:
        raise NotationError(f"the last part takes no linker in {notation!r}; a linker needs a '+' and a part after it")
