"""The best path through a lattice, its share of all paths, and the choice between two that nearly tie."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.lattice import Lattice, arc_of
from fuge.engine.layout import STEM, STEM_LETTERS, TIE
from fuge.engine.stems import MAX_NODES
from fuge.engine.subset import LOWEST, Ints, ints
from fuge.engine.word import Word


class Paths:
    """The paths with two parts or more. The whole word stands apart."""

    dictionary: Dictionary
    word: Word
    lattice: Lattice
    #: For each node: the best score up to it and the node before it on that path.
    scores: Ints
    before: Ints
    #: For each node: the logarithm of the sum over all paths up to it.
    totals: Ints
    #: For each node on the chosen path: the next one.
    after: Ints
    #: The score of the chosen path, or LOWEST if there is none.
    score: int

    def __init__(self, dictionary: Dictionary, word: Word, lattice: Lattice) -> None:
        self.dictionary = dictionary
        self.word = word
        self.lattice = lattice
        self.scores = ints(MAX_NODES)
        self.before = ints(MAX_NODES)
        self.totals = ints(MAX_NODES)
        self.after = ints(MAX_NODES)

    def search(self) -> None:
        for node in range(1, self.lattice.stems.nodes):
            self.scores[node] = LOWEST
            self.before[node] = 0
        whole = self.lattice.whole()
        for arc in range(self.lattice.arcs):
            start = self.lattice.starts[arc]
            end = self.lattice.ends[arc]
            score = LOWEST if arc == whole else self.scores[start] + self.lattice.scores[arc]
            self.before[end] += (start - self.before[end]) * (1 if score > self.scores[end] else 0)
            self.scores[end] = max(score, self.scores[end])
        self.score = self.scores[self.lattice.stems.nodes - 1]
        self.follow(0, 0)

    def follow(self, turn: int, rival: int) -> None:
        """Choose the best path, but go back from the node `turn` to `rival`."""
        node = self.lattice.stems.nodes - 1
        while node > 0:
            before = rival if node == turn else self.before[node]
            self.after[before] = node
            node = before

    def break_tie(self) -> None:
        """If the second best path is nearly as good, take the one whose neighbouring parts are more alike."""
        turn = 0
        rival = 0
        loss = self.dictionary.settings[TIE]
        end = self.lattice.stems.nodes - 1
        while end > 0:
            for start in range(1 if end == self.lattice.stems.nodes - 1 else 0, end):
                behind = self.scores[end] - self.scores[start] - self.lattice.scores[arc_of(start, end)]
                if behind < loss and start != self.before[end]:
                    turn = end
                    rival = start
                    loss = behind
            end = self.before[end]
        if turn > 0:
            likeness = self.likeness()
            self.follow(turn, rival)
            if self.likeness() > likeness:
                self.score -= loss
            else:
                self.follow(0, 0)

    def likeness(self) -> int:
        total = 0
        cuts = 0
        node = 0
        while self.after[node] < self.lattice.stems.nodes - 1:
            total += self.dictionary.likeness(self.stem(node), self.stem(self.after[node]))
            cuts += 1
            node = self.after[node]
        return total // cuts if total >= 0 else -(-total // cuts)

    def stem(self, node: int) -> int:
        start = self.lattice.stems.places[node]
        return self.word.find(start, min(self.lattice.stems.places[self.after[node]], start + STEM_LETTERS), STEM)

    def total(self) -> int:
        """The logarithm of the sum over all paths."""
        last = self.lattice.stems.nodes - 1
        for end in range(1, last + 1):
            total = LOWEST
            for start in range(1 if end == last else 0, end):
                score = max(self.totals[start] + self.lattice.scores[arc_of(start, end)], LOWEST)
                total = self.dictionary.log_sum(total, score)
            self.totals[end] = total
        return self.totals[last]
