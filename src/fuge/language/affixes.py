"""`affixes/<lang>.toml`: what the grammar of a language says about its compounds.

    version = 1
    linkers = ["s", "o"]              # arbet|s+dag
    lost_endings = ["a"]              # skol(a)+buss
    replaced_endings = [["a", "o"]]   # hälsa, but häls|o+vård
    shared_letters = true             # nat(t)+tåg
    prefixes = ["be", "o"]
    particles = ["upp"]
    confixes = ["mikro"]
    suffixes = ["het", "lek"]
    inflections = ["en", "arna"]
    short_words = ["te", "ost"]       # content words of two or three letters
    code_page = "cp1252"              # how to read this language's files that are not Unicode
    capital_nouns = false             # whether a capital marks a noun
    stacked_endings = false           # whether a form may have ending after ending, as in Finnish
    paradigms = [["V", "a", "ade"]]   # a lemma in -a that has a form in -ade is a verb
    modifier_operations = [["NN", "o", "a"]]   # the class, the modifier's ending, and the lemma's
    forbidden_lemmas = [["is", "isa"]]         # this modifier never stands for that lemma
    typed_spellings = [["å", "aa"]]            # a letter, and what people type where they lack it
    own_letters = ["õ"]                        # further letters whose accent search does not ignore
    articles = ["en", "ett"]                   # a query does not ask for them
    conjunctions = ["och"]                     # after a hanging hyphen: barn- och ungdomsbok
    gender_endings = ["in", "innen-"]          # after : or *; with a hyphen, more parts may follow
    ending_marks = [":"]                       # between a word and its inflection: tv:n
    abbreviations = [["-str", "straße"]]       # with a hyphen, it may also end a longer word
    marks_linkers = false                      # whether the output sets a linker off from its modifier
    inflection_prefixes = ["ge"]               # a form loses it, also after a particle: uit-ge-reik
    derived_endings = [["inna", ""]]           # of a diminutive or feminine noun, and of the noun that also finds it
    borrows_from = ["en"]                      # languages of wordfreq whose words may be parts too

Every key may be left out.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any
from unicodedata import category

from fuge.errors import FileError, OptionError, check_encoding
from fuge.files.reading import DEFAULT_CODE_PAGE
from fuge.files.stored import read_toml
from fuge.files.streams import StrPath
from fuge.language.folders import known_encoding
from fuge.words.classes import CLASSES
from fuge.words.folding import fold

VERSION = 1
# A longer affix would leave no room for a stem in the longest word that is split.
MAX_AFFIX = 200


@dataclass(frozen=True)
class Affixes:
    linkers: tuple[str, ...] = ()
    lost_endings: tuple[str, ...] = ()
    replaced_endings: tuple[tuple[str, str], ...] = ()
    shared_letters: bool = False
    prefixes: tuple[str, ...] = ()
    particles: tuple[str, ...] = ()
    confixes: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()
    inflections: tuple[str, ...] = ()
    code_page: str = DEFAULT_CODE_PAGE
    capital_nouns: bool = False
    stacked_endings: bool = False
    marks_linkers: bool = True
    paradigms: tuple[tuple[str, ...], ...] = ()
    modifier_operations: tuple[tuple[str, str, str], ...] = ()
    forbidden_lemmas: tuple[tuple[str, str], ...] = ()
    typed_spellings: tuple[tuple[str, str], ...] = ()
    short_words: tuple[str, ...] = ()
    own_letters: tuple[str, ...] = ()
    articles: tuple[str, ...] = ()
    conjunctions: tuple[str, ...] = ()
    gender_endings: tuple[str, ...] = ()
    ending_marks: tuple[str, ...] = ()
    abbreviations: tuple[tuple[str, str], ...] = ()
    borrows_from: tuple[str, ...] = ()
    inflection_prefixes: tuple[str, ...] = ()
    derived_endings: tuple[tuple[str, str], ...] = ()

    @classmethod
    def from_table(cls, table: dict[str, Any]) -> Affixes:
        """From TOML or JSON values. Raises ValueError with the cause."""
        return cls(**{key: _checked(key, value) for key, value in table.items()})


def read_affixes(path: StrPath | None) -> Affixes:
    if path is None:
        return Affixes()
    encoding = known_encoding(path)
    return read_affixes_and_keys(path, Path(path).read_text(encoding) if encoding else None)[0]


def read_affixes_and_keys(path: StrPath, text: str | None = None) -> tuple[Affixes, set[str]]:
    """Also the keys that the file sets, since an empty list says more than a missing one."""
    table = read_toml(path, "affix", VERSION, text)
    try:
        return Affixes.from_table(table), set(table)
    except ValueError as error:
        raise FileError(path, str(error)) from None


def _checked(key: str, value: Any) -> Any:
    known = [field.name for field in fields(Affixes)]
    if key not in known:
        raise ValueError(f"unknown key {key!r}; the keys are {', '.join(known)}")
    if _longest(value) > MAX_AFFIX:
        raise ValueError(f"{key} holds a string of more than {MAX_AFFIX} letters")
    if key in ("shared_letters", "capital_nouns", "stacked_endings", "marks_linkers"):
        if not isinstance(value, bool):
            raise ValueError(f"{key} must be true or false")
        return value
    if key == "code_page":
        check_encoding(str(value))
        return str(value)
    if key in ("replaced_endings", "forbidden_lemmas", "derived_endings"):
        if not isinstance(value, list) or not all(_is_strings(pair) and len(pair) == 2 for pair in value):
            raise ValueError(f'{key} must be a list of pairs, such as [["a", "o"]]')
        return tuple((fold(old), fold(new)) for old, new in value)
    if key == "typed_spellings":
        return _typed_spellings(value)
    if key in ("gender_endings", "ending_marks", "abbreviations"):
        return _search_facts(key, value)
    if key in ("paradigms", "modifier_operations"):
        return _classed_rows(key, value)
    if not _is_strings(value):
        raise ValueError(f'{key} must be a list of strings, such as ["s", "en"]')
    return affix_list(value)


def _typed_spellings(value: Any) -> tuple[tuple[str, str], ...]:
    if isinstance(value, list) and all(_is_strings(pair) and len(pair) == 2 for pair in value):
        pairs = tuple((fold(letter), fold(typed)) for letter, typed in value)
        if all((len(letter), len(typed)) == (1, 2) and (letter + typed).isalpha() for letter, typed in pairs):
            return pairs
    raise ValueError('typed_spellings must pair a letter with the two that are typed for it, such as [["å", "aa"]]')


def _search_facts(key: str, value: Any) -> Any:
    """In these a hyphen has a meaning, so it stays."""
    if key == "ending_marks":
        if _is_strings(value) and all(len(mark) == 1 and category(mark)[0] in "PS" for mark in value):
            return tuple(value)
        raise ValueError('ending_marks must be a list of single signs, such as [":"]')
    if key == "gender_endings":
        if _is_strings(value) and all(fold(ending).removesuffix("-").isalpha() for ending in value):
            return tuple(map(fold, value))
        raise ValueError('gender_endings must be a list of endings, such as ["in", "innen-"]')
    if isinstance(value, list) and all(_is_strings(pair) and len(pair) == 2 for pair in value):
        pairs = tuple((fold(short).removesuffix("."), fold(word)) for short, word in value)
        if all(short.removeprefix("-").isalpha() and word.isalpha() for short, word in pairs):
            return pairs
    raise ValueError('abbreviations must pair an abbreviation with one word, such as [["-str", "straße"]]')


def _classed_rows(key: str, value: Any) -> tuple[tuple[str, ...], ...]:
    """Each row is a word class and two endings. A paradigm may have more endings."""
    if not isinstance(value, list) or not all(
        _is_strings(row) and (len(row) >= 3 if key == "paradigms" else len(row) == 3) for row in value
    ):
        raise ValueError(f'{key} must be a list of rows with a word class and two endings, such as [["NN", "s", ""]]')
    for row in value:
        if row[0] not in CLASSES:
            raise ValueError(f"{key} names the unknown word class {row[0]!r}; the classes are {', '.join(CLASSES)}")
    return tuple((name, *map(fold, endings)) for name, *endings in value)


def affix_list(items: list[str]) -> tuple[str, ...]:
    """Folded, without the hyphens that grammars write (`-s-`), and each once."""
    affixes = [affix for item in items if (affix := fold(item.strip().strip("-")))]
    for affix in affixes:
        if len(affix.split()) > 1 or not affix.isprintable():
            raise OptionError(f"{affix!r} is not one affix")
    return tuple(dict.fromkeys(affixes))


def _longest(value: Any) -> int:
    """The length of the longest folded string in a list, or in its rows."""
    rows = [row if isinstance(row, list) else [row] for row in value] if isinstance(value, list) else []
    return max((len(fold(text)) for row in rows for text in row if isinstance(text, str)), default=0)


def _is_strings(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)
