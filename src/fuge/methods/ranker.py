"""Rank the readings of a run of letters: ask the method, apply the threshold, and let vectors break ties."""

from __future__ import annotations

from collections.abc import Set
from functools import cached_property

from fuge.language.language import Language
from fuge.language.similarity import Similarity
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import MAX_WORD, Analysis, Cut
from fuge.words.folding import fold, fold_with_offsets
from fuge.words.memo import Memo

# The vectors choose among at most this many readings.
MAX_TIED = 4
# A whole word that ranks below this many splits has no confidence to speak of.
FAR_DOWN = 32


class RunRanker:
    def __init__(self, options: Options, language: Language, method: Method) -> None:
        self.options, self.method = options, method
        self._language, self._for_capitals = language, method.for_capitals()
        self._memo = Memo()
        if method.margin >= 0:
            _ = self.similarity  # damaged vectors fail now

    @cached_property
    def similarity(self) -> Similarity | None:
        return self._language.once(Similarity) if self.options.use_vectors and self._language.files.vectors else None

    def method_for(self, is_capitalised: bool) -> Method:
        return self._for_capitals if is_capitalised else self.method

    def answer(self, letters: str, is_capitalised: bool, force: bool) -> tuple[tuple[Cut, ...], float]:
        """What the engine asks of a method: the cuts in a run of small letters, and the confidence."""
        reading = self.readings_of(letters, is_capitalised, force, 1)[0]
        return reading.cuts, float(reading.confidence)

    def cuts(self, letters: str, is_capitalised: bool, force: bool) -> tuple[tuple[Cut, ...], float]:
        """The same, where the confidence is not needed. The answers are remembered."""
        key = letters + "!" * force
        if (found := self._memo.answers.get(key)) is None:
            is_plain = self.options.threshold is None and not force and "ß" not in letters
            cuts = self.method.best_cuts(letters) if is_plain else None
            found = self._memo.keep(key, self.answer(letters, is_capitalised, force) if cuts is None else (cuts, 1.0))
        return found  # type: ignore[no-any-return]

    def readings_of(self, letters: str, is_capitalised: bool, force: bool, n: int) -> list[Reading]:
        """`readings` of letters that may hold ß, which a method sees as ss and may not part."""
        folded, offsets = fold_with_offsets(letters)
        barred = {at for at, offset in enumerate(offsets) if offset < 0}
        if not folded.isalpha() or len(folded) > MAX_WORD:
            return [Reading((), 0, 1)]
        return [
            reading._replace(
                cuts=tuple(
                    Cut(offsets[at if linker_at in barred else linker_at], offsets[at])
                    for linker_at, at in reading.cuts
                )
            )
            for reading in self.readings(self.method_for(is_capitalised), folded, n, force, barred)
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
        parts = [fold(part.text) for part in Analysis.from_cuts(letters, reading.cuts).parts]
        return self.similarity.mean_cosine(parts) if self.similarity else 0
