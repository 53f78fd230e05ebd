"""Gold files as named sets. A file `<lang>.<set>.tsv` says which language it is in."""

from __future__ import annotations

import logging
import re
from collections.abc import Sequence
from pathlib import Path

from fuge.evaluation.gold import read_gold
from fuge.evaluation.results import GoldSet
from fuge.files.streams import StrPath, display_name
from fuge.language.affixes import read_affixes
from fuge.language.folders import canonical_name, locate, search_path
from fuge.options import Options

log = logging.getLogger("fuge")

# `xx.news.tsv` means a language even if there is none of that name. `news.tsv` does not.
_NAMES_A_LANGUAGE = re.compile(r"[a-z]{2}\.|[a-z]{3}\.[^.]+\.[ct]sv")


def read_sets(
    paths: Sequence[StrPath], lang: str | None = None, data: StrPath | None = None, encoding: str | None = None
) -> list[GoldSet]:
    """Read every file, without loading a language. `lang` overrules the files' names."""
    folders = search_path(data)
    languages = [lang or _language(Path(path).name, folders) for path in paths]
    sets = []
    for path, name, language in zip(paths, set_names(paths), languages, strict=True):
        language = canonical_name(language or Options.lang, folders)
        rows = read_gold(path, encoding, read_affixes(locate(folders, "affixes", language)).code_page)
        sets.append(GoldSet(name, language, rows))
    for path, language in zip(paths, languages, strict=True):
        if not language:
            log.warning("%s names no language; taking '%s' (see --lang)", display_name(path), Options.lang)
    return sets


def set_names(paths: Sequence[StrPath]) -> list[str]:
    """Each file's name without its ending, or its whole path where two would be the same."""
    names = [re.sub(r"\.[ct]sv(\.\w+)?$", "", Path(display_name(path)).name) for path in paths]
    return [name if names.count(name) == 1 else display_name(path) for path, name in zip(paths, names, strict=True)]


def named_language(paths: Sequence[StrPath], data: StrPath | None) -> str | None:
    """The language that the files' names agree on."""
    folders = search_path(data)
    names = {canonical_name(name, folders) for path in paths if (name := _language(Path(path).name, folders))}
    return names.pop() if len(names) == 1 else None


def _language(file_name: str, folders: list[Path]) -> str | None:
    for pattern in (r"\w[\w-]*", r"[^\W_]+"):  # `de-med.news.tsv`, then `de_news.tsv`
        if (match := re.match(pattern, file_name)) and locate(folders, "lex", canonical_name(match[0], folders)):
            return match[0]
    return file_name.partition(".")[0] if _NAMES_A_LANGUAGE.match(file_name) else None
