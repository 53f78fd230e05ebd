"""Cut a word: at its hyphens and numbers, inside each run of letters, and then by the user's rules."""

from fuge.engine.dictionary import Dictionary
from fuge.engine.lattice import AUTO, FULL, TOP, Lattice
from fuge.engine.layout import (
    CLOSING,
    DIGIT,
    HYPHEN,
    INFLECTION,
    LANE_UNIT,
    LETTER,
    MIN_PART,
    NAT,
    OPEN,
    PIECE,
    SUFFIX,
    WHOLE,
)
from fuge.engine.lemmas import Lemmas
from fuge.engine.paths import Paths
from fuge.engine.record import UNSET, Record
from fuge.engine.rules import Rules
from fuge.engine.ruling import Ruling
from fuge.engine.stems import MAX_LETTERS
from fuge.engine.subset import LOWEST, Callback
from fuge.engine.word import Word

# What follows a number is a part from this length on: 100+jährig, but 80er and 5km.
MIN_AFTER_DIGITS = 4
# The screen's bar in the first search, and the score from which a split that it finds is the answer.
NARROW_BAR = -2 * LANE_UNIT
CLEAR_SPLIT = -NAT
# As a threshold: the better of the best split and the whole word is taken.
NO_THRESHOLD = 1


class Choices:
    """The options of a splitter, as the engine needs them. The host fills them."""

    depth: int
    #: The logarithm of the confidence that a split needs, or NO_THRESHOLD.
    threshold: int
    force_split: bool
    use_vectors: bool
    head_class: int


class Cutter:
    dictionary: Dictionary
    word: Word
    record: Record
    choices: Choices
    lattice: Lattice
    paths: Paths
    ruling: Ruling
    #: While `is_lent`, this cuts each run of letters in place of the lattice, by calling `record.cut`.
    method: Callback
    is_lent: bool
    #: Search never looks at letter case.
    sees_case: bool
    #: While `weighs`, the logarithm of each run's confidence is added to `confidence`.
    weighs: bool
    confidence: int
    has_defaults: bool

    def __init__(self, word: Word, lemmas: Lemmas, rules: Rules, choices: Choices, method: Callback) -> None:
        self.dictionary = word.dictionary
        self.word = word
        self.record = Record()
        self.choices = choices
        self.lattice = Lattice(word.dictionary, word, choices.depth)
        self.paths = Paths(word.dictionary, word, self.lattice)
        self.ruling = Ruling(word, self.record, lemmas, rules)
        self.method = method
        is_plain: bool = choices.depth == AUTO and choices.threshold == NO_THRESHOLD
        self.has_defaults = is_plain and choices.use_vectors and not choices.force_split

    def cut(self, start: int, end: int) -> None:
        """Write the parts of these letters into the record."""
        self.cut_without_rules(start, end)
        if self.ruling.rules.size > 0:
            self.ruling.apply(start, end, self.sees_case)

    def cut_without_rules(self, start: int, end: int) -> None:
        self.record.put(start, end)
        if self.word.letters_end(start, end) == end:
            self.cut_run(start, end, self.choices.force_split)
            return
        last_joint = 0
        longest = start
        for at in range(start, end):
            if self.is_joint(start, at, end):
                last_joint = at
            if self.starts_run(start, at) and self.word.letters_end(at, end) - at > self.run_size(longest, end):
                longest = at
        for at in range(start, end):
            if at == last_joint and at > start if self.choices.depth == TOP else self.is_joint(start, at, end):
                self.record.cut(at, 0)
            is_main: bool = at == longest and last_joint == 0
            if self.starts_run(start, at) and (is_main or self.choices.depth != TOP):
                self.cut_run(at, self.word.letters_end(at, end), is_main and self.choices.force_split)

    def run_size(self, start: int, end: int) -> int:
        return self.word.letters_end(start, end) - start

    def starts_run(self, start: int, at: int) -> bool:
        return self.word.sort(at) == LETTER and (at == start or self.word.sort(at - 1) != LETTER)

    def is_joint(self, start: int, at: int, end: int) -> bool:
        """Whether a part starts here after a hyphen or a number. A bare ending does not: EU-ban, 3fach."""
        if at == start or self.word.sort(at) < DIGIT or self.word.is_inside(at):
            return False
        before = self.word.sort(at - 1)
        if before != HYPHEN and before != DIGIT:
            return False
        run_end = self.word.letters_end(at, end)
        if self.word.count(at, run_end, INFLECTION) > 0 and not self.has_letters(run_end, end):
            return False
        if before == DIGIT:
            return run_end - at >= MIN_AFTER_DIGITS and self.word.count(at, run_end, SUFFIX) == 0
        if at - start < 2:
            return False
        if self.word.sort(at - 2) == DIGIT:
            return run_end > at
        return self.word.sort(at - 2) == LETTER or self.word.sorts[at - 2] & CLOSING != 0

    def has_letters(self, start: int, end: int) -> bool:
        while start < end and self.word.sort(start) != LETTER:
            start += 1
        return start < end

    def cut_run(self, start: int, end: int, force: bool) -> None:
        if start == end or end - start > MAX_LETTERS:
            return
        if self.is_lent:
            self.method.call(start, end, force)
        elif end - start >= 2 * MIN_PART and not self.is_answered(start, end):
            self.search(start, end, force)

    def is_answered(self, start: int, end: int) -> bool:
        """Take the answer that was worked out ahead, if there is one."""
        if self.weighs or not self.has_defaults:
            return False
        answer = self.dictionary.answer(self.word.find(start, end, PIECE))
        if answer > WHOLE:
            if start + answer >= end or self.word.is_inside(start + answer):
                return False
            self.record.cut(start + answer, UNSET)
        return answer != OPEN

    def search(self, start: int, end: int, force: bool) -> None:
        """First among the likely places and with bare parts, and widely only if that gives no clear split."""
        self.lattice.begin(start, end, self.sees_case and self.word.is_capitalised(start))
        self.lattice.build(NARROW_BAR, False)
        self.paths.search()
        if self.choices.depth == FULL or self.paths.score < max(
            CLEAR_SPLIT, self.lattice.scores[self.lattice.whole()] + NAT
        ):
            self.lattice.build_wide(force)
            self.paths.search()
        if self.paths.score == LOWEST:
            return
        whole = LOWEST if force else self.lattice.scores[self.lattice.whole()]
        has_threshold: bool = self.choices.threshold != NO_THRESHOLD and not force
        splits: bool = self.paths.score > whole
        if self.choices.use_vectors and (splits or has_threshold):
            self.paths.break_tie()
        if self.weighs or has_threshold:
            total = self.dictionary.log_sum(self.paths.total(), whole)
            if has_threshold:
                splits = self.paths.score - total >= self.choices.threshold
            self.confidence += (self.paths.score if splits else whole) - total if self.weighs else 0
        node = self.paths.after[0]
        while splits and node < self.lattice.stems.nodes - 1:
            self.record.cut(self.lattice.stems.places[node], UNSET)
            node = self.paths.after[node]
