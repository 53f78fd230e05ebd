"""The bytes of a file or a pipe, a block at a time, unpacked if they are compressed."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from itertools import chain

from fuge.errors import FileError

StrPath = str | os.PathLike[str]
Progress = Callable[[int], object] | None  # is told how far into the file the reading has come
STANDARD_INPUT = ("-", "/dev/stdin")
BLOCK_SIZE = 1 << 16  # large enough to hide the cost of a call, small enough to stay in the processor's cache


class Peeked(os.PathLike[str]):
    """A file whose `head` has been looked at. It is read once in place of its path, so that a pipe loses nothing."""

    def __init__(self, path: StrPath, progress: Progress = None) -> None:
        self._path, rest = os.fspath(path), _blocks(path, progress)
        self.head = to_line_end(b"", rest)
        self.blocks: Iterator[bytes] = chain([self.head], rest)

    def __fspath__(self) -> str:
        return self._path


def display_name(path: StrPath) -> str:
    return "standard input" if os.fspath(path) in STANDARD_INPUT else os.fspath(path)


def check_exists(path: StrPath) -> None:
    """Fail now on a file that would otherwise be missed after a long wait."""
    if os.fspath(path) not in STANDARD_INPUT and (os.path.isdir(path) or not os.path.exists(path)):
        raise FileError(path, "Is a directory" if os.path.isdir(path) else "No such file or directory")


def to_line_end(data: bytes, blocks: Iterator[bytes]) -> bytes:
    """`data` and what follows, however slowly it comes, until that holds a line end or fills a block."""
    while b"\n" not in data and b"\r" not in data and len(data) < BLOCK_SIZE and (block := next(blocks, b"")):
        data += block
    return data


def _blocks(path: StrPath, progress: Progress) -> Iterator[bytes]:
    from xopen import xopen

    if (is_piped := os.fspath(path) in STANDARD_INPUT) and sys.stdin is None:
        raise FileError(display_name(path), "it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if is_piped else open(path, "rb") as raw:
            stream = xopen(raw, "rb", threads=0)
            while block := stream.read1(BLOCK_SIZE):  # type: ignore[attr-defined]
                if progress and raw.seekable():
                    progress(raw.tell())
                yield block
    except Exception as error:  # each decompressor has errors of its own
        cause = getattr(error, "strerror", None) or f"the compressed file is damaged or cut short ({error})"
        raise FileError(display_name(path), cause) from None
