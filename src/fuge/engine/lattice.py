"""The parts that a run of letters may have, each with its score."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    AFTER_LEAD,
    AS_FIRST,
    AS_LAST,
    AS_MIDDLE,
    AS_WORD,
    AT_DEPTH,
    BEFORE_AFFIX,
    FIRST_OF_CAPITAL,
    LANE_UNIT,
    LAST_OF_CAPITAL,
    MAX_PIECE,
    MIN_PART,
    MIN_STEM,
    ROLES,
    SCREEN_BAR,
    SHARED_SCORE,
    UNKNOWN_LENGTHS,
)
from fuge.engine.stems import MAX_EDGES, MAX_LETTERS, MIN_AFTER_LEAD, SHARED, Stems
from fuge.engine.subset import LOWEST, Ints, Long, Longs, ints, longs, prefetch
from fuge.engine.word import Word

AUTO = 0
FULL = 1
TOP = 2
# An arc spans fewer nodes than this, unless it is the whole word.
REACH = 64
# Room for the pieces of one run. A real word has a few dozen.
MAX_FOUND = 8192
# A run that must be cut passes the screen at a bar that is so much lower.
FORCE_SLACK = 2 * LANE_UNIT


class Lattice:
    """An *arc* is a part from one node to another. A path's score is the sum of its arcs and of its cuts.

    An arc has the score of the piece with just its letters. If there is none, it has the best score among the pieces
    that leave a lead or an affix over, and that of unknown letters.
    """

    dictionary: Dictionary
    word: Word
    stems: Stems
    depth: int
    is_capitalised: bool
    #: By `index`: twice the arc's score, plus 1 if its letters are a piece.
    arcs: Ints
    #: For each string that passed the sieve: its key, and its start and end among the stems.
    found: int
    keys: Longs
    starts: Ints
    ends: Ints

    def __init__(self, dictionary: Dictionary, word: Word, depth: int) -> None:
        self.dictionary = dictionary
        self.word = word
        self.stems = Stems(dictionary, word)
        self.depth = depth
        self.arcs = ints((MAX_LETTERS + 2) * REACH)
        self.keys = longs(MAX_FOUND + MAX_EDGES)
        self.starts = ints(MAX_FOUND + MAX_EDGES)
        self.ends = ints(MAX_FOUND + MAX_EDGES)

    def build(self, start: int, end: int, is_capitalised: bool, force: bool) -> None:
        self.is_capitalised = is_capitalised
        self.stems.screen(start, end, self.dictionary.settings[SCREEN_BAR] - (FORCE_SLACK if force else 0))
        if force and self.stems.nodes == 2:
            self.stems.screen(start, end, LOWEST)
        self.stems.find_edges()
        self.sift()
        self.add_unknown()
        for at in range(self.found):
            slot = self.dictionary.probe(self.keys[at])
            if slot != 0 and self.is_usable(self.starts[at], self.ends[at]):
                self.add_piece(slot, self.starts[at], self.ends[at])

    def sift(self) -> None:
        """Keep the strings that may be pieces. No read of memory waits for another, so they all overlap."""
        found = 0
        first = 0
        for end in range(self.stems.end_count):
            place = self.stems.ends[end]
            node = self.stems.end_nodes[end]
            while self.stems.places[self.stems.start_nodes[first]] < self.stems.places[node - 1] - MAX_PIECE:
                first += 1
            for start in range(first, self.stems.first_starts[node] if found < MAX_FOUND else 0):
                key: Long = self.word.key(self.stems.starts[start], place)
                self.keys[found] = key
                self.starts[found] = start
                self.ends[found] = end
                found += self.dictionary.may_hold(key)
        self.found = found
        for at in range(found):
            prefetch(self.dictionary.slots, 2 * self.dictionary.home(self.keys[at]))

    def add_unknown(self) -> None:
        last = self.stems.nodes - 1
        for end in range(1, last + 1):
            for start in range(max(0, end - REACH + 1), end):
                self.arcs[self.index(start, end)] = 2 * self.unknown(start, end)
        self.arcs[0] = 2 * self.unknown(0, last)

    def unknown(self, start: int, end: int) -> int:
        size = min(self.stems.places[end] - self.stems.places[start], UNKNOWN_LENGTHS)
        row = (2 * self.depth + (1 if self.is_capitalised else 0)) * ROLES + self.role(start, end)
        return self.dictionary.unknown[row * UNKNOWN_LENGTHS + size - 1]

    def is_usable(self, start: int, end: int) -> bool:
        least = MIN_PART if self.stems.affixes[end] == 0 else MIN_STEM
        if self.stems.ends[end] - self.stems.starts[start] < (
            least if self.stems.leads[start] == 0 else MIN_AFTER_LEAD
        ):
            return False
        return self.stems.end_nodes[end] - self.stems.start_nodes[start] < REACH

    def add_piece(self, slot: int, start: int, end: int) -> None:
        lead = self.stems.leads[start]
        affix = self.stems.affixes[end]
        is_bare: bool = lead == 0 and affix == 0
        first = self.stems.start_nodes[start]
        last = self.stems.end_nodes[end]
        at = self.index(first, last)
        if self.arcs[at] & 1 != 0:
            return
        role = self.role(first, last)
        score = self.dictionary.score(slot, role)
        if lead != 0:
            score += self.dictionary.score(slot, AFTER_LEAD) + self.dictionary.score(lead, role)
        if affix == SHARED:
            score += self.dictionary.settings[SHARED_SCORE]
        elif affix != 0:
            score += self.dictionary.score(slot, BEFORE_AFFIX) + self.dictionary.score(affix, role)
        if self.depth == FULL:
            score += self.dictionary.score(slot, AT_DEPTH)
        elif self.depth == TOP and role != AS_WORD:
            score -= self.dictionary.score(slot, AT_DEPTH)
        if self.is_capitalised and (role == AS_FIRST or role == AS_LAST):
            score += self.dictionary.score(slot, FIRST_OF_CAPITAL if role == AS_FIRST else LAST_OF_CAPITAL)
        self.arcs[at] = 2 * score + 1 if is_bare else max(self.arcs[at], 2 * score)

    def role(self, start: int, end: int) -> int:
        return (AS_MIDDLE if start > 0 else AS_FIRST) + (AS_WORD if end == self.stems.nodes - 1 else 0)

    def index(self, start: int, end: int) -> int:
        return 0 if start == 0 and end == self.stems.nodes - 1 else end * REACH + start - end

    def whole(self) -> int:
        return self.arcs[0] >> 1

    def part(self, start: int, end: int) -> int:
        """The score of an arc of a split together with the cut before it, or LOWEST if there is no such arc."""
        role = self.role(start, end)
        is_short: bool = self.stems.places[end] - self.stems.places[start] < MIN_PART
        if role == AS_WORD or (role == AS_MIDDLE and (is_short or self.depth == TOP)):
            return LOWEST
        return (self.arcs[end * REACH + start - end] >> 1) + self.stems.cut_scores[start]
