"""The user's synonyms. A word that holds the term of one also holds what a query for the other asks for."""

from fuge.engine.dictionary import scaled
from fuge.engine.engine import TAB
from fuge.engine.found import Found
from fuge.engine.layout import LETTER
from fuge.engine.search import INDEX, PHRASE, QUERY, Searcher
from fuge.engine.subset import Ints, Long, Longs, ints, longs


class Synonyms:
    """`learn` fills it. After that, threads may share it."""

    #: A hash table from the key of a term to an offset in `letters`. A key comes once for each term that it adds.
    count: int
    keys: Longs
    offsets: Ints
    #: Each term's length stands before its letters. Offset 0 is empty.
    size: int
    letters: Ints

    def __init__(self, characters: int) -> None:
        """With room for pairs that have so many characters in all."""
        self.keys = longs(2 * characters + 1)
        self.offsets = ints(2 * characters + 1)
        self.letters = ints(8 * characters + 1)
        self.size = 1

    def learn(self, searcher: Searcher, size: int) -> bool:
        """The text is a word, a tab, and the words that shall find it. It is false if the first is not one word."""
        tab = 0
        while searcher.word.text[tab] != TAB:
            tab += 1
        searcher.scanner.size = tab
        start = searcher.scanner.next_start(0)
        if start == tab or searcher.scanner.next_start(searcher.read(start, INDEX)) < tab:
            return False
        key: Long = searcher.found.keys[searcher.found.order[0]]
        searcher.scanner.size = size
        start = searcher.scanner.next_start(tab)
        while start < size:
            searcher.read(start, PHRASE)
            self.put_terms(key, searcher.found)
            start = searcher.scanner.next_start(searcher.read(start, QUERY))
            self.put_terms(key, searcher.found)
        return True

    def put_terms(self, key: Long, found: Found) -> None:
        for number in range(found.shown):
            term = found.order[number]
            if 2 * self.count + 2 >= len(self.keys) or self.size + found.sizes[term] >= len(self.letters):
                return
            at = scaled(key, len(self.keys))
            while self.offsets[at] != 0:
                at = (at + 1) % len(self.keys)
            self.keys[at] = key
            self.offsets[at] = self.size
            self.letters[self.size] = found.sizes[term]
            for letter in range(found.sizes[term]):
                self.letters[self.size + 1 + letter] = found.letters[found.firsts[term] + letter]
            self.size += 1 + found.sizes[term]
            self.count += 1

    def add_to(self, found: Found) -> None:
        """A new term has the position and the offsets of the one that brought it, and brings no more itself."""
        for term in range(found.count if self.count > 0 else 0):
            at = scaled(found.keys[term], len(self.keys))
            while self.offsets[at] != 0 and found.sizes[term] > 0:
                if self.keys[at] == found.keys[term]:
                    top = found.word.size
                    for letter in range(self.letters[self.offsets[at]]):
                        found.word.push(self.letters[self.offsets[at] + 1 + letter], LETTER, found.starts[term])
                    found.add(top, found.word.size, found.ends[term])
                    found.word.size = top
                at = (at + 1) % len(self.keys)
