"""The method `corpus`. The engine finds its answer; this ranks the other paths of the same lattice."""

from __future__ import annotations

import math
from collections.abc import Set
from dataclasses import replace

from fuge.dictionary.loading import load_dictionary
from fuge.index.arrays import Index
from fuge.language.language import Language
from fuge.methods.paths import best_paths, log_total
from fuge.methods.protocol import Method, Reading
from fuge.options import Options
from fuge.runtime.readers import Readers, make_reader
from fuge.words.analysis import Cut

# Fewer words than this hold too few compounds to tell how a part behaves.
MIN_WORDS = 3000


def load(language: Language, options: Options) -> Method:
    """The method, or `frequency` where the lexicon is too small to learn anything from."""
    index = load_dictionary(language, options.model, options.min_freq or 1, options.stopwords)
    if index.facts["words"] >= MIN_WORDS:
        return Corpus(index, options)
    from fuge.methods.frequency.method import Frequency

    return Frequency(language, replace(options, model=None, min_freq=options.min_freq or 1))


class Corpus(Method):
    score_name = "log odds against the whole word"
    margin = -1.0  # the engine breaks its own ties

    def __init__(self, index: Index, options: Options, capital: bool = False) -> None:
        self.index, self._options, self._capital = index, options, capital
        self._readers = Readers(lambda: make_reader(index, options))

    def for_capitals(self) -> Method:
        return Corpus(self.index, self._options, capital=True)

    def rank(self, word: str, n: int, force: bool, barred: Set[int]) -> list[Reading]:
        reader, size = self._readers.own, len(word)
        arcs = {
            span: score
            for span, score in reader.lattice(word, self._capital, force)[0].items()
            if barred.isdisjoint(span)
        }
        whole = arcs.pop((0, size)) if force else arcs[0, size]
        total = log_total(arcs, size, 1)
        return [
            Reading(
                tuple(Cut(part.end, part.end + len(part.linker)) for part in reader.parts_at(word, ends[:-1])[:-1]),
                score - whole,
                min(math.exp(score - total), 1),
            )
            for score, ends in best_paths(arcs, size, n)
        ]

    def explain(self, word: str) -> list[str]:
        from fuge.methods.corpus.reasons import Reasons

        reader = self._readers.own
        return Reasons(reader, self.index.facts["total"]).of(
            word, *reader.lattice(word, self._capital, self._options.force_split)
        )
