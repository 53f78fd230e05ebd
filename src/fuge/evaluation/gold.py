"""Gold files: `word<TAB>analysis`, with acceptable alternatives joined by ` / `, the preferred one first.

    hauptbahnhof<TAB>haupt+bahn+hof / haupt+bahnhof
    Blätterwäldern<TAB>blAtt|er+wAld(ern)

The second row is in the thesis's own notation: an ending stands in brackets, and a capital may
stand for a changed vowel. A third column may hold the lemmas of the first analysis, joined by spaces.
`;` or `,` may stand for the tabs. Further columns and lines that start with `#` are ignored.
"""

from __future__ import annotations

from typing import NamedTuple

from fuge.errors import FileError, NotationError
from fuge.files.reading import DEFAULT_CODE_PAGE, read_lines
from fuge.files.rows import fields_of
from fuge.files.streams import StrPath, display_name
from fuge.methods.wfst.annotated.respelling import read_analysis
from fuge.words.analysis import Analysis


class GoldWord(NamedTuple):
    word: str
    alternatives: tuple[Analysis, ...]
    lemmas: tuple[str, ...] = ()

    @property
    def accepted(self) -> frozenset[tuple[int, ...]]:
        """The boundaries of each alternative. `()` is the whole word."""
        return frozenset(analysis.boundaries for analysis in self.alternatives)


def read_gold(path: StrPath, encoding: str | None = None, code_page: str = DEFAULT_CODE_PAGE) -> list[GoldWord]:
    rows = []
    for number, line in enumerate(read_lines(path, encoding, code_page), 1):
        word, analyses, lemmas, *_ = [*fields_of(line), "", ""]
        if not (word or analyses) or line.startswith(("#", '"#', "sep=")):
            continue
        try:
            if not word or not analyses:
                raise NotationError(f"expected a word, a tab and its analysis, found {line[:60]!r}")
            alternatives = tuple(read_analysis(word, text.strip()) for text in analyses.split(" / "))
            rows.append(GoldWord(word, alternatives, tuple(lemmas.split())))
        except NotationError as error:
            hint = "" if rows else "; if this is a title or a heading, start it with #"
            raise FileError(display_name(path), f"{error}{hint}", number) from None
    if not rows:
        raise FileError(display_name(path), "the file holds no gold rows")
    return rows
