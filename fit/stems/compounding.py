"""How each stem behaves in the compounds of the text: its linkers, and whether it is active at all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from fit.stems.evidence import Text, Units
from fuge import Analysis
from fuge.methods.morphology.grammar import INACTIVE, NO_HEAD, NO_MODIFIER
from fuge.methods.morphology.stems import Stem

# A linker with a smaller share of a stem's compounds is noise. It takes this many to show that one is a must.
LINKER_SHARE, ENOUGH = 0.04, 5
# Short strings turn up in any word. By its length, the compounds that a stem needs to be active.
NEEDED = {1: 10**6, 2: 8, 3: 3, 4: 1}
# A stem of this many letters also needs a place in TAGH's segments, or else the text must have it so often as a word.
FAMILIAR = {2: 300, 3: 10, 4: 5}
GENDERS = {"masc", "fem", "neut"}
# A head with an s is inactive if the same without the s is this many times commoner: Stag and Tag.
SHADOWED = 15
# A longer stem needs none, unless it is a name or rarer than this.
RARE, RARE_LENGTH = 10, 6


class Compounding:
    def __init__(self, compounds: Iterable[Analysis], units: Units, text: Text, is_noun: Callable[[str], bool]) -> None:
        self.modifiers, self._heads = Counter[str](), Counter[str]()
        self._units, self._text, self._is_noun = units, text, is_noun
        for analysis in compounds:
            self.modifiers.update(analysis.segments[:-1])
            self._heads.update([*analysis.segments[1:], *(part.text for part in analysis.parts[1:] if part.linker)])

    def marked(self, stem: Stem, base: str, forms: Sequence[str]) -> Stem:
        """`base` is the folded stem, and `forms` are its inflected forms."""
        marks, uses = (
            self._links(stem, base, forms) if stem.word_class in ("N", "NE") else (set(), self.modifiers[base])
        )
        needed = NEEDED.get(len(base), int(len(base) < RARE_LENGTH and stem.frequency < RARE))
        if stem.word_class == "N" and len(base) > 2 and stem.marks & GENDERS and stem.frequency >= RARE:
            needed = min(needed, 1)
        if stem.word_class in ("X", "ABBR"):
            needed = max(needed, 2)
        if not self._is_familiar(stem, base):
            return stem._replace(marks=stem.marks | {INACTIVE})
        if stem.word_class == "V":  # it ends a compound only with a suffix
            uses += self.modifiers[base + "e"] * (not self._is_noun(base + "e"))
            heads = needed * (len(base) > 2)
        else:
            heads = sum(self._heads[form] for form in {base, *forms})
            if base.startswith("s") and heads * SHADOWED < sum(self._heads[form[1:]] for form in {base, *forms}):
                heads = -1
        lacking = {mark for mark, count in ((NO_MODIFIER, uses), (NO_HEAD, heads)) if count < needed}
        if stem.word_class == "NE":
            marks = set()
        return stem._replace(marks=stem.marks | ({INACTIVE} if len(lacking) == 2 else marks | lacking))

    def _is_familiar(self, stem: Stem, base: str) -> bool:
        if self._units.classes[base][stem.word_class] > 1 or stem.word_class == "V":
            return True
        if stem.word_class == "N" and len(base) < 5 and self._text.capital[base] < FAMILIAR[4]:
            return False  # it is known only as the end of other words
        if stem.word_class == "N" and len(base) < 4 and not stem.marks & GENDERS:
            return False
        if stem.word_class == "X" and len(base) < 4:
            return False
        return (self._text.small if stem.word_class == "A" else self._text.total)[base] >= FAMILIAR.get(len(base), 0)

    def _links(self, stem: Stem, base: str, forms: Sequence[str]) -> tuple[set[str], int]:
        short = base.removesuffix("e")
        clipped = short if short != base else base.removesuffix("en") if stem.frequency > RARE else base
        spellings = {
            "link-s": {base + "s", short + "s"},
            "link-es": {base + "es"},
            "link-ens": {short + "ens"},
            "link-en": {base + "en", base + "n"} if short == base and "pl-en" not in stem.marks else set(),
            "clipped": {clipped} - {base} if self._is_clipped(base, clipped) else set(),
        }
        counts = {
            mark: sum(self.modifiers[form] for form in own if form in forms or not self._is_rival(form, base, mark))
            for mark, own in spellings.items()
        }
        others = {*forms, base + "n"}.difference(*spellings.values(), [base])
        total = self.modifiers[base] + sum(counts.values()) + sum(self.modifiers[form] for form in others)
        marks = {mark for mark, count in counts.items() if count > total * LINKER_SHARE or count >= ENOUGH}
        if total >= ENOUGH and self.modifiers[base] < min(total * LINKER_SHARE, 2):
            marks.add("linked")
        return marks, total

    def _is_rival(self, form: str, base: str, mark: str) -> bool:
        """Whether another noun explains the modifier better: Eis is not Ei|s, nor Ecken Eck|en."""
        others = [form, *([base + "e"] if mark == "link-en" else [form[:-1]] if mark != "clipped" else [])]
        return any(self._is_noun(other) for other in others if other != base)

    def _is_clipped(self, base: str, clipped: str) -> bool:
        """Kirch+turm has the noun, but Schreib+tisch the verb."""
        return self._units.bare[clipped, "V"] <= self._units.bare[base, "N"] and len(clipped) > 2
