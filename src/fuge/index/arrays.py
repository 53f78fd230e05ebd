"""An index file: named flat arrays that are mapped into memory and shared between processes.

    b"fugeidx1"  crc32 of the rest  length of the header  header  arrays, each at a multiple of 64

The header is JSON: {"key": …, "facts": {…}, "arrays": {"slots": ["Q", offset, bytes], …}}.
An index is derived from a language's files and never migrated: any mismatch means "compile again".
Reading one needs no numpy.
"""

from __future__ import annotations

import json
import mmap
import struct
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

_MAGIC = b"fugeidx1"
_FRONT = struct.Struct("<8sII")
_CHECKED_FROM = 12
_CACHE_LINE = 64
_TYPE_CODES = {"uint8": "B", "int8": "b", "int32": "i", "uint32": "I", "int64": "q", "uint64": "Q", "float32": "f"}


class Index(NamedTuple):
    facts: dict[str, Any]
    arrays: dict[str, memoryview]

    @classmethod
    def of(cls, facts: dict[str, Any], arrays: Mapping[str, Any]) -> Index:
        """An index in memory, from numpy arrays."""
        views = {
            name: memoryview(array.reshape(-1).view("uint8")).cast(_TYPE_CODES[array.dtype.name])  # type: ignore[call-overload]
            for name, array in arrays.items()
        }
        return cls(json.loads(json.dumps(facts)), views)


def encode_index(index: Index, key: str) -> list[bytes | memoryview]:
    body: list[bytes | memoryview] = []
    places, offset = {}, 0
    for name, view in index.arrays.items():
        places[name] = (view.format, offset, view.nbytes)
        padding = -view.nbytes % _CACHE_LINE
        body += [view, bytes(padding)]
        offset += view.nbytes + padding
    header = json.dumps({"key": key, "facts": index.facts, "arrays": places}).encode()
    header += b" " * (-(_FRONT.size + len(header)) % _CACHE_LINE)
    checksum = zlib.crc32(_FRONT.pack(_MAGIC, 0, len(header))[_CHECKED_FROM:])
    for block in (header, *body):
        checksum = zlib.crc32(block, checksum)
    return [_FRONT.pack(_MAGIC, checksum, len(header)), header, *body]


def map_index(path: Path, key: str) -> Index | None:
    """The index in `path`, or None if it is missing, damaged or made from other inputs."""
    try:
        with open(path, "rb") as stream:
            mapping = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        with suppress(AttributeError, OSError):  # look-ups jump about, which large pages make cheaper
            mapping.madvise(mmap.MADV_HUGEPAGE)
        whole = memoryview(mapping)
        magic, checksum, size = _FRONT.unpack_from(whole)
        # Checking also maps every page, so no look-up waits for one.
        if magic != _MAGIC or checksum != zlib.crc32(whole[_CHECKED_FROM:]):
            return None
        header = json.loads(bytes(whole[_FRONT.size : _FRONT.size + size]))
    except (OSError, ValueError, struct.error):
        return None
    if header["key"] != key:
        return None
    body = whole[_FRONT.size + size :]
    arrays = {name: body[start : start + n].cast(code) for name, (code, start, n) in header["arrays"].items()}
    return Index(header["facts"], arrays)
