"""A stem lexicon (TAGH, section 3.1): a line has a dictionary form, its class, and its marks.

    #fuge-stems-1
    Haus N neut pl-er plural=Häus type=Artifact count=5120
    werfen V present=wirf past=warf participle=worf
    Gendarm N masc pl-en lexicalised
    Schad+stoff N masc pl-e lexicalised

`name=form,form` gives allomorphs. A lexicalised compound may show its joints, in the usual notation.
Tabs may stand for the spaces, `#` starts a comment, and the version line may be missing.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fuge.errors import FileError, check_version
from fuge.files.reading import read_lines
from fuge.methods.morphology.grammar import Grammar
from fuge.words.folding import fold

VERSION = 1
VERSION_LINE = "#fuge-stems-"
# No longer stem is looked for in a word. The longest in real use have half as many letters.
MAX_STEM = 60

_NO_JOINTS = str.maketrans("", "", "+|")


class Stem(NamedTuple):
    entry: str  # the dictionary form, with any joints
    word_class: str
    marks: frozenset[str] = frozenset()
    allomorphs: tuple[tuple[str, str], ...] = ()  # name and form
    type: str = ""
    frequency: int = 0  # 0 if it is not given

    @property
    def lemma(self) -> str:
        return self.entry.translate(_NO_JOINTS)

    def __str__(self) -> str:
        values = [*self.allomorphs, ("type", self.type), ("count", self.frequency)]
        return " ".join([self.entry, self.word_class, *sorted(self.marks), *(f"{k}={v}" for k, v in values if v)])


def parse_stem(line: str) -> Stem:
    entry, word_class, *fields = line.split()
    marks, allomorphs, semantic_type, frequency = [], list[tuple[str, str]](), "", 0
    for field in fields:
        name, equals, value = field.partition("=")
        if not equals:
            marks.append(name)
        elif name == "type":
            semantic_type = value
        elif name == "count":
            if not value.isdecimal() or len(value) > 15:
                raise ValueError(f"count must be a whole number, not {value[:20]!r}")
            frequency = int(value)
        else:
            allomorphs += [(name, form) for form in value.split(",")]
    return Stem(entry, word_class, frozenset(marks), tuple(allomorphs), semantic_type, frequency)


def read_stems(path: Path, grammar: Grammar, code_page: str = "cp1252") -> Iterator[Stem]:
    for number, line in enumerate(read_lines(path, code_page=code_page), 1):
        if line.startswith(VERSION_LINE):
            version = line.removeprefix(VERSION_LINE).strip()
            check_version(path, "stem", version, VERSION)
        if not (line := line.partition("#")[0].strip()):
            continue
        try:
            if len(line.split(None, 1)) < 2:
                raise ValueError(f"expected a word and its class, such as `Haus N`, found {line[:60]!r}")
            stem = parse_stem(line)
            _check(stem, grammar)
        except ValueError as error:
            raise FileError(path, str(error), number) from None
        yield stem


def _check(stem: Stem, grammar: Grammar) -> None:
    pieces = [piece for part in stem.entry.split("+") for piece in part.split("|", 1)]
    for form in [*pieces, *(form for _, form in stem.allomorphs)]:
        if not (form.isalpha() or fold(form).isalpha()) or max(len(form), len(stem.entry)) > MAX_STEM:
            raise ValueError(f"a stem is 1 to {MAX_STEM} letters, with no hyphen or digit; found {form[:60]!r}")
    if "|" in stem.entry.rpartition("+")[2]:
        raise ValueError(f"a linker needs a part after it in {stem.entry!r}")
    for what, names, known in (
        ("class", [stem.word_class], grammar.classes),
        ("mark", stem.marks, grammar.marks),
        ("allomorph", [name for name, _ in stem.allomorphs], grammar.allomorphs),
        ("type", [stem.type] if stem.type else [], grammar.types),
    ):
        for name in names:
            if name not in known:
                raise ValueError(f"unknown {what} {name[:60]!r}; choose from {', '.join(sorted(known))}")
