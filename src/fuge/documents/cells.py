"""What becomes of the text in a cell of a table, or in a field of JSON."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from fuge.documents.formats import OF_TEXT, Format
from fuge.splitter import Splitter
from fuge.text.markers import CUT
from fuge.words.folding import HYPHENS
from fuge.words.mojibake import repair

# These formats put something in the place of each word.
_WORD_BY_WORD = ("lemmas", "lemma", "tagged")
_LETTERS = re.compile(r"[^\W\d_]{2}")
_WITH_CLASS = re.compile(r"[^\W\d_]+_[A-Z]+")


@dataclass(frozen=True)
class Cells:
    """Writes cells in the format `name`, or else with markers. With `beside`, the results do not replace them."""

    splitter: Splitter
    name: str | None
    render: Format
    marker: str
    escape: bool
    beside: bool

    def __call__(self, cells: list[str]) -> list[str]:
        if self.name is None:
            return _as_text(partial(self.splitter.split_text, marker=self.marker, escape=self.escape), cells)
        everything = self.beside and self.render in OF_TEXT  # a search index needs the numbers too
        texts = list(dict.fromkeys(cells if everything else filter(_LETTERS.search, cells)))
        if len(texts) == len(cells):
            return self._formatted(cells)
        return list(map(dict(zip(texts, self._formatted(texts), strict=True)).get, cells, cells))

    def _formatted(self, cells: list[str]) -> list[str]:
        if self.name == "tsv":
            return _as_text(self.splitter.notate_text, cells)
        if self.name == "parts":
            return _as_text(partial(self.splitter.split_text, marker=" ", escape=False), cells)
        if self.name not in _WORD_BY_WORD:
            return self._rendered(list(map(repair, cells)))
        classed = [cell for cell in cells if self.name == "tagged" and all(map(_WITH_CLASS.fullmatch, cell.split()))]
        done = dict(zip(classed, self._rendered(classed), strict=True))
        return [done.get(cell, text) for cell, text in zip(cells, _as_text(self._described, cells), strict=True)]

    def _rendered(self, lines: list[str]) -> list[str]:
        answers = self.render(self.splitter, lines)
        return [answer.removeprefix(line + "\t") for line, answer in zip(lines, answers, strict=True)]

    def _described(self, text: str) -> str:
        """Only the words change, so signs, numbers and addresses stay."""
        from fuge.text.prose import cut_text, scripts_of

        def describe(tokens: list[str]) -> list[str]:
            words = list(filter(_is_word, tokens))
            done = dict(zip(words, self._rendered(words), strict=True))
            return [done.get(token, token).replace(" ", CUT) for token in tokens]

        scripts = self.splitter.pipeline.language.once(scripts_of)
        return CUT.join(cut_text(piece, describe, scripts).replace(CUT, " ") for piece in text.split(CUT))


def _is_word(token: str) -> bool:
    """`3-Zimmer-Wohnung` is one, but `500ml` is not."""
    return any(piece and not re.search(r"\d", piece) for piece in re.split(f"[{re.escape(HYPHENS)}]", token))


def _as_text(change: Callable[[str], str], cells: list[str]) -> list[str]:
    """One call for all cells is much faster, but markup must not reach from one cell into the next."""
    from fuge.text.markup import may_span_lines

    if (lines := "\n".join(cells)).count("\n") == len(cells) - 1 and not may_span_lines(lines):
        return change(lines).split("\n")
    plain = [cell for cell in cells if "\n" not in cell and not may_span_lines(cell)]
    done = dict(zip(plain, change("\n".join(plain)).split("\n"), strict=False))
    return [done.get(cell) or (cell and change(cell)) for cell in cells]
