"""Pack classes and data into a jar that `java/fuge/index/Resources.java` can map."""

from __future__ import annotations

import io
import struct
import zipfile
from collections.abc import Mapping, Sequence

from fuge import Splitter
from fuge.index.arrays import encode_index
from fuge.search.java.data import indexes
from fuge.version import VERSION

_DATA = "fuge/data/"
_CACHE_LINE = 64
# What stands before the name of each entry of a zip file, and the id of an extra field that only pads.
_HEADER = 30
_PADDING = 0xD935


def make_jar(splitters: Sequence[Splitter], files: Mapping[str, bytes]) -> memoryview:
    """The indexes come first, uncompressed, and each starts at a cache line."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as jar:
        for name, index in indexes(splitters):
            entry = _entry(f"{_DATA}{name}.index", zipfile.ZIP_STORED)
            padding = -(stream.tell() + _HEADER + len(entry.filename) + 6) % _CACHE_LINE
            entry.extra = struct.pack("<HHH", _PADDING, 2 + padding, _CACHE_LINE) + bytes(padding)
            with jar.open(entry, "w") as target:
                for block in encode_index(index, VERSION):
                    target.write(memoryview(block).cast("B"))
        manifest = f"Manifest-Version: 1.0\nImplementation-Title: fuge\nImplementation-Version: {VERSION}\n"
        for name, content in {"META-INF/MANIFEST.MF": manifest.encode(), **files}.items():
            jar.writestr(_entry(name, zipfile.ZIP_DEFLATED), content)
    return stream.getbuffer()


def make_zip(files: Mapping[str, bytes | memoryview]) -> memoryview:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            archive.writestr(_entry(name, zipfile.ZIP_DEFLATED), content, compresslevel=1)
    return stream.getbuffer()


def _entry(name: str, compression: int) -> zipfile.ZipInfo:
    """It has no date, so the same inputs give the same file."""
    entry = zipfile.ZipInfo(name)
    entry.compress_type, entry.external_attr = compression, 0o644 << 16
    return entry
