"""What a run of letters asks for, and what it holds. Every search engine's support stands on this one definition.

**A query asks for one reading of a word, and a document holds that reading and the others.** Neither looks at letter
case. So all spellings meet, and every text finds itself.

A word's *base* is the word with its last part as a lemma. It *asks* for its base or, if the base is a compound, for
what the lemmas of its parts ask for. It *holds* all of that, each base and lemma on the way, the other likely lemmas of
its parts, and each run of up to three parts. A word that seems to lack its dots asks with them, and holds both.
"""

from fuge.engine.cutter import Cutter
from fuge.engine.dictionary import Dictionary
from fuge.engine.found import Found
from fuge.engine.lattice import TOP
from fuge.engine.layout import ACCENT, AS_WORD, ASKED, BEST_FOR, CAPITALISED_HEAD, HEAD, HELD, LAST, MODIFIER, PIECE
from fuge.engine.lemmas import ANY_CLASS, Lemmas
from fuge.engine.marks import Marks
from fuge.engine.record import Record
from fuge.engine.rules import Rules
from fuge.engine.subset import Long, has
from fuge.engine.word import Word

# A part is cut again, and so are its parts. Otherwise Bahnhof, which asks for bahn and hof, would miss Haupt+bahnhof.
LEVELS = 3
# The parts of an inner compound that is held. Longer ones are seldom searched for, and are found by their parts.
MAX_INNER = 3


