"""The best path through a lattice, its share of all paths, and the choice between two that nearly tie."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.lattice import REACH, Lattice
from fuge.engine.layout import STEM, STEM_LETTERS, TIE
from fuge.engine.stems import MAX_LETTERS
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
        self.scores = ints(MAX_LETTERS + 2)
        self.before = ints(MAX_LETTERS + 2)
        self.totals = ints(MAX_LETTERS + 2)
        self.after = ints(MAX_LETTERS + 2)

    def search(self) -> None:
        last = self.lattice.stems.nodes - 1
        for end in range(1, last + 1):
            best = LOWEST
            before = 0
            for start in range(max(0, end - REACH + 1), end):
                score = self.scores[start] + self.lattice.part(start, end)
                before = start if score > best else before
                best = max(best, score)
            self.scores[end] = best if best > LOWEST >> 1 else LOWEST
            self.before[end] = before
        self.score = self.scores[last]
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
            for start in range(max(0, end - REACH + 1), end):
                behind = self.scores[end] - self.scores[start] - self.lattice.part(start, end)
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
            for start in range(max(0, end - REACH + 1), end):
                total = self.dictionary.log_sum(total, max(self.totals[start] + self.lattice.part(start, end), LOWEST))
            self.totals[end] = total
        return self.totals[last]
