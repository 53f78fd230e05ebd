"""Merge a lexicon with wordfreq's list into one set of folded words, a block of rows at a time."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from fuge.index.progress import steps
from fuge.index.strings import MAX_LENGTH, Array, Strings, first_of_equal
from fuge.language.lexicon import Row
from fuge.words.folding import fold

# wordfreq's rarest words count this much, so that they pass the thesis's default `--min-freq`.
RAREST_LISTED_COUNT = 2
# wordfreq draws on many kinds of text, and a corpus on few.
WORDFREQ_SHARE = 0.7
# A word that was seen once is, on average, rarer than once in that much text.
SINGLETON_DISCOUNT = 0.3
_BLOCK_ROWS = 1 << 14


class Frequencies(NamedTuple):
    """Distinct folded words, with an entry for each in the arrays."""

    words: Strings
    seen: Array  # count in the lexicon
    seen_lower: Array  # of those, with a small first letter
    total: Array  # `seen`, plus a count for its frequency in wordfreq
    per_billion: Array
    modifiers: list[str]  # from hyphenated spellings and ellipses, once for each spelling
    heads: list[str]


class _Block(NamedTuple):
    words: Strings
    seen: Array
    seen_lower: Array
    share: Array  # in wordfreq

    def take(self, chosen: Array) -> _Block:
        return _Block(self.words.take(chosen), self.seen[chosen], self.seen_lower[chosen], self.share[chosen])


def merge(rows: Iterable[Row], listed: Sequence[str], min_freq: int = 1, most: int = sys.maxsize) -> Frequencies:
    """`listed` names the lists of wordfreq to add.

    Of more than `most` words the commonest are kept, and the others are let go while the rows are read.
    """
    modifiers: list[str] = []
    heads: list[str] = []
    blocks: list[_Block] = []
    tokens = waiting = 0
    for block in steps(_lexicon_blocks(rows, modifiers, heads), None, "reading the counts"):
        blocks.append(block)
        tokens, waiting = tokens + block.seen.sum(), waiting + len(block.seen)
        del modifiers[most:], heads[most:]
        if waiting > 1.3 * most:
            summed = _summed(blocks)
            blocks, waiting = [summed.take(_highest(summed.seen, most))], most
            del summed
    from_wordfreq = [block for lang in listed for block in _wordfreq_blocks(lang)]
    weight = WORDFREQ_SHARE if from_wordfreq else 0
    blocks += from_wordfreq
    del from_wordfreq
    words, own, own_lower, share = _summed(blocks)

    count = own + np.rint(share * RAREST_LISTED_COUNT / share.min(initial=1, where=share > 0))
    own_share = own / max(tokens, 1) * np.where((own == 1) & (share == 0), SINGLETON_DISCOUNT, 1)
    per_billion = 1e9 * (weight * share + (1 - weight) * own_share)
    chosen = (count >= min_freq) & _highest(per_billion, most)
    columns = (column[chosen] for column in (own, own_lower, count, per_billion))
    return Frequencies(words.take(chosen), *columns, modifiers, heads)  # type: ignore[call-arg]


def _lexicon_blocks(rows: Iterable[Row], modifiers: list[str], heads: list[str]) -> Iterator[_Block]:
    """The words of plain letters, and the parts of hyphenated ones. Those go into the lists as well."""
    rows = iter(rows)
    while block := list(islice(rows, _BLOCK_ROWS)):
        spellings, counts = list(map(itemgetter(0), block)), list(map(itemgetter(1), block))
        folded = fold("\n".join(spellings)).split("\n")
        if max(map(len, folded)) > MAX_LENGTH:
            folded = [word if len(word) <= MAX_LENGTH else "" for word in folded]
        for i in [i for i, word in enumerate(folded) if "-" in word]:
            parts = folded[i].split("-")
            modifiers += map(sys.intern, filter(str.isalpha, parts[:-1]))
            heads += map(sys.intern, filter(str.isalpha, parts[-1:]))
            # An ellipsis (`Lösungs-`) is no evidence that its letters are a word.
            whole = slice(None) if parts[-1] else slice(-2)
            for spelling, part in zip(spellings[i].split("-")[whole], parts[whole], strict=False):
                spellings.append(spelling)
                folded.append(part)
                counts.append(counts[i])
        usable = list(map(str.isalpha, folded))
        seen = np.fromiter(compress(counts, usable), dtype=np.float64)
        lower = np.fromiter(map(str.islower, map(itemgetter(0), compress(spellings, usable))), dtype=bool)
        yield _Block(Strings.of(list(compress(folded, usable))).narrow(), seen, seen * lower, np.zeros(len(seen)))


def _wordfreq_blocks(lang: str) -> Iterator[_Block]:
    """wordfreq's list for exactly this language, in bands that are each a hundredth of a decade rarer."""
    import wordfreq

    lists = wordfreq.available_languages()
    for rarity, band in enumerate(wordfreq.read_cBpack(lists[lang]) if lang in lists else ()):
        words = Strings.of(list(filter(str.isalpha, band))).narrow()
        yield _Block(words, np.zeros(len(words)), np.zeros(len(words)), np.full(len(words), 10 ** (-rarity / 100)))


def _summed(blocks: list[_Block]) -> _Block:
    """Each word once, where it first stood, with the sums of its rows. Empties `blocks`, to free their memory."""
    chosen, group = first_of_equal(np.concatenate([np.zeros(0, dtype=np.uint64), *(b.words.keys for b in blocks)]))
    sums, kept, start = np.zeros((3, int(chosen.sum()))), [], 0
    while blocks:
        words, *columns = blocks.pop(0)
        own = slice(start, start := start + len(words))
        kept.append(words.take(chosen[own]))
        for total, column in zip(sums, columns, strict=True):
            np.add.at(total, group[own], column)
    return _Block(Strings.joined(kept), *sums)


def _highest(values: Array, count: int) -> Array:
    """Marks the `count` highest values; of equal ones, the first."""
    chosen = np.ones(len(values), dtype=bool)
    if len(values) > count:
        chosen[np.argsort(-values, kind="stable")[count:]] = False
    return chosen
