"""Each language as it ships, and as a user's new one would be."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fit.corpus.examples import Example, typed
from fuge.dictionary.evidence import read_pieces
from fuge.dictionary.lemmas.listing import Listing
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.typed import Typing
from fuge.engine.layout import MIN_PART
from fuge.evaluation.samples import thinned
from fuge.language.affixes import Affixes
from fuge.language.frequencies import merge
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.language.tagged import Tagged

# Longer words are too rare to be worth their room in a batch.
MAX_LETTERS = 48


class Variant(NamedTuple):
    share: float  # of the labelled words
    lists: bool = True
    short_words: bool = True
    tokens: float = 1e12


# All but the first have no wordfreq and no simplemma.
VARIANTS = {
    "shipped": Variant(1),
    "raw text": Variant(0.15, short_words=False, tokens=2e6),
    "no lists": Variant(0.08, lists=False, tokens=1e6),
    "short text": Variant(0.07, short_words=False, tokens=80_000),
}


class View(NamedTuple):
    lang: str
    variant: str

    def pieces(self) -> Pieces:
        variant, language = VARIANTS[self.variant], Language(self.lang)
        if self.variant == "shipped":
            return read_pieces(language)
        affixes, stopwords = language.affixes, language.stopwords
        if not variant.lists:
            affixes, stopwords = Affixes(affixes.linkers, typed_spellings=affixes.typed_spellings), frozenset()
        if not variant.short_words:
            affixes = replace(affixes, short_words=())
        counts = thinned(read_lexicon(language.files.lexicon), variant.tokens)
        return Pieces.counted(
            merge(counts.items(), ()), merge((), ()), Listing((), Tagged(), Typing(affixes)), affixes, stopwords
        )

    def sample(self, examples: Sequence[Example]) -> list[Example]:
        """Typed, as the dictionary is."""
        typing, share = Typing(Language(self.lang).affixes), VARIANTS[self.variant].share
        own = (example for example in examples if example.lang == self.lang)
        drawn = (
            typed(one, typing) for one in own if zlib.crc32((self.variant + one.word).encode()) % 100 < 100 * share
        )
        return [example for example in drawn if 2 * MIN_PART <= len(example.word) <= MAX_LETTERS]
