"""What a text adds to a language that is extended with it, and which answers for its words then change."""

from __future__ import annotations

import logging
import os
from collections import Counter
from collections.abc import Generator
from contextlib import closing
from itertools import islice

from fuge.language.build.builder import Count
from fuge.language.build.counting import Counted
from fuge.splitter import Splitter

# So many distinct words are compared, which bounds the memory.
MAX_COMPARED = 200_000
# A compound that one stretch of the text has more often than this is established there.
MAX_RARE = 100

log = logging.getLogger("fuge")


class Changes:
    def __init__(self, lang: str, folder: str) -> None:
        self._lang, self._folder = lang, folder
        self._earlier: dict[str, str] = {}

    def watch(self, count: Count, code_page: str, wants_stems: bool) -> Generator[Counted, None, None]:
        """Pass the counts on, and note the answers for their words while the language is as it was."""
        splitter = None
        with closing(count(code_page, wants_stems)) as stretches:
            for counted in stretches:
                splitter = splitter or self._splitter()
                words = list(islice(counted.counts, MAX_COMPARED - len(self._earlier)))
                self._earlier.update(zip(words, splitter.notate_many(words), strict=True))
                yield counted._replace(counts=_as_evidence(counted.counts, splitter))

    def report(self) -> str:
        """A rule for each word whose cuts have changed, with its earlier answer as a remark."""
        pairs = zip(self._earlier.items(), self._splitter().notate_many(self._earlier), strict=True)
        lines = [f"{word}\t{new}\t# was {old}\n" for (word, old), new in pairs if _cuts(old) != _cuts(new)]
        log.info("the cuts of %s of the text's %s words change", f"{len(lines):,}", f"{len(self._earlier):,}")
        return "".join(lines)

    def _splitter(self) -> Splitter:
        return Splitter(self._lang, data=self._folder if os.path.isdir(self._folder) else None)


def _as_evidence(counts: Counter[str], splitter: Splitter) -> Counter[str]:
    """A rare compound is counted with hyphens. So it speaks for its parts, and not for being a plain word."""
    spelt: Counter[str] = Counter()
    for (word, count), parts in zip(counts.items(), splitter.split_many(counts), strict=True):
        spelt["-".join(parts) if count <= MAX_RARE and word.isalpha() else word] += count
    return spelt


def _cuts(notation: str) -> str:
    return notation.replace("|", "")
