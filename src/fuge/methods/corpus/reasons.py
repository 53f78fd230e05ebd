"""The evidence for each cut of a word, in plain words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from fuge.index.arrays import Index
from fuge.index.table import Table
from fuge.methods.corpus import layout
from fuge.methods.paths import log_total

# Of the positions that the gate turned away, those this near to passing are worth a line.
_NEAR_MISS = -4 * layout.SCORE_UNIT
_ROLES = layout.MODIFIER + layout.HEAD
_LISTS = {
    "stopword": "a stopword",
    "prefix": "a listed prefix",
    "particle": "a listed verb particle",
    "confix": "a listed loan element",
}
_ENDINGS = {"stopword_head": "a stopword", "suffix": "a listed suffix", "inflection": "a listed inflection"}


def reasons(index: Index, word: str, gates: list[int], arcs: Mapping[tuple[int, int], int]) -> list[str]:
    facts, size = _Facts(index), len(word)
    lines = [f"{word}: {_frequency(facts.of(word)['frequency'])}"]
    lattice = {**arcs, (0, size): 0}
    total = log_total(lattice, size, layout.SCORE_UNIT)
    for at in range(layout.MIN_PART, size - layout.MIN_PART + 1):
        left, right = word[:at], word[at:]
        if (0, at) in arcs:
            without = {span: score for span, score in lattice.items() if at not in span}
            chance = max(1 - math.exp(log_total(without, size, layout.SCORE_UNIT) - total), 0)
            lines.append(f"{left}+{right}: chance {chance:.2f} of a cut here")
            said = facts.modifier(facts.unshared(left, right)), facts.head(right), facts.letters(left, right)
            lines += [f"  {line}" for line in said]
        elif gates[at] > _NEAR_MISS or (facts.of(left)["frequency"] and facts.of(right)["frequency"]):
            lines.append(f"{left}+{right}: ruled out, since {facts.objection(left, right)}")
    return lines


class _Facts:
    def __init__(self, index: Index) -> None:
        self._arrays, self._shares = index.arrays, index.facts["shared_letters"]
        self._table = Table(index.arrays["slots"], index.arrays["sieve"], 2 * layout.ROW_BITS)

    def of(self, text: str) -> dict[str, int]:
        role_row, own_row = divmod(self._table.find(text), 1 << layout.ROW_BITS)
        row = [*self._arrays["own"][own_row * len(layout.OWN) :][: len(layout.OWN)]]
        row += self._arrays["roles"][role_row * len(_ROLES) :][: len(_ROLES)]
        return dict(zip(layout.OWN + _ROLES, row, strict=True))

    def unshared(self, left: str, right: str) -> str:
        """The modifier with the letter that it shares with its head, if it does: schiff in schif+fahrt."""
        doubled = left + right[0]
        shared = self._shares and left[-1] == right[0] and self.of(doubled)["frequency"] > self.of(left)["frequency"]
        return doubled if shared else left

    def modifier(self, text: str) -> str:
        known = next((text[k:] for k in range(len(text) - layout.MIN_STEM) if self.of(text[k:])["length"]), text)
        facts = self.of(known)
        said = [_frequency(facts["frequency"]), *_listed(facts, _LISTS)]
        if facts["without_linker"] > facts["frequency"] and facts["linker"]:
            said.append(f"a commoner word with the linker -{known[-facts['linker'] :]}-")
        elif facts["with_ending"] > facts["frequency"]:
            said.append("a commoner word that has lost or changed its ending")
        said += _use(facts["starts"], facts["learned_modifier"], facts["hyphenated_modifier"], "starts", "modifier")
        return f"{text if known == text else f'{text} is unknown, but ends in {known}'}: {'; '.join(said)}"

    def head(self, text: str) -> str:
        known = next((text[:k] for k in range(len(text), layout.MIN_STEM, -1) if self.of(text[:k])["length"]), text)
        facts = self.of(known)
        said = [_frequency(facts["frequency"]), *_listed(facts, _ENDINGS)]
        said += _use(facts["ends"], facts["learned_head"], facts["hyphenated_head"], "ends", "head")
        return f"{text if known == text else f'{text} is unknown, but starts with {known}'}: {'; '.join(said)}"

    def letters(self, left: str, right: str) -> str:
        text = left[-2:] + right[:2]
        key = sum((ord(letter) & 0xFFFF) << 16 * place for place, letter in enumerate(reversed(text)))
        entry = (key * layout.GRAM_MIXER % (1 << 64) >> 64 - layout.GRAM_BITS[4]) * layout.GRAM_BYTES
        rate, seen = self._arrays["grams"][entry + 2], self._arrays["grams"][entry + layout.GRAM_SEEN]
        if not seen:
            return f"the letters {text} hardly ever occur inside a word"
        return f"the letters {text} have a cut in their middle in about {(rate / 255) ** 2:.0%} of the words with them"

    def objection(self, left: str, right: str) -> str:
        for text, lists in ((left, _LISTS), (right, _ENDINGS)):
            for name in _listed(self.of(text), lists):
                return f"{text} is {name}"
        for text, rate, role in ((left, "learned_modifier_rate", "modifier"), (right, "family_head_rate", "head")):
            if self.of(text)[rate] < 32:
                return f"{text} is seldom or never a {role}"
        return "the letters and the words around it speak against it"


def _listed(facts: dict[str, int], lists: dict[str, str]) -> list[str]:
    return [name for fact, name in lists.items() if facts[fact]]


def _frequency(stored: int) -> str:
    if not stored:
        return "not in the lexicon"
    per_million = math.expm1(stored / layout.LOG_SCALE) / 1000
    return f"about {float(f'{per_million:.2g}'):,g} in a million words"


def _use(words: int, learned: int, hyphenated: int, verb: str, role: str) -> Iterator[str]:
    def count(stored: int) -> str:
        return f"{float(f'{round(math.expm1(stored / layout.COUNT_SCALE)):.2g}'):,g}"

    if words:
        yield f"{verb} {count(words)} of the lexicon's words, and is the {role} in about {count(learned)}"
    if hyphenated:
        yield f"seen at a hyphen in {count(hyphenated)}"