class Terms:
    """Each method takes letters of the `Word`, and `to` is the offset in the text at which they end."""

    dictionary: Dictionary
    word: Word
    cutter: Cutter
    record: Record
    lemmas: Lemmas
    rules: Rules
    marks: Marks
    found: Found
    levels: int
    #: Whether to find what is held, or only what is asked for.
    holds: bool

    def __init__(self, cutter: Cutter, found: Found) -> None:
        self.dictionary = cutter.dictionary
        self.word = cutter.word
        self.cutter = cutter
        self.record = cutter.record
        self.lemmas = cutter.ruling.lemmas
        self.rules = cutter.ruling.rules
        self.marks = Marks(cutter)
        self.found = found
        self.levels = 1 if cutter.choices.depth == TOP or cutter.choices.force_split else LEVELS

    def add_word(self, start: int, end: int, to: int) -> None:
        top = self.word.size
        self.cut_with_marks(start, end, to)
        is_restored: bool = self.marks.start != start
        is_ruled: bool = self.record.ruled[self.marks.start] != 0 and self.record.ruled[self.record.last] != 0
        self.add_cut(self.marks.start, self.marks.end, to)
        self.word.size = top
        if self.holds and is_restored and not is_ruled:
            self.cutter.cut(start, end)
            self.add_cut(start, end, to)
        if self.holds and not is_ruled and self.marks.strip(start, end):
            self.add_bare(top, self.word.close(to), self.word.key(start, end), to)
        self.word.size = top

    def cut_with_marks(self, start: int, end: int, to: int) -> None:
        self.marks.restore(start, end, to)
        if self.marks.start != start:
            self.cutter.cut(self.marks.start, self.marks.end)

    def add_bare(self, start: int, end: int, key: Long, to: int) -> None:
        """Hold what a word asks for without its marks, unless it gets them back or is then another plain word."""
        self.marks.restore(start, end, to)
        if self.word.key(self.marks.start, self.marks.end) == key:
            return
        if self.marks.start != start or self.record.last > start or self.word.count(start, end, PIECE) == 0:
            self.holds = False
            self.add_word(start, end, to)
            self.holds = True

    def add_cut(self, start: int, end: int, to: int) -> None:
        head = self.record.last
        is_compound: bool = head > start
        is_ruled: bool = self.record.ruled[head] != 0 and not is_compound
        top = self.word.size
        base_end = self.write_lemma(start, head, end, HEAD if is_compound else ASKED, to)
        is_base: bool = self.word.key(top, base_end) == self.word.key(start, end)
        if is_compound and (self.holds or is_base):
            self.add_parts(start, end, to, self.levels - 1)
        if is_compound and is_base:
            if self.holds:
                self.found.add(top, base_end, to)
        else:
            self.add_lemma(top, base_end, to, 0 if is_ruled or is_base else self.levels)
        self.word.size = top
        if self.holds and not is_compound:
            self.add_readings(start, end, to, False)

    def add_base(self, start: int, end: int, to: int) -> None:
        """The one term for all of the word, which each of its forms holds."""
        top = self.word.size
        self.cut_with_marks(start, end, to)
        start = self.marks.start
        head = self.record.last
        base = self.word.size
        self.found.add(base, self.write_lemma(start, head, self.marks.end, HEAD if head > start else ASKED, to), to)
        self.word.size = top

    def add_parts(self, start: int, end: int, to: int, levels: int) -> None:
        """The letters are cut already."""
        top = self.word.size
        part = start
        while part < end:
            following = self.record.ends[part]
            part_to = to if following == end else self.word.origins[following]
            lemma_end = self.write_lemma(part, part, following, HEAD if following == end else MODIFIER, part_to)
            self.add_lemma(top, lemma_end, part_to, 0 if self.rules.keeps_whole(self.record.ruled[part]) else levels)
            self.word.size = top
            if self.holds:
                self.add_readings(part, following, part_to, following < end)
                self.add_inner(start, part, end, to)
            part = following

    def add_lemma(self, start: int, end: int, to: int, levels: int) -> None:
        """What a lemma asks for, if it is cut so many times more."""
        if levels > 0 and self.word.letters_end(start, end) == end:
            self.cutter.cut(start, end)
        else:
            self.record.put(start, end)
        is_compound: bool = self.record.last > start
        if is_compound:
            self.add_parts(start, end, to, levels - 1)
        if self.holds or not is_compound:
            self.found.add(start, end, to)
        if self.holds and not is_compound:
            self.lemmas.choose(start, end, ASKED, ANY_CLASS)
            self.add_chosen(start, end, to)
            if self.marks.marked(start, end, AS_WORD) != 0:
                self.add_base(start, end, to)

    def add_inner(self, start: int, first: int, end: int, to: int) -> None:
        """The runs of parts from `first` on, except all of the word."""
        top = self.word.size
        last = first
        for _ in range(1, MAX_INNER):
            last = self.record.ends[last]
            if last == end or (first == start and self.record.ends[last] == end):
                return
            following = self.record.ends[last]
            run_to = to if following == end else self.word.origins[following]
            use = HEAD if following == end else MODIFIER
            self.found.add(top, self.write_lemma(first, last, following, use, run_to), run_to)
            self.word.size = top

    def add_readings(self, start: int, end: int, to: int, is_modifier: bool) -> None:
        """The other lemmas of a part. An unknown one also holds its own letters, since its lemma is a guess.

        A modifier does not hold what its letters would mostly be as a head: Gluten is no Glut in glutenfrei.
        """
        row = self.dictionary.row(self.word.find(start, end, PIECE))
        if self.rules.lemma(self.record.ruled[start], row != 0) != 0:
            return
        if row == 0:
            self.found.add(start, end, to)
            self.lemmas.choose(start, end, ASKED, ANY_CLASS)
            self.add_chosen(start, end, to)
        while row != 0:
            entry: Long = self.dictionary.entries[row]
            is_of_heads: bool = has(entry, BEST_FOR + HEAD) or has(entry, BEST_FOR + CAPITALISED_HEAD)
            if has(entry, HELD) and not (is_modifier and is_of_heads and not has(entry, BEST_FOR + ASKED)):
                self.lemmas.take(entry, end)
                self.add_chosen(start, 0, to)
            row = 0 if has(entry, LAST) else row + 1

    def add_chosen(self, start: int, unless_end: int, to: int) -> None:
        """The lemma that was chosen for the letters from `start` on, unless it is just those up to `unless_end`."""
        if self.lemmas.kept != unless_end or self.lemmas.addition != 0:
            top = self.word.size
            self.write_chosen(start)
            self.found.add(top, self.word.size, to)
            self.word.size = top

    def write_lemma(self, start: int, last: int, end: int, use: int, to: int) -> int:
        """Put the letters on top of the `Word`, with the part from `last` on as its lemma, and return their end."""
        self.lemmas.choose(last, end, use, ANY_CLASS)
        ruled = self.rules.lemma(self.record.ruled[last], self.lemmas.row != 0)
        if ruled == 0:
            self.write_chosen(start)
        else:
            self.word.copy(start, last)
            for at in range(self.rules.lemmas[ruled]):
                if self.dictionary.sort(self.rules.lemmas[ruled + 1 + at]) >= ACCENT:
                    self.word.add(self.rules.lemmas[ruled + 1 + at], self.word.origins[last])
        return self.word.close(to)

    def write_chosen(self, start: int) -> None:
        self.word.copy(start, self.lemmas.kept)
        self.word.add_addition(self.lemmas.addition, self.word.origins[max(start, self.lemmas.kept - 1)])
