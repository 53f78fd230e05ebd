"""The one reader of users' text: files and pipes, compressed or not, a block of lines at a time.

A byte-order mark decides the encoding. Failing that the caller's `encoding` does, and then the zero
bytes of UTF-16. Otherwise a line is UTF-8 or, where it cannot be, in a Windows code page: corpora
are often glued together from both.
"""

from __future__ import annotations

import codecs
import logging
import re
from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from fuge.errors import FileError, FugeError, LongLineError, OptionError, WrongKindError
from fuge.files.streams import BLOCK_SIZE, Progress, StrPath, display_name, head_of, read_bytes
from fuge.words.folding import INVISIBLE

DEFAULT_CODE_PAGE = "cp1252"
# A line is held in memory whole. This many characters are several long books.
MAX_LINE = 1 << 24

ZIP = b"PK\x03\x04"
_NOT_TEXT = {
    ZIP: "a zip archive or an office document; unpack it, or save it as text or CSV",
    b"\xd0\xcf\x11\xe0": "an old or encrypted office document; save it as text, CSV or .xlsx, with no password",
    b"PAR1\x15": "Parquet; write it as JSON Lines or CSV",
    b"%PDF-1.": "a PDF; take its text out first",
}
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
# What is no sign of text in UTF-16: control characters, and all beyond the European alphabets.
_UNLIKELY = re.compile("[^\t\n\r -\u052f\u2000-\u20bf]")
# The UTF-8 of European letters and punctuation. A line in a code page hardly ever holds these bytes.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xc5[\x90\x91\xa0\xa1\xb0\xb1\xbd\xbe]|\xe2[\x80-\x82][\x80-\xbf]")
# Letters of Windows-1250 (ł, ą, ż, ť …) that Windows-1252 would take for signs in the middle of a word.
_SURELY_1250 = re.compile(rb"[A-Za-z][\xa3\xa5\xaf\xb3\xb9\xbe\xbf][a-z]|[A-Za-z][\x8d\x8f\x9d]")
_LAST_GAP = re.compile(rf".*[^\s\-\u2010\u2011{INVISIBLE}][ \t]", re.DOTALL)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# UTF-8 that was read in a Latin code page: a lead byte, then a continuation byte.
_MOJIBAKE = re.compile("[Â-ÅÎ-ÑâïĂĹ√][\x80-¿Œ-ƒĄ-žˆ-˝–-™∂ü]")

log = logging.getLogger("fuge")


class Passage(NamedTuple):
    """Whole lines, exactly as they stood: `encode()` gives their bytes back, undecodable ones too."""

    text: str
    encoding: str
    guessed: bool = False  # a code page that nobody named

    def encode(self) -> bytes:
        try:
            return self.text.encode(self.encoding, _lossless(self.encoding))
        except UnicodeEncodeError as error:
            raise FugeError(f"{error.object[error.start]!r} cannot be written in {self.encoding}") from None

    def extended(self, following: Passage) -> Passage:
        """Both passages as one. Where their encodings differ, it has that of `following`."""
        return joined([self, following])


def joined(passages: Sequence[Passage]) -> Passage:
    """The same bytes as one passage, in the last encoding that matters."""
    last = next((own for own in reversed(passages) if own.encoding != "utf-8" or not own.text.isascii()), passages[0])
    texts = (
        own.text if own.encoding == last.encoding else own.encode().decode(last.encoding, _lossless(last.encoding))
        for own in passages
    )
    return last._replace(text="".join(texts))


def check_encoding(name: str) -> None:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise OptionError(f"unknown encoding {name!r}; try utf-8, utf-16, cp1252 or cp1250") from None


def read_passages(
    path: StrPath,
    encoding: str | None = None,
    code_page: str | None = DEFAULT_CODE_PAGE,
    progress: Progress = None,
    strict: bool = False,
    max_line: int = MAX_LINE,
    wrap: bool = False,
) -> Iterator[Passage]:
    """Yield the whole lines that have arrived, with nothing changed. It waits only when it has none.

    Bytes that do not fit the encoding are kept as surrogates, unless the encoding is named and
    `strict` is set. `progress` is told how many more bytes of the file have been read. With `wrap`, a
    line of any length is accepted, and comes in pieces that end between words.
    """
    name, blocks = display_name(path), read_bytes(path, progress)
    head = head_of(blocks)
    for magic, kind in _NOT_TEXT.items():
        if head.startswith(magic):
            raise WrongKindError(name, f"this is a binary file, not text: {kind}")
    known, warned = _encoding_of(head, encoding), False
    errors = "strict" if strict and known else _lossless(known or "utf-8")
    for text in _whole_lines(chain([head], blocks), name, known or "utf-8", errors, max_line, wrap):
        if known or not code_page or _is_unicode(text):
            yield Passage(text, known or "utf-8")
            continue
        data = text.encode("utf-8", "surrogateescape")
        if code_page == "cp1252" and any(_SURELY_1250.search(line) for line in data.splitlines() if not _is_utf8(line)):
            code_page = "cp1250"
        if not warned:
            log.warning("%s is not UTF-8; reading it as %s", name, code_page)
            warned = True
        for is_utf8, lines in groupby(data.splitlines(True), lambda line: not line.isascii() and _is_utf8(line)):
            page = "utf-8" if is_utf8 else code_page
            yield Passage(b"".join(lines).decode(page, "surrogateescape"), page, not is_utf8)


