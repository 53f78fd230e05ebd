"""Split many words: copy a batch in, fold and decide it without the interpreter lock, and slice it.

This path takes a word that is one run of plain letters, with or without punctuation around it.
Every other word, and every tie, goes to the general path, which gives the same answers slowly.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.index.arrays import Index
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.kernel.lattice import scratch
from fuge.words.memo import Memo

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

MASK = 0xFFFFFFFFFFFFFFFF
BATCH = 128
MAX_WORD = layout.MAX_WORD
SHORTEST = 2 * layout.MIN_PART
GENERAL = layout.GENERAL
JOINER = layout.JOINER
SHARP_S = layout.SHARP_S
SMALL_S = ord("s")
# In place of a count of cuts: for the general path, for the model, or answered from the memo.
UNDECIDED = -1
UNLISTED = -2
CACHED = -3
# An answer is a bit for each cut. No word is cut at 0, so that bit says "answered".
ANSWERED = 1


class Batch:
    """Holds one batch at a time, so each thread needs its own."""

    def __init__(self, index: Index, decoder: Decoder, use_answers: bool) -> None:
        self.decoder = decoder
        self.lattice = decoder.lattice
        self.folds = index.arrays["folds"]
        self.fold_count = len(index.arrays["folds"])
        self.answers = index.arrays["answers"]
        self.answer_count = len(index.arrays["answers"]) if use_answers else 0
        self.text = scratch("I", BATCH * MAX_WORD)
        self.starts = scratch("i", BATCH + 1)
        self.folded = scratch("I", MAX_WORD + 2)
        self.key = 0
        self.keys = scratch("Q", BATCH)
        self.pieces = scratch("i", BATCH)
        self.known = scratch("Q", BATCH)
        self.counts = scratch("i", BATCH)
        self.cached: list[Any] = [None] * BATCH
        self.cuts = scratch("i", BATCH * MAX_WORD)  # from the word's start: linker, cut, linker, cut …
        self.origins = scratch("i", MAX_WORD + 2)

    def split(self, words: list[str], notation: bool, general: Callable[[str], Any], memo: Memo) -> list[Any]:
        """Each word's segments, or its notation. Answers that took the model or `general` go into `memo`."""
        results = []
        for number in range((len(words) + BATCH - 1) // BATCH):
            first = number * BATCH
            for k in range(self._settle(words, first, notation, memo)):
                results.append(self._result(words[first + k], k, notation, general, memo))
        return results

    def split_flat(self, words: list[str], general: Callable[[str], Any], memo: Memo) -> list[str]:
        """The segments of all the words in one list. A listed plain word, as most of a text's are, costs no tuple."""
        segments = []
        for number in range((len(words) + BATCH - 1) // BATCH):
            first = number * BATCH
            for k in range(self._settle(words, first, False, memo)):
                if self.known[k] == ANSWERED:
                    segments.append(words[first + k])
                else:
                    segments.extend(self._result(words[first + k], k, False, general, memo))
        return segments

    def answer_lexicon(self, letters: memoryview, ends: memoryview, answers: memoryview) -> None:
        """Work out `answers` for folded words that lie end to end in `letters`."""
        start = 0
        with cython.nogil:
            for word in range(len(ends)):
                self.lattice.write(letters, start, ends[word] - start)
                start = ends[word]
                count = self.decoder.decide()
                answer = 0 if count == UNDECIDED else ANSWERED
                for k in range(count):
                    answer |= 1 << self.decoder.path[k]
                answers[word] = answer

    def _settle(self, words: list[str], first: int, linkers: bool, memo: Memo) -> int:
        """Work out the batch that starts at `first`, and return its size."""
        count = min(BATCH, len(words) - first)
        self._copy_in(words, first, count)
        with cython.nogil:
            self._look_up(count, linkers)
        waiting = False
        for k in range(count):
            if self.counts[k] == UNLISTED or self.counts[k] == UNDECIDED:
                self.cached[k] = memo.answers.get(words[first + k])
                if self.cached[k] is not None:
                    self.counts[k] = CACHED
                waiting = waiting or self.counts[k] == UNLISTED
        if waiting:
            with cython.nogil:
                for k in range(count):
                    if self.counts[k] == UNLISTED:
                        self.counts[k] = self._decide(k, linkers)
        return count

    def _result(self, word: str, k: int, notation: bool, general: Callable[[str], Any], memo: Memo) -> Any:
        if self.counts[k] == CACHED:
            return self.cached[k]
        if self.counts[k] == UNDECIDED:
            result = general(word)
        else:
            result = self._notation(word, k) if notation else self._segments(word, k)
        if self.known[k] == 0:
            memo.keep(word, result)
        return result

    def _copy_in(self, words: list[str], first: int, count: int) -> None:
        used = 0
        for k in range(count):
            word = words[first + k]
            if len(word) > MAX_WORD:
                word = "\\"  # any character that sends it down the general path
            for letter in word:
                self.text[used] = ord(letter)
                used += 1
            self.starts[k + 1] = used

    def _look_up(self, count: int, linkers: bool) -> None:
        """Settle the words whose answers are in the index. Each step is a loop, so that its reads overlap."""
        for k in range(count):
            size = self._fold(k)
            self.counts[k] = UNDECIDED if size == UNDECIDED else 0 if size < SHORTEST else UNLISTED
            self.known[k] = ANSWERED if self.counts[k] == 0 else 0
            self.keys[k] = self.key if self.counts[k] == UNLISTED else 0
        if self.answer_count:
            self.lattice.table.number_all(self.keys, count, self.pieces)
            for k in range(count):
                self.known[k] |= self.answers[self.pieces[k] * (self.keys[k] != 0)]
            for k in range(count):
                if self.known[k] != 0:
                    self.counts[k] = 0 if self.known[k] == ANSWERED else self._decide(k, linkers)

    def _fold(self, k: int) -> int:
        """Fold word `k` into `folded`, `origins` and `key`. Returns its folded length."""
        size = 0
        key = 0
        closed = joined = False
        start = self.starts[k]
        for at in range(self.starts[k + 1] - start):
            letter = self.text[start + at]
            letter = self.folds[letter] if letter < self.fold_count else GENERAL
            if letter < SHARP_S:
                if letter == GENERAL:
                    return UNDECIDED
                closed = size > 0
                joined = joined or letter == JOINER
            elif closed or size + 1 >= MAX_WORD:
                return UNDECIDED
            else:
                self.origins[size] = at
                if letter == SHARP_S:
                    letter = SMALL_S
                    self.folded[size] = letter
                    size += 1
                    key = (key + letter * self.lattice.powers[size]) & MASK
                    self.origins[size] = -1
                self.folded[size] = letter
                size += 1
                key = (key + letter * self.lattice.powers[size]) & MASK
        self.key = key
        return UNDECIDED if joined and size > 0 else size

    def _decide(self, k: int, linkers: bool) -> int:
        size = self._fold(k)
        if linkers or self.known[k] == 0:
            self.lattice.write(self.folded, 0, size)
        count = 0
        if self.known[k] == 0:
            count = self.decoder.decide()
        else:
            for back in range(1, size):
                self.decoder.path[count] = size - back
                count += self.known[k] >> (size - back) & 1
        start = 0
        for nth in range(count):
            cut = self.decoder.path[count - 1 - nth]
            if self.origins[cut] < 0:
                return UNDECIDED
            linker = self.origins[cut - self.lattice.linker_length(start, cut)] if linkers else -1
            self.cuts[k * MAX_WORD + 2 * nth] = linker if linker >= 0 else self.origins[cut]
            self.cuts[k * MAX_WORD + 2 * nth + 1] = self.origins[cut]
            start = cut
        return count

    def _segments(self, word: str, k: int) -> tuple[str, ...]:
        count = self.counts[k]
        if count == 0:
            return (word,)
        start = self.cuts[k * MAX_WORD + 1]
        if count == 1:
            return (word[:start], word[start:])
        segments = [word[:start]]
        for nth in range(1, count):
            end = self.cuts[k * MAX_WORD + 2 * nth + 1]
            segments.append(word[start:end])
            start = end
        segments.append(word[start:])
        return tuple(segments)

    def _notation(self, word: str, k: int) -> str:
        """Words with a character that needs escaping never come here."""
        if self.counts[k] == 0:
            return word
        text = ""
        start = 0
        for nth in range(self.counts[k]):
            linker = self.cuts[k * MAX_WORD + 2 * nth]
            end = self.cuts[k * MAX_WORD + 2 * nth + 1]
            text = f"{text}{word[start:linker]}|{word[linker:end]}+" if linker < end else f"{text}{word[start:end]}+"
            start = end
        return text + word[start:]
