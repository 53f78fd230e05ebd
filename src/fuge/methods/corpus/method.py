"""The method `corpus`, on top of its index and kernel."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Set
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from fuge.index.arrays import Index
from fuge.index.table import is_compiled
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.methods.corpus.kernel.batch import Batch
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.kernel.word import Word
from fuge.methods.corpus.layout import MAX_WORDS, SCORE_UNIT
from fuge.methods.paths import best_paths, log_total
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.words.analysis import Cut
from fuge.words.memo import Memo

_FOLDER = Path(__file__).parent
MODEL = shipped_model("corpus.npz")
# Fewer words than this hold too few compounds to tell how a part behaves.
MIN_WORDS = 3000


def load(language: Language, options: Options) -> Method:
    """The method, or `frequency` where the lexicon is too small to learn anything from."""
    model = Path(options.model or MODEL)
    inputs = [model, language.files.vectors, *sorted(_FOLDER.rglob("*.py"))]
    settings = options.min_freq or 1, options.stopwords, is_compiled()
    index = language.lexicon_index("corpus", lambda: _compile(language, options, model), inputs, settings)
    if index.facts["words"] >= MIN_WORDS:
        return Corpus(index, options)
    from fuge.methods.frequency.method import Frequency

    return Frequency(language, replace(options, model=None, min_freq=options.min_freq or 1))


class _Kernels(threading.local):
    """Each thread has its own, which are made when it first needs them."""

    def __init__(self, index: Index, options: Options) -> None:
        self._index, self._options = index, options

    @cached_property
    def batch(self) -> Batch:
        return Batch(Word(self._index, self.decoders(self._options.force_split)))

    @cached_property
    def decoders(self) -> Callable[[bool], Decoder]:
        """By whether a word must be split."""
        index, options = self._index, self._options
        return cache(lambda force: Decoder(index, options.depth, force, options.use_vectors))


class Corpus(Method):
    score_name = "log odds against the whole word"
    margin = -1.0  # the cosine of the vectors is among its evidence

    def __init__(self, index: Index, options: Options, capital: bool = False) -> None:
        self.index, self._options, self._capital = index, options, capital
        self._kernels = _Kernels(index, options)

    def for_capitals(self) -> Method:
        return Corpus(self.index, self._options, capital=True)

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        decoder = self._kernels.decoders(force)
        _, arcs = decoder.scored(word, self._capital)
        respelt, places = decoder.respelt()
        size = len(respelt)
        if barred:
            arcs = {
                span: score for span, score in arcs.items() if barred.isdisjoint((places[span[0]], places[span[1]]))
            }
        if not arcs:
            return [Reading((), 0, 1)]
        if not force:
            arcs[0, size] = 0
        total = log_total(arcs, size, SCORE_UNIT)

        def cut(start: int, end: int) -> Cut:
            return Cut(places[end - decoder.linker_length(start, end)], places[end])

        return [
            Reading(
                tuple(map(cut, (0, *ends), ends[:-1])),
                score / SCORE_UNIT,
                min(math.exp(score / SCORE_UNIT - total), 1),
            )
            for score, ends in best_paths(arcs, size, n)
        ]

    def explain(self, word: str) -> list[str]:
        from fuge.methods.corpus.reasons import reasons

        decoder = self._kernels.decoders(self._options.force_split)
        scores, respelt = decoder.scored(word, self._capital), decoder.respelt()[0]
        return [f"{word} is read as {respelt}"] * (word != respelt) + reasons(self.index, respelt, *scores)

    def split_many(self, words: list[str], notation: bool, general: Callable[[str], Any], memo: Memo) -> list[Any]:
        if self._options.threshold is not None:  # the kernel works out no probabilities
            return super().split_many(words, notation, general, memo)
        return self._kernels.batch.split(words, notation, general, memo)

    def split_flat(self, words: list[str], general: Callable[[str], Any], memo: Memo) -> list[str]:
        if self._options.threshold is not None:
            return super().split_flat(words, general, memo)
        return self._kernels.batch.split_flat(words, general, memo)


def _compile(language: Language, options: Options, model: Path) -> Index:
    from fuge.language.affixes import Affixes
    from fuge.methods.corpus.compile import compile_index
    from fuge.methods.corpus.model import read_model
    from fuge.methods.corpus.pieces import Pieces

    weights, affixes, stopwords = read_model(model), language.affixes, language.stopwords
    if not options.stopwords:
        kept = affixes.linkers, affixes.lost_endings, affixes.replaced_endings, affixes.shared_letters
        affixes, stopwords = Affixes(*kept, typed_spellings=affixes.typed_spellings), frozenset()
    pieces = Pieces(language.frequencies(options.min_freq or 1, most=MAX_WORDS), affixes, stopwords)
    return compile_index(pieces, weights, language.files.vectors)
