"""The user's own rules, in the notation of the output. A line is a rule, a comment or an error.

    # fuge rules 1
    Wach+stube                       split just so
    Mittwoch                         never split
    Arbeitsamt<TAB>Arbeit|s+amt      a line of `fuge split`
    Rührei;Rühr+ei;rühren Ei         a row of a gold file or a spreadsheet, with the lemmas of the parts

`#` starts a comment. A file without the first line is version 1.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import chain, dropwhile, takewhile
from typing import NamedTuple

from fuge.errors import FileError, NotationError, check_version
from fuge.files.rows import fields_of
from fuge.words.analysis import MAX_WORD, Cut
from fuge.words.folding import HYPHENS, attaches, fold, fold_with_offsets
from fuge.words.notation import check_head, parse

VERSION = 1
_VERSION_LINE = re.compile(r'"?#\s*fuge rules (\d{1,9})["\s;,]*')
# Excel names its delimiter in a line such as `sep=;`.
_COMMENT = re.compile(r'(?:^|[\s;,])"?#|^"?sep=.?"?$')
# A word without the punctuation around it.
_CORE = re.compile(r"[^\W_](?:\S*[^\W_])?")
_BETWEEN_HYPHENS = re.compile(rf"[^\W_](?:[^{HYPHENS}]*[^\W_])?")
# Any other sign inside a word may as well be meant as a cut, or stand between two words.
_SIGN = re.compile(rf"(?!\.[{HYPHENS}])[^{HYPHENS}'’+\w]|_")


class Rule(NamedTuple):
    word: str  # as the user spelt it
    cuts: tuple[Cut, ...]
    notation: str  # of the line, which may hold further words
    line: int
    lemmas: tuple[str, ...] = ()  # of the first parts or of all

    def within(self, pattern: re.Pattern[str]) -> list[Rule]:
        """A rule for each stretch of the word that the pattern finds. They share out the lemmas."""
        rules, lemmas = [], self.lemmas
        for found in pattern.finditer(self.word):
            start, end = found.span()
            end += len(list(takewhile(attaches, self.word[end:])))
            own = tuple(Cut(one - start, at - start) for one, at in self.cuts if start < one and at < end)
            rules.append(Rule(self.word[start:end], own, self.notation, self.line, lemmas[: len(own) + 1]))
            lemmas = lemmas[len(own) + 1 :]
        return rules

    def between_hyphens(self) -> list[Rule]:
        """Search reads the words between hyphens one by one. They get the lemmas only if each hyphen is a cut."""
        words = self.within(_BETWEEN_HYPHENS)
        is_aligned = sum(len(word.cuts) + 1 for word in words) == len(self.cuts) + 1
        return words if is_aligned else [word._replace(lemmas=()) for word in words]


def parse_rules(lines: Sequence[str], source: str) -> dict[str, Rule]:
    """The rule for each spelling of a word. `source` names the lines in a message."""
    rules: dict[str, Rule] = {}
    for number, line in enumerate(map(str.strip, lines), 1):
        if version := _VERSION_LINE.fullmatch(line):
            check_version(source, "rule", int(version[1]), VERSION)
        try:
            _add(rules, line, number)
        except NotationError as error:
            raise FileError(source, str(error), number) from None
    return rules


def stored_lines(lines: Iterable[str]) -> list[str]:
    """The rules of a pickle or a saved pipeline, which must open although nobody can correct them.

    Release 0.1.0 took any line for one word, or for a word and its analysis. Such a line is spelt out.
    """
    rules: dict[str, Rule] = {}
    kept = []
    for number, line in enumerate(lines, 1):
        try:
            _add(rules, line.strip(), number)
        except NotationError:
            uncommented: str = re.split(r"\s#", line)[0]
            word, notation, *_ = [*uncommented.strip().split("\t"), ""]
            line = f"{word}\t{notation}" if notation else f"{_letters(word)}\t{word}"
        kept.append(line)
    return kept


def _add(rules: dict[str, Rule], line: str, number: int) -> None:
    for rule in _rules_of(line, number):
        rules[rule.word] = _merged(rules[rule.word], rule) if rule.word in rules else rule


def _merged(earlier: Rule, rule: Rule) -> Rule:
    """The one of two rules for a word that says more."""
    lemmas = zip(earlier.lemmas, rule.lemmas, strict=False)
    if earlier.cuts == rule.cuts and all(fold(one) == fold(other) for one, other in lemmas):
        return max(earlier, rule, key=lambda own: len(own.lemmas))
    # A word may be cut otherwise in a phrase than alone, which is no mistake.
    if " " in earlier.notation:
        return earlier if " " in rule.notation else rule
    if " " in rule.notation:
        return earlier
    new, old = (own.notation if earlier.cuts != rule.cuts else " ".join(own.lemmas) for own in (rule, earlier))
    raise NotationError(f"{new!r} contradicts {old!r} in line {earlier.line}")


def _rules_of(line: str, number: int) -> list[Rule]:
    """A rule for each word of the line. Only a line of `fuge split` may hold several words, or none."""
    word, notation, third, *_ = [*_columns(line), "", "", ""]
    if not word:
        return []
    if notation:
        notation = notation if " / " in word else notation.split(" / ")[0].strip()
        _check_spelling(word, notation)
        if len(word) > MAX_WORD:
            return []  # such a line passed through the filter whole
    else:
        _check_one_word(notation := word)
    analysis = parse(notation)
    check_head(analysis, notation)
    cuts = tuple(Cut(part.end, part.end + len(part.linker)) for part in analysis.parts[:-1])
    if cuts and not set(chain(*cuts)) <= set(fold_with_offsets(analysis.word)[1]):
        raise NotationError(f"{notation!r} cuts through a letter")
    lemmas = _lemmas(third, word)
    rules = Rule(analysis.word, cuts, notation, number, lemmas).within(_CORE)
    if len(lemmas) > sum(len(rule.lemmas) for rule in rules):
        raise NotationError(
            f"the third column is for lemmas, but {third[:60]!r} has more than {notation[:60]!r} has parts; "
            "start a remark with '#'"
        )
    return rules


def _columns(line: str) -> list[str]:
    """From the first that holds something up to the comment. A `#` that word and analysis share starts none."""
    word, notation, *_ = [*line.split("\t"), ""]
    is_shared = not word.startswith("#") and "#" in word and _spells(word, notation)
    comment = _COMMENT.search(line, len(word) + 1 + len(notation) if is_shared else 0)
    return list(dropwhile(lambda column: not column, fields_of(line[: comment.start()].strip() if comment else line)))


def _lemmas(column: str, word: str) -> tuple[str, ...]:
    """A column without letters, such as a count, holds none."""
    lemmas = tuple(re.findall(r"[^\s+;,]+", column)) if any(map(str.isalpha, column)) else ()
    if set(_signs("".join(lemmas))) - set(word):
        raise NotationError(f"the third column is for lemmas, not {column[:60]!r}; start a remark with '#'")
    return lemmas


def _signs(word: str) -> list[str]:
    return [sign for sign in _SIGN.findall(word) if not attaches(sign)]


def _letters(notation: str) -> str:
    return re.sub(r"\\(.)|[+|]", r"\1", notation)


def _spells(word: str, notation: str) -> bool:
    return fold(word) == fold(_letters(notation))


def _check_spelling(word: str, notation: str) -> None:
    if not _spells(word, notation):
        raise NotationError(
            f"{notation[:60]!r} does not spell {word[:60]!r}; "
            "write one rule a line, alone or after its word, and start a heading or a remark with '#'"
        )


def _check_one_word(notation: str) -> None:
    """A rule that stands alone has no second column to show that its letters are meant as one word."""
    if len(notation) > 2 * MAX_WORD:
        raise NotationError(f"words of more than {MAX_WORD} characters are never split")
    core = _CORE.search(parse(notation).word)
    if not core or len(notation.split()) > 1:
        raise NotationError(f"a rule is one word with '+' at each cut, not {notation[:60]!r}")
    if signs := _signs(core[0]):
        raise NotationError(
            f"{signs[0]!r} in {notation[:60]!r} is no letter, and a cut is written '+'; "
            "if it belongs to the word, write the word, a tab and its analysis"
        )
