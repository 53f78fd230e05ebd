"""`lex/<lang>.tsv.xz`: word counts in the thesis's format, commonest first, letter case kept.

    1204<TAB>Lösung
    31<TAB>FPÖ-Chef          a hyphenated spelling, and
    9<TAB>Lösungs-           an ellipsis: both give a boundary away
    0<TAB>#fuge-lexicon-1    the version, as a row that every reader of the format accepts

The version row may be missing, and spaces may stand for the tab and before the count, so the
output of `sort | uniq -c | sort -nr` is a lexicon.
"""

from __future__ import annotations

import lzma
from collections.abc import Mapping

from fuge.errors import FileError, check_version
from fuge.reading import DEFAULT_CODE_PAGE, StrPath, display_name, read_lines

VERSION = 1
_VERSION_ROW = "#fuge-lexicon-"
# Counts are summed as floating-point numbers, which are exact up to about here.
_MAX_COUNT_DIGITS = 15


def read_lexicon(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> dict[str, int]:
    counts: dict[str, int] = {}
    for number, line in enumerate(read_lines(path, encoding, code_page), 1):
        fields = line.split(None, 1)
        if not fields or fields[0][0] == "#":
            continue
        if not fields[0].isdecimal() or len(fields[0]) > _MAX_COUNT_DIGITS:
            raise FileError(display_name(path), f"expected a count and then a word, found {line[:60]!r}", number)
        if len(fields) == 2:  # `uniq -c` counts the empty lines too
            word = fields[1].rstrip()
            counts[word] = counts.get(word, 0) + int(fields[0])
    for row in [word for word, count in counts.items() if not count]:
        del counts[row]
        if row.startswith(_VERSION_ROW):
            version = row.removeprefix(_VERSION_ROW)
            check_version(path, "lexicon", int(version) if version.isdecimal() else version, VERSION)
    if not counts:
        raise FileError(display_name(path), "the lexicon holds no words; each line needs a count and a word")
    return counts


def encode_lexicon(counts: Mapping[str, int]) -> bytes:
    rows = sorted(counts.items(), key=lambda row: (-row[1], row[0]))
    text = "".join(f"{count}\t{word}\n" for word, count in rows) + f"0\t{_VERSION_ROW}{VERSION}\n"
    return lzma.compress(text.encode())
