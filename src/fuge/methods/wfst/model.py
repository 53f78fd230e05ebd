"""The file that `fuge train` writes: the line `fuge-model 1`, and then JSON, compressed with xz.

    {"lang": "de", "settings": {"weights": true, …},
     "modifiers": {"farb": {"": 1}, "tinte": {"n": 1}},        each stem's linkers
     "heads": {"verbrauch": 1}, "plain": {"gesellschaft": 1},
     "lemmas": {"farb+": {"farbe": 1}, …},                     a modifier ends in +
     "classes": {"farbe": {"N": 1}, …},
     "before": {"tinte": {"=": 1}, …}, "after": {"tinte": {">": 1}, …},
     "branching": {"linked": {"left": 1}},                     of three parts, by the second's linker
     "rules": {"noun": {"noun noun": 1, "nbase": 2}, …},       the grammar in the scheme baseline,
     "scheme_rules": {…},                                      and in that of the settings
     "tags": {"Tinte": {"nbase": 1}, …}}

It holds counts. The weights and the transducer are worked out from them when it is read.
"""

from __future__ import annotations

import json
import lzma
import re
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

from fuge.errors import FileError, OptionError, check_version
from fuge.files.streams import StrPath
from fuge.language.folders import shipped_model
from fuge.methods.wfst.settings import Settings

VERSION = 1
MAGIC = b"fuge-model "

Table = dict[str, dict[str, int]]


@dataclass
class Model:
    lang: str | None = None
    settings: Settings = field(default_factory=Settings)
    modifiers: Table = field(default_factory=dict)
    heads: dict[str, int] = field(default_factory=dict)
    plain: dict[str, int] = field(default_factory=dict)
    lemmas: Table = field(default_factory=dict)
    classes: Table = field(default_factory=dict)
    before: Table = field(default_factory=dict)
    after: Table = field(default_factory=dict)
    branching: Table = field(default_factory=dict)
    rules: Table = field(default_factory=dict)
    scheme_rules: Table = field(default_factory=dict)
    tags: Table = field(default_factory=dict)


def tally(table: Table, key: str, value: str, count: int = 1) -> None:
    row = table.setdefault(key, {})
    row[value] = row.get(value, 0) + count


def model_for(lang: str) -> Path | None:
    path = shipped_model(f"wfst/{lang}.model")
    return path if path.exists() else None


def is_model(path: StrPath) -> bool:
    """Whether `fuge train` wrote this file. The method `corpus` has models of another kind."""
    try:
        with open(path, "rb") as stream:
            return stream.read(len(MAGIC)) == MAGIC
    except OSError:
        return False


def encode_model(model: Model) -> bytes:
    text = json.dumps(asdict(model), ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    return MAGIC + b"%d\n" % VERSION + lzma.compress(text.encode())


def read_model(path: StrPath) -> Model:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise FileError(path, error.strerror or "cannot be read") from None
    if not (header := re.match(MAGIC + rb"(\d{1,9})\n", data)):
        raise FileError(path, "this is not a model of `fuge train`, or it is damaged; train it again")
    check_version(path, "model", int(header[1]), VERSION)
    try:
        return _checked(json.loads(lzma.decompress(data[header.end() :], lzma.FORMAT_XZ)))
    except (lzma.LZMAError, ValueError, RecursionError) as error:
        raise FileError(path, f"the model is damaged ({error}); train it again") from None


def _checked(stored: Any) -> Model:
    if not isinstance(stored, dict) or set(stored) != {member.name for member in fields(Model)}:
        raise ValueError("its tables are not the expected ones")
    lang, settings = stored.pop("lang"), stored.pop("settings")
    if not isinstance(lang, str | None) or not isinstance(settings, dict):
        raise ValueError("its settings cannot be read")
    for name, table in stored.items():
        rows = [table] if name in ("heads", "plain") or not isinstance(table, dict) else list(table.values())
        if not all(
            isinstance(row, dict) and (row or row is table) and all(map(_is_count, row.values())) for row in rows
        ):
            raise ValueError(f"{name} holds something other than counts")
        if "" in table:
            raise ValueError(f"{name} holds an empty word")
    return Model(lang, Settings().updated(settings), **stored)


def _is_count(value: object) -> bool:
    return isinstance(value, int) and 0 < value < 1 << 53


def needed_model(lang: str, purpose: str) -> Path:
    """The shipped model, where there is no way on without one."""
    if path := model_for(lang):
        return path
    raise OptionError(f"{purpose} needs a model, and none ships for {lang!r}; make one with `fuge train`")
