"""What a hanging hyphen borrows: öl in "Oliven- und Mandelöl", and Damen in "Damenschuhe und -stiefel"."""

from __future__ import annotations

from itertools import accumulate

from fuge.language.affixes import Affixes
from fuge.text.terms.words import Held, Words, in_order
from fuge.words.analysis import MAX_WORD
from fuge.words.folding import HYPHENS, fold
from fuge.words.memo import Memo

# These join words as a conjunction does. Besides, only spaces, hyphens and the dot of "bzw." may stand between them.
JOINING = ",/&+"
BETWEEN = JOINING + HYPHENS + ". \t\r\n\u00a0"
# The lender is at most this many words away.
MAX_DISTANCE = 12
# At most this many of its leaves are borrowed.
MAX_LEAVES = 3
# Fewer letters make a known word by chance: Ein- und Auslad(en). One less is the last resort: for- og efter(år).
MIN_BORROWED = 3
FORWARD, BACKWARD = 1, -1


class Hanging:
    def __init__(self, affixes: Affixes, words: Words) -> None:
        self.words, self.lookups = words, words.lookups
        self.memo = Memo()
        self.conjunctions = frozenset(affixes.conjunctions)
        self.particles, self.prefixes = affixes.particles, frozenset(affixes.particles + affixes.prefixes)

    def held(self, text: str, spans: list[int], position: int) -> tuple[Held, ...]:
        """What the word holds with what it borrows, or nothing if it has no lender."""
        word = _word(text, spans, position)
        before, after = self._lender(text, spans, position, BACKWARD), self._lender(text, spans, position, FORWARD)
        if not (before or after) or len(before + word + after) > MAX_WORD:
            return ()
        together = f"{before} {word} {after}"
        held: tuple[Held, ...] | None = self.memo.answers.get(together)
        if held is None:
            held = self._with_borrowed(before, word, after)
            self.memo.keep(together, held)
        return held

    def _with_borrowed(self, before: str, word: str, after: str) -> tuple[Held, ...]:
        """Its own terms, and at its letters those of what it stands for, but none that its lenders hold."""
        own, letters = self.words.held(word), "".join(self.words.leaves(word))
        found, taken = list(own), {held[0] for held in own}
        taken.update(held[0] for lender in (before, after) if lender for held in self.words.held(lender))
        fronts = self._fronts(self.words.leaves(before), letters) if before else []
        backs = self._backs(self.words.leaves(after), letters) if after else []
        for front in fronts or [""]:
            for back in backs or [""]:
                for key, _, _ in self.words.held(self.lookups.as_noun(front + letters + back)):
                    if key not in taken:
                        taken.add(key)
                        found.append((key, 0, len(word)))
        return in_order(found)

    def _lender(self, text: str, spans: list[int], position: int, step: int) -> str:
        """The nearest word that way which has no such hyphen itself, if a conjunction leads to it. Otherwise ""."""
        if not _hangs(text, spans, position, step):
            return ""
        joined = False
        for other in range(position + step, position + step * (MAX_DISTANCE + 1), step):
            if not 0 <= 2 * other < len(spans):
                break
            left = min(other, other - step)
            gap, word = text[spans[2 * left + 1] : spans[2 * left + 2]], _word(text, spans, other)
            if gap.strip(BETWEEN):
                break
            joined = joined or any(sign in gap for sign in JOINING)
            if _hangs(text, spans, other, step):
                joined = False
            elif fold(word) in self.conjunctions:
                joined = True
            else:
                return word if joined else ""
        return ""

    def _backs(self, leaves: list[str], letters: str) -> list[str]:
        """The ends of the lender: its last leaves, and the longest that makes a known word of `letters`.

        If there is no such word, a particle may take the place of a prefix: Paketein- und -ausgang.
        """
        lender = "".join(leaves)
        inside = range(1, len(lender) - MIN_BORROWED + 1)
        cuts = [cut for cut in inside if self._is_known(letters + lender[cut:])][:1]
        if not cuts and letters.endswith(self.particles):
            cuts = [cut for cut in inside if lender[:cut] in self.prefixes][-1:]
        short = len(lender) - MIN_BORROWED + 1
        if not cuts and len(leaves) == 1 and short > 0 and self._is_known(letters + lender[short:]):
            cuts = [short]
        return [lender[cut:] for cut in sorted({*cuts, *_cuts(leaves)[-MAX_LEAVES:]})]

    def _fronts(self, leaves: list[str], letters: str) -> list[str]:
        """As `_backs`, from the other side. All of the lender may be borrowed: Lehrer/-innen."""
        lender = "".join(leaves)
        inside = range(MIN_BORROWED, len(lender) + 1)
        cuts = [cut for cut in inside if self._is_known(lender[:cut] + letters)][-1:]
        if not cuts and letters.startswith(self.particles):
            cuts = [cut for cut in inside if lender[cut:] in self.particles][:1]
        if not cuts and len(leaves) == 1 and self._is_known(lender[: MIN_BORROWED - 1] + letters):
            cuts = [MIN_BORROWED - 1]
        return [lender[:cut] for cut in sorted({*cuts, *_cuts(leaves)[:MAX_LEAVES]})]

    def _is_known(self, word: str) -> bool:
        return self.lookups.commonness(word) > 0


def _word(text: str, spans: list[int], position: int) -> str:
    return text[spans[2 * position] : spans[2 * position + 1]]


def _hangs(text: str, spans: list[int], position: int, step: int) -> bool:
    at = spans[2 * position + 1] if step == FORWARD else spans[2 * position] - 1
    return 0 <= at < len(text) and text[at] in HYPHENS


def _cuts(leaves: list[str]) -> list[int]:
    return list(accumulate(map(len, leaves[:-1])))
