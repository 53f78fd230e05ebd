"""`vec/<lang>.npz`: word2vec vectors of stems, as three plain arrays.

version   1
stems     ["lösung", "mittel", …]     folded words, cut to STEM_LENGTH letters
vectors   int8, a row for each stem   only the direction counts
"""

from __future__ import annotations

import io
import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fuge.errors import FileError, check_version
from fuge.files.streams import StrPath

VERSION = 1
_DAMAGED = "the vectors are damaged; delete the file, or build them again"


class Vectors(NamedTuple):
    stems: list[str]
    rows: NDArray[np.int8]


def read_vectors(path: StrPath) -> Vectors:
    try:
        with open(path, "rb") as stream, np.load(stream, allow_pickle=False) as archive:
            version = archive["version"].item()
            stems, rows = (np.asarray(archive.get(name, ())) for name in ("stems", "vectors"))
    except Exception as error:  # zipfile, its decompressors and numpy's parser raise a dozen kinds between them
        raise FileError(path, getattr(error, "strerror", None) or _DAMAGED) from None
    check_version(path, "vector", version, VERSION)
    if stems.dtype.kind != "U" or rows.dtype != np.int8 or rows.ndim != 2 or stems.shape != rows.shape[:1]:
        raise FileError(path, _DAMAGED)
    if not rows.size or np.frombuffer(stems.tobytes(), stems.dtype.byteorder + "u4").max(initial=0) > sys.maxunicode:
        raise FileError(path, _DAMAGED)
    return Vectors(stems.tolist(), rows)


def encode_vectors(vectors: Vectors) -> bytes:
    stream = io.BytesIO()
    np.savez_compressed(stream, version=VERSION, stems=np.array(vectors.stems, dtype=str), vectors=vectors.rows)
    return stream.getvalue()
