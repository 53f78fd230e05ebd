"""Store the facts of all pieces in few rows: those of unlikely parts are rounded, and equal rows are kept once."""

from __future__ import annotations

import numpy as np

from fuge.index.strings import POWERS, Array, KeyTable, first_of_equal, sieve_of
from fuge.methods.corpus import layout
from fuge.methods.corpus.facts import count_byte
from fuge.methods.corpus.pieces import Pieces

# A likely part was a part in this many words, or belongs to the commonest families of inflections.
_MIN_USES = 0.5
_COMMON_PIECES = 100_000
# Most look-ups of absent strings end in a sieve, so the table can be fuller than others.
_LOAD = 0.8
# The step to which each fact of an unlikely part is rounded. For a frequency, 12 is a factor of e.
_STEPS = {
    **dict.fromkeys(layout.OWN + layout.MODIFIER + layout.HEAD, 64),
    **dict.fromkeys(("length", "cut", "linker", *layout.SHORT), 1),
    **dict.fromkeys(("modifier_gain", "head_gain"), 6),
    **dict.fromkeys(("frequency", "family_frequency", "starts", "ends"), 12),
    **dict.fromkeys(("seen", "start_frequency", "end_frequency", "learned_modifier_frequency"), 24),
    **dict.fromkeys(("without_linker", "with_ending", "without_inflection", "without_suffix", "without_prefix"), 24),
    **dict.fromkeys(("learned_modifier", "learned_head", "family_head", "hyphenated_modifier", "hyphenated_head"), 16),
    **dict.fromkeys(("next_letters", "previous_letters"), 16),
    "inflected_forms": 32,
}
_BLOCK = 1 << 16


def piece_arrays(pieces: Pieces) -> dict[str, Array]:
    """The table of pieces and their rows, as `layout` describes them. It rounds the facts of `pieces` in place."""
    facts, likely = pieces.facts, _likely_parts(pieces)
    unlikely = np.flatnonzero(~likely).astype(np.int32)
    for table, names in zip(facts.tables, (layout.OWN, layout.MODIFIER, layout.HEAD, layout.SHORT), strict=True):
        rounding = np.concatenate([_rounding(_STEPS[name]) for name in names])
        columns = np.arange(len(names), dtype=np.uint16) << 8
        for start in range(0, len(unlikely), _BLOCK):
            some = unlikely[start : start + _BLOCK]
            table[some] = rounding.take(table.take(some, axis=0) + columns)
    # Common pieces lie together, which the processor's cache likes, and are found at the first probe.
    commonness = np.maximum(np.maximum(facts["starts"], facts["ends"]), facts["frequency"] // 2)
    commonness[0] = 255
    order = np.argsort(~commonness, kind="stable").astype(np.int32)
    own_numbers, own = _distinct([facts.own], order)
    role_numbers, roles = _distinct([facts.modifier, facts.head, facts.short], order)
    numbers = role_numbers.astype(np.uint64) << np.uint64(layout.ROW_BITS) | own_numbers.astype(np.uint64)
    return {
        **KeyTable(pieces.keys[order[1:]], numbers[1:], 2 * layout.ROW_BITS, _LOAD).arrays(),
        "part_sieve": sieve_of(pieces.keys[likely]),
        "own": facts.own.take(own, axis=0),
        "roles": np.concatenate([facts.modifier.take(roles, axis=0), facts.head.take(roles, axis=0)], axis=1),
        "short": facts.short.take(roles, axis=0),
    }


def _likely_parts(pieces: Pieces) -> Array:
    """The pieces that are looked for inside a word. Leaving out the rest keeps look-ups in the cache."""
    facts = pieces.facts
    used = np.maximum(facts["learned_modifier"], facts["learned_head"]) >= count_byte(np.array(_MIN_USES))
    listed = (facts["prefix"] | facts["particle"] | facts["confix"] | (facts["short_word"] > 128)) > 0
    common = np.zeros(pieces.size, dtype=bool)
    common[np.argsort(~facts["family_frequency"], kind="stable")[:_COMMON_PIECES]] = True
    return used | listed | (common & (facts["family_frequency"] > 0) & (pieces.lengths > layout.MIN_STEM))


def _rounding(step: int) -> Array:
    """For each byte, the middle of its step. Zero stays zero, and so do the marks of the lists."""
    values = np.arange(256)
    rounded = np.minimum((values - 1) // step * step + (step + 1) // 2, 255)
    return np.where(values % 64 == 0, values, rounded).astype(np.uint8)


def _distinct(tables: list[Array], order: Array) -> tuple[Array, Array]:
    """Number the distinct rows as they come in `order`. Returns the numbers in that order, and a piece for each."""
    words = [table.view(f"u{min(table.shape[1], 8)}") for table in tables]
    keys = np.zeros(len(order), dtype=np.uint64)
    for column in (column for table in words for column in table.T):
        keys ^= column
        keys *= POWERS[1]
        keys ^= keys >> np.uint64(29)
    is_first, numbers = first_of_equal(keys[order])
    return numbers, order[is_first]
