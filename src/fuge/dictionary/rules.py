"""Make the user's rules into the small dictionary that the engine lays over the language's."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.dictionary.rule_file import Rule, parse_rules
from fuge.engine.engine import CONTRADICTING_RULE
from fuge.errors import FileError
from fuge.index.arrays import Index
from fuge.options import Options
from fuge.runtime import runtime
from fuge.runtime.readers import make_reader
from fuge.words.analysis import Analysis
from fuge.words.folding import fold


class UserRules:
    def __init__(self, lines: Sequence[str], source: str | None, dictionary: Index) -> None:
        """`source` names the lines in a message. Without one they were stored, and the first of two rivals holds."""
        own = sorted(parse_rules(lines, source or "rules").values(), key=lambda rule: not rule.lemmas)
        rules = own + _implied(own)
        texts = list(map(_text, rules))
        self.table = runtime.Rules(len(texts), sum(map(len, texts)))
        #: What the engine has taken, which an export gives to Java's.
        self.texts: list[str] = []
        self._by_row: dict[int, Rule] = {}
        reader = make_reader(dictionary, Options(), self.table)
        for rule, text in zip(rules, texts, strict=True):
            if (row := reader.add_rule(text)) > 0:
                self.texts.append(text)
                for part in range(len(rule.cuts) + 1):
                    self._by_row.setdefault(row + part, rule)
            elif source:
                cause = "contradicts an earlier rule" if row == CONTRADICTING_RULE else "has a part without letters"
                raise FileError(source, f"{rule.notation!r} {cause}", rule.line)

    def named(self, rows: list[int]) -> list[str]:
        """The rules that these rows of the table come from, each once."""
        rules = map(self._by_row.__getitem__, rows)
        return list(dict.fromkeys(f"{rule.notation} (line {rule.line})" for rule in rules))


def _implied(rules: list[Rule]) -> list[Rule]:
    """A rule for each word between hyphens that has none of its own."""
    words = [word for rule in rules if not rule.word.isalpha() for word in rule.between_hyphens()]
    ruled = {fold(rule.word) for rule in rules}
    return [rule for word, rule in {fold(rule.word): rule for rule in reversed(words)}.items() if word not in ruled]


def _text(rule: Rule) -> str:
    """As `Engine.add_rule` takes it."""
    return f"{Analysis.from_cuts(rule.word, rule.cuts)}\t{' '.join(rule.lemmas)}"
