"""What the filter and the server take for the word of a line."""

from __future__ import annotations

from fuge.files.reading import repair


def words_of(chunk: str, whole_lines: bool = False) -> list[str]:
    """The word of each line: its first column, with mojibake mended and without the spaces around it."""
    lines = repair(chunk).split("\n")
    if "\t" in chunk and not whole_lines:
        lines = [line.strip().partition("\t")[0] for line in lines]
    return list(map(str.strip, lines))
