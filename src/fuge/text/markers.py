"""The marker between the parts of a word in running text, and the way back.

    Lösungsmittel     →  Lösungs@@ mittel
    a @@ b            →  a @@ @@ b          a marker that the text already held is doubled

So `join` is exact: it drops a single marker and halves a double one.
"""

from __future__ import annotations

import re

from fuge.errors import OptionError
from fuge.words.folding import HYPHENS

# As in subword-nmt, so that translation pipelines can take it out as they are used to.
DEFAULT_MARKER = "@@ "
# Stands for a cut until the marker is put in.
CUT = "\0"


def check_marker(marker: str) -> None:
    if not isinstance(marker, str) or not marker or re.search("[\0\r\n\ud800-\udfff]", marker):
        raise OptionError(f"the marker must be some text on one line, not {marker!r}")


def mark(text: str, with_cuts: str, marker: str) -> str:
    """`text` with a marker for each CUT that `with_cuts` adds to it."""
    if marker[0] not in text:
        return with_cuts.replace(CUT, marker)
    marked = with_cuts.replace(marker, marker * 2).replace(CUT, marker)
    if join(marked, marker) == text:
        return marked
    # A cut touches a marker of the text's own, or the marker runs into the letters. Give up as few cuts as will do.
    for piece in (r"[^\r\n]*[\r\n]|[^\r\n]+", r"\S*\s+|\S+"):
        if len(pieces := re.findall(piece, with_cuts)) > 1:
            marked = "".join(mark(piece.replace(CUT, ""), piece, marker) for piece in pieces)
            if join(marked, marker) == text:
                return marked
    return text.replace(marker, marker * 2)


def mark_once(with_cuts: str, marker: str) -> str:
    """A marker for each CUT, except in the words that hold one already. So a second run changes nothing."""
    if marker in with_cuts:
        if marker.strip(" \t" + HYPHENS):
            token = r'[^\s<>"]'
            marked = rf"(?<!{token}){token}+?(?:{re.escape(marker)}{token}+?)+(?!{token})"
            with_cuts = re.sub(marked, lambda word: word[0].replace(CUT, ""), with_cuts)
        # Spaces and hyphens also stand between words that were never split.
        with_cuts = with_cuts.replace(marker + CUT, marker).replace(CUT + marker, marker)
    return with_cuts.replace(CUT, marker)


def join(text: str, marker: str = DEFAULT_MARKER) -> str:
    """Undo `Splitter.split_text`: `join("Lösungs@@ mittel")` is `"Lösungsmittel"`."""
    check_marker(marker)
    if marker * 2 not in text:
        return text.replace(marker, "")
    return re.sub(f"{re.escape(marker)}((?:{re.escape(marker)})?)", r"\1", text)
