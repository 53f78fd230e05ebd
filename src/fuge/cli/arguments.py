"""Read a command's arguments with docopt, and turn the splitter's options into flags."""

from __future__ import annotations

import re
from dataclasses import fields
from typing import Any

from docopt import DocoptExit, docopt

from fuge.errors import OptionError
from fuge.language.folders import language_names
from fuge.options import Options


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def splitter_usage() -> str:
    """The section of a usage text that lists the splitter's options."""
    lines = ["", "Splitter options:"]
    for option in fields(Options):
        default = ("yes" if option.default else "no") if isinstance(option.default, bool) else option.default
        about = option.metadata["about"] + ("" if default is None else f" ({default})")
        lines.append(f"  {_flag(option.name) + '=' + option.metadata['kind']:22}  {about}")
    return "\n".join(lines) + "\n"


def splitter_options(arguments: dict[str, Any]) -> dict[str, Any]:
    """The splitter's options that were given, as keywords for `Splitter`."""
    given = {option.name: arguments[_flag(option.name)] for option in fields(Options)}
    return {name: value for name, value in given.items() if value is not None}


def language_options(arguments: dict[str, Any]) -> list[dict[str, Any]]:
    """The splitter's options for each language, where --lang takes several, such as de,sv, or all."""
    given = splitter_options(arguments)
    names = given.get("lang", Options.lang)
    names = language_names(given.get("data")) if names == "all" else [name.strip() for name in names.split(",")]
    return [{**given, "lang": name} for name in names]


def parse(usage: str, argv: list[str]) -> dict[str, Any]:
    """`argv` starts with the command's name. `--help` prints the usage and exits."""
    # The thesis gives its switches a value. A bare one means yes.
    switches = set(re.findall(r"(--[\w-]+)=YESNO", usage))
    following = [word.lower() for word in argv[1:]] + [""]
    argv = [
        f"{word}=yes" if word in switches and after not in ("yes", "no") else word
        for word, after in zip(argv, following, strict=True)
    ]
    try:
        return docopt(usage, argv)
    except DocoptExit as error:
        complaint = "; ".join(map(str.strip, str(error).replace("Usage:\n  ", "expected ").splitlines()))
        raise OptionError(f"{complaint}; see `fuge {argv[0]} --help`") from None


def whole_number(arguments: dict[str, Any], flag: str, least: int = 1) -> int:
    text = arguments[flag]
    if not re.fullmatch(r"[0-9]{1,9}", text) or int(text) < least:
        raise OptionError(f"{flag} must be a whole number from {least}, not {text!r}")
    return int(text)
