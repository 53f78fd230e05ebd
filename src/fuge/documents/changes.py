"""Which answers for the words of a text change when a language is extended with that text."""

from __future__ import annotations

import logging
import os
from collections.abc import Generator
from contextlib import closing

from fuge.language.build.builder import Count
from fuge.language.build.counting import Counted
from fuge.splitter import Splitter

# So many distinct words are compared, which bounds the memory.
MAX_COMPARED = 200_000

log = logging.getLogger("fuge")


class Changes:
    def __init__(self, lang: str, folder: str) -> None:
        self._lang, self._folder = lang, folder
        self._earlier: dict[str, str] = {}

    def watch(self, count: Count, code_page: str, wants_stems: bool) -> Generator[Counted, None, None]:
        """Pass the counts on, and then note the answers for their words, while the language is as it was."""
        words: dict[str, None] = {}
        with closing(count(code_page, wants_stems)) as stretches:
            for counted in stretches:
                words.update((word, None) for word in counted.counts if len(words) < MAX_COMPARED)
                yield counted
        self._earlier = dict(zip(words, self._answers(list(words)), strict=True))

    def report(self) -> str:
        """A rule for each word whose cuts have changed, with its earlier answer as a remark."""
        pairs = zip(self._earlier.items(), self._answers(list(self._earlier)), strict=True)
        lines = [f"{word}\t{new}\t# was {old}\n" for (word, old), new in pairs if _cuts(old) != _cuts(new)]
        log.info("the cuts of %s of the text's %s words change", f"{len(lines):,}", f"{len(self._earlier):,}")
        return "".join(lines)

    def _answers(self, words: list[str]) -> list[str]:
        data = self._folder if os.path.isdir(self._folder) else None
        return Splitter(self._lang, data=data).notate_many(words) if words else []


def _cuts(notation: str) -> str:
    return notation.replace("|", "")
