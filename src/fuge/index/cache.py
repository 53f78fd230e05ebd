"""Compile an index once, keep it in the user's cache folder, and map it from there."""

from __future__ import annotations

import hashlib
import logging
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path

from fuge.errors import FileError, FugeError
from fuge.files.writing import write_files
from fuge.index.arrays import Index, encode_index, map_index
from fuge.index.memory import return_free_memory

# Every edit of a language's files leaves an index behind. Past this size the least recently used go.
MAX_CACHE_BYTES = 2 << 30
_SIGNS_OF_NO_MEMORY = ("allocate memory", "failed to map segment")

log = logging.getLogger("fuge")


def cache_folder() -> Path:
    if chosen := os.environ.get("FUGE_CACHE"):
        return Path(os.path.expanduser(chosen))
    import platformdirs

    return platformdirs.user_cache_path("fuge")


def fingerprint(files: Iterable[Path | None], settings: object = None) -> str:
    """A name for the contents of `files` together with `settings`."""
    digest = hashlib.sha256(repr((settings, sys.byteorder)).encode())
    for path in files:
        try:
            if path:
                with open(path, "rb") as stream:
                    while block := stream.read(1 << 18):
                        digest.update(block)
        except OSError as error:
            raise FileError(error.filename or str(path), error.strerror or "cannot be read") from None
        digest.update(b"\0end of file\0")
    return digest.hexdigest()[:24]


def size_of(paths: Iterable[Path]) -> str:
    return f"{sum(path.stat().st_size for path in set(paths)) / 1e6:.1f} MB"


class Cache:
    """The cache folder, as one language uses it. Where nothing can be written, an index is kept in memory."""

    def __init__(self) -> None:
        self.used: list[Path] = []

    def index(self, name: str, key: str, compile_index: Callable[[], Index]) -> Index:
        path = cache_folder() / f"{name}-{key}.index"
        if index := map_index(path, key):
            with suppress(OSError):
                os.utime(path)
        else:
            index = self.missing(path, name, key, compile_index)
        self.used.append(path)
        return index

    def missing(self, path: Path, name: str, key: str, compile_index: Callable[[], Index]) -> Index:
        from filelock import FileLock

        with ExitStack() as stack:
            # The lock only saves a second process the work. The kernel frees it if its holder is killed.
            with suppress(OSError, NotImplementedError):
                path.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(FileLock(path.parent / f"{name}.lock"))
                for draft in path.parent.glob(f".{name}-{'?' * len(key)}.index.*.part"):
                    draft.unlink()
            if index := map_index(path, key):
                return index
            index = _within_memory(name, compile_index)
            return_free_memory()
            try:
                write_files({path: encode_index(index, key)})
            except FileError as error:
                self.not_written(path.parent, error.cause)
                return index
        _trim(path)
        index = map_index(path, key) or index
        return_free_memory()
        return index

    def not_written(self, folder: Path, cause: str) -> None:
        _warn_once(folder, cause)


def _within_memory(name: str, compile_index: Callable[[], Index]) -> Index:
    try:
        return compile_index()
    except (MemoryError, ImportError, OSError) as error:
        # A library that finds no room for its code fails to be imported.
        if not (isinstance(error, MemoryError) or any(sign in str(error) for sign in _SIGNS_OF_NO_MEMORY)):
            raise
    raise FugeError(
        f"ran out of memory while compiling the index {name}; allow more memory, "
        "or run `fuge compile` on a larger machine and copy its cache folder"
    )


@cache
def _warn_once(folder: Path, cause: str) -> None:
    log.warning("cannot write to %s (%s), so every start compiles again; set FUGE_CACHE to a folder", folder, cause)


def _trim(newest: Path) -> None:
    with suppress(OSError):
        files = {path: path.stat() for path in newest.parent.glob(f"*-{'[0-9a-f]' * 24}.index")}
        total = 0
        for path in sorted(files, key=lambda path: -files[path].st_mtime):
            total += files[path].st_size
            if total > MAX_CACHE_BYTES and path != newest:
                path.unlink()
