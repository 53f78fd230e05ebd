"""Score the cuts of a word, and find its best path by dynamic programming.

A path's score is its log odds against the whole word: a score for each cut, a bonus for its first
and its last cut, and a score for each part between two cuts.
"""

from __future__ import annotations

from fuge.index.arrays import Index
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.evidence import Evidence
from fuge.methods.corpus.kernel.lattice import scratch
from fuge.methods.corpus.kernel.network import Network
from fuge.methods.corpus.kernel.spelling import Spelling

MIN_PART = layout.MIN_PART
# The work grows with the square of the cuts. The longest real words have a dozen parts.
MAX_CUTS = 32
FORCE_SLACK = layout.FORCE_SLACK
TOP = layout.DEPTHS.index("top")
NO_PATH = -(1 << 30)
# A path is one number: its score times this, less a bit for each cut. Of equal scores, the later cuts then win.
SCORE_PLACE = 1 << 32


class Decoder:
    """Holds one word at a time, so each thread needs its own."""

    def __init__(self, index: Index, depth: str, force: bool, use_vectors: bool) -> None:
        self.evidence = Evidence(index, use_vectors)
        self.lattice = self.evidence.lattice
        self.spelling = Spelling(index, self.lattice, self.evidence.screen)
        self.values = self.evidence.buffer
        self.gate = _network(index, "gate", self.evidence.buffer)
        self.cut_network = _network(index, "cut", self.evidence.buffer)
        self.middle_network = _network(index, "middle", self.evidence.buffer)
        self.depth = layout.DEPTHS.index(depth)
        self.force = force
        self.is_default = depth == "auto" and use_vectors and not force
        # Otherwise the cuts of one run of letters depend on the word's other runs.
        self.cuts_runs_alike = depth != "top" and not force
        self.open = scratch("i", layout.MAX_WORD + 1)  # the positions that pass the screen
        self.gates = scratch("i", layout.MAX_WORD + 1)  # the gate's score for each
        self.cuts = scratch("i", MAX_CUTS)
        self.scores = scratch("i", 3 * MAX_CUTS)
        self.best = scratch("q", MAX_CUTS)
        self.path = scratch("i", layout.MAX_WORD)
        self.count = self.open_count = 0

    def scored(self, folded: str, capital: bool) -> tuple[list[int], dict[tuple[int, int], int]]:
        """The gate's score for each position, and the score of each part that a split may have.

        Positions are those of the word in its proper spelling; see `respelt`.
        """
        self.lattice.load(folded)
        self.evidence.capital = capital
        self.score_cuts()
        size = self.lattice.size
        parts = {}
        for b in range(self.count):
            parts[0, self.cuts[b]] = self.scores[3 * b] + self.scores[3 * b + 1]
            parts[self.cuts[b], size] = self.scores[3 * b + 2]
            for a in range(b):
                if self.may_follow(a, b):
                    parts[self.cuts[a], self.cuts[b]] = self.scores[3 * b] + self.score_middle(a, b)
        gates = [NO_PATH] * size
        for k in range(self.open_count):
            gates[self.open[k]] = self.gates[k]
        return gates, parts

    def respelt(self) -> tuple[str, list[int]]:
        """The last word in its proper spelling, and the place of each of its positions in the word as it was given."""
        size = self.lattice.size
        letters = [chr(self.lattice.letter(at)) for at in range(size)]
        return "".join(letters), [self.spelling.place(at) for at in range(size + 1)]

    def linker_length(self, start: int, end: int) -> int:
        return self.lattice.linker_length(start, end)

    def score_cuts(self) -> None:
        """The screen looks at every position, the gate at those that pass it, and the cut network at the rest."""
        self.count = 0
        self.spelling.choose()
        self.open_count = 0
        if not self.evidence.prepare(self.force):
            return
        count = 0
        for at in range(MIN_PART, self.lattice.size - MIN_PART + 1):
            self.open[count] = at
            count += self.lattice.open[at]
        self.open_count = count
        highest = NO_PATH
        for k in range(count):
            self.evidence.show_position(self.open[k])
            self.gates[k] = self.values[self.gate.run()]
            highest = max(highest, self.gates[k])
        bar = min(0, highest - FORCE_SLACK) if self.force else 0
        while count > MAX_CUTS and self._passing(bar) > MAX_CUTS:
            bar += 32
        for k in range(count):
            if self.gates[k] >= bar:
                self.evidence.show_cut(self.open[k])
                outputs = self.cut_network.run() + 3 * self.depth
                for output in range(3):
                    self.scores[3 * self.count + output] = self.values[outputs + output]
                self.cuts[self.count] = self.open[k]
                self.count += 1

    def _passing(self, bar: int) -> int:
        count = 0
        for k in range(self.open_count):
            count += self.gates[k] >= bar
        return count

    def may_follow(self, a: int, b: int) -> bool:
        return self.depth != TOP and self.cuts[b] - self.cuts[a] >= MIN_PART

    def score_middle(self, a: int, b: int) -> int:
        self.evidence.show_middle(self.cuts[a], self.cuts[b])
        return self.values[self.middle_network.run() + self.depth]

    def decide(self) -> int:
        """Put the best path's cuts in `path`, last first, and return how many."""
        self.score_cuts()
        best = NO_PATH * SCORE_PLACE if self.force else 0
        for b in range(self.count):
            self.best[b] = self.scores[3 * b + 1] * SCORE_PLACE
            for a in range(b):
                if self.may_follow(a, b):
                    self.best[b] = max(self.best[b], self.best[a] + self.score_middle(a, b) * SCORE_PLACE)
            self.best[b] += self.scores[3 * b] * SCORE_PLACE - (SCORE_PLACE >> (b + 1))
            best = max(best, self.best[b] + self.scores[3 * b + 2] * SCORE_PLACE)
        count = 0
        for back in range(self.count):
            b = self.count - 1 - back
            self.path[count] = self.cuts[b]
            count += -best & (SCORE_PLACE >> (b + 1)) != 0
        return count


def _network(index: Index, name: str, values: memoryview) -> Network:
    return Network(*[index.arrays[f"{name}_{part}"] for part in ("shape", "weights", "biases")], values)  # type: ignore[call-arg]
