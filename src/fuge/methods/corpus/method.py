"""The method `corpus`, on top of its index and kernel."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Set
from dataclasses import replace
from pathlib import Path
from typing import Any

from fuge.index.arrays import Index
from fuge.index.table import is_compiled
from fuge.language.folders import shipped_model
from fuge.language.language import Language
from fuge.methods.corpus.kernel.batch import Batch
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.layout import SCORE_UNIT, TIE_MARGIN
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
    inputs = [model, *sorted(_FOLDER.rglob("*.py"))]
    settings = options.min_freq or 1, options.stopwords, is_compiled()
    index = language.lexicon_index("corpus", lambda: _compile(language, options, model), inputs, settings)
    if index.facts["words"] >= MIN_WORDS:
        return Corpus(index, options)
    from fuge.methods.frequency.method import Frequency

    return Frequency(language, replace(options, model=None, min_freq=options.min_freq or 1))


class _Kernels(threading.local):
    def __init__(self) -> None:
        self.batches: dict[bool, Batch] = {}


class Corpus(Method):
    score_name = "log odds against the whole word"
    margin = TIE_MARGIN / SCORE_UNIT

    def __init__(self, index: Index, options: Options) -> None:
        self._index, self._options = index, options
        self._local = _Kernels()

    def _batch(self, force: bool) -> Batch:
        """This thread's own kernel."""
        batches = self._local.batches
        if force not in batches:
            options = self._options
            decoder = Decoder(self._index, options.depth, force, TIE_MARGIN if options.use_vectors else 0)
            batches[force] = Batch(self._index, decoder, options.depth == "auto" and not force)
        return batches[force]

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        decoder, size = self._batch(force).decoder, len(word)
        _, arcs = decoder.scored(word)
        if barred:
            arcs = {span: score for span, score in arcs.items() if span[0] not in barred and span[1] not in barred}
        if not arcs:
            return [Reading((), 0, 1)]
        if not force:
            arcs[0, size] = 0
        total = log_total(arcs, size, SCORE_UNIT)
        linker = decoder.lattice.linker_length
        return [
            Reading(
                tuple(Cut(end - linker(start, end), end) for start, end in zip((0, *ends), ends[:-1], strict=False)),
                score / SCORE_UNIT,
                min(math.exp(score / SCORE_UNIT - total), 1),
            )
            for score, ends in best_paths(arcs, size, n)
        ]

    def explain(self, word: str) -> list[str]:
        from fuge.methods.corpus.reasons import reasons

        return reasons(self._index, word, *self._batch(self._options.force_split).decoder.scored(word))

    def split_many(self, words: list[str], notation: bool, general: Callable[[str], Any], memo: Memo) -> list[Any]:
        if self._options.threshold is not None:  # the kernel works out no probabilities
            return super().split_many(words, notation, general, memo)
        return self._batch(self._options.force_split).split(words, notation, general, memo)

    def split_flat(self, words: list[str], general: Callable[[str], Any], memo: Memo) -> list[str]:
        if self._options.threshold is not None:
            return super().split_flat(words, general, memo)
        return self._batch(self._options.force_split).split_flat(words, general, memo)


def _compile(language: Language, options: Options, model: Path) -> Index:
    from fuge.language.affixes import Affixes
    from fuge.methods.corpus.compile import compile_index
    from fuge.methods.corpus.model import read_model
    from fuge.methods.corpus.pieces import Pieces

    weights, affixes, stopwords = read_model(model), language.affixes, language.stopwords
    if not options.stopwords:
        kept = affixes.linkers, affixes.lost_endings, affixes.replaced_endings, affixes.shared_letters
        affixes, stopwords = Affixes(*kept), frozenset()
    return compile_index(Pieces(language.frequencies(options.min_freq or 1), affixes, stopwords), weights)
