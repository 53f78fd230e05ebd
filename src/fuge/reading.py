"""The one reader of users' text: files and pipes, compressed or not, a block of lines at a time."""

from __future__ import annotations

import codecs
import io
import logging
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import Any

from fuge.errors import FileError, OptionError

StrPath = str | os.PathLike[str]

STANDARD_INPUT = ("-", "/dev/stdin")
DEFAULT_CODE_PAGE = "cp1252"
# Large enough to hide the cost of a call, small enough to stay in the processor's cache.
BLOCK_SIZE = 1 << 16

_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ": "lzma", **{b"BZh%d1AY" % n: "bz2" for n in range(1, 10)}}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# UTF-8 that was read in a Latin code page: a lead byte, then a continuation byte.
_MOJIBAKE = re.compile("[Â-ÅÎ-ÑâïĂĹ√][\x80-¿Œ-ƒĄ-žˆ-˝–-™∂ü]")

log = logging.getLogger("fuge")


def display_name(path: StrPath) -> str:
    return "standard input" if os.fspath(path) in STANDARD_INPUT else os.fspath(path)


def check_encoding(name: str) -> None:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise OptionError(f"unknown encoding {name!r}; try utf-8, utf-16, cp1252 or cp1250") from None


def check_exists(path: StrPath) -> None:
    """Fail now on a file that would otherwise be missed after a long wait."""
    if os.fspath(path) not in STANDARD_INPUT and not os.path.exists(path):
        raise FileError(path, "No such file or directory")
    if os.path.isdir(path) and os.fspath(path) not in STANDARD_INPUT:
        raise FileError(path, "Is a directory")


def read_chunks(
    path: StrPath,
    encoding: str | None = None,
    code_page: str = DEFAULT_CODE_PAGE,
    progress: Callable[[int], object] | None = None,
) -> Iterator[str]:
    """Yield the whole lines that have arrived, joined by "\\n". It waits only when it has none.

    With no `encoding`, a byte-order mark decides. Failing that a line is UTF-8 or, where it cannot
    be, in `code_page`. `progress` is told how many more bytes of the file have been read.
    """
    name, done, pending = display_name(path), 0, list[str]()
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    try:
        for text in _decode(_read_bytes(path, progress), name, encoding, code_page):
            if "\0" in text:
                line = done + text.count("\n", 0, text.index("\0")) + 1
                raise FileError(name, "this is a binary file, not text (it holds a zero byte)", line)
            lines, ended, rest = newlines.decode(text).rpartition("\n")
            if ended:
                chunk = "".join([*pending, lines])
                pending.clear()
                yield chunk if done else chunk.removeprefix("\ufeff")
                done += chunk.count("\n") + 1
            pending.append(rest)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            done += error.object.count(b"\n", 0, error.start)
        raise FileError(name, f"this is not {encoding or 'Unicode'} text; name its encoding", done + 1) from None
    last = "".join(pending) if done else "".join(pending).removeprefix("\ufeff")
    if newlines.decode("", final=True) or last:
        yield last


def read_lines(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> Iterator[str]:
    """The lines of a file, repaired."""
    for chunk in read_chunks(path, encoding, code_page):
        yield from repair(chunk).split("\n")


def repair(text: str) -> str:
    """Mend the lines that were decoded wrongly at some time (`LÃ¶sung`)."""
    if not _MOJIBAKE.search(text):
        return text
    import ftfy

    return "\n".join(ftfy.fix_encoding(line) if _MOJIBAKE.search(line) else line for line in text.split("\n"))


def _read_bytes(path: StrPath, progress: Callable[[int], object] | None) -> Iterator[bytes]:
    name, compression = display_name(path), None
    try:
        with ExitStack() as stack:
            if os.fspath(path) in STANDARD_INPUT:
                if sys.stdin is None:
                    raise FileError(name, "it is closed")
                raw: Any = sys.stdin.buffer
            else:
                raw = stack.enter_context(open(path, "rb"))
            start = raw.peek(8) if hasattr(raw, "peek") else b""
            compression = next((kind for magic, kind in _COMPRESSIONS.items() if start.startswith(magic)), None)
            stream = stack.enter_context(__import__(compression).open(raw)) if compression else raw
            position = 0
            while block := stream.read1(BLOCK_SIZE):
                if progress:
                    reached = raw.tell() if raw.seekable() else position + len(block)
                    progress(reached - position)
                    position = reached
                yield block
    except OSError as error:
        raise FileError(name, error.strerror or f"the compressed file is damaged ({error})") from None
    except (EOFError, zlib.error, *_lzma_errors()) as error:
        raise FileError(name, f"the compressed file is damaged or cut short ({error})") from None


def _lzma_errors() -> tuple[type[Exception], ...]:
    return (sys.modules["lzma"].LZMAError,) if "lzma" in sys.modules else ()


def _decode(blocks: Iterator[bytes], name: str, encoding: str | None, code_page: str) -> Iterator[str]:
    first = next(blocks, b"")
    encoding = encoding or next((kind for mark, kind in _MARKS.items() if first.startswith(mark)), None)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else _Utf8OrCodePage(name, code_page)
    yield decoder.decode(first)
    for block in blocks:
        yield decoder.decode(block)
    yield decoder.decode(b"", final=True)


class _Utf8OrCodePage(codecs.BufferedIncrementalDecoder):
    """UTF-8, but for the lines that cannot be: corpora are often glued together from both."""

    def __init__(self, name: str, code_page: str) -> None:
        super().__init__()
        self._name, self._code_page, self._warned = name, code_page, False

    def _buffer_decode(self, data: Any, errors: str, final: bool) -> tuple[str, int]:
        try:
            return codecs.utf_8_decode(data, "strict", final)
        except UnicodeDecodeError:
            pass
        *lines, last = data.splitlines(keepends=True)
        text = "".join(self._line(line, True)[0] for line in lines)
        rest, used = self._line(last, final)
        return text + rest, len(data) - len(last) + used

    def _line(self, line: bytes, final: bool) -> tuple[str, int]:
        try:
            return codecs.utf_8_decode(line, "strict", final)
        except UnicodeDecodeError:
            if not self._warned and b"\0" not in line:
                log.warning("%s is not UTF-8; reading it as %s", self._name, self._code_page)
                self._warned = True
        try:
            return line.decode(self._code_page), len(line)
        except UnicodeDecodeError:  # the code pages leave a few bytes unassigned
            return line.decode("latin-1"), len(line)
