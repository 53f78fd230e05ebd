"""Hold any method's analyses to the user's rules, also where a ruled word is a part of a longer one.

A ruled word counts as a part when each of its ends is borne out: by the end of the word, by a cut
of the method's, by an inflection, or by a word of the lexicon next to it. So the rule `Wach+stube`
reaches `Polizeiwachstuben`, and the rule `samt` leaves `Arbeit|s+amt` alone.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from fuge.language.language import Language
from fuge.methods.frequency.candidates import Candidates
from fuge.options import Options
from fuge.rules.reader import Rule, parse_rules
from fuge.words.analysis import MAX_WORD, Analysis
from fuge.words.folding import fold, fold_with_offsets

# Shorter words turn up inside others by chance, so they count only between the method's own cuts.
MIN_INFLECTED = 5
MIN_BESIDE_WORD = 6
# Up to this many rules, one pattern picks the words to look at. For more it compiles and scans too slowly.
MAX_IN_PATTERN = 3000
# The pattern knows no more of a word than this, which already singles it out.
PATTERN_DEPTH = 16
# Words are looked up by their first letters.
KEY_LENGTH = 4

# For each cut, where its linker starts.
Cuts = dict[int, int]


class _Match(NamedTuple):
    start: int
    end: int
    rule: Rule

    @property
    def cuts(self) -> Cuts:
        return {self.start + at: self.start + linker_at for linker_at, at in self.rule.cuts}

    def holds_in(self, cuts: Cuts) -> bool:
        return self.cuts == {at: linker_at for at, linker_at in cuts.items() if self.start < at < self.end}


class Matcher:
    def __init__(self, lines: Sequence[str], source: str, language: Language, options: Options) -> None:
        self.lines = tuple(lines)
        self._rules, self._affixes = parse_rules(lines, source), language.affixes
        self._lexicon = Candidates(language, options) if language.has_counts else None
        self._endings = frozenset(self._affixes.suffixes + self._affixes.inflections)
        # Grund+schule also rules Grund+schul+lehrer.
        self._forms = {
            rule.word.removesuffix(ending): rule
            for rule in self._rules.values()
            for ending in self._affixes.lost_endings
            if len(rule.word) - len(ending) >= max([MIN_BESIDE_WORD, *(cut.at + 2 for cut in rule.cuts)])
        } | self._rules
        self._lengths: dict[str, set[int]] = {}
        for form in self._forms:
            self._lengths.setdefault(form[:KEY_LENGTH], set()).add(len(form))
        self._key_lengths = set(map(len, self._lengths))
        few = 0 < len(self._rules) <= MAX_IN_PATTERN
        self._pattern = re.compile(_any_of(form[:PATTERN_DEPTH] for form in self._forms) + "[^\n]*") if few else None

    def suspects(self, words: list[str]) -> Iterator[int]:
        """The places of the words that a rule may touch, found in one pass over them all."""
        folded = fold("\n".join(words))
        if not self._pattern or folded.count("\n") != len(words) - 1:
            yield from range(len(words) if self._rules else 0)
            return
        place = position = 0
        for found in self._pattern.finditer(folded):
            place += folded.count("\n", position, found.start())
            position = found.start()
            yield place

    def apply(self, analyses: list[Analysis]) -> tuple[list[Analysis], list[Rule]]:
        """The ranked analyses of one word as the rules want them, and the rules that hold in the first."""
        word = analyses[0].word
        folded, offsets = fold_with_offsets(word) if len(word) <= MAX_WORD else ("", [])
        if not (matches := self._occurrences(folded)):
            return analyses, []
        places = {offset: at for at, offset in enumerate(offsets)}
        ruled: dict[str, Analysis] = {}
        binding: list[_Match] = []
        for analysis in analyses:
            parts = zip(analysis.parts, analysis.parts[1:], strict=False)
            before = {places[after.start]: places[part.end] for part, after in parts}
            cuts, used = self._correct(folded, dict(before), matches)
            binding = binding if ruled else used
            if not all(match.holds_in(cuts) for match in binding):
                continue
            if cuts != before:
                spots = [(offsets[linker_at], offsets[at]) for at, linker_at in sorted(cuts.items())]
                kept = [(at if linker_at < 0 else linker_at, at) for linker_at, at in spots if at >= 0]
                analysis = Analysis.from_cuts(word, kept, analysis.confidence)
            if binding and not any(map(str.isalnum, folded[: binding[0].start] + folded[binding[0].end :])):
                return [replace(analysis, confidence=1.0)], [binding[0].rule]
            ruled.setdefault(str(analysis), analysis)
        return list(ruled.values()), [match.rule for match in binding]

    def _occurrences(self, folded: str) -> list[_Match]:
        """Wherever the letters of a ruled word stand, the longest first."""
        found = {
            _Match(start, start + length, rule)
            for size in self._key_lengths
            for start in range(len(folded) - size + 1)
            for length in self._lengths.get(folded[start : start + size], ())
            if start + length <= len(folded) and (rule := self._forms.get(folded[start : start + length]))
        }
        return sorted(found, key=lambda match: (match.start - match.end, match.start))

    def _correct(self, folded: str, cuts: Cuts, matches: list[_Match]) -> tuple[Cuts, list[_Match]]:
        used: list[_Match] = []
        for match in matches:
            if any(match.start < other.end and other.start < match.end for other in used):
                continue
            # Where the method already agrees, no cut is added around the ruled word.
            size, agreed = match.end - match.start, match.holds_in(cuts)
            search = size >= MIN_BESIDE_WORD and not agreed
            left, right = self._left(folded, cuts, match, search), self._right(folded, cuts, match, search)
            if left is None or right is None:
                continue
            low, high = left[0], right[0]
            corrected = {at: to for at, to in cuts.items() if not low < at < high} | left[1] | match.cuts | right[1]
            if high in corrected and corrected[high] < match.end:  # the linker was a letter of the ruled word
                corrected[high] = match.end
            if all(other.holds_in(corrected) for other in used):
                cuts = cuts if agreed and not match.rule.cuts else corrected
                used.append(match)
        return cuts, used

    def _left(self, folded: str, cuts: Cuts, match: _Match, search: bool) -> tuple[int, Cuts] | None:
        """Where the method's cuts hold again before the match, and the new cuts from there on."""
        start = match.start
        if not start or start in cuts or not folded[start - 1].isalpha():
            return start, {}
        for low in range(start - 1, -1, -1) if search else ():
            is_edge = not low or low in cuts or not folded[low - 1].isalpha()
            if is_edge and (length := self._modifier(folded[low:start])):
                return low, {start: low + length}
        return None

    def _right(self, folded: str, cuts: Cuts, match: _Match, search: bool) -> tuple[int, Cuts] | None:
        """Where the method's cuts hold again after the match, and the new cuts up to there."""
        end, linkers = match.end, ("", *self._affixes.linkers)
        is_whole = end - match.start == len(match.rule.word)
        edges = [at for at in range(end, len(folded)) if at in cuts or not folded[at].isalpha()] + [len(folded)]
        high, rest = edges[0], folded[end : edges[0]]
        if high in cuts and (cuts[high] == end or rest in linkers):
            return high, {}
        if is_whole and not rest:
            return high, {}
        if is_whole and end - match.start >= MIN_INFLECTED and rest in self._affixes.inflections:
            return high, {}
        for high in edges if search else ():
            for linker in linkers:
                at = end + len(linker)
                if folded.startswith(linker, end) and self._is_head(folded[at : cuts.get(high, high)]):
                    return high, {at: end}
        return None

    def _modifier(self, letters: str) -> int:
        """If `letters` are a word and perhaps a linker, the length of the word. Otherwise 0."""
        if letters in self._rules and len(letters) >= MIN_INFLECTED:
            return len(letters)
        if not self._lexicon or not letters.isalpha():
            return 0
        for arc in self._lexicon.arcs(letters + "?" * MIN_BESIDE_WORD):  # any head will do
            if arc.start:
                break
            if arc.end == len(letters) and not arc.removed:
                return arc.linker_at
        return 0

    def _is_head(self, letters: str) -> bool:
        base = (self._lexicon and self._lexicon.base(letters)) or (letters if letters in self._rules else "")
        return bool(base) and not self._endings & {letters, base} and self._modifier(base) > 0


def _any_of(words: Iterable[str]) -> str:
    """A pattern for the start of any of `words`, shaped as a tree so that no letter is tried twice."""
    ordered = sorted(set(words))
    if not ordered[0]:
        return ""
    groups = groupby(ordered, lambda word: word[0])
    branches = [re.escape(first) + _any_of(word[1:] for word in group) for first, group in groups]
    return branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"
