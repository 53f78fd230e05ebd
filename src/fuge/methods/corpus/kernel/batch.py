"""Split many words: copy a batch in, fold and decide it without the interpreter lock, and slice it.

This path takes a word that is one run of plain letters, with or without punctuation around it.
Every other word, and every tie, goes to the general path, which gives the same answers slowly.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.language.index import Index
from fuge.methods.corpus import layout
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.kernel.lattice import scratch

try:
    import cython
except ImportError:
    from fuge import uncompiled as cython  # type: ignore[no-redef]

BATCH = 128
MAX_WORD = layout.MAX_WORD
SHORTEST = 2 * layout.MIN_PART
GENERAL = layout.GENERAL
JOINER = layout.JOINER
SHARP_S = layout.SHARP_S
SMALL_S = ord("s")
UNDECIDED = -1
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
        self.places = scratch("q", BATCH)
        self.keys = scratch("Q", BATCH)
        self.known = scratch("Q", BATCH)
        self.counts = scratch("i", BATCH)  # cuts of each word, or UNDECIDED
        self.cuts = scratch("i", BATCH * MAX_WORD)  # from the word's start: linker, cut, linker, cut …
        self.origins = scratch("i", MAX_WORD + 2)

    def split(
        self, words: list[str], notation: bool, general: Callable[[str], Any], cache: dict[str, Any], limit: int
    ) -> list[Any]:
        """Each word's segments, or its notation. Answers that took the model or `general` go into `cache`."""
        results: list[Any] = [None] * len(words)
        place = 0
        while place < len(results):
            count = used = 0
            while place < len(results) and count < BATCH:
                word = words[place]
                result = cache.get(word)
                if result is not None:
                    results[place] = result
                elif len(word) > MAX_WORD:
                    results[place] = general(word)
                else:
                    for letter in word:
                        self.text[used] = ord(letter)
                        used += 1
                    self.places[count] = place
                    count += 1
                    self.starts[count] = used
                place += 1
            with cython.nogil:
                self._decide_all(count, notation)
            for k in range(count):
                word = words[self.places[k]]
                if self.counts[k] == UNDECIDED:
                    result = general(word)
                else:
                    result = self._notation(word, k) if notation else self._segments(word, k)
                results[self.places[k]] = result
                if self.known[k] == 0:
                    if len(cache) >= limit:
                        cache.clear()
                    cache[word] = result
        return results

    def answer_lexicon(self, letters: memoryview, ends: memoryview, answers: memoryview) -> None:
        """Work out `answers` for folded words that lie end to end in `letters`."""
        start = 0
        with cython.nogil:
            for word in range(len(ends)):
                for at in range(start, ends[word]):
                    self.lattice.put(at - start, letters[at])
                self.lattice.close(ends[word] - start)
                start = ends[word]
                count = self.decoder.decide()
                answer = 0 if count == UNDECIDED else ANSWERED
                for k in range(count):
                    answer |= 1 << self.decoder.path[k]
                answers[word] = answer

    def _decide_all(self, count: int, linkers: bool) -> None:
        # Each step is a loop of its own, so that its reads of memory overlap.
        for k in range(count):
            size = self._fold(k)
            self.counts[k] = UNDECIDED if size == UNDECIDED else 0
            self.known[k] = ANSWERED if 0 <= size < SHORTEST else 0
            self.keys[k] = self.lattice.sums[size] if size >= SHORTEST else 0
        if self.answer_count:
            self.lattice.table.number_all(self.keys, count, self.cuts)
            for k in range(count):
                self.known[k] |= self.answers[self.cuts[k] * (self.keys[k] != 0)]
        for k in range(count):
            if self.counts[k] == 0 and self.known[k] != ANSWERED:
                self.counts[k] = self._decide(k, linkers)

    def _fold(self, k: int) -> int:
        """Put word `k` into the lattice. Returns its folded length."""
        size = 0
        closed = joined = False
        for at in range(self.starts[k + 1] - self.starts[k]):
            letter = self.text[self.starts[k] + at]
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
                    self.lattice.put(size, letter)
                    size += 1
                    self.origins[size] = -1
                self.lattice.put(size, letter)
                size += 1
        self.lattice.close(size)
        return UNDECIDED if joined and size > 0 else size

    def _decide(self, k: int, linkers: bool) -> int:
        size = self._fold(k)
        count = 0
        if self.known[k] == 0:
            count = self.decoder.decide()
        else:
            for back in range(1, size):
                if self.known[k] >> (size - back) & 1:
                    self.decoder.path[count] = size - back
                    count += 1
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
