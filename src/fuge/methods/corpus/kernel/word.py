"""One word as it was given: fold it, and find the cuts of its runs of letters and the joints between them.

It gives the answers of `methods.ranker` and `methods.joints`, and leaves to those the words that it cannot fold.
"""

from __future__ import annotations

from fuge.index.arrays import Index
from fuge.index.table import Table
from fuge.methods import joints
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.kernel.lattice import scratch

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

MASK = 0xFFFFFFFFFFFFFFFF
MAX_WORD = layout.MAX_WORD
SHORTEST = 2 * layout.MIN_PART
GENERAL = layout.GENERAL
CLOSING = layout.CLOSING
HYPHEN = layout.HYPHEN
DIGIT = layout.DIGIT
SHARP_S = layout.SHARP_S
SMALL_S = ord("s")
MIN_AFTER_DIGITS = joints.MIN_AFTER_DIGITS
SUFFIX = (layout.MODIFIER + layout.HEAD).index("suffix")
INFLECTION = (layout.MODIFIER + layout.HEAD).index("inflection")
BARE = layout.BARE
ANSWERED = layout.ANSWERED
ONLY_SMALL = layout.ONLY_SMALL
LONGEST_ANSWERED = 31
# In place of a count of cuts: the word is for the general path.
UNDECIDED = -1


