"""The one reader of users' text. A file has one encoding: the one that is named, or else the one that chardet finds."""

import codecs
import logging
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from fuge.errors import FileError, FugeError, LongLineError, WrongKindError
from fuge.files.streams import BLOCK_SIZE, Peeked, StrPath, display_name, to_line_end
from fuge.words.mojibake import repair

Gap = Callable[[str], int] | None  # says where a long line may be broken, or 0
DEFAULT_CODE_PAGE = "cp1252"
MAX_LINE = 1 << 24  # a line is held in memory whole, and this many characters are several long books
_UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"]
_WAY_OUT = "save it as UTF-8 text, or name its encoding with --input-encoding (for a lexicon, --encoding)"


class Passage(NamedTuple):
    text: str  # whole lines, exactly as they stood
    encoding: str  # a codec that neither drops nor adds a byte-order mark
    guessed: bool = False  # a code page that nobody named

    def encode(self) -> bytes:
        try:
            return self.text.encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError as error:
            raise FugeError(f"{error.object[error.start]!r} cannot be written in {self.encoding}") from None


def joined(passages: Sequence[Passage]) -> Passage:
    return passages[-1]._replace(text="".join(passage.text for passage in passages))


def codec_of(data: bytes, named: str | None, page: str) -> str:
    """Unicode or the code `page`, unless one is `named`. What is no text gets "ascii", which it does not fit."""
    import chardet

    name = named or chardet.detect(data, include_encodings=[*_UNICODE, page], no_match_encoding=page)["encoding"]
    name = codecs.lookup(name or "ascii").name.removesuffix("-sig")
    return name + ("-be" if data.startswith((b"\xfe\xff", b"\0")) else "-le") if name in ("utf-16", "utf-32") else name


def count_lines(text: str) -> int:
    return text.count("\n") + (text.count("\r") - text.count("\r\n") if "\r" in text else 0)


def read_passages(
    path: StrPath,
    encoding: str | None = None,
    code_page: str = DEFAULT_CODE_PAGE,
    errors: str = "strict",
    max_line: int = MAX_LINE,
    gap: Gap = None,
) -> Iterator[Passage]:
    """Yield the whole lines that have arrived. It waits only when it has none."""
    name, blocks = display_name(path), (path if isinstance(path, Peeked) else Peeked(path)).blocks
    decoder, codec, guessed, line, rest, after_return = None, "utf-8", False, 1, "", False
    for block in chain(blocks, [b""]):
        # ASCII is alike in UTF-8 and in code pages, so judge by the first line with more, or by whole wide characters.
        if not decoder and (telling := re.search(b"" if encoding else rb"[\0\x80-\xff]", block)) and block:
            block = block[: telling.start()] + (tail := to_line_end(block[telling.start() :], blocks))
            end = len(block) // 4 * 4 if b"\0" in block else telling.start() + len(tail.splitlines()[0]) + 1
            codec = codec_of(block[:end], encoding, code_page)
            decoder, guessed = codecs.getincrementaldecoder(codec)(errors), not (encoding or codec.startswith("utf"))
            if guessed and codec != "ascii" and errors == "strict":
                logging.getLogger("fuge").warning("%s is not UTF-8; reading it as %s", name, codec)
        try:
            text, cause = decoder.decode(block, final=not block) if decoder else block.decode(), "a binary file"
        except UnicodeDecodeError as error:
            text = error.object[: error.start].decode(codec, "ignore") + "\0"  # stands for the bytes that do not fit
            cause = "a binary file" if guessed and codec == "ascii" else f"not {codec} text"
        line, after_return = line - (after_return and text.startswith("\n")), text.endswith("\r")
        if "\0" in text:
            kind = WrongKindError if line == 1 and cause == "a binary file" else FileError
            raise kind(name, f"this is {cause}; {_WAY_OUT}", line + count_lines(text[: text.index("\0")]))
        if len(rest) + len(text) > max_line and len(rest) + len(re.split("[\r\n]", text)[0]) > max_line:
            raise LongLineError(name, f"the line is longer than {max_line:,} characters; break it with `fold -s`", line)
        end = max(text.rfind("\n"), text.rfind("\r")) + 1 or (gap(text) if gap and len(rest) >= BLOCK_SIZE else 0)
        if end:
            yield Passage(rest + text[:end], codec, guessed)
            line, rest = line + count_lines(text), ""
        rest += text[end:]
    if rest:
        yield Passage(rest, codec, guessed)


def read_chunks(
    path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE, gap: Gap = None
) -> Iterator[str]:
    """`read_passages` as lines joined by "\\n", without byte-order marks. Files joined with `cat` have several."""
    after_return = False
    for passage in read_passages(path, encoding, code_page, gap=gap):
        text, after_return = passage.text.removeprefix("\n" * after_return), passage.text.endswith("\r")
        if text := text.replace("\r\n", "\n").replace("\r", "\n").removeprefix("\ufeff").replace("\n\ufeff", "\n"):
            yield text.removesuffix("\n")


def read_lines(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> Iterator[str]:
    for chunk in read_chunks(path, encoding, code_page):
        yield from repair(chunk).split("\n")
