"""What the dictionary says for and against each cut of a word, in plain words."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

from fuge.engine import layout
from fuge.engine.lemmas import ANY_CLASS
from fuge.methods.paths import log_total

if TYPE_CHECKING:
    from fuge.runtime.reader import Reader

# A less likely cut is reported as ruled out.
_WORTH_DETAIL = 0.002
_AS_HEAD = {
    layout.SUFFIX: "a listed suffix",
    layout.INFLECTION: "a listed inflection",
    layout.ENDING: "a listed ending",
}
_AS_MODIFIER = {layout.LEAD: "a listed prefix or particle"}


class Reasons:
    def __init__(self, reader: Reader, tokens: float) -> None:
        self._reader, self._tokens = reader, tokens

    def of(self, word: str, arcs: Mapping[tuple[int, int], float], cuts: Mapping[int, float]) -> list[str]:
        size = len(word)
        lines, total = (
            [f"{word}: {self._frequency(word)}; scores {arcs[0, size]:.1f} as a whole"],
            log_total(arcs, size, 1),
        )
        for at in range(1, size):
            left, right = word[:at], word[at:]
            without = {span: score for span, score in arcs.items() if at not in span}
            if at in cuts and (chance := 1 - math.exp(log_total(without, size, 1) - total)) > _WORTH_DETAIL:
                lines += [f"{left}+{right}: chance {chance:.2f} of a cut here", f"  {self._modifier(left, right)}"]
                lines += [f"  {self._head(right)}", f"  the letters around the cut score {cuts[at]:.1f}"]
            elif min(at, size - at) >= layout.MIN_STEM and self._count(left) and self._count(right):
                lines.append(f"{left}+{right}: ruled out, since {self._objection(left, right, at in cuts)}")
        return lines

    def _modifier(self, text: str, following: str) -> str:
        known = next((text[at:] for at in range(len(text) - layout.MIN_STEM) if self._slot(text[at:])), text)
        said = [self._frequency(known), *self._listed(known, _AS_MODIFIER)]
        if found := self._reader.lemma(known, following[:1], layout.MODIFIER, ANY_CLASS):
            lemma, _, linker = found
            if lemma.casefold() != known:
                said.append(f"stands for {lemma}" + f", with the linker -{known[-linker:]}-" * bool(linker))
            said.append(f"scores {self._reader.score(self._slot(known), layout.AS_FIRST):.1f} as a first part")
        return f"{text if known == text else f'{text} is unknown, but ends in {known}'}: {'; '.join(said)}"

    def _head(self, text: str) -> str:
        known = next((text[:at] for at in range(len(text), layout.MIN_STEM, -1) if self._slot(text[:at])), text)
        said = [self._frequency(known), *self._listed(known, _AS_HEAD)[:1]]
        if slot := self._slot(known):
            said.append(f"scores {self._reader.score(slot, layout.AS_LAST):.1f} as a head")
        return f"{text if known == text else f'{text} is unknown, but starts with {known}'}: {'; '.join(said)}"

    def _objection(self, left: str, right: str, passed_screen: bool) -> str:
        for text, lists in ((left, _AS_MODIFIER), (right, _AS_HEAD)):
            for name in self._listed(text, lists):
                return f"{text} is {name}"
        if not passed_screen:
            return "words are hardly ever cut between these letters"
        first, last = (
            self._reader.score(self._slot(left), layout.AS_FIRST),
            self._reader.score(self._slot(right), layout.AS_LAST),
        )
        return f"other readings far outscore {left} as a first part ({first:.1f}) and {right} as a head ({last:.1f})"

    def _slot(self, text: str) -> int:
        return self._reader.slot(text, layout.PIECE)

    def _count(self, text: str, kind: int = layout.PIECE) -> int:
        return self._reader.count(self._reader.slot(text, kind))

    def _listed(self, text: str, lists: Mapping[int, str]) -> list[str]:
        return [name for kind, name in lists.items() if self._count(text, kind)]

    def _frequency(self, text: str) -> str:
        if not (level := self._count(text)):
            return "not in the lexicon"
        return (
            f"about {float(f'{1e6 * math.expm1(level / layout.COUNT_UNIT) / self._tokens:.2g}'):,g} in a million words"
        )
