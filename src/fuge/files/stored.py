"""The two containers of our stored formats, TOML and numpy's archives, with a clear error for any damage."""

from __future__ import annotations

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
    text = "\n".join(read_lines(path)) if text is None else text
    try:
        table = tomllib.loads(text)
        repr(table)  # messages will quote its values
    except tomllib.TOMLDecodeError as error:
        raise FileError(path, f"this is not valid TOML: {error}") from None
    except (ValueError, RecursionError):
        raise FileError(path, "a number in this TOML is too long, or a value is nested too deeply") from None
    check_version(path, kind, table.pop("version", 1), newest)
    return table


def read_arrays(path: StrPath, kind: str, newest: int, if_damaged: str) -> dict[str, Any]:
    """The arrays of an .npz file, without the one named `version`."""
    import numpy as np

    try:
        with open(path, "rb") as stream, np.load(stream, allow_pickle=False) as archive:
            arrays = dict(archive)
        version = arrays.pop("version").item()
    except Exception as error:  # zipfile, its decompressors and numpy's parser raise a dozen kinds between them
        raise FileError(path, getattr(error, "strerror", None) or if_damaged) from None
    check_version(path, kind, version, newest)
    if not all(isinstance(array, np.ndarray) for array in arrays.values()):
        raise FileError(path, if_damaged)
    return arrays
