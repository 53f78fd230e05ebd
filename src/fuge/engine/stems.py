"""Where a run of letters may be cut, and where a piece may start and end around each such place."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.layout import (
    ENDING,
    LANE_BIAS,
    LANE_BITS,
    LANE_UNIT,
    LEAD,
    LINKER,
    MAX_WORD,
    MIN_PART,
    MIN_STEM,
    SHARES_LETTERS,
    WINDOW_WEIGHT,
)
from fuge.engine.subset import Ints, Long, field, ints, wrapped
from fuge.engine.word import Word

# A longer run of letters is not cut. A word has at most MAX_WORD characters, but some fold to two letters.
MAX_LETTERS = 2 * MAX_WORD
# A run has at most this many nodes. If more places pass the screen, its bar is raised.
MAX_NODES = 64
# Room for the places at which pieces start, and for those at which they end. A real word has a few dozen.
MAX_EDGES = 2048
# A prefix or a particle stands before at least this many letters.
MIN_AFTER_LEAD = 4
# The affix of a piece that ends one letter after its part: natt in nat+tåg.
SHARED = -1
# The lanes of a long window and a short one that add up for a place.
WINDOWS_OF_PLACE = 8


class Stems:
    """A *node* is the start of the run, a place that passed the screen, or its end.

    A piece starts at a node or after a lead there. It ends at a node, or before a linker or an ending that reaches it.
    """

    dictionary: Dictionary
    word: Word
    #: The run, and for each of its places the score of the windows around it.
    start: int
    end: int
    window_scores: Ints
    nodes: int
    places: Ints
    #: For each node: what its letters add to a path that is cut there.
    cut_scores: Ints
    #: For each node: the first of its starts.
    first_starts: Ints
    #: For each start: its place, its node, and the slot of its lead or 0.
    start_count: int
    starts: Ints
    start_nodes: Ints
    leads: Ints
    #: For each end: its place, its node, and the slot of its affix, SHARED or 0.
    end_count: int
    ends: Ints
    end_nodes: Ints
    affixes: Ints

    def __init__(self, dictionary: Dictionary, word: Word) -> None:
        self.dictionary = dictionary
        self.word = word
        self.window_scores = ints(MAX_LETTERS + 2)
        self.places = ints(MAX_LETTERS + 2)
        self.cut_scores = ints(MAX_LETTERS + 2)
        self.first_starts = ints(MAX_NODES)
        self.starts = ints(MAX_EDGES)
        self.start_nodes = ints(MAX_EDGES)
        self.leads = ints(MAX_EDGES)
        self.ends = ints(MAX_EDGES)
        self.end_nodes = ints(MAX_EDGES)
        self.affixes = ints(MAX_EDGES)

    def screen(self, start: int, end: int) -> None:
        """Score each place by its windows. No later window reaches back to the place three letters before."""
        self.start = start
        self.end = end
        window: Long = 0
        lanes: Long = 0
        for at in range(start, end + 2):
            window = wrapped(window << 16) | (self.word.letters[at] & 0xFFFF if at < end else 0)
            lanes = (lanes >> LANE_BITS) + self.dictionary.window_lanes(window)
            self.window_scores[at - start] = field(lanes, 0, LANE_BITS) - WINDOWS_OF_PLACE * LANE_BIAS

    def find_nodes(self, bar: int) -> None:
        """Make a node of each place that scores at least `bar`."""
        weight = self.dictionary.settings[WINDOW_WEIGHT]
        nodes = 1
        for place in range(self.start + MIN_PART, self.end - MIN_PART + 1):
            score = self.window_scores[place - self.start + 3]
            self.places[nodes] = place
            self.cut_scores[nodes] = score * weight
            nodes += (1 if score >= bar else 0) & (0 if self.word.is_inside(place) else 1)
        self.places[0] = self.start
        self.cut_scores[0] = 0
        self.places[nodes] = self.end
        self.nodes = nodes + 1
        if self.nodes > MAX_NODES:
            self.find_nodes(max(bar, -WINDOWS_OF_PLACE * LANE_BIAS) + LANE_UNIT)

    def find_edges(self) -> None:
        self.start_count = 0
        self.end_count = 0
        last = self.nodes - 1
        for node in range(last):
            self.first_starts[node] = self.start_count
            self.add_start(self.places[node], node, 0)
            self.add_leads(node)
            self.add_end(self.places[node + 1], node + 1, 0)
            self.add_affixes(node + 1, ENDING if node + 1 == last else LINKER)
        self.first_starts[last] = self.start_count

    def find_outer_edges(self) -> None:
        """Only those of the whole word."""
        self.start_count = 0
        self.end_count = 0
        last = self.nodes - 1
        self.add_start(self.start, 0, 0)
        self.add_leads(0)
        self.add_end(self.end, last, 0)
        self.add_affixes(last, ENDING)
        self.first_starts[last] = self.start_count

    def add_leads(self, node: int) -> None:
        place = self.places[node]
        for at in range(place + 1, self.places[self.nodes - 1] - MIN_AFTER_LEAD + 1):
            slot = self.word.find(place, at, LEAD)
            if slot == 0:
                return
            if self.dictionary.count(slot) > 0:
                self.add_start(at, node, slot)

    def add_affixes(self, node: int, kind: int) -> None:
        place = self.places[node]
        may_share: bool = kind == LINKER and self.dictionary.settings[SHARES_LETTERS] != 0
        if may_share and self.word.letters[place] == self.word.letters[place - 1]:
            self.add_end(place + 1, node, SHARED)
        for at in range(place - 1, self.places[0] + MIN_STEM - 1, -1):
            slot = self.word.find(at, place, kind)
            if slot == 0:
                return
            if self.dictionary.count(slot) > 0:
                self.add_end(at, node, slot)

    def add_start(self, place: int, node: int, lead: int) -> None:
        if self.start_count < MAX_EDGES:
            self.starts[self.start_count] = place
            self.start_nodes[self.start_count] = node
            self.leads[self.start_count] = lead
            self.start_count += 1

    def add_end(self, place: int, node: int, affix: int) -> None:
        if self.end_count < MAX_EDGES:
            self.ends[self.end_count] = place
            self.end_nodes[self.end_count] = node
            self.affixes[self.end_count] = affix
            self.end_count += 1
