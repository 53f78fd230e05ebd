"""From a word as it was given to its ranked analyses: fold it, ask the method, and let vectors break ties."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import cached_property
from heapq import nlargest

from fuge.language.language import Language
from fuge.language.similarity import Similarity
from fuge.methods.joints import joints, letter_runs
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import MAX_WORD, Analysis, Cut
from fuge.words.folding import fold_with_offsets, is_capitalised
from fuge.words.memo import Memo

# The vectors choose among at most this many readings.
MAX_TIED = 4
# A whole word that ranks below this many splits has no confidence to speak of.
FAR_DOWN = 32


class Ranker:
    def __init__(self, options: Options, language: Language, method: Method) -> None:
        self.options, self.affixes, self.method = options, language.affixes, method
        self._language, self._for_capitals = language, method.for_capitals()
        self._segment_memo, self._notation_memo = Memo(), Memo()
        if method.margin >= 0:
            _ = self.similarity  # damaged vectors fail now

    @cached_property
    def similarity(self) -> Similarity | None:
        return self._language.once(Similarity) if self.options.use_vectors and self._language.files.vectors else None

    def method_for(self, word: str) -> Method:
        """The method for a run of letters as it was given."""
        return self._for_capitals if is_capitalised(word) else self.method

    def segments(self, words: list[str]) -> list[tuple[str, ...]]:
        return self.method.split_many(words, False, self._segments, self._segment_memo)

    def flat_segments(self, words: list[str]) -> list[str]:
        return self.method.split_flat(words, self._segments, self._segment_memo)

    def notations(self, words: list[str]) -> list[str]:
        return self.method.split_many(words, True, lambda word: str(self.analyses(word, 1)[0]), self._notation_memo)

    def _segments(self, word: str) -> tuple[str, ...]:
        return self.analyses(word, 1)[0].segments

    def analyses(self, word: str, n: int) -> list[Analysis]:
        folded, offsets = fold_with_offsets(word) if len(word) <= MAX_WORD else ("", [])
        if not 0 < len(folded) <= MAX_WORD:
            return [Analysis.from_cuts(word, ())]
        barred = {at for at, offset in enumerate(offsets) if offset < 0}
        if folded.isalpha():
            readings = self.readings(self.method_for(word), folded, n, self.options.force_split, barred)
        else:
            readings = self._joined_readings(folded, n, barred, lambda start: self.method_for(word[offsets[start] :]))
        return [
            Analysis.from_cuts(
                word,
                [(offsets[at if linker_at in barred else linker_at], offsets[at]) for linker_at, at in reading.cuts],
                float(reading.confidence),
            )
            for reading in readings
        ]

    def readings(self, method: Method, letters: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        """The best `n` readings of one run of folded letters, the answer first."""
        readings = method.rank(letters, max(n, MAX_TIED), force, barred) or [Reading((), 0, 1)]
        if (threshold := self.options.threshold) is not None and not force:
            splits = self._break_tie(letters, [reading for reading in readings if reading.cuts])
            whole = [reading for reading in readings if not reading.cuts]
            if splits and splits[0].confidence >= threshold:
                return (splits[:1] + sorted(splits[1:] + whole, key=lambda reading: -reading.confidence))[:n]
            if all(reading.cuts for reading in readings[:MAX_TIED]):
                further = method.rank(letters, FAR_DOWN, force, barred)
                whole = [next((reading for reading in further if not reading.cuts), Reading((), further[-1].score, 0))]
            return (whole + splits)[:n]
        return self._break_tie(letters, readings)[:n]

    def _break_tie(self, letters: str, readings: list[Reading]) -> list[Reading]:
        """Order tied splits by their mean cosine, and share their confidence evenly.

        The whole word has no cosine, so it takes no part in a tie.
        """
        if self.method.margin < 0 or self.similarity is None or len(readings) < 2 or not readings[0].cuts:
            return readings
        bar = readings[0].score - self.method.margin
        tied = [reading for reading in readings[:MAX_TIED] if reading.cuts and reading.score >= bar]
        if len(tied) < 2:
            return readings
        confidence = sum(reading.confidence for reading in tied) / len(tied)
        ordered = sorted(tied, key=lambda reading: -self.mean_cosine(letters, reading))
        return [reading._replace(confidence=confidence) for reading in ordered] + [
            reading for reading in readings if reading not in tied
        ]

    def mean_cosine(self, letters: str, reading: Reading) -> float:
        parts = [part.text for part in Analysis.from_cuts(letters, reading.cuts).parts]
        return self.similarity.mean_cosine(parts) if self.similarity else 0

    def _joined_readings(
        self, folded: str, n: int, barred: Set[int], method_at: Callable[[int], Method]
    ) -> list[Reading]:
        """Readings of a word with hyphens, digits or punctuation: its joints, and each run's own cuts."""
        runs = letter_runs(folded)
        places = joints(folded, runs, self.affixes) if runs else ()
        fixed = tuple(Cut(at, at) for at in places if at not in barred)
        longest = max(runs, key=lambda run: run[1] - run[0], default=None)
        if self.options.depth == "top":
            fixed, runs = fixed[-1:], [longest] if longest and not fixed else []
        combined = [Reading(fixed, 0, 1)]
        for start, end in runs:
            force = self.options.force_split and not fixed and (start, end) == longest
            inside = {at - start for at in barred if start < at < end}
            own = self.readings(method_at(start), folded[start:end], n, force, inside)
            extended = [
                Reading(
                    (*so_far.cuts, *(Cut(start + linker_at, start + at) for linker_at, at in reading.cuts)),
                    so_far.score + reading.score,
                    so_far.confidence * reading.confidence,
                )
                for so_far in combined
                for reading in own
            ]
            combined = extended[:1] + nlargest(n - 1, extended[1:], key=lambda reading: reading.confidence)
        return [reading._replace(cuts=tuple(sorted(reading.cuts))) for reading in combined]
