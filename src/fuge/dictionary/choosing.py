"""Choose the strings that are pieces though they are no words."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from fuge.engine.layout import MIN_PART, MIN_STEM
from fuge.index.progress import steps
from fuge.index.strings import POWERS, Array, KeyTable, Strings, key_of, sorted_runs
from fuge.language.affixes import Affixes

# Shorter strings are words by accident too often to be evidence for their neighbour.
MIN_NEIGHBOUR = 4
# A string that is no word becomes a piece when it stands beside this many words.
MIN_PARTNERS = 3
# … or before this many inflections, of at most this length: Finnish tiedo- is never a word.
MIN_FORMS = 2
MAX_INFLECTION = 5
# Forms without an ending (Häkel-) are pieces for this many of the commonest words, even if never seen.
SHORTENED_WORDS = 100_000

#: Typed strings and their masks.
Masked = tuple[Strings, Array]
#: Stretches of words: the key of each, its word, its offset and its length.
Stretches = tuple[Array, Array, Array, Array]


def further_pieces(
    words: Strings, masks: Array, table: KeyTable, frequency: Array, affixes: Affixes
) -> Iterator[Masked]:
    """Shortened forms of common words, and what often stands beside a word or before an inflection."""
    common = np.argsort(-frequency, kind="stable")[:SHORTENED_WORDS]
    for which, old, new in with_endings(some := words.select(common), affixes):
        stems = some.select(which, len(old))
        endings = Strings.of([new]).narrow().select(np.zeros(len(which), int))
        yield stems.followed_by(endings).narrow(), _cut_masks(masks[common[which]], 0, stems.lengths)

    inflections = KeyTable(Strings.of([text for text in affixes.inflections if len(text) <= MAX_INFLECTION]).keys)
    linked: list[Stretches] = []
    stretches: dict[str, list[Stretches]] = {"stems": [], "modifiers": [], "heads": []}
    for first, some in steps(words.chunks(), words.chunk_count, "finding the pieces of words"):
        may_cut = between_letters(some, masks[first:])
        left, right = table.find(some.prefix_keys) > 0, table.find(some.suffix_keys) > 0
        before, after = some.before, some.after
        at = np.flatnonzero(right & ~left & may_cut & (after >= MIN_NEIGHBOUR) & (before >= MIN_PART))
        stretches["modifiers"].append(_fronts(some, first, at))
        for linker in affixes.linkers:
            ends = _spelling(some, at[before[at] >= len(linker) + MIN_STEM], linker)
            linked.append(_fronts(some, first, ends[left[ends - len(linker)]]))
        at = np.flatnonzero(left & ~right & may_cut & (before >= MIN_NEIGHBOUR) & (after > 0))
        stretches["heads"].append(
            (some.suffix_keys[at], some.owner[at] + first, before[at].astype(np.uint8), after[at].astype(np.uint8))
        )
        at = np.flatnonzero(~left & may_cut & (before >= MIN_NEIGHBOUR) & (after <= MAX_INFLECTION))
        stretches["stems"].append(_fronts(some, first, at[inflections.find(some.suffix_keys[at]) > 0]))
    for groups, times in zip((linked, *stretches.values()), (1, MIN_FORMS, MIN_PARTNERS, MIN_PARTNERS), strict=True):
        if groups:
            owners, offsets, lengths = _repeated(groups, times)
            found = words.slices(words.starts[owners] + offsets, lengths)
            yield found.narrow(), _cut_masks(masks[owners], offsets, lengths)


def between_letters(words: Strings, masks: Array) -> Array:
    """By letter: whether a cut after it parts no letter that is typed as two."""
    found: Array = words.spread(masks[: len(words)]) >> (words.before - 1).astype(np.uint32) & 1 == 0
    return found


def with_endings(words: Strings, affixes: Affixes) -> Iterator[tuple[Array, str, str]]:
    """For each ending that a modifier loses or replaces: the words that have it, the ending, and what stands for it."""
    for old, new in [(old, "") for old in affixes.lost_endings] + list(affixes.replaced_endings):
        yield words.ending_with(old, MIN_STEM + (not old)), old, new


def changed_keys(keys: Array, lengths: Array, old: str, new: str) -> Array:
    """The keys of strings with `new` for their ending `old`. For one that lacks it, that is the key of no string."""
    changed: Array = keys + np.subtract(key_of(new), key_of(old)) * POWERS[lengths.astype(np.int16) - len(old)]
    return changed


def _fronts(words: Strings, first: int, at: Array) -> Stretches:
    return (
        words.prefix_keys[at],
        words.owner[at] + first,
        np.zeros(len(at), np.uint8),
        words.before[at].astype(np.uint8),
    )


def _cut_masks(masks: Array, offsets: Array | int, lengths: Array) -> Array:
    cut: Array = masks.astype(np.int64) >> offsets & (1 << lengths.astype(np.int64) - 1) - 1
    return cut.astype(np.uint32)


def _spelling(words: Strings, at: Array, text: str) -> Array:
    """Those of the letters `at` that end `text`."""
    for back, letter in enumerate(reversed(text)):
        at = at[words.letters[at - back] == ord(letter)]
    return at


def _repeated(groups: list[Stretches], times: int) -> list[Array]:
    """The word, offset and length of the first of each stretch that occurs so many times or more. Empties `groups`."""
    keys, *columns = map(np.concatenate, zip(*groups, strict=True))
    groups.clear()
    order, starts = sorted_runs(keys)
    firsts = order[starts[np.diff(starts, append=len(keys)) >= times]]
    return [column[firsts] for column in columns]
