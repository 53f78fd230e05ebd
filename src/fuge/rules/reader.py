"""The user's own rules, in the notation of the output.

    # fuge rules 1
    Wach+stube                       split just so
    Mittwoch                         never split
    Arbeitsamt<TAB>Arbeit|s+amt      a line of `fuge split`, or of a gold file

`#` starts a comment. A file without the first line is version 1.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fuge.errors import FileError, NotationError, check_version
from fuge.words.analysis import MAX_WORD, Cut
from fuge.words.folding import fold, fold_with_offsets
from fuge.words.notation import check_head, parse

VERSION = 1
_VERSION_LINE = re.compile(r"#\s*fuge rules (\d{1,9})")
# A word and its analysis as a spreadsheet saves them.
_SPREADSHEET_ROW = re.compile(r'"?([^\s;,"]+)"? *[;,] *"?([^\s;,"]+)"?[;,]*')
# A word without the punctuation around it.
_CORE = re.compile(r"[^\W_](?:\S*[^\W_])?")


class Rule(NamedTuple):
    word: str  # folded
    cuts: tuple[Cut, ...]  # in the folded word
    notation: str
    line: int


def parse_rules(lines: Sequence[str], source: str) -> dict[str, Rule]:
    """The rule for each folded word. `source` names the lines in a message."""
    rules: dict[str, Rule] = {}
    for number, line in enumerate(map(str.strip, lines), 1):
        if version := _VERSION_LINE.fullmatch(line):
            check_version(source, "rule", int(version[1]), VERSION)
        if not line or line.startswith("#"):
            continue
        try:
            for rule in _rules_of(line, number):
                earlier = rules.setdefault(rule.word, rule)
                # Maß+stab and Mass+stab fold alike, as do the words of two phrases, but neither is a mistake.
                if earlier.cuts != rule.cuts and _spelling(earlier) == _spelling(rule) and " " not in rule.notation:
                    raise NotationError(f"{rule.notation!r} contradicts {earlier.notation!r} in line {earlier.line}")
        except NotationError as error:
            raise FileError(source, str(error), number) from None
    return rules


def _spelling(rule: Rule) -> str:
    return parse(rule.notation).word.lower()


def _rules_of(line: str, number: int) -> Iterator[Rule]:
    row = _SPREADSHEET_ROW.fullmatch(line)
    if row and fold(row[1]) == fold(re.sub("[+|]", "", row[2])):
        line = f"{row[1]}\t{row[2]}"
    word, notation, *_ = [field.strip() for field in line.split("\t")] + [""]
    if len(word) > MAX_WORD and notation:
        return  # such a line passed through the filter whole
    if not notation or (notation.startswith("#") and not word.startswith("#")):
        word, notation = "", re.split(r"\s#", word)[0].strip()
        if len(notation.split()) > 1:
            raise NotationError(f"a rule is one word with '+' at each cut, not {notation[:60]!r}")
    elif " / " not in word:
        notation = notation.split(" / ")[0].strip()
    if not word and len(notation) > 2 * MAX_WORD:
        raise NotationError(f"words of more than {MAX_WORD} characters are never split")
    analysis = parse(notation)
    if word and fold(word) != fold(analysis.word):
        raise NotationError(f"{notation[:60]!r} does not spell {word[:60]!r}")
    check_head(analysis, notation)
    folded, offsets = fold_with_offsets(analysis.word)
    places = {offset: at for at, offset in enumerate(offsets)}
    cuts = [Cut(places.get(part.end, -1), places.get(part.end + len(part.linker), -1)) for part in analysis.parts[:-1]]
    if any(-1 in cut for cut in cuts):
        raise NotationError(f"{notation!r} cuts through a letter")
    for core in _CORE.finditer(folded):
        start, end = core.span()
        own = tuple(Cut(linker_at - start, at - start) for linker_at, at in cuts if start < linker_at and at < end)
        yield Rule(core[0], own, notation, number)
