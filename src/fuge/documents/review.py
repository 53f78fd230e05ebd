"""Order the words of a catalogue by how much they need a look, and write them as rules to correct."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from fuge.engine import layout
from fuge.splitter import Splitter
from fuge.words.analysis import MAX_WORD, Analysis
from fuge.words.folding import HYPHENS, fold

# Two words that are written apart or with a hyphen say where their solid spelling is cut, if each is this long.
MIN_APART = 3
# A cut of the answer that lies this near to such a place is a wrong guess at it.
NEAR = 2
# Above this confidence the other readings are not worth working out.
SURE = 0.999
# How much of a rival's confidence is doubt, if it only cuts the same compound more or less deeply.
DEEPER = 0.15
# The least doubt about an unknown word that ends in a common head, and about a word with a capital and an unknown part.
UNKNOWN_WITH_HEAD = 0.03
NAME_IS_CUT = 0.03
MIN_HEAD = 4
# A rival is named from this doubt on.
WORTH_NAMING = 0.02
# Doubt is multiplied by the count to this power. A higher one would bury the rare words, which are most often wrong.
COUNT_POWER = 0.3


class Verdict(NamedTuple):
    analysis: Analysis
    doubt: float
    remark: str = ""


class Catalogue:
    """The words of some texts, and the pairs of them that stand side by side."""

    def __init__(self, splitter: Splitter, texts: Iterable[str]) -> None:
        self._splitter, self._reader = splitter, splitter.pipeline.readers.own
        spellings: Counter[str] = Counter()
        #: By their folded letters without the gap: two words as they are written, and the gap.
        self._apart: dict[str, tuple[str, str, str]] = {}
        for text in texts:
            words = self._reader.words(text)
            spellings.update(words)
            self._note_pairs(text, words)
        #: Each word in its commonest spelling, with the count of all that differ only in letter case.
        self.counts: Counter[str] = Counter()
        commonest: dict[str, str] = {}
        for word, count in spellings.most_common():
            if len(word) <= MAX_WORD and any(map(str.isalpha, word)):
                self.counts[commonest.setdefault(word.lower(), word)] += count

    def _note_pairs(self, text: str, words: list[str]) -> None:
        at = 0
        for left, right in pairwise(words):
            at = text.index(left, at) + len(left)
            if text[at] in HYPHENS + " " and text.startswith(right, at + 1) and min(len(left), len(right)) >= MIN_APART:
                self._apart[fold(left + right)] = left, text[at], right

    def rules(self) -> Iterator[str]:
        proposed, ruled = self._proposals()
        verdicts = {word: proposed.get(word) or self._judge(word, ruled) for word in self.counts}
        for word in sorted(verdicts, key=lambda word: -verdicts[word].doubt * self.counts[word] ** COUNT_POWER):
            analysis, _, remark = verdicts[word]
            yield f"{word}\t{analysis}\t# {self.counts[word]}×{remark and f', {remark}'}"

    def _proposals(self) -> tuple[dict[str, Verdict], Splitter]:
        """The cuts that spellings propose, and a splitter that has them as rules after the user's own.

        Shorter words go first, so that a longer one keeps their cuts.
        """
        proposed: dict[str, Verdict] = {}
        ruled = self._splitter
        words = [word for word in self.counts if fold(word) in self._apart and not self._is_ruled(word)]
        for _, group in groupby(sorted(words, key=len), len):
            if found := {word: verdict for word in group if (verdict := self._by_spelling(ruled.analyse(word)))}:
                proposed |= found
                ruled = ruled.with_rules([*ruled.rules, *(f"{word}\t{found[word].analysis}" for word in found)])
        return proposed, ruled

    def _is_ruled(self, word: str) -> bool:
        return bool(self._reader.rules_of(word)) and self._splitter.analyse(word).confidence == 1

    def _judge(self, word: str, ruled: Splitter) -> Verdict:
        answer = self._splitter.analyse(word)
        if self._is_ruled(word):
            return Verdict(answer, 0, "your rule")
        if ruled is not self._splitter and (following := ruled.analyse(word)).boundaries != answer.boundaries:
            return Verdict(following, 1, f"follows a proposed cut, but fuge gives {answer}")
        verdicts = [self._by_rivals(answer), *self._by_unknown_parts(answer)]
        return max(verdicts, key=lambda verdict: verdict.doubt)

    def _by_spelling(self, answer: Analysis) -> Verdict | None:
        word = answer.word
        left, gap, right = self._apart.get(fold(word), ("", "", ""))
        at = next((at for at in range(len(word)) if left and fold(word[:at]) == fold(left)), 0)
        stopwords = self._splitter.pipeline.language.stopwords
        is_affix = self._count(left, layout.LEAD) or self._count(right, layout.ENDING)
        if not at or at in answer.boundaries or is_affix or not stopwords.isdisjoint([fold(left), fold(right)]):
            return None
        boundaries = sorted([at, *(cut for cut in answer.boundaries if abs(cut - at) > NEAR)])
        corrected = Analysis(word, self._reader.parts_at(word, tuple(boundaries)))
        return Verdict(corrected, 1, f"also written {left}{gap}{right}, but fuge gives {self._splitter.analyse(word)}")

    def _by_rivals(self, answer: Analysis) -> Verdict:
        rivals = self._splitter.candidates(answer.word)[1:] if answer.confidence < SURE else []
        doubts = [rival.confidence * (DEEPER if _is_nested(answer, rival) else 1) for rival in rivals]
        if not rivals or sum(doubts) < WORTH_NAMING:
            return Verdict(answer, sum(doubts))
        return Verdict(answer, sum(doubts), f"or {rivals[doubts.index(max(doubts))]}")

    def _by_unknown_parts(self, answer: Analysis) -> Iterator[Verdict]:
        word = answer.word
        if not word.isalpha():
            return
        if answer.boundaries:
            if word[0].isupper() and not all(
                self._count(part.text) or self._count(part.text + part.linker) for part in answer.parts
            ):
                yield Verdict(answer, NAME_IS_CUT, "a part is unknown, so it may be a name")
        elif not self._count(word):
            heads = (word[at:] for at in range(MIN_APART, len(word) - MIN_HEAD + 1))
            if head := next(filter(self._is_common_head, heads), ""):
                yield Verdict(answer, UNKNOWN_WITH_HEAD, f"unknown, but it ends in {head}")

    def _is_common_head(self, text: str) -> bool:
        slot = self._reader.slot(text, layout.PIECE)
        return bool(slot) and self._reader.score(slot, layout.AS_LAST) > 0

    def _count(self, text: str, kind: int = layout.PIECE) -> int:
        return self._reader.count(self._reader.slot(text, kind))


def _is_nested(one: Analysis, other: Analysis) -> bool:
    fewer, more = sorted((set(one.boundaries), set(other.boundaries)), key=len)
    return bool(fewer) and fewer < more
