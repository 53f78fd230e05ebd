"""CoNLL-U, the format of Universal Dependencies: a word a line, in ten columns.

    1<TAB>Holzwürmer<TAB>Holzwurm<TAB>NOUN<TAB>…<TAB>SpaceAfter=No|Parts=Holz+würmer|PartLemmas=Holz+Wurm

Lines are edited as text, because a parser would write the other columns back in its own way.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from fuge.errors import FileError
from fuge.files.reading import Passage
from fuge.words.classes import class_of

COLUMNS = 10
ID, FORM, LEMMA, UPOS, XPOS, MISC = 0, 1, 2, 3, 4, 9
EMPTY = "_"
PARTS, PART_LEMMAS = "Parts", "PartLemmas"

#: From words of one class, or of none that is known, to the segments and the lemmas of each.
Describe = Callable[[list[str], str | None], Sequence[tuple[Sequence[str], Sequence[str]]]]

_ID = re.compile(r"[0-9]+([-.][0-9]+)?")
_LINE_END = re.compile(r"(\r\n|\r|\n)")
# The escapes of SpacesAfter, and one for the sign between parts.
_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", " ": "\\s", "+": "\\+"})


def word_row(line: str, name: str, number: int) -> list[str] | None:
    """The columns of a word. None for a comment, a blank line, a range of words and an empty node."""
    start = line.lstrip("\ufeff").strip()
    if not start or start.startswith("#"):
        return None
    columns = line.split("\t")
    if len(columns) < COLUMNS or any(map(str.strip, columns[COLUMNS:])):
        cause = f"expected the {COLUMNS} columns of CoNLL-U with tabs between them, found {len(columns)}: {line[:40]!r}"
        raise FileError(name, cause, number)
    if not (match := _ID.fullmatch(columns[ID].lstrip("\ufeff").strip())):
        raise FileError(name, f"expected a word's number in the first column, found {columns[ID][:40]!r}", number)
    return None if match[1] else columns


def tag_of(columns: list[str]) -> str:
    """The universal tag, or else the language's own."""
    return columns[XPOS if columns[UPOS].strip() == EMPTY else UPOS].strip()


def numbered(passages: Iterator[Passage]) -> Iterator[tuple[int, Passage]]:
    """Each passage with the number of its first line."""
    number, after_return = 1, False
    for passage in passages:
        number -= after_return and passage.text.startswith("\n")
        yield number, passage
        number += len(_LINE_END.findall(passage.text))
        after_return = passage.text.endswith("\r")


def annotate(text: str, describe: Describe, name: str, first_line: int = 1) -> str:
    """`text`, with the parts and their lemmas in the MISC column of each word that is split."""
    pieces = _LINE_END.split(text)
    by_class: dict[str | None, list[tuple[int, list[str]]]] = {}
    for place in range(0, len(pieces), 2):
        if columns := word_row(pieces[place], name, first_line + place // 2):
            by_class.setdefault(class_of(tag_of(columns)), []).append((place, columns))
    for word_class, rows in by_class.items():
        found = describe([columns[FORM].strip() for _, columns in rows], word_class)
        for (place, columns), (segments, lemmas) in zip(rows, found, strict=True):
            if len(segments) > 1:
                columns[MISC] = _with_attributes(columns[MISC], {PARTS: segments, PART_LEMMAS: lemmas})
                pieces[place] = "\t".join(columns)
    return "".join(pieces)


def _with_attributes(misc: str, added: dict[str, Sequence[str]]) -> str:
    """Those of an earlier run are replaced."""
    own = misc.rstrip()
    kept = [item for item in own.split("|") if item.partition("=")[0] not in added] if own not in ("", EMPTY) else []
    new = [f"{key}={'+'.join(value.translate(_ESCAPES) for value in values)}" for key, values in added.items()]
    return "|".join(kept + new) + misc[len(own) :]
