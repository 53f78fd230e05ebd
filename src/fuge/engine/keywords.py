"""The tokens of a word that rank best under BM25 when any of them may match.

Each term that the word holds gives its stem, which joins derivations, and its first and last letters, which join what
no suffix explains: Bäckerei gives `baeck`, `baec_`, `baeck_` and `_baeck`. The word's first letters come once more, as
`_baec_`, so that a modifier weighs more than a head, which many words share.
"""

from fuge.engine.found import Found
from fuge.engine.layout import INFLECTION, OTHER, SUFFIX
from fuge.engine.word import Word

# A stem keeps at least this many letters, and so many or one more make the front of a term.
FRONT = 4
BACK = 5
UNDERSCORE = 0x5F


class Keywords:
    word: Word
    found: Found

    def __init__(self, found: Found) -> None:
        self.word = found.word
        self.found = found

    def replace_terms(self) -> None:
        count = self.found.count
        first = self.found.order[0]
        self.found.shown = 0
        for term in range(count):
            self.found.keys[term] = 0
        for term in range(count):
            size = self.found.sizes[term]
            stem = self.stem_size(term)
            self.add(term, 0, stem, False, False)
            for front in range(FRONT, min(size, FRONT + 1) + 1):
                self.add(term, 0, front, False, True)
            if stem >= BACK:
                self.add(term, stem - BACK, stem, True, False)
            if term == first and size >= FRONT:
                self.add(term, 0, FRONT, True, True)

    def stem_size(self, term: int) -> int:
        """Without the longest suffix or inflection."""
        top = self.word.size
        self.found.copy(term, 0, self.found.sizes[term])
        end = self.word.size
        at = min(top + FRONT, end)
        while at < end and self.word.count(at, end, SUFFIX) + self.word.count(at, end, INFLECTION) == 0:
            at += 1
        self.word.size = top
        return at - top

    def add(self, term: int, first: int, last: int, is_marked_before: bool, is_marked_after: bool) -> None:
        top = self.word.size
        if is_marked_before:
            self.word.push(UNDERSCORE, OTHER, self.found.starts[term])
        self.found.copy(term, first, last)
        if is_marked_after:
            self.word.push(UNDERSCORE, OTHER, self.found.starts[term])
        self.found.add(top, self.word.size, self.found.ends[term])
        self.word.size = top
