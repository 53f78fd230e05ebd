"""Find a language's four files: in the user's folder first, then among those that ship."""

from __future__ import annotations

import os
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from fuge.errors import FileError, OptionError
from fuge.files.streams import StrPath

# The first ending of each kind is the one that `fuge build` writes.
ENDINGS = {
    "lex": (".tsv.xz", ".tsv", ".tsv.gz", ".tsv.bz2", ".tsv.zst"),
    "vec": (".npz",),
    "stopwords": (".txt",),
    "affixes": (".toml",),
}
# Other names of a language, a line each: `no<TAB>nb`.
ALIASES = "affixes/aliases.tsv"
_NAME = r"\w[\w-]*"
# A language with its region, as in BCP 47 and in locales, and as `_plain` spells it: de-ch-1996, de-de.utf-8.
_REGIONAL = re.compile(r"([a-z]{2,3})(?:-latn|(?:-latn)?-(?:[a-z]{2}|\d{3}))(?:-\d{4})?(?:\.[\w-]+)?(?:@\w+)?")


class LanguageFiles(NamedTuple):
    """Where a language's files are. Only the lexicon is needed."""

    name: str
    lexicon: Path
    vectors: Path | None
    stopwords: Path | None
    affixes: Path | None


def shipped_folder() -> Path:
    """`fuge/data` in an installed wheel; the top of the repository in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "data" if (package / "data" / "lex").is_dir() else package.parents[1]


def known_encoding(path: StrPath) -> str | None:
    """UTF-8 for a language's shipped file. To find that out, chardet would load 30 MB of models."""
    folder = Path(str(path)).parent
    return "utf-8" if folder.parent == shipped_folder() and folder.name in ("lex", "stopwords", "affixes") else None


def shipped_model(name: str) -> Path:
    """The place of a file below `models/`."""
    return shipped_folder() / "models" / name


def search_path(data: StrPath | None = None) -> list[Path]:
    folder = data or os.environ.get("FUGE_DATA")
    if not folder:
        return [shipped_folder()]
    if not os.path.isdir(folder):
        raise FileError(folder, "no such data folder; `fuge build --out` makes one")
    return [Path(folder), shipped_folder()]


def place(folder: Path, kind: str, lang: str) -> Path:
    """Where `fuge build` writes a language's file of this kind."""
    return folder / kind / (lang + ENDINGS[kind][0])


def locate(folders: list[Path], kind: str, lang: str) -> Path | None:
    paths = (folder / kind / (lang + ending) for folder in folders for ending in ENDINGS[kind])
    return next((path for path in paths if os.path.exists(path)), None)


def canonical_name(lang: str, folders: list[Path], drop_region: bool = True) -> str:
    """The name under which the files of `lang` are kept. A lexicon of that very name comes before any alias."""
    is_name = re.fullmatch(_NAME, lang)
    if is_name and locate(folders, "lex", lang):
        return lang
    plain = _plain(lang)
    for names in ({_plain(name): name for name in _names_in(folders)}, aliases()):
        if plain in names:
            return names[plain]
    if drop_region and (regional := _REGIONAL.fullmatch(plain)):
        name = canonical_name(regional[1], folders)
        if locate(folders, "lex", name):
            return name
    if not is_name:
        raise OptionError(f"{lang!r} cannot name a language; use letters, digits, '-' and '_'")
    return lang


def _plain(name: str) -> str:
    return re.sub("[_ ]", "-", unicodedata.normalize("NFC", name).lower())


def aliases() -> dict[str, str]:
    lines = (shipped_folder() / ALIASES).read_text("utf-8").splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))


def language_names(data: StrPath | None = None) -> list[str]:
    """Every language that has a lexicon."""
    return _names_in(search_path(data))


def _names_in(folders: list[Path]) -> list[str]:
    return sorted(
        {
            path.name.removesuffix(ending)
            for folder in folders
            for ending in ENDINGS["lex"]
            for path in (folder / "lex").glob("*" + ending)
            if re.fullmatch(_NAME, path.name.removesuffix(ending))
        }
    )


def find_language(lang: str, data: StrPath | None = None, lexicon: StrPath | None = None) -> LanguageFiles:
    """The files of `lang`. Each is looked for on its own, so a user's folder may hold just one."""
    folders = search_path(data)
    name = canonical_name(lang, folders)
    if lexicon and name != lang and re.fullmatch(_NAME, lang) and any(locate(folders, kind, lang) for kind in ENDINGS):
        name = lang  # the user's own language, whose counts are kept elsewhere
    counts = Path(lexicon) if lexicon else locate(folders, "lex", name)
    if counts is None:
        known = ", ".join(language_names(data))
        raise OptionError(f"unknown language {lang!r}; choose from {known}, or make it with `fuge build`")
    return LanguageFiles(name, counts, *(locate(folders, kind, name) for kind in ("vec", "stopwords", "affixes")))
