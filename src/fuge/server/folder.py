"""The server's folder: its lock, its two pipes, and the only way to open a client's pipe.

Every name is opened relative to the folder's descriptor and without following links, so nothing
outside the folder can be reached, and nothing but a pipe is ever written to or removed.
"""

from __future__ import annotations

import errno
import fcntl
import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from fuge.errors import FileError
from fuge.server.protocol import IN, OUT

_NAME = re.compile(r"[\w.-]{1,200}")


class Folder:
    def __init__(self, path: str, mode: int) -> None:
        """Take the folder, or refuse. The pipes come later, with `create`."""
        self.path, self._mode, self._own = os.path.abspath(path), mode, dict[str, int]()
        self._made = [place for place in (Path(self.path), *Path(self.path).parents) if not os.path.lexists(place)]
        try:
            if self._made:
                os.makedirs(self.path, 0o700, exist_ok=True)
            if os.path.islink(self.path):
                raise FileError(path, "this is a link, and the server follows none; name the folder itself")
            self._fd = os.open(self.path, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            # The kernel frees the lock when its holder dies, however that comes about.
            fcntl.flock(self._fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if self._made and mode & 0o077:  # who may use the pipes may add their own, but remove no others
                os.fchmod(self._fd, stat.S_ISVTX | 0o700 | mode | (mode & 0o044) >> 2 | (mode & 0o022) >> 1)
            for name in (IN, OUT):
                with suppress(FileNotFoundError):
                    self._check_own(name, self._status(name))
        except BlockingIOError:
            raise FileError(path, "another server is running on this folder") from None
        except OSError as error:
            self.abandon()
            raise FileError(path, error.strerror or "cannot be used") from None

    def abandon(self) -> None:
        """Undo a start that failed. A folder that was there before stays, and so does one that holds anything."""
        self.remove(*self._own)
        for place in self._made:
            with suppress(OSError):
                place.rmdir()

    def create(self, name: str, flags: int) -> int:
        """Open one of the server's pipes. One that a killed server left is used again: clients may wait on it."""
        try:
            with suppress(FileExistsError):
                os.mkfifo(name, 0o600, dir_fd=self._fd)
            self._check_own(name, self._status(name))
            fd = self.open(name, flags)
            self._check_own(name, os.fstat(fd))
            os.fchmod(fd, self._mode)
        except OSError as error:
            raise FileError(os.path.join(self.path, name), error.strerror or "cannot be made") from None
        self._own[name] = os.fstat(fd).st_ino
        return fd

    def check_pipes(self) -> None:
        """A server whose pipes are gone can never be asked again, and should not keep the lock."""
        for name in self._own:
            if not self._is_in_place(name):
                raise FileError(os.path.join(self.path, name), "the pipe was removed or replaced, so the server stops")

    def remove(self, *names: str) -> None:
        for name in names:
            if self._is_in_place(name):
                with suppress(OSError):
                    os.unlink(name, dir_fd=self._fd)
            self._own.pop(name, None)

    def find(self, given: object) -> tuple[str, int]:
        """The name and the inode of a client's pipe."""
        name = given.removeprefix(self.path + "/") if isinstance(given, str) else ""
        if not _NAME.fullmatch(name):
            raise FileError(self.path, f"{repr(given)[:80]} does not name a pipe in this folder")
        try:
            status = self._status(name)
        except (OSError, ValueError):
            raise FileError(self.path, f"there is no pipe {name!r}; make it with mkfifo") from None
        if not _is_plain_pipe(status) or status.st_ino in self._own.values():
            raise FileError(self.path, f"{name!r} is not a client's own pipe")
        return name, status.st_ino

    def open(self, name: str, flags: int, inode: int | None = None) -> int:
        """Open a pipe without waiting. The name may have changed hands since it was found, so it is checked again."""
        expected = self._status(name)
        if _is_plain_pipe(expected) and inode in (None, expected.st_ino):
            fd = os.open(name, flags | os.O_NONBLOCK | os.O_NOFOLLOW | os.O_NOCTTY, dir_fd=self._fd)
            if _is_plain_pipe(status := os.fstat(fd)) and os.path.samestat(status, expected):
                return fd
            os.close(fd)
        raise FileNotFoundError(f"the pipe {name} was replaced")

    def holds(self, name: str, inode: int) -> bool:
        """Whether the pipe still has this name."""
        try:
            status = self._status(name)
        except OSError:
            return False
        return stat.S_ISFIFO(status.st_mode) and status.st_ino == inode

    def lacks_reader(self, name: str, inode: int) -> bool:
        """Only for a pipe that the server holds open, since otherwise its reader would see the end of the file."""
        try:
            os.close(self.open(name, os.O_WRONLY, inode))
        except OSError as error:
            return error.errno == errno.ENXIO
        return False

    def _status(self, name: str) -> os.stat_result:
        return os.stat(name, dir_fd=self._fd, follow_symlinks=False)

    def _is_in_place(self, name: str) -> bool:
        return name in self._own and self.holds(name, self._own[name])

    def _check_own(self, name: str, status: os.stat_result) -> None:
        if not _is_plain_pipe(status) or status.st_uid != os.geteuid():
            cause = "this is not the server's own pipe, so it is left as it is; move it, or choose another folder"
            raise FileError(os.path.join(self.path, name), cause)


def _is_plain_pipe(status: os.stat_result) -> bool:
    """A pipe with a second name may lie outside the folder."""
    return stat.S_ISFIFO(status.st_mode) and status.st_nlink <= 1
