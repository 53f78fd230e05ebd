"""The flags for training, which `fuge train` and `fuge evaluate --folds` share."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from fuge.methods.wfst.settings import Settings, read_settings

TRAINING_USAGE = """
Training options:
  --preset=NAME              M1 to M6, the configurations of Marek (2006).
  --config=FILE              Settings as TOML. They override the preset, and flags override them.
  --weights=YESNO            Weigh parts and linkers by their counts. (yes)
  --heads-as-modifiers=HOW   For a word seen only as a head: never; bare, with no linker; alike, with the
                             linkers of words that end alike; overall, with the overall shares. (alike)
  --unknown-words=YESNO      Guess unknown parts by their first and last letters. (yes)
  --unknown-cost=COST        The extra weight of such a guess. (100)
  --boundary-cost=COST       The weight of each boundary. (0)
  --backoff=YESNO            Take parts that the annotation lacks from the corpus lexicon. (yes)
  --scheme=NAME              For a grammar: baseline, +parent, +head, +lex or +parent+head. (+parent+head)
"""
_NAMES = [member.name for member in fields(Settings)]


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def training_flags(arguments: dict[str, Any]) -> list[str]:
    """Those that were given."""
    return [flag for flag in map(_flag, ["preset", "config", *_NAMES]) if arguments[flag] is not None]


def training_settings(arguments: dict[str, Any]) -> Settings:
    settings = Settings()
    if arguments["--preset"] is not None:
        settings = settings.updated({"preset": arguments["--preset"]})
    if arguments["--config"] is not None:
        settings = read_settings(arguments["--config"], settings)
    return settings.updated({name: arguments[_flag(name)] for name in _NAMES if arguments[_flag(name)] is not None})
