"""Marek's condensed notation (2006, appendix B.1): a word in small letters, a space, and its parts.

    geschichtsbüchern geschicht,e|s{N}+bUch(ern){N,V}

After a comma stands what only the lemma has, after `|` the linker, in round brackets an inflection,
and in curly ones the classes. A, O and U are umlauts that the lemma lacks. We add a backslash before
a literal mark, and the class X for an unknown one. The classes may be left out.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from fuge.errors import NotationError
from fuge.methods.wfst.annotated.compound import Compound, analysis_of
from fuge.words.analysis import Analysis
from fuge.words.folding import fold

UNKNOWN_CLASS = "X"

_UMLAUTS = {"A": "ä", "O": "ö", "U": "ü"}
_MARKS = r"\s+|,(){}\\"
_TEXT = rf"(?:\\.|[^{_MARKS}])+"
_PART = re.compile(
    rf"(?P<root>{_TEXT})(?:,(?P<lost>{_TEXT}))?(?:\|(?P<linker>{_TEXT})|\((?P<ending>{_TEXT})\))?"
    r"(?:\{(?P<classes>[A-Z]+(?:,[A-Z]+)*)\})?(?:\+(?!\Z)|\Z)"
)


def parse_condensed(word: str, notation: str) -> Compound:
    parts, lemmas, classes, at = [], [], [], 0
    while at < len(notation):
        if not (found := _PART.match(notation, at)):
            raise NotationError(f"expected a part such as farb,e|n{{N}}, found {notation[at : at + 40]!r}")
        root, lost, linker, ending, kinds = (re.sub(r"\\(.)", r"\1", text) for text in found.groups(""))
        parts.append(("".join(_UMLAUTS.get(letter, letter) for letter in root) + ending, linker))
        lemmas.append((root + lost).lower())
        classes.append("" if kinds == UNKNOWN_CLASS else kinds)
        at = found.end()
    analysis = analysis_of(parts)
    if fold(analysis.word) != fold(word):
        raise NotationError(f"{notation!r} does not spell {word!r}")
    return Compound(analysis, tuple(lemmas), tuple(classes))


def write_condensed(analysis: Analysis, lemmas: Sequence[str], classes: Sequence[str]) -> str:
    parts = [
        _write_part(part.text.lower(), part.linker.lower(), lemma.lower(), part is analysis.parts[-1])
        + f"{{{kinds or UNKNOWN_CLASS}}}"
        for part, lemma, kinds in zip(analysis.parts, lemmas, classes, strict=True)
    ]
    return f"{_escape(analysis.word.lower())} {'+'.join(parts)}"


def _write_part(text: str, linker: str, lemma: str, is_head: bool) -> str:
    capitals = {(umlaut, capital.lower()): capital for capital, umlaut in _UMLAUTS.items()}
    marked = "".join(capitals.get((letter, lemma[at : at + 1]), letter) for at, letter in enumerate(text))
    shared = len(list(takewhile(bool, map(str.__eq__, marked.lower(), lemma))))
    if not shared or (shared < len(text) and not text.isalpha()):  # the notation cannot say this lemma
        marked, lemma, shared = text, text, len(text)
    lost, rest = _escape(lemma[shared:]), _escape(text[shared:] + linker)
    return _escape(marked[:shared]) + (lost and f",{lost}") + (rest and (f"({rest})" if is_head else f"|{rest}"))


def _escape(text: str) -> str:
    return re.sub(f"[{_MARKS}]", r"\\\g<0>", text)
