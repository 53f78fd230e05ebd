"""The bytes of a file or a pipe, a block at a time, unpacked if they are compressed."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any

from fuge.errors import FileError

StrPath = str | os.PathLike[str]
Progress = Callable[[int], object] | None

STANDARD_INPUT = ("-", "/dev/stdin")
# Large enough to hide the cost of a call, small enough to stay in the processor's cache.
BLOCK_SIZE = 1 << 16
# Enough bytes for any magic number, and to tell UTF-16 by.
_HEAD_SIZE = 64
_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ": "lzma", **{b"BZh%d1AY" % n: "bz2" for n in range(1, 10)}}
# A frame of zstd, and the frames that readers skip, with which pzstd starts a file.
_ZSTD = (b"\x28\xb5\x2f\xfd", *(bytes([first]) + b"\x2a\x4d\x18" for first in range(0x50, 0x60)))
# zstd unpacks all that it is fed at once, and these bytes may stand for 16 MB.
_ZSTD_FEED = 512


class Peeked(os.PathLike[str]):
    """A file whose `head` has been looked at. It is read once in place of its path, so that a pipe loses nothing."""

    def __init__(self, path: StrPath, progress: Progress = None) -> None:
        self._path, rest = os.fspath(path), read_bytes(path, progress)
        self.head = head_of(rest)
        self.blocks: Iterator[bytes] = chain([self.head], rest)

    def __fspath__(self) -> str:
        return self._path


def display_name(path: StrPath) -> str:
    return "standard input" if os.fspath(path) in STANDARD_INPUT else os.fspath(path)


def check_exists(path: StrPath) -> None:
    """Fail now on a file that would otherwise be missed after a long wait."""
    if os.fspath(path) not in STANDARD_INPUT and not os.path.exists(path):
        raise FileError(path, "No such file or directory")
    if os.path.isdir(path) and os.fspath(path) not in STANDARD_INPUT:
        raise FileError(path, "Is a directory")


def head_of(blocks: Iterator[bytes]) -> bytes:
    """The first bytes, however slowly they come. No magic number holds a line end, so one ends the wait."""
    head = b""
    for block in blocks:
        head += block
        if len(head) >= _HEAD_SIZE or b"\n" in head or b"\r" in head:
            break
    return head


def read_bytes(path: StrPath, progress: Progress) -> Iterator[bytes]:
    if isinstance(path, Peeked):
        yield from path.blocks
        return
    name = display_name(path)
    try:
        with ExitStack() as stack:
            if os.fspath(path) not in STANDARD_INPUT:
                stream: Any = stack.enter_context(open(path, "rb"))
            elif sys.stdin is None:
                raise FileError(name, "it is closed")
            else:
                stream = sys.stdin.buffer
            rest = _blocks(stream, progress)
            head = head_of(rest)
            blocks: Iterator[bytes] = chain([head], rest)
            for magic, kind in _COMPRESSIONS.items():
                if head.startswith(magic):
                    blocks = _blocks(stack.enter_context(__import__(kind).open(io.BufferedReader(_Stream(blocks)))))
            yield from _unzstd(blocks) if head.startswith(_ZSTD) else blocks
    except OSError as error:
        raise FileError(name, error.strerror or f"the compressed file is damaged ({error})") from None
    except _damage_errors() as error:
        raise FileError(name, f"the compressed file is damaged or cut short ({error})") from None


def _blocks(stream: Any, progress: Progress = None) -> Iterator[bytes]:
    while block := stream.read1(BLOCK_SIZE):
        if progress:
            progress(len(block))
        yield block


def _unzstd(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """The library's own reader would take a file that is cut short for a whole one."""
    import zstandard

    unpacker = zstandard.ZstdDecompressor(max_window_size=1 << zstandard.WINDOWLOG_MAX)  # as for `zstd --long`
    frame = unpacker.decompressobj()
    try:
        for block in blocks:
            for start in range(0, len(block), _ZSTD_FEED):
                feed = block[start : start + _ZSTD_FEED]
                while feed:
                    frame = unpacker.decompressobj() if frame.eof else frame
                    yield from _blocks(io.BytesIO(frame.decompress(feed)))
                    feed = frame.unused_data
    except zstandard.ZstdError as error:
        raise OSError(str(error)) from None
    if not frame.eof:
        raise EOFError("it ends inside a frame")


class _Stream(io.RawIOBase):
    """Blocks as a file again, for a decompressor."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._rest = blocks, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = self._rest or next(self._blocks, b"")
        size = min(len(block), len(buffer))
        buffer[:size], self._rest = block[:size], block[size:]
        return size


def _damage_errors() -> tuple[type[Exception], ...]:
    import lzma
    import zlib

    return EOFError, zlib.error, lzma.LZMAError
