"""The errors that a user can cause. Each message is one line: where, why, and the way out."""

from __future__ import annotations

import os
import sys


class FugeError(Exception):
    """The base of every error that a user can cause. The command exits with status 1."""


class OptionError(FugeError, ValueError):
    """A wrong call: an unknown option or language, or a value out of range. Status 2."""


class FileError(FugeError):
    """A file that is missing, damaged or in the wrong format."""

    def __init__(self, path: str | os.PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(os.fspath(path), cause, line)
        self.path, self.cause, self.line = os.fspath(path), cause, line

    def __str__(self) -> str:
        where = self.path if self.line is None else f"{self.path}, line {self.line}"
        return f"{where}: {self.cause}"


class WrongKindError(FileError):
    """A file of another kind than was asked for, such as a picture. In a folder it is passed over."""


class LongLineError(FileError):
    """A line that is too long to hold in memory."""


class NotationError(FugeError, ValueError):
    """An analysis that does not follow the notation."""


def missing_extra(extra: str, package: str) -> str:
    """The end of a message. Naming the interpreter reaches the right environment from anywhere."""
    from shlex import quote

    return f"the extra `{extra}`. Run `{quote(sys.executable or 'python')} -m pip install {package}`"


def check_encoding(name: str) -> None:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise OptionError(f"unknown encoding {name!r}; try utf-8, utf-16, cp1252 or cp1250") from None


def check_version(path: str | os.PathLike[str], kind: str, found: object, newest: int) -> None:
    """Refuse a stored file whose format this release does not know. `found` is a number, or the text of one."""
    if isinstance(found, str) and found.isdecimal() and len(found) < 10:
        found = int(found)
    if not isinstance(found, int) or not 1 <= found <= newest:
        raise FileError(
            path, f"{kind} format {found!r:.20} is unknown to this release, which reads up to {newest}; upgrade fuge"
        )
