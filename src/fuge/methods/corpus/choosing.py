"""Choose the strings that are pieces though they are no words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from fuge.index.progress import steps
from fuge.index.strings import POWERS, Array, KeyTable, Strings, first_of_equal, key_of
from fuge.language.affixes import Affixes
from fuge.methods.corpus.layout import MAX_PIECE, MIN_PART, MIN_STEM, ROW_BITS

# Shorter strings are words by accident too often to be evidence for their neighbour.
MIN_NEIGHBOUR = 4
# A string that is no word becomes a piece when it stands beside this many words.
MIN_PARTNERS = 3
# … or before this many inflections, of at most this length: Finnish tiedo- is never a word.
MIN_FORMS = 2
MAX_INFLECTION = 5
# Forms without an ending (Häkel-) are pieces for this many of the commonest words, even if never seen.
SHORTENED_WORDS = 100_000

Keyed = tuple[Array, Array]  # the keys of some strings, and their lengths


def further_pieces(words: Strings, frequency: Array, affixes: Affixes, listed: Iterable[Strings]) -> Keyed:
    table = KeyTable(words.keys)
    endings = KeyTable(Strings.of([text for text in affixes.inflections if len(text) <= MAX_INFLECTION]).keys)
    found: list[Keyed] = [(texts.keys, texts.lengths) for texts in listed]
    common = frequency >= np.sort(frequency)[-SHORTENED_WORDS:].min(initial=np.inf)
    common &= np.cumsum(common) <= 2 * SHORTENED_WORDS
    found += [(keys, lengths) for _, keys, lengths in shortened_forms(words.take(common), affixes)]
    stems: list[Keyed] = []
    modifiers: list[Keyed] = []
    heads: list[Keyed] = []
    for _, some in steps(words.chunks(), words.chunk_count, "finding the pieces of words"):
        left, right = table.find(some.prefix_keys) > 0, table.find(some.suffix_keys) > 0
        before, after = some.before.astype(np.uint8), some.after.astype(np.uint8)
        at = np.flatnonzero(right & ~left & (after >= MIN_NEIGHBOUR) & (before >= MIN_PART))
        modifiers.append((some.prefix_keys[at], before[at]))
        for linker in affixes.linkers:
            ends = _spelling(some, at[before[at] >= len(linker) + MIN_STEM], linker)
            ends = ends[left[ends - len(linker)]]
            found.append((some.prefix_keys[ends], before[ends]))
        at = np.flatnonzero(left & ~right & (before >= MIN_NEIGHBOUR) & (after > 0))
        heads.append((some.suffix_keys[at], after[at]))
        at = np.flatnonzero(~left & (before >= MIN_NEIGHBOUR) & (after <= MAX_INFLECTION))
        at = at[endings.find(some.suffix_keys[at]) > 0]
        stems.append((some.prefix_keys[at], before[at]))
    found += [_repeated(stems, MIN_FORMS), _repeated(modifiers, MIN_PARTNERS), _repeated(heads, MIN_PARTNERS)]
    keys, lengths = _joined(found)
    first = np.flatnonzero(first_of_equal(keys)[0])
    new = first[(table.find(keys[first]) == 0) & (lengths[first] <= MAX_PIECE)][: (1 << ROW_BITS) - len(words) - 1]
    return keys[new], lengths[new]


def shortened_forms(words: Strings, affixes: Affixes) -> Iterator[tuple[Array, Array, Array]]:
    """For each lost or replaced ending: the words that have it, and the keys and lengths of their forms."""
    stemmed = np.flatnonzero(words.lengths > MIN_STEM)
    last = words.letters[words.ends[stemmed] - 1]
    for old, new in [(old, "") for old in affixes.lost_endings] + list(affixes.replaced_endings):
        which = stemmed[last == ord(old[-1])] if old else stemmed
        which = which[words.lengths[which] >= len(old) + MIN_STEM]
        for back, letter in enumerate(reversed(old), 1):
            which = which[words.letters[words.ends[which] - back] == ord(letter)]
        kept = words.lengths[which] - len(old)
        yield which, words.keys[which] - key_of(old) * POWERS[kept] + key_of(new) * POWERS[kept], kept + len(new)


def _spelling(words: Strings, at: Array, text: str) -> Array:
    """Those of the letters `at` that end `text`."""
    for back, letter in enumerate(reversed(text)):
        at = at[words.letters[at - back] == ord(letter)]
    return at


def _joined(groups: Sequence[Keyed]) -> Keyed:
    keys, lengths = zip((np.zeros(0, dtype=np.uint64), np.zeros(0, dtype=np.uint8)), *groups, strict=True)
    return np.concatenate(keys), np.concatenate(lengths)


def _repeated(groups: list[Keyed], times: int) -> Keyed:
    """The strings that occur so many times or more. Empties `groups`, to free their memory."""
    ordered = _joined(groups)[0]
    ordered.sort()
    keys = ordered[times - 1 :][ordered[times - 1 :] == ordered[: 1 - times]]
    keys = keys[np.append(keys[1:] != keys[:-1], True)[: len(keys)]]
    table, lengths = KeyTable(keys), np.zeros(len(keys) + 1, dtype=np.uint8)
    while groups:
        some, own = groups.pop()
        lengths[table.find(some)] = own
    return keys, lengths[1:]
