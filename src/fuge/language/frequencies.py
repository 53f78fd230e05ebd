"""Merge a lexicon with wordfreq's list into one set of folded words."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from fuge.index.strings import MAX_LENGTH, Array, Strings
from fuge.words.folding import fold

# wordfreq's rarest words count this much, so that they pass the thesis's default `--min-freq`.
RAREST_LISTED_COUNT = 2
# wordfreq draws on many kinds of text, and a corpus on few.
WORDFREQ_SHARE = 0.7
# A word that was seen once is, on average, rarer than once in that much text.
SINGLETON_DISCOUNT = 0.3


class Frequencies(NamedTuple):
    """Distinct folded words, with an entry for each in the arrays."""

    words: Strings
    seen: Array  # count in the lexicon
    seen_lower: Array  # of those, with a small first letter
    total: Array  # `seen`, plus a count for its frequency in wordfreq
    per_billion: Array
    modifiers: list[str]  # from hyphenated spellings and ellipses, once for each spelling
    heads: list[str]


def merge(lexicon: Mapping[str, int], wordfreq_file: str | None, min_freq: int = 1) -> Frequencies:
    spellings, counts = list(lexicon), list(lexicon.values())
    folded = fold("\n".join(spellings)).split("\n")
    if max(map(len, folded)) > MAX_LENGTH:
        folded = [word if len(word) <= MAX_LENGTH else "" for word in folded]
    modifiers, heads = [], []
    for i in [i for i, word in enumerate(folded) if "-" in word]:
        parts = folded[i].split("-")
        modifiers += parts[:-1]
        heads += parts[-1:]
        # An ellipsis (`Lösungs-`) is no evidence that its letters are a word.
        whole = slice(None) if parts[-1] else slice(-2)
        for spelling, part in zip(spellings[i].split("-")[whole], parts[whole], strict=False):
            spellings.append(spelling)
            folded.append(part)
            counts.append(counts[i])
    usable = list(map(str.isalpha, folded))
    texts = list(compress(folded, usable))
    seen = np.fromiter(compress(counts, usable), dtype=np.float64)
    lower = np.fromiter(map(str.islower, map(itemgetter(0), compress(spellings, usable))), dtype=bool)
    listed_words, listed = _read_wordfreq(wordfreq_file)

    everything = Strings.of(texts + listed_words)
    order = np.argsort(everything.keys)
    ordered = everything.keys[order]
    first = np.ones(len(order), dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    group = np.empty(len(order), dtype=np.int64)
    group[order] = np.cumsum(first) - 1
    chosen = np.zeros(len(order), dtype=bool)
    chosen[np.minimum.reduceat(order, np.flatnonzero(first))] = True

    def total(values: Array, start: int = 0) -> Array:
        return np.bincount(group[start : start + len(values)], values, minlength=len(order))[group]

    own, own_lower, share = total(seen), total(seen * lower), total(listed, len(texts))
    count = own + np.rint(share * RAREST_LISTED_COUNT / listed.min(initial=1))
    own_share = own / max(seen.sum(), 1) * np.where((own == 1) & (share == 0), SINGLETON_DISCOUNT, 1)
    weight = WORDFREQ_SHARE if listed_words else 0
    per_billion = 1e9 * (weight * share + (1 - weight) * own_share)
    chosen &= count >= min_freq
    return Frequencies(
        words=everything.take(chosen),
        seen=own[chosen],
        seen_lower=own_lower[chosen],
        total=count[chosen],
        per_billion=per_billion[chosen],
        modifiers=list(filter(str.isalpha, modifiers)),
        heads=list(filter(str.isalpha, heads)),
    )


def _read_wordfreq(path: str | None) -> tuple[list[str], Array]:
    if path is None:
        return [], np.zeros(0)
    from wordfreq import cB_to_freq, read_cBpack

    bands = [list(filter(str.isalpha, band)) for band in read_cBpack(path)]
    shares = np.repeat([cB_to_freq(-k) for k in range(len(bands))], [len(band) for band in bands])
    return [word for band in bands for word in band], shares
