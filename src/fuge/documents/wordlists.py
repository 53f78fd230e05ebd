"""What the filter and the server take for the word of a line."""

from __future__ import annotations

from fuge.files.reading import codec_of
from fuge.words.mojibake import repair


def decode_line(line: bytes, encoding: str | None, code_page: str) -> str:
    """A line that belongs to no file, such as an argument or what a client sends."""
    return line.decode(codec_of(line, encoding, code_page), "replace").removeprefix("\ufeff")


def words_of(chunk: str, whole_lines: bool = False) -> list[str]:
    """The word of each line: its first column, with mojibake mended and without the spaces around it."""
    lines = repair(chunk).split("\n")
    if "\t" in chunk and not whole_lines:
        lines = [line.strip().partition("\t")[0] for line in lines]
    return list(map(str.strip, lines))
