"""`<lang>.toml`: the word grammar, its affixes, its spelling rules and its costs (TAGH, sections 2.2, 3.3 and 4).

    version = 1
    [costs]
    derivation = 2.5
    [classes]
    N = { tag = "NN", capital = true, head = true }
    [spelling]
    short = [["e$", ""]]
    [suffix]
    chen = { morphs = "chen", from = "N", types = "Artifact", spelling = ["short"], to = "N", gives = "neut" }

A list of names may be one string with spaces, and the morph `0` is the empty one. An entry of a later
file replaces the entry of that name in an earlier one. docs/methods/morphology.md explains every key.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fuge.errors import FileError
from fuge.files.reading import read_lines
from fuge.files.stored import read_toml
from fuge.words.folding import fold

VERSION = 1
PREFIX, CONFIX, SUFFIX, CONVERSION, LINKER, ENDING = KINDS = "prefix confix suffix conversion linker ending".split()  # noqa: SIM905
# Marks that mean the same in every language. All others are the grammar's own.
LEXICALISED, INACTIVE, NO_HEAD, NO_MODIFIER, BOUND = "lexicalised", "inactive", "no-head", "no-modifier", "bound"
# The class of words that only the language's word list knows.
UNCLASSIFIED = "X"
# As the type of a suffix: that of its base.
SAME = "same"

_COSTS = ("linker", "derivation", "weak", "strong", "listed", "letter")
# Weights are single floats, in which the small ones that break ties would vanish beside a larger cost.
_MAX_COST = 1000
_BASE_KEYS = "morphs from needs lacks types allomorph after not_after spelling prefixed gives cost odds"
_KEYS = {
    PREFIX: "morphs before awaits label inflects prefixed cost odds",
    CONFIX: "morphs before awaits label cost odds",
    SUFFIX: f"{_BASE_KEYS} to type",
    CONVERSION: f"{_BASE_KEYS} to type",
    LINKER: _BASE_KEYS,
    ENDING: f"{_BASE_KEYS} features",
}
_NEEDED = ("morphs", "before", "from", "to")
_SECTIONS = ("costs", "changes", "classes", "types", "features", "spelling", *KINDS)

Rewrites = tuple[tuple[re.Pattern[str], str], ...]


@dataclass(frozen=True)
class WordClass:
    tag: str
    capital: bool = False
    head: bool = False  # may end a compound
    stem: Rewrites = ()  # from the dictionary form to the stem
    citation: str = ""  # what the dictionary form adds to a suffix


@dataclass(frozen=True)
class MorphRule:
    name: str
    kind: str
    morphs: tuple[str, ...]
    cost: float
    odds: float = 1
    bases: frozenset[str] = frozenset()
    needs: frozenset[str] = frozenset()
    lacks: frozenset[str] = frozenset()
    types: frozenset[str] = frozenset()
    allomorph: str = ""
    after: re.Pattern[str] | None = None
    not_after: re.Pattern[str] | None = None
    spelling: tuple[str, ...] = ("",)
    prefixed: bool = False
    to: str = ""
    gives: frozenset[str] = frozenset()
    type: str = ""
    features: str = ""
    before: frozenset[str] = frozenset()
    awaits: frozenset[str] = frozenset()
    label: str = ""
    inflects: bool = False
    inherits: bool = False


def rewrite(rewrites: Rewrites, text: str) -> str:
    for pattern, replacement in rewrites:
        text = pattern.sub(replacement, text, 1)
    return text


class Grammar:
    def __init__(self, paths: Sequence[Path]) -> None:
        self._entries: dict[str, dict[str, tuple[Path, Any]]] = {section: {} for section in _SECTIONS}
        for path in paths:
            for section, table in read_toml(path, "grammar", VERSION).items():
                if section not in _SECTIONS or not isinstance(table, dict):
                    raise FileError(path, f"unknown section {section!r}; the sections are {', '.join(_SECTIONS)}")
                self._entries[section].update({name: (path, value) for name, value in table.items()})
        self.costs = self._read("costs", lambda name, value: _cost(value, _among(name, _COSTS, "cost")))
        if missing := [name for name in _COSTS if name not in self.costs]:
            raise FileError(paths[-1], f"[costs] lacks {', '.join(missing)}")
        self.changes = self._read("changes", lambda name, value: _cost(value, "a change"))
        self.classes = {UNCLASSIFIED: WordClass(UNCLASSIFIED), **self._read("classes", _word_class)}
        #: For each semantic type, the more general ones.
        self.types = self._read("types", self._general_types)
        self.features = self._read("features", lambda name, value: _typed(value, str, "a feature"))
        self.spelling = self._read("spelling", lambda name, value: _rewrites(value))
        self.rules = [
            rule
            for kind in KINDS
            for rules in self._read(kind, lambda name, table, kind=kind: self._rules(kind, name, table)).values()
            for rule in rules
        ]
        self.allomorphs = {rule.allomorph for rule in self.rules} - {""}
        self.marks = {LEXICALISED, INACTIVE, NO_HEAD, NO_MODIFIER, BOUND, *self.features}
        self.marks.update(*(rule.needs | rule.lacks for rule in self.rules))

    def kinds_of(self, semantic_type: str) -> set[str]:
        """The type and all that are more general."""
        found, waiting = set[str](), [semantic_type]
        while waiting:
            found.add(name := waiting.pop())
            waiting += self.types.get(name, frozenset()) - found
        return found

    def _read(self, section: str, read: Callable[..., Any]) -> dict[str, Any]:
        values = {}
        for name, (path, value) in self._entries[section].items():
            with _blaming(path, section, name):
                values[name] = read(name, value)
        return values

    def _general_types(self, name: str, value: Any) -> frozenset[str]:
        return frozenset(_among(general, self._entries["types"], "type") for general in _names(value))

    def _rules(self, kind: str, name: str, table: Any) -> list[MorphRule]:
        keys = _KEYS[kind].split()
        for key in _typed(table, dict, "a rule"):
            _among(key, keys, "key")
        if missing := [key for key in _NEEDED if key in keys and key not in table]:
            raise ValueError(f"the rule lacks {', '.join(missing)}")
        morphs = tuple(sorted("" if morph == "0" else fold(morph) for morph in _names(table["morphs"])))
        if not all(morph.isalpha() or (not morph and kind not in (PREFIX, CONFIX)) for morph in morphs):
            raise ValueError("a morph must be letters only, with no hyphen")
        sets = {key: _names(table.get(key, "")) for key in ("needs", "lacks", "types", "gives", "before", "awaits")}
        texts = {key: _typed(table.get(key, ""), str, key) for key in ("allomorph", "to", "type", "features", "label")}
        flags = {key: _typed(table.get(key, False), bool, key) for key in ("prefixed", "inflects")}
        patterns = {key: re.compile(_typed(table[key], str, key)) for key in ("after", "not_after") if key in table}
        bases, spelling = _names(table.get("from", "")), table.get("spelling", [""])
        spelling = [spelling] if isinstance(spelling, str) else _typed(spelling, list, "spelling")
        for chain in spelling:
            for step in _typed(chain, str, "a spelling").split():
                _among(step, self.spelling, "spelling rule")
        for word_class in {*bases, texts["to"]} - {""}:
            _among(word_class, self.classes, "class")
        for follower in sets["before"]:
            _among(follower, [*self.classes, *self._entries[PREFIX], *self._entries[CONFIX]], "class or prefix")
        for semantic_type in {*sets["types"], texts["type"]} - {"", SAME}:
            _among(semantic_type, self.types, "type")
        cost = _cost(table["cost"], "cost") if "cost" in table else self._usual_cost(kind, bases, texts["to"])
        if (odds := _cost(table.get("odds", 1), "odds")) < 1:
            raise ValueError("odds must be 1 or more")
        values: dict[str, Any] = {**sets, **texts, **flags, **patterns, "spelling": tuple(spelling)}
        rule = MorphRule(name, kind, morphs, cost, odds, bases, **values)
        if rule.type != SAME:
            return [rule]
        if not rule.types:
            raise ValueError(f'type = "{SAME}" needs a list of types')
        return [replace(rule, type=own, inherits=True) for own in self.types if self.kinds_of(own) & rule.types]

    def _usual_cost(self, kind: str, bases: frozenset[str], to: str) -> float:
        """That of a linker's letters. The boundary after it costs `strong` besides."""
        if kind == CONVERSION:
            return float(self.changes[_among(f"{' '.join(sorted(bases))}>{to}", self.changes, "change")])
        name = {CONFIX: "weak", LINKER: "linker"}.get(kind, "derivation")
        return 0 if kind == ENDING else float(self.costs[name])

    def listed_cost(self, letters: int) -> float:
        return float(self.costs["listed"] + letters * self.costs["letter"])

    def cost_of(self, rule: MorphRule, morph: str) -> float:
        return rule.cost * bool(morph) + float(self.costs["strong"]) if rule.kind == LINKER else rule.cost