def read_chunks(
    path: StrPath,
    encoding: str | None = None,
    code_page: str = DEFAULT_CODE_PAGE,
    progress: Progress = None,
    wrap: bool = False,
) -> Iterator[str]:
    """`read_passages` as clean text: lines joined by "\\n", with no byte-order marks and no surrogates."""
    after_return = False
    for passage in read_passages(path, encoding, code_page, progress, strict=True, wrap=wrap):
        text = passage.text.removeprefix("\n") if after_return else passage.text
        after_return = text.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Files that were joined with `cat` have a mark in the middle.
        if text := text.removeprefix("\ufeff").replace("\n\ufeff", "\n"):
            yield _without_strays(text, code_page).removesuffix("\n")


def read_lines(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> Iterator[str]:
    """The lines of a file, repaired."""
    for chunk in read_chunks(path, encoding, code_page):
        yield from repair(chunk).split("\n")


def decode_line(line: bytes, encoding: str | None, code_page: str) -> str:
    """One line on its own, as `read_chunks` would read it."""
    if encoding:
        return line.decode(encoding, "replace").removeprefix("\ufeff")
    text = line.decode("utf-8" if _is_utf8(line) else code_page, "surrogateescape")
    return _without_strays(text.removeprefix("\ufeff"), code_page)


def may_need_repair(text: str) -> bool:
    return _MOJIBAKE.search(text) is not None


def repair(text: str) -> str:
    """Mend the lines that were decoded wrongly at some time (`LÃ¶sung`)."""
    if not may_need_repair(text):
        return text
    import ftfy

    return "\n".join(ftfy.fix_encoding(line) if may_need_repair(line) else line for line in text.split("\n"))


def count_lines(text: str) -> int:
    """The line ends in `text`, of all three kinds."""
    return text.count("\n") + (text.count("\r") - text.count("\r\n") if "\r" in text else 0)


def last_gap(text: str) -> int:
    """The offset after the last space at which `text` can be broken, or 0. `Haus- und` needs what follows it."""
    gap = _LAST_GAP.match(text)
    return gap.end() if gap else 0


def _whole_lines(
    blocks: Iterator[bytes], name: str, encoding: str, errors: str, max_line: int, wrap: bool
) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    line, pending, size, after_return, started = 1, list[str](), 0, False, False
    for block in chain(filter(None, blocks), [b""]):
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                line += count_lines(error.object[: error.start].decode(encoding, "ignore"))
            raise FileError(name, f"this is not {encoding} text; name its encoding", line) from None
        line -= after_return and text.startswith("\n")
        after_return = text.endswith("\r")
        if "\0" in text:
            line += count_lines(text[: text.index("\0")])
            kind = FileError if started else WrongKindError
            raise kind(name, "this is a binary file, not text (it holds a zero byte)", line)
        end = max(text.rfind("\n"), text.rfind("\r")) + 1
        if wrap and not end and size >= BLOCK_SIZE:
            end = last_gap(text)
        if size + len(text) > max_line and size + len(re.split("[\r\n]", text, maxsplit=1)[0]) > max_line:
            raise LongLineError(name, f"the line is longer than {max_line:,} characters; break it with `fold -s`", line)
        if end:
            yield "".join([*pending, text[:end]])
            line, pending, size, started = line + count_lines(text), [], 0, True
        pending.append(text[end:])
        size += len(text) - end
    if size:
        yield "".join(pending)


def _lossless(encoding: str) -> str:
    return "surrogatepass" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"


def _encoding_of(head: bytes, named: str | None) -> str | None:
    """The encoding of the whole file, as a codec that neither drops nor adds a mark. None leaves it to each line."""
    marked = next((kind for kind in _MARKED if head.startswith("\ufeff".encode(kind))), None)
    if marked:
        return None if marked == "utf-8" and not named else marked
    named = named and codecs.lookup(named).name.removesuffix("-sig")
    if named == "utf-32":
        return "utf-32-be" if head.startswith(b"\0\0") else "utf-32-le"
    if named and named != "utf-16":
        return named
    if named or b"\0" in head:
        samples = {kind: head[: len(head) & ~1].decode(kind, "replace") for kind in ("utf-16-le", "utf-16-be")}
        best = min(samples, key=lambda kind: len(_UNLIKELY.findall(samples[kind])))
        if named or 4 * len(_UNLIKELY.findall(samples[best])) < len(samples[best]):
            return best
    return None


def _is_unicode(text: str) -> bool:
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True


def _is_utf8(line: bytes) -> bool:
    """Whether a line is UTF-8, perhaps with a few stray bytes."""
    return bool(_SURELY_UTF8.search(line)) or _is_unicode(line.decode("utf-8", "surrogateescape"))


def _without_strays(text: str, code_page: str) -> str:
    def character(stray: re.Match[str]) -> str:
        byte = stray[0].encode("utf-8", "surrogateescape")
        return byte.decode(code_page, "ignore") or byte.decode("latin-1")  # code pages leave a few bytes unassigned

    return text if _is_unicode(text) else _STRAY_BYTE.sub(character, text)
