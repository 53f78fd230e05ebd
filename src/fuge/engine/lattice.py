"""The parts that a run of letters may have, each with its score."""

from fuge.engine.dictionary import Dictionary, scaled
from fuge.engine.layout import (
    AFTER_LEAD,
    AS_FIRST,
    AS_LAST,
    AS_MIDDLE,
    AS_WORD,
    AT_DEPTH,
    BEFORE_AFFIX,
    FIRST_OF_CAPITAL,
    LAST_OF_CAPITAL,
    MAX_PIECE,
    MIN_PART,
    MIN_STEM,
    ROLES,
    SCREEN_BAR,
    SHARED_SCORE,
    UNKNOWN_LENGTHS,
)
from fuge.engine.stems import MAX_EDGES, MAX_LETTERS, MAX_NODES, MIN_AFTER_LEAD, SHARED, Stems
from fuge.engine.subset import LOWEST, Ints, Long, Longs, ints, longs, prefetch
from fuge.engine.word import Word

AUTO = 0
FULL = 1
TOP = 2
MAX_ARCS = MAX_NODES * (MAX_NODES - 1) // 2
# Room for the strings of one run. A real word has a few dozen.
MAX_STRINGS_OF_RUN = 8192


class Lattice:
    """An *arc* is a part from one node to a later one. A path's score is the sum of its arcs.

    An arc has the score of the piece with just its letters. If there is none, it has the best score among the pieces
    that leave a lead or an affix over, and that of unknown letters. To this comes the score of the cut before it.
    Arcs are numbered by their end and then their start, so that one loop without branches goes through them all.
    """

    dictionary: Dictionary
    word: Word
    stems: Stems
    depth: int
    is_capitalised: bool
    arcs: int
    #: For each arc: its two nodes, its score or LOWEST, and 1 if that is final.
    starts: Ints
    ends: Ints
    scores: Ints
    is_settled: Ints
    #: For each string that may be a piece: its key, its arc, and the slots of its lead and its affix.
    strings: int
    keys: Longs
    string_arcs: Ints
    leads: Ints
    affixes: Ints
    #: The strings that passed the sieve.
    found: int
    passed: Ints

    def __init__(self, dictionary: Dictionary, word: Word, depth: int) -> None:
        self.dictionary = dictionary
        self.word = word
        self.stems = Stems(dictionary, word)
        self.depth = depth
        self.starts = ints(MAX_ARCS)
        self.ends = ints(MAX_ARCS)
        self.scores = ints(MAX_ARCS)
        self.is_settled = ints(MAX_ARCS)
        self.keys = longs(MAX_STRINGS_OF_RUN + MAX_EDGES)
        self.string_arcs = ints(MAX_STRINGS_OF_RUN + MAX_EDGES)
        self.leads = ints(MAX_STRINGS_OF_RUN + MAX_EDGES)
        self.affixes = ints(MAX_STRINGS_OF_RUN + MAX_EDGES)
        self.passed = ints(MAX_STRINGS_OF_RUN + MAX_EDGES)
        for end in range(MAX_NODES):
            for start in range(end):
                self.starts[arc_of(start, end)] = start
                self.ends[arc_of(start, end)] = end

    def begin(self, start: int, end: int, is_capitalised: bool) -> None:
        self.is_capitalised = is_capitalised
        self.stems.screen(start, end)

    def build(self, bar: int, is_wide: bool) -> None:
        """Unless it is wide, only the whole word may leave an affix over."""
        self.stems.find_nodes(bar)
        self.arcs = arc_of(0, self.stems.nodes)
        self.list_arcs()
        if is_wide:
            self.stems.find_edges()
        else:
            self.stems.find_outer_edges()
        self.list_edges()
        self.sift()
        for at in range(self.found):
            string = self.passed[at]
            if self.is_settled[self.string_arcs[string]] == 0:
                slot = self.dictionary.probe(self.keys[string])
                if slot != 0:
                    self.add_piece(self.string_arcs[string], slot, self.leads[string], self.affixes[string])

    def build_wide(self, force: bool) -> None:
        """With every place that may be a cut at all, and with the affixes."""
        self.build(self.dictionary.settings[SCREEN_BAR], True)
        if force and self.stems.nodes == 2:
            self.build(LOWEST, True)

    def list_arcs(self) -> None:
        """Score each arc as unknown letters, and list its letters."""
        row = (2 * self.depth + (1 if self.is_capitalised else 0)) * ROLES
        least_middle = MAX_LETTERS if self.depth == TOP else MIN_PART
        for arc in range(self.arcs):
            start = self.stems.places[self.starts[arc]]
            end = self.stems.places[self.ends[arc]]
            role = self.role(arc)
            is_barred = (1 if role == AS_MIDDLE else 0) & (1 if end - start < least_middle else 0)
            score = self.dictionary.unknown[(row + role) * UNKNOWN_LENGTHS + min(end - start, UNKNOWN_LENGTHS) - 1]
            self.scores[arc] = score + self.stems.cut_scores[self.starts[arc]] + is_barred * LOWEST
            self.is_settled[arc] = is_barred
            self.list_string(arc, self.word.key(start, end), arc, 0, 0)
        self.strings = self.arcs

    def list_edges(self) -> None:
        strings = self.strings
        for end in range(self.stems.end_count):
            node = self.stems.end_nodes[end]
            affix = self.stems.affixes[end]
            for start in range(self.stems.first_starts[node] if strings < MAX_STRINGS_OF_RUN else 0):
                lead = self.stems.leads[start]
                least = MIN_AFTER_LEAD if lead != 0 else MIN_STEM
                size = self.stems.ends[end] - self.stems.starts[start]
                key: Long = self.word.key(self.stems.starts[start], self.stems.ends[end])
                self.list_string(strings, key, arc_of(self.stems.start_nodes[start], node), lead, affix)
                strings += 1 if lead | affix != 0 and size >= least and size <= MAX_PIECE else 0
        self.strings = strings

    def list_string(self, string: int, key: Long, arc: int, lead: int, affix: int) -> None:
        self.keys[string] = key
        self.string_arcs[string] = arc
        self.leads[string] = lead
        self.affixes[string] = affix
        prefetch(self.dictionary.sieve, scaled(key, len(self.dictionary.sieve)))

    def sift(self) -> None:
        """Keep the strings that pass the sieve, and start to fetch their slots. So all reads of memory overlap."""
        found = 0
        for string in range(self.strings):
            self.passed[found] = string
            found += self.dictionary.may_hold(self.keys[string])
        self.found = found
        for at in range(found):
            prefetch(self.dictionary.slots, 2 * self.dictionary.home(self.keys[self.passed[at]]))

    def add_piece(self, arc: int, slot: int, lead: int, affix: int) -> None:
        role = self.role(arc)
        score = self.dictionary.score(slot, role) + self.stems.cut_scores[self.starts[arc]]
        if self.depth == FULL:
            score += self.dictionary.score(slot, AT_DEPTH)
        elif self.depth == TOP and role != AS_WORD:
            score -= self.dictionary.score(slot, AT_DEPTH)
        if self.is_capitalised:
            score += self.dictionary.score(slot, FIRST_OF_CAPITAL) * (1 if role == AS_FIRST else 0)
            score += self.dictionary.score(slot, LAST_OF_CAPITAL) * (1 if role == AS_LAST else 0)
        if lead | affix == 0:
            self.scores[arc] = score
            self.is_settled[arc] = 1
            return
        if lead != 0:
            score += self.dictionary.score(slot, AFTER_LEAD) + self.dictionary.score(lead, role)
        if affix == SHARED:
            score += self.dictionary.settings[SHARED_SCORE]
        elif affix != 0:
            score += self.dictionary.score(slot, BEFORE_AFFIX) + self.dictionary.score(affix, role)
        self.scores[arc] = max(self.scores[arc], score)

    def role(self, arc: int) -> int:
        return min(self.starts[arc], AS_MIDDLE) + AS_WORD * (1 if self.ends[arc] == self.stems.nodes - 1 else 0)

    def whole(self) -> int:
        """The arc of the whole word."""
        return arc_of(0, self.stems.nodes - 1)


def arc_of(start: int, end: int) -> int:
    return (end * (end - 1) >> 1) + start