@contextmanager
def _blaming(path: Path, section: str, name: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, re.error) as error:
        cause = f"bad regular expression: {error}" if isinstance(error, re.error) else str(error)
        inside, number = False, None
        for at, line in enumerate(read_lines(path), 1):
            head = re.sub(r"""[\s"']""", "", line)
            inside = head.startswith(f"[{section}]") if head.startswith("[") and head[1:2].isalpha() else inside
            if head.startswith(f"[{section}.{name}]") or (inside and head.startswith(f"{name}=")):
                number = at
        raise FileError(path, f"{section}.{name}: {cause}", number) from None


def _among(name: str, known: Any, what: str) -> str:
    if name not in known:
        raise ValueError(f"unknown {what} {name!r}; choose from {', '.join(known)}")
    return name


def _typed(value: Any, kind: type, what: str) -> Any:
    if not isinstance(value, kind):
        wanted = {str: "a string", bool: "true or false", dict: "a table", list: "a list"}[kind]
        raise ValueError(f"{what} must be {wanted}, not {value!r}")
    return value


def _cost(value: Any, what: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= _MAX_COST:
        raise ValueError(f"{what} must be a number from 0 to {_MAX_COST}, not {value!r}")
    return float(value)


def _names(value: Any) -> frozenset[str]:
    items = value if isinstance(value, list) else [value]
    return frozenset(name for item in items for name in _typed(item, str, "a list of names").split())


def _rewrites(value: Any) -> Rewrites:
    pairs = _typed(value, list, "a spelling rule")
    if not all(isinstance(p, list) and len(p) == 2 and all(isinstance(side, str) for side in p) for p in pairs):
        raise ValueError('expected pairs of a pattern and its replacement, such as [["e$", ""]]')
    rewrites = tuple((re.compile(pattern), replacement) for pattern, replacement in pairs)
    try:
        rewrite(rewrites, "")  # a replacement is checked at its first use
    except IndexError as error:
        raise re.error(str(error)) from None
    return rewrites


def _word_class(name: str, table: Any) -> WordClass:
    kinds = {"tag": str, "capital": bool, "head": bool, "stem": list, "citation": str}
    values = {
        key: _typed(value, kinds[_among(key, kinds, "key")], key) for key, value in _typed(table, dict, name).items()
    }
    return WordClass(**{"tag": name, **values, "stem": _rewrites(values.get("stem", []))})
