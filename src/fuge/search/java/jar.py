"""Pack classes and data into a jar."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping, Sequence

from fuge import Splitter
from fuge.search.java.data import data_files
from fuge.version import VERSION


def make_jar(splitters: Sequence[Splitter], files: Mapping[str, bytes]) -> memoryview:
    """The data is not compressed: it would shrink little, and a server copies it out at every start."""
    manifest = f"Manifest-Version: 1.0\nImplementation-Title: fuge\nImplementation-Version: {VERSION}\n"
    classes = [name.removesuffix(".class").replace("/", ".") for name in files if name.endswith(".class")]
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as jar:
        for name, content in {"META-INF/MANIFEST.MF": manifest.encode(), **files}.items():
            jar.writestr(_entry(name, zipfile.ZIP_DEFLATED), content)
        for name, data in data_files(splitters, classes):
            jar.writestr(_entry(f"fuge/data/{name}", zipfile.ZIP_STORED), data)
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
