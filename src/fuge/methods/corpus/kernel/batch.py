"""Split many words: look a batch up, decide the rest without the interpreter lock, and slice the words.

A word with a character that the table of folds lacks goes to the general path, which gives the same answers slowly.
"""

# ruff: noqa: F821
# mypy: disable-error-code="name-defined"
# The names that are not defined here are those of native.h.

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.lattice import scratch
from fuge.methods.corpus.kernel.word import Word
from fuge.words.memo import Memo

try:
    import cython
except ImportError:
    from fuge.index import uncompiled as cython  # type: ignore[no-redef]

BATCH = 128
MAX_WORD = layout.MAX_WORD
SHORTEST = 2 * layout.MIN_PART
ANSWERED = layout.ANSWERED
# In place of a count of cuts: for the general path, for the kernel, or answered from the memo.
UNDECIDED = -1
WAITING = -2
CACHED = -3


class Batch:
    """Holds one batch at a time, so each thread needs its own."""

    def __init__(self, word: Word) -> None:
        self.word = word
        self.text = scratch("I", BATCH * MAX_WORD)
        self.starts = scratch("i", BATCH + 1)
        self.capitals = scratch("i", BATCH)
        self.keys = scratch("Q", BATCH)  # 0 for a word that is not plain letters
        self.known = scratch("I", BATCH)  # the index's answers
        self.counts = scratch("i", BATCH)
        self.cached: list[Any] = [None] * BATCH
        self.cuts = scratch("i", BATCH * MAX_WORD)  # those of `Word`, for each word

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

    def _settle(self, words: list[str], first: int, linkers: bool, memo: Memo) -> int:
        """Work out the batch that starts at `first`, and return its size."""
        count = min(BATCH, len(words) - first)
        self._look_up(words, first, count)
        used = 0
        for k in range(count):
            if self.known[k] == ANSWERED:
                self.counts[k] = 0
            elif self.known[k] == 0 and self._recall(words[first + k], k, memo):
                self.counts[k] = CACHED
            else:
                self.counts[k] = WAITING
                used = self._copy_in(words[first + k], used)
            self.starts[k + 1] = used
        if used:
            with cython.nogil:
                for k in range(count):
                    if self.counts[k] == WAITING:
                        self.counts[k] = self._decide(k, linkers)
        return count

    def _look_up(self, words: list[str], first: int, count: int) -> None:
        """Fetch the index's answers for the plain words. Each step is a loop, so that its reads of memory overlap."""
        for k in range(count):
            word = words[first + k]
            self.keys[k] = self.word.plain_key(word) if len(word) < MAX_WORD else 0
            self.capitals[k] = self.word.capital
            self.known[k] = ANSWERED if len(word) == 0 or (self.keys[k] != 0 and len(word) < SHORTEST) else 0
            if cython.compiled and self.known[k] == 0:
                prefetch(cython.address(self.word.answers.slots[self.word.answers.home(self.keys[k])]))
        for k in range(count):
            if self.keys[k] != 0 and self.known[k] == 0 and self.word.use_answers:
                self.known[k] = self.word.answer_for(self.word.answers.number(self.keys[k]), self.capitals[k] != 0)

    def _recall(self, word: str, k: int, memo: Memo) -> bool:
        self.cached[k] = memo.answers.get(word)
        return self.cached[k] is not None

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

    def _copy_in(self, word: str, used: int) -> int:
        if len(word) > MAX_WORD:
            word = "\\"  # any character that sends it down the general path
        for letter in word:
            self.text[used] = ord(letter)
            used += 1
        return used

    def _decide(self, k: int, linkers: bool) -> int:
        if not self.word.fold(self.text, self.starts[k], self.starts[k + 1]):
            return UNDECIDED
        count = self.word.cut_plain(self.known[k], linkers) if self.keys[k] != 0 else self.word.cut(linkers)
        for at in range(2 * count):
            self.cuts[k * MAX_WORD + at] = self.word.cuts[at]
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
