"""Correct the weights for a language whose compounds they underrate. No label is read.

English writes its rare compounds apart, so its solid ones are common words, which the weights take for a sign of
a plain word. A text gives this away where it has a word both solid and with a hyphen: armchair, arm-chair.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from statistics import median

from fuge.index.arrays import Index
from fuge.index.strings import Strings
from fuge.methods.corpus.choosing import MIN_NEIGHBOUR
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.layout import SCORE_UNIT
from fuge.methods.corpus.model import Layers
from fuge.methods.corpus.pieces import Pieces

# In each language that the weights were fitted on, the median log odds of such words are above this.
USUAL_ODDS = 3.5
MAX_SHORTFALL = 2.0
# The median is taken over at least and at most this many words.
MIN_WORDS = 50
MAX_WORDS = 300

_BOUND = "stopword", "prefix", "particle", "confix", "suffix", "inflection"


def shortfall(pieces: Pieces, index: Index) -> float:
    """By how much the log odds of a split are too low."""
    odds = list(islice(_odds(pieces, Decoder(index, "auto", False, True)), MAX_WORDS))
    return min(max(USUAL_ODDS - median(odds), 0), MAX_SHORTFALL) if len(odds) >= MIN_WORDS else 0


def with_bonus(cut_network: Layers, odds: float) -> Layers:
    """The bonus is for the first cut, so that it favours no split over another."""
    weights, biases = cut_network[-1]
    biases = biases.copy()
    biases[1::3] += odds
    return [*cut_network[:-1], (weights, biases)]


def _odds(pieces: Pieces, decoder: Decoder) -> Iterator[float]:
    """The log odds of the cut at the hyphen, for the words that the text writes both ways."""
    pairs = [pair for pair in pieces.hyphenated if min(map(len, pair)) >= MIN_NEIGHBOUR]
    left, right, whole = (
        pieces.find(Strings.of([spell(pair) for pair in pairs]).keys)
        for spell in (lambda pair: pair[0], lambda pair: pair[1], "".join)
    )
    facts = pieces.facts
    usable = facts["seen"][whole] > 0
    if not pieces.affixes.capital_nouns:
        usable &= facts["lower_share"][whole] >= 128
    for name in _BOUND:
        usable &= (facts[name][left] | facts[name][right]) == 0
    for modifier, head in (pair for pair, is_usable in zip(pairs, usable, strict=True) if is_usable):
        arcs, cut = decoder.scored(modifier + head, False)[1], len(modifier)
        # The gate drops a hyphen that only marks the end of a line.
        if (0, cut) in arcs and (cut, cut + len(head)) in arcs:
            yield (arcs[0, cut] + arcs[cut, cut + len(head)]) / SCORE_UNIT
