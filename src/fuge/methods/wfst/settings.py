"""How a model is trained: by a preset, a TOML file and flags, each overriding the one before.

    version = 1
    preset = "M4"
    boundary_cost = 1.5

Every key may be left out.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from fuge.errors import FileError, OptionError
from fuge.files.stored import read_toml
from fuge.files.streams import StrPath

VERSION = 1
# The library adds weights in single precision, and beyond this their decimals are lost.
MAX_COST = 1000
SCHEMES = ("baseline", "+parent", "+head", "+lex", "+parent+head")

_CHOICES = {"heads_as_modifiers": ("never", "bare", "alike", "overall"), "scheme": SCHEMES}
_YES_NO = {"yes": True, "true": True, "on": True, "no": False, "false": False, "off": False}


@dataclass(frozen=True)
class Settings:
    weights: bool = True
    heads_as_modifiers: str = "alike"
    unknown_words: bool = True
    unknown_cost: float = 100.0
    boundary_cost: float = 0.0
    backoff: bool = True
    scheme: str = "+parent+head"

    def updated(self, values: Mapping[str, Any]) -> Settings:
        """With Python values or text, such as "yes" and "1.5". The key `preset` applies first."""
        base = self
        if "preset" in values:
            if (name := str(values["preset"]).upper()) not in PRESETS:
                raise OptionError(f"unknown preset {values['preset']!r}; choose from {', '.join(PRESETS)}")
            base = replace(PRESETS[name], scheme=self.scheme)
        return replace(base, **{key: _checked(key, value) for key, value in values.items() if key != "preset"})

    def as_toml(self) -> str:
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in {"version": VERSION, **asdict(self)}.items())


# Marek (2006), tables 9 to 11. He has no corpus lexicon.
_M2 = Settings(heads_as_modifiers="never", unknown_words=False, unknown_cost=100.0, backoff=False)
PRESETS = {
    "M1": replace(_M2, weights=False),
    "M2": _M2,
    "M3": replace(_M2, heads_as_modifiers="bare"),
    "M4": replace(_M2, heads_as_modifiers="alike"),
    "M5": replace(_M2, unknown_words=True),
    "M6": replace(_M2, heads_as_modifiers="alike", unknown_words=True),
}


def read_settings(path: StrPath, base: Settings) -> Settings:
    table = read_toml(path, "settings", VERSION)
    try:
        return base.updated({key.replace("-", "_"): value for key, value in table.items()})
    except OptionError as error:
        raise FileError(path, str(error)) from None


def _checked(key: str, value: Any) -> Any:
    known = [field.name for field in fields(Settings)]
    if key not in known:
        raise OptionError(f"unknown setting {key!r}; the settings are preset, {', '.join(known)}")
    if key in _CHOICES:
        if value not in _CHOICES[key]:
            raise OptionError(f"unknown {key} {value!r}; choose from {', '.join(_CHOICES[key])}")
        return value
    if isinstance(getattr(Settings, key), bool):
        if str(value).lower() not in _YES_NO:
            raise OptionError(f"{key} must be yes or no, not {value!r}")
        return _YES_NO[str(value).lower()]
    try:
        if 0 <= (cost := float(str(value))) <= MAX_COST:
            return cost
    except ValueError:
        pass
    raise OptionError(f"{key} must be a number from 0 to {MAX_COST}, not {value!r}")
