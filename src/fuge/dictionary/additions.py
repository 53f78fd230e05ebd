"""The table of short texts that entries and characters point into."""

from __future__ import annotations

from array import array


class Additions:
    """Each text stands once, after its length. The empty one is at offset 0."""

    def __init__(self) -> None:
        self.codes, self._offsets = array("i", [0]), {"": 0}

    def offset(self, text: str) -> int:
        if text not in self._offsets:
            self._offsets[text] = len(self.codes)
            self.codes.extend([len(text), *map(ord, text)])
        return self._offsets[text]