class Word:
    """`fold` a word, and then `cut` it. Each thread needs its own."""

    def __init__(self, index: Index, decoder: Decoder) -> None:
        self.decoder = decoder
        self.lattice = self.decoder.lattice
        self.folds = index.arrays["folds"]
        self.fold_count = len(index.arrays["folds"])
        self.answers = Table(index.arrays["answer_slots"], index.arrays["answer_sieve"])
        self.use_answers = self.decoder.is_default
        self.folded = scratch("I", MAX_WORD + 2)  # letters, and the classes of all other characters
        self.origins = scratch("i", MAX_WORD + 2)  # the place of each in the word; -1 for the second s of ß
        self.changed = scratch("i", MAX_WORD + 2)  # whether folding made another letter of it
        self.cuts = scratch("i", MAX_WORD)  # in the word: linker, cut, linker, cut …
        self.size = self.count = self.last = 0
        self.capital = False  # of the word that `plain_key` saw last

    def plain_key(self, word: str) -> int:
        """The key of a word that is all letters and folds letter for letter, or else 0."""
        key = size = changed = 0
        for character in word:
            given = ord(character)
            letter = self.folds[given] if given < self.fold_count else GENERAL
            if letter <= SHARP_S:
                return 0
            changed |= (letter != given) << min(size, 2)
            size += 1  # noqa: SIM113, for Cython
            key = (key + letter * self.lattice.powers[size]) & MASK
        self.capital = changed & 3 == 1
        return key

    def fold(self, text: memoryview, start: int, end: int) -> bool:
        """Whether the word can be cut here. With some options, that needs one run with only punctuation around it."""
        size = letters = first = last = 0
        joined = False
        for at in range(start, end):
            given = text[at]
            letter = self.folds[given] if given < self.fold_count else GENERAL
            if letter == GENERAL or size + 1 >= MAX_WORD:
                return False
            self.origins[size] = at - start
            self.changed[size] = (letter != given) & (letter != SHARP_S)
            if letter >= SHARP_S:
                first = first if letters else size
                if letter == SHARP_S:
                    letter = SMALL_S
                    self.folded[size] = letter
                    size += 1
                    letters += 1
                    self.origins[size] = -1
                    self.changed[size] = False
                letters += 1
                last = size + 1
            else:
                joined = joined or letter >= HYPHEN
            self.folded[size] = letter
            size += 1
        self.size = size
        self.last = last
        return self.decoder.cuts_runs_alike or letters == 0 or (last - first == letters and not joined)

    def has_capital(self, start: int) -> bool:
        return self.changed[start] != 0 and self.changed[start + 1] == 0

    def answer_for(self, stored: int, capital: bool) -> int:
        """What the index holds for a run, or 0 if it does not hold for this one."""
        return 0 if capital and stored & ONLY_SMALL else stored & ~ONLY_SMALL

    def cut_plain(self, answer: int, linkers: bool) -> int:
        """`cut` for a word with a `plain_key`. `answer` is the index's, or 0."""
        self.count = 0
        return self._cut_run(0, self.size, answer, linkers)

    def cut(self, linkers: bool) -> int:
        """Fill `cuts` and return how many, or UNDECIDED."""
        self.count = 0
        if self.last == 0:  # it has no letter
            return 0
        start = 0
        while start < self.size:
            end = start
            while end < self.size and self.folded[end] > SHARP_S:
                end += 1
            self.lattice.write(self.folded, start, end - start)
            key = self.lattice.key(0, end - start)
            if self._is_joint(start, end, key):
                self._add(self.origins[start], self.origins[start])
            if end - start >= SHORTEST:
                answer = self.answer_for(self.answers.number(key), self.has_capital(start)) if self.use_answers else 0
                if self._cut_run(start, end, answer, linkers) == UNDECIDED:
                    return UNDECIDED
            start = max(end, start + 1)
        return self.count

    def _is_joint(self, start: int, end: int, key: int) -> bool:
        """Whether a part starts at `start`, after a hyphen or a number. The letters that follow end at `end`."""
        if start == 0 or self.folded[start - 1] < HYPHEN:
            return False
        piece = self.lattice.table.number(key) if end > start else 0
        if end == self.last and self.decoder.evidence.role(piece, INFLECTION):
            return False
        if self.folded[start - 1] == DIGIT:
            return end - start >= MIN_AFTER_DIGITS and self.decoder.evidence.role(piece, SUFFIX) != BARE
        if self.folded[start - 1] != HYPHEN or start == 1 or self.folded[start] < DIGIT:
            return False
        before = self.folded[start - 2]
        return before == CLOSING or before > DIGIT or (before == DIGIT and self.folded[start] != DIGIT)

    def _cut_run(self, start: int, end: int, answer: int, linkers: bool) -> int:
        size = end - start
        if linkers or answer == 0:
            self.lattice.write(self.folded, start, size)
        count = 0
        self.decoder.spelling.chosen = 0
        if answer == 0:
            self.decoder.evidence.capital = self.has_capital(start)
            count = self.decoder.decide()
        else:
            for back in range(1, size):
                self.decoder.path[count] = size - back
                count += answer >> (size - back) & 1
        previous = 0
        for nth in range(count):
            cut = self.decoder.path[count - 1 - nth]
            at = self.origins[start + self.decoder.spelling.place(cut)]
            if at < 0:
                return UNDECIDED
            linker = -1
            if linkers:
                stem_end = cut - self.lattice.linker_length(previous, cut)
                linker = self.origins[start + self.decoder.spelling.place(stem_end)]
            self._add(linker if linker >= 0 else at, at)
            previous = cut
        return self.count

    def _add(self, linker: int, cut: int) -> None:
        self.cuts[2 * self.count] = linker
        self.cuts[2 * self.count + 1] = cut
        self.count += 1

    def answer_lexicon(self, letters: memoryview, ends: memoryview, answers: memoryview) -> None:
        """Work out the index's `answers` for folded words that lie end to end in `letters`."""
        start = 0
        with cython.nogil:
            for word in range(len(ends)):
                answers[word] = self._answer(letters, start, ends[word] - start, False)
                if self.decoder.count and not self.decoder.evidence.language[2]:
                    differs = answers[word] != self._answer(letters, start, ends[word] - start, True)
                    answers[word] |= ONLY_SMALL * differs
                start = ends[word]

    def _answer(self, letters: memoryview, start: int, size: int, capital: bool) -> int:
        """A word that is respelt gets none, since its linkers need the proper spelling."""
        self.lattice.write(letters, start, size)
        self.decoder.evidence.capital = capital
        count = self.decoder.decide()
        if size > LONGEST_ANSWERED or self.decoder.spelling.chosen:
            return 0
        answer = ANSWERED
        for k in range(count):
            answer |= 1 << self.decoder.path[k]
        return answer
