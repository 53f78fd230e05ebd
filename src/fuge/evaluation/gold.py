"""Gold files: `word<TAB>analysis`, with acceptable alternatives joined by ` / `, the preferred one first.

    hauptbahnhof<TAB>haupt+bahn+hof / haupt+bahnhof
    Blätterwäldern<TAB>blAtt|er+wAld(ern)

The second row is in the thesis's own notation: an ending stands in brackets, and a capital may
stand for a changed vowel. Further columns and lines that start with `#` are ignored.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from fuge.analysis import Analysis
from fuge.errors import FileError, NotationError
from fuge.folding import fold_with_offsets
from fuge.notation import parse
from fuge.reading import DEFAULT_CODE_PAGE, StrPath, display_name, read_lines


class GoldWord(NamedTuple):
    word: str
    alternatives: tuple[Analysis, ...]

    @property
    def accepted(self) -> frozenset[tuple[int, ...]]:
        """The boundaries of each alternative. `()` is the whole word."""
        return frozenset(analysis.boundaries for analysis in self.alternatives)


def read_gold(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> list[GoldWord]:
    rows = []
    for number, line in enumerate(read_lines(path, encoding, code_page), 1):
        if not line.strip() or line.startswith("#"):
            continue
        word, analyses, *_ = [_unquoted(field.strip()) for field in line.split("\t")] + [""]
        try:
            if not word or not analyses:
                raise NotationError(f"expected a word, a tab and its analysis, found {line[:60]!r}")
            rows.append(GoldWord(word, tuple(read_analysis(word, text.strip()) for text in analyses.split(" / "))))
        except NotationError as error:
            raise FileError(display_name(path), str(error), number) from None
    if not rows:
        raise FileError(display_name(path), "the file holds no gold rows")
    return rows


def _unquoted(field: str) -> str:
    """Spreadsheets may put a field in quotes, and then double those inside it."""
    quoted = re.fullmatch(r'"((?:[^"]|"")*)"', field)
    return quoted[1].replace('""', '"') if quoted else field


def read_analysis(word: str, notation: str) -> Analysis:
    analysis = parse(notation if "(" in word else re.sub(r"\(([^()]*)\)", r"\1", notation))
    if analysis.word == word:
        return analysis
    wanted, places = fold_with_offsets(word)
    spelt, origins = fold_with_offsets(analysis.word)
    if len(wanted) != len(spelt) or any(
        a != b and analysis.word[origin] not in "AEIOU" for a, b, origin in zip(wanted, spelt, origins, strict=False)
    ):
        raise NotationError(f"{notation!r} does not spell {word!r}")
    moved = dict(zip(origins, places, strict=True))
    cuts = [(moved.get(part.end, -1), moved.get(part.end + len(part.linker), -1)) for part in analysis.parts[:-1]]
    if any(-1 in cut for cut in cuts):
        raise NotationError(f"{notation!r} cuts through a letter of {word!r}")
    return Analysis.from_cuts(word, cuts)
