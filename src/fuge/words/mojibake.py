"""Mend UTF-8 that was at some time read in a code page: `LÃ¶sung` is `Lösung`."""

from __future__ import annotations

import re

# A lead byte, then a continuation byte, as a Latin code page shows them.
_MOJIBAKE = re.compile("[Â-ÅÎ-ÑâïĂĹ√][\x80-¿Œ-ƒĄ-žˆ-˝–-™∂ü]")


def may_need_repair(text: str) -> bool:
    return _MOJIBAKE.search(text) is not None


def repair(text: str) -> str:
    """Each line is mended on its own."""
    if not may_need_repair(text):
        return text
    import ftfy

    return "\n".join(ftfy.fix_encoding(line) if may_need_repair(line) else line for line in text.split("\n"))
