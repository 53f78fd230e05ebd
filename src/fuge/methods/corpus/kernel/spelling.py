"""Put back the letters that were typed as two, so that `kaesekuchen` is cut as `käsekuchen` is.

A site is a pair such as `ae` that may stand for one letter. Of the spellings that the sites allow, the one whose
pieces make the best path wins, so `feuerwehr` and `autoexport` stay as they are.
"""

from __future__ import annotations

from fuge.index.arrays import Index
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.lattice import Lattice, scratch
from fuge.methods.corpus.kernel.screen import Screen

MARGIN = layout.MARGIN
MAX_SITES = 12
# A site is not tried if its letters are this much commoner as typed: about fifty times.
FAR_COMMONER = 4 * layout.LOG_SCALE
# A path gains about 9 for each letter. A respelt letter gets most of that back, so a tie keeps the word as typed.
RESPELT_GAIN = 7


class Spelling:
    def __init__(self, index: Index, lattice: Lattice, screen: Screen) -> None:
        self.lattice = lattice
        self.screen = screen
        self.pairs = index.arrays["typed"]  # a letter, and the two that are typed for it
        self.pair_count = len(index.arrays["typed"]) // 3
        # By a letter's low byte, whether a pair starts or ends with it.
        self.starts_pair, self.ends_pair = scratch("B", 256), scratch("B", 256)
        for pair in range(self.pair_count):
            self.starts_pair[self.pairs[3 * pair + 1] & 255] = self.ends_pair[self.pairs[3 * pair + 2] & 255] = 1
        self.typed = scratch("I", layout.MAX_WORD + 1)
        self.respelt = scratch("I", layout.MAX_WORD + 1)
        self.places = scratch("i", layout.MAX_WORD + 1)
        self.sites = scratch("i", MAX_SITES)
        self.proper = scratch("I", MAX_SITES)
        self.size = self.count = 0
        self.chosen = 0  # a bit for each site that is respelt

    def choose(self) -> None:
        """Replace the lattice's word by its best spelling."""
        self.chosen = 0
        self._find_sites()
        if self.count == 0:
            return
        self.size = self.lattice.size
        for at in range(self.size):
            self.typed[at] = self.lattice.letters[MARGIN + at]
        # Start with every site respelt, and then try each the other way.
        chosen = 0
        for k in range(self.count):
            if chosen & self._overlapping(k) == 0:
                chosen |= 1 << k
        best = self._score(chosen)
        for k in range(self.count):
            tried = (chosen ^ 1 << k) & ~self._overlapping(k)
            score = self._score(tried) if tried else best
            if score > best:
                chosen = tried
                best = score
        if best > self._score(0):
            self.chosen = chosen
            self._write(chosen)

    def place(self, at: int) -> int:
        """Where a position of the lattice's word is in the word as it was typed."""
        return self.places[at] if self.chosen else at

    def _find_sites(self) -> None:
        self.count = 0
        for at in range(self.lattice.size - 1):
            first = self.lattice.letters[MARGIN + at]
            second = self.lattice.letters[MARGIN + at + 1]
            if not self.starts_pair[first & 255] & self.ends_pair[second & 255]:
                continue
            for pair in range(self.pair_count):
                is_site = (first == self.pairs[3 * pair + 1]) & (second == self.pairs[3 * pair + 2])
                if is_site and self.count < MAX_SITES and self._is_plausible(at, self.pairs[3 * pair]):
                    self.sites[self.count] = at
                    self.proper[self.count] = self.pairs[3 * pair]
                    self.count += 1

    def _is_plausible(self, at: int, proper: int) -> bool:
        typed = self._letter(at - 1) << 48 | self._letter(at) << 32 | self._letter(at + 1) << 16 | self._letter(at + 2)
        before = (
            self._letter(at - 2) << 48 | self._letter(at - 1) << 32 | (proper & 0xFFFF) << 16 | self._letter(at + 2)
        )
        after = self._letter(at - 1) << 48 | (proper & 0xFFFF) << 32 | self._letter(at + 2) << 16 | self._letter(at + 3)
        return self.screen.seen(typed) < max(self.screen.seen(before), self.screen.seen(after)) + FAR_COMMONER

    def _letter(self, at: int) -> int:
        return self.lattice.letters[MARGIN + at] & 0xFFFF

    def _overlapping(self, k: int) -> int:
        """A bit for each other site that shares a letter with site `k`."""
        bits = 0
        for other in range(self.count):
            if other != k and -1 <= self.sites[other] - self.sites[k] <= 1:
                bits |= 1 << other
        return bits

    def _write(self, chosen: int) -> None:
        at = size = 0
        while at < self.size:
            self.places[size] = at
            self.respelt[size] = self.typed[at]
            at += 1
            for k in range(self.count):
                if chosen >> k & 1 and self.sites[k] == self.places[size]:
                    self.respelt[size] = self.proper[k]
                    at += 1
            size += 1
        self.places[size] = at
        self.lattice.write(self.respelt, 0, size)

    def _score(self, chosen: int) -> int:
        self._write(chosen)
        self.screen.run(False)
        self.lattice.find_pieces()
        self.lattice.find_paths()
        return self.lattice.backward[0] + RESPELT_GAIN * (self.size - self.lattice.size)
