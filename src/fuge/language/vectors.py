"""`vec/<lang>.npz`: word2vec vectors of stems, as three plain arrays.

version   1
stems     ["lösung", "mittel", …]     folded words, cut to STEM_LENGTH letters
vectors   int8, a row for each stem   only the direction counts
"""

from __future__ import annotations

import io
import zlib
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

from fuge.errors import FileError, check_version
from fuge.files.streams import StrPath

VERSION = 1
# What numpy and zipfile raise on a file that is no archive of plain arrays.
_DAMAGE = (OSError, ValueError, TypeError, AttributeError, KeyError, EOFError, RuntimeError, BadZipFile, zlib.error)


class Vectors(NamedTuple):
    stems: list[str]
    rows: NDArray[np.int8]


def read_vectors(path: StrPath) -> Vectors:
    try:
        with open(path, "rb") as stream, np.load(stream, allow_pickle=False) as arrays:
            check_version(path, "vector", int(arrays["version"]), VERSION)
            stems, rows = arrays["stems"], arrays["vectors"]
        if stems.dtype.kind != "U" or rows.dtype != np.int8 or rows.ndim != 2 or stems.shape != rows.shape[:1]:
            raise ValueError
        if not rows.size:
            raise ValueError
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or "the vectors are damaged; delete the file, or build them again"
        raise FileError(path, cause) from None
    return Vectors(stems.tolist(), rows)


def encode_vectors(vectors: Vectors) -> bytes:
    stream = io.BytesIO()
    np.savez_compressed(stream, version=VERSION, stems=np.array(vectors.stems, dtype=str), vectors=vectors.rows)
    return stream.getvalue()
