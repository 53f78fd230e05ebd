"""The TOML of our stored formats, with a clear error for any damage."""

import sys
from typing import Any

from fuge.errors import FileError, check_version
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath


def read_toml(path: StrPath, kind: str, newest: int, text: str | None = None) -> dict[str, Any]:
    """The table, without its key `version`. Give the `text` if it has been read, since a pipe can be read only once."""
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    try:
        table = tomllib.loads("\n".join(read_lines(path)) if text is None else text)
        repr(table)  # messages will quote its values
    except tomllib.TOMLDecodeError as error:
        raise FileError(path, f"this is not valid TOML: {error}") from None
    except (ValueError, RecursionError):
        raise FileError(path, "a number in this TOML is too long, or a value is nested too deeply") from None
    check_version(path, kind, table.pop("version", 1), newest)
    return table
