"""Write the compiled entries as the arrays that `layout.py` describes."""

from __future__ import annotations

from os.path import commonprefix

import numpy as np

from fuge.index.strings import POWERS, Array, KeyTable, first_of_equal
from fuge.lemmas import layout
from fuge.lemmas.endings import Endings
from fuge.lemmas.entries import Entries, folded
from fuge.words.classes import CLASSES, VERB


def pack(
    entries: Entries, scores: dict[str, Array], is_verb: Array, counts: Array, endings: Endings
) -> dict[str, Array]:
    """`scores` and `is_verb` are by entry, and `counts` by lemma. Empties `scores`, to free their memory."""
    additions = {"": 0}
    edits = np.array([_edit(len(old), new, additions) for old, new in entries.endings], np.uint32)
    unlisted = np.flatnonzero(np.bincount(entries.rows, minlength=len(entries.totals))[1:] == 0) + 1
    unlisted = unlisted[entries.totals[unlisted] > 0]
    ending_keys, ending_rows = np.unique(endings.keys, return_inverse=True)
    rows = np.concatenate([entries.rows, unlisted, len(entries.keys) + ending_rows]).astype(np.int32)
    records = np.zeros((len(rows), layout.SIZE), np.uint8)
    of_forms, of_words, of_endings = np.split(records, np.cumsum([len(entries.rows), len(unlisted)]))

    _fill_forms(of_forms, entries, is_verb, edits, additions)
    _fill_weights(of_forms, entries, scores, counts)
    of_words[:, layout.FORM_COUNT] = _levels(entries.totals[unlisted])
    of_words[:, layout.FLAGS] = layout.CAPITAL * entries.is_name(unlisted)
    of_endings.view("<u4")[:, 0] = edits[endings.rules]
    of_endings[:, layout.FLAGS] = endings.classes << 4
    of_endings[:, layout.SHARE] = np.rint(-layout.UNIT * np.log(endings.shares))
    of_endings[:, layout.BACKOFF] = np.rint(-layout.UNIT * np.log(endings.backoffs))

    scores.clear()
    order = np.argsort(rows, kind="stable")
    rows, records[:] = rows[order], records[order]
    del order
    rows, firsts, records = _runs(rows, records)
    table = KeyTable(np.concatenate([entries.keys, ending_keys])[rows], firsts)
    return {
        **table.arrays(),
        "entries": records,
        "text": np.frombuffer("".join(additions).encode("utf-8", "replace"), np.uint8),
        "starts": np.cumsum([0, *map(len, additions)]).astype(np.int32),
    }


def _fill_forms(records: Array, entries: Entries, is_verb: Array, edits: Array, additions: dict[str, int]) -> None:
    owners, own = entries.owners, edits[entries.rules]
    # A rule leads to the folded lemma. Some lemmas differ from that by more than a first capital: Fuß, FPÖ.
    plain = [
        lemma == small or lemma == small[0].upper() + small[1:]
        for lemma, small in zip(entries.lemmas, folded(entries.lemmas), strict=True)
    ]
    for entry in np.flatnonzero(~np.array(plain, bool)[owners]).tolist():
        form, lemma = entries.form(entry), entries.lemmas[owners[entry]].replace("\N{LATIN SMALL LETTER LONG S}", "s")
        stem = len(commonprefix([form, lemma[0].lower() + lemma[1:]]))  # noqa: RUF071
        own[entry] = _edit(len(form) - stem, lemma[stem:], additions)
    records.view("<u4")[:, 0] = own
    flags = layout.CAPITAL * entries.capitals[owners] + layout.SHARP_S * entries.sharp
    kinds = np.where(is_verb, CLASSES.index(VERB), entries.classes[owners]).astype(np.int16)
    records[:, layout.FLAGS] = flags + layout.CITATION * (entries.rules == 0) + (kinds << 4)
    records[:, layout.CLASSES] = (entries.masks[owners] & ~(1 << kinds)) >> 1


def _fill_weights(records: Array, entries: Entries, scores: dict[str, Array], counts: Array) -> None:
    records[:, layout.FORM_COUNT] = _levels(entries.totals[entries.rows])
    records[:, layout.LEMMA_COUNT] = _levels(counts)[entries.owners]
    levels = np.rint(layout.UNIT * scores["modifier"]) + layout.AS_IT_IS
    records[:, layout.MODIFIER] = np.where(np.isfinite(levels), np.clip(levels, 1, 255), 0)
    for place, role in ((layout.SMALL, "small"), (layout.CAPITALISED, "capitalised"), (layout.HEAD, "head")):
        records[:, place] = 255 - np.minimum(np.ceil(layout.UNIT * entries.behind(scores[role])), 255)


def _runs(rows: Array, records: Array) -> tuple[Array, Array, Array]:
    """Of rows in order: the distinct ones, the first entry of each, and the entries. Equal runs are kept once."""
    starts = np.flatnonzero(np.diff(rows, prepend=-1)).astype(np.int32)
    sizes = np.diff(starts, append=np.int32(len(rows)))
    records[starts + sizes - 1, layout.FLAGS] |= layout.LAST
    digests = np.zeros(len(rows), np.uint64)
    for column in records.view("<u4").T:
        digests ^= digests >> np.uint64(29)
        digests ^= column
        digests *= POWERS[1]
    digests ^= digests >> np.uint64(31)
    digests *= POWERS.take(np.arange(len(rows), dtype=np.int32) - np.repeat(starts, sizes), mode="wrap")
    digests = np.add.reduceat(digests, starts)
    is_kept, group = first_of_equal(digests)
    places = np.cumsum(sizes * is_kept, dtype=np.int32) - sizes + 1
    kept = np.concatenate([np.zeros((1, layout.SIZE), np.uint8), records[np.repeat(is_kept, sizes)]])
    return rows[starts], places[is_kept][group], kept


def _edit(strip: int, addition: str, additions: dict[str, int]) -> int:
    """The first four bytes of an entry."""
    return additions.setdefault(addition, len(additions)) << 8 | strip


def _levels(values: Array) -> Array:
    levels = np.rint(layout.UNIT * np.log(np.maximum(values, 1e-30), dtype=np.float32)) + layout.ONE
    return np.where(values > 0, np.clip(levels, 1, 255), 0)
