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
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from fuge.errors import FileError, check_version
from fuge.files.reading import DEFAULT_CODE_PAGE, read_chunks
from fuge.files.streams import StrPath, display_name
from fuge.language.folders import known_encoding
from fuge.words.mojibake import repair

VERSION = 1
_VERSION_ROW = "#fuge-lexicon-"
# Counts are summed as floating-point numbers, which are exact up to about here.
_MAX_COUNT_DIGITS = 15
# Rows as `fuge build` writes them, which need no check one by one.
_PLAIN_ROWS = re.compile(rf"(?:[1-9][0-9]{{0,{_MAX_COUNT_DIGITS - 1}}}\t\S+(?:\n|\Z))+")
# Rows that are compressed at a time.
_BLOCK_ROWS = 1 << 14

Row = tuple[str, int]


def read_lexicon(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> dict[str, int]:
    counts: dict[str, int] = {}
    for word, count in read_rows(path, encoding, code_page):
        counts[word] = counts.get(word, 0) + count
    return counts


def read_rows(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> Iterator[Row]:
    """The rows with a count above 0, as they stand: a word may come twice."""
    return chain.from_iterable(_blocks(path, encoding, code_page))


def _blocks(path: StrPath, encoding: str | None, code_page: str) -> Iterator[Iterable[Row]]:
    number, empty = 1, True
    for chunk in map(repair, read_chunks(path, encoding or known_encoding(path), code_page)):
        if _PLAIN_ROWS.fullmatch(chunk):
            fields = chunk.split()
            yield zip(fields[1::2], map(int, fields[::2]), strict=True)
            empty = False
        elif rows := list(_checked_rows(path, chunk, number)):
            yield rows
            empty = False
        number += chunk.count("\n") + 1
    if empty:
        raise FileError(display_name(path), "the lexicon holds no words; each line needs a count and a word")


def _checked_rows(path: StrPath, chunk: str, first_number: int) -> Iterator[Row]:
    for number, line in enumerate(chunk.split("\n"), first_number):
        fields = line.split(None, 1)
        if not fields or fields[0][0] == "#":
            continue
        if not fields[0].isdecimal() or len(fields[0]) > _MAX_COUNT_DIGITS:
            raise FileError(display_name(path), f"expected a count and then a word, found {line[:60]!r}", number)
        if len(fields) == 2:  # `uniq -c` counts the empty lines too
            word, count = fields[1].rstrip(), int(fields[0])
            if count:
                yield word, count
            elif word.startswith(_VERSION_ROW):
                check_version(path, "lexicon", word.removeprefix(_VERSION_ROW), VERSION)


def commonest_first(row: Row) -> tuple[int, str]:
    """The order of a lexicon's rows."""
    return -row[1], row[0]


def encode_rows(rows: Iterable[Row]) -> Iterator[bytes]:
    """The file in blocks, from rows that are in order already."""
    compressor, lines = lzma.LZMACompressor(), (f"{count}\t{word}\n" for word, count in rows)
    while block := "".join(islice(lines, _BLOCK_ROWS)):
        yield compressor.compress(block.encode())
    yield compressor.compress(f"0\t{_VERSION_ROW}{VERSION}\n".encode()) + compressor.flush()
