"""`lex/<lang>.tagged.tsv.xz`: how often each form had each lemma and word class in the user's tagged text.

    12<TAB>Häuser<TAB>Haus<TAB>NN
    0<TAB>#fuge-tagged-1             the version; the row may be missing

This is Weller-Di Marco's form-to-lemma list, and summed over the forms it is her list of lemma counts.
"""

from __future__ import annotations

import lzma
from collections import Counter
from pathlib import Path

from fuge.errors import FileError, check_version
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath
from fuge.words.classes import CLASSES

VERSION = 1
_VERSION_ROW = "0\t#fuge-tagged-"

#: By form, lemma and word class.
Tagged = Counter[tuple[str, str, str]]


def tagged_place(folder: Path, lang: str) -> Path:
    return folder / "lex" / f"{lang}.tagged.tsv.xz"


def tagged_file(lexicon: Path, lang: str) -> Path | None:
    """The list beside the language's counts. It may have been unpacked to be corrected."""
    packed = lexicon.parent / tagged_place(Path(), lang).name
    return next((path for path in (packed, packed.with_suffix("")) if path.is_file()), None)


def read_tagged(path: StrPath) -> Tagged:
    counts: Tagged = Counter()
    for number, line in enumerate(read_lines(path), 1):
        fields = [field.strip() for field in line.split("\t")]
        if line.startswith(_VERSION_ROW):
            version = line.removeprefix(_VERSION_ROW).strip()
            check_version(path, "tagged list", version, VERSION)
        elif line.strip() and not line.startswith("#"):
            if len(fields) != 4 or not all(fields) or not fields[0].isdecimal() or len(fields[0]) > 15:
                raise FileError(path, f"expected a count, a form, a lemma and a class, found {line[:60]!r}", number)
            if fields[3] not in CLASSES:
                raise FileError(path, f"unknown word class {fields[3]!r}; choose from {', '.join(CLASSES)}", number)
            counts[fields[1], fields[2], fields[3]] += int(fields[0])
    return +counts


def encode_tagged(counts: Tagged) -> bytes:
    rows = sorted(counts.items(), key=lambda row: (-row[1], row[0]))
    text = "".join("\t".join([str(count), *key]) + "\n" for key, count in rows)
    return lzma.compress(f"{text}{_VERSION_ROW}{VERSION}\n".encode())
