"""A client of `fuge serve`, with two pipes of its own."""

from __future__ import annotations

import errno
import json
import os
import select
import stat
import threading
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from typing import Any

from fuge.errors import FugeError
from fuge.reading import StrPath
from fuge.server import protocol

# Words in one request: enough to hide the cost of a round trip.
BATCH = 4000
_READ_SIZE = 1 << 16


class ServerError(FugeError):
    """No server runs, it has stopped or does not answer, or it refused the request."""


class Client:
    """A connection to the server on `folder`. `lang` and `options` change the server's own.

    `timeout` is the longest wait for an answer, in seconds. A client may be shared between threads,
    which then take turns. Each process needs its own.
    """

    def __init__(self, folder: StrPath, lang: str | None = None, timeout: float | None = 120, **options: Any) -> None:
        protocol.check_platform()
        self._folder, self._timeout = os.fspath(folder), timeout
        self._settings = ({"lang": lang} if lang else {}) | ({"options": options} if options else {})
        self._lock, self._process = threading.Lock(), os.getpid()
        self._requests = self._replies = -1
        try:
            self._connect()
        except BaseException as error:
            self.close()
            if not isinstance(error, OSError):
                raise
            absent = error.errno in (errno.ENOENT, errno.ENXIO, errno.EPIPE)
            cause = "no server is running; start one with `fuge serve`" if absent else error.strerror
            raise ServerError(f"{self._folder}: {cause}") from None

    def split(self, word: str) -> tuple[str, ...]:
        """As `Splitter.split`."""
        return self.split_many([word])[0]

    def split_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """As `Splitter.split_many`."""
        return list(map(tuple, self.ask(words, "segments")))

    def notate_many(self, words: Iterable[str]) -> list[str]:
        """As `Splitter.notate_many`."""
        return self.ask(words, "notation")

    def ask(self, words: Iterable[str], format: str | None = None) -> list[Any]:
        """An answer for each word, in this format or else in the server's. Any number of words will do."""
        if isinstance(words, str):
            raise TypeError("expected many words, but got one string")
        if os.getpid() != self._process:
            raise ServerError("this client belongs to another process; make a new one")
        words, settings = list(words), self._settings | ({"format": format} if format else {})
        answers: list[Any] = []
        with self._lock:
            for start in range(0, len(words), BATCH):
                answers += self._exchange(words[start : start + BATCH], settings)
        return answers

    def close(self) -> None:
        for fd in {self._requests, self._replies} - {-1}:
            os.close(fd)
        self._requests = self._replies = -1

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __del__(self) -> None:
        with suppress(AttributeError):
            self.close()

    def _connect(self) -> None:
        name = f"client-{os.getpid()}-{os.urandom(8).hex()}"
        requests, reply = (os.path.join(self._folder, name + ending) for ending in (".in", ".out"))
        with ExitStack() as stack:
            shared = os.open(os.path.join(self._folder, protocol.IN), os.O_WRONLY | os.O_NONBLOCK | os.O_NOFOLLOW)
            stack.callback(os.close, shared)
            if not stat.S_ISFIFO((status := os.fstat(shared)).st_mode):
                raise FileNotFoundError(errno.ENOENT, "not a pipe")
            for path in (requests, reply):
                os.mkfifo(path, 0o600)
                # Once both sides hold the pipes they need no names, and a client that is killed leaves nothing.
                stack.callback(_remove, path)
                if status.st_uid not in (0, os.geteuid()):  # let the server in, as it let us in
                    with suppress(PermissionError):
                        os.chown(path, -1, status.st_gid)
                    os.chmod(path, stat.S_IMODE(status.st_mode))
            self._replies = os.open(reply, os.O_RDONLY | os.O_NONBLOCK)
            greeting = {"version": protocol.VERSION, "requests": name + ".in", "reply": name + ".out"}
            self._write(shared, protocol.RECORD_SEPARATOR + protocol.encode(greeting))
            _accepted(self._read(shared))
            self._requests = os.open(requests, os.O_WRONLY | os.O_NONBLOCK)

    def _exchange(self, words: list[str], settings: dict[str, Any]) -> list[Any]:
        request = protocol.encode({"words": words, **settings})
        if len(request) > protocol.MAX_REQUEST and (half := len(words) // 2):
            return self._exchange(words[:half], settings) + self._exchange(words[half:], settings)
        if self._requests < 0:
            raise ServerError("the connection is closed")
        try:
            self._write(self._requests, request)
            line = self._read()
        except BaseException as error:  # the answer may still come, and must not be taken for the next one
            self.close()
            if isinstance(error, BrokenPipeError):
                raise ServerError(f"{self._folder}: the server has stopped") from None
            raise
        answers: list[Any] = _accepted(line)["answers"]
        return answers

    def _write(self, fd: int, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(fd, data) :]
            except BlockingIOError:
                self._wait(fd, select.POLLOUT)

    def _read(self, lifeline: int | None = None) -> bytes:
        """The next answer. Until the server has opened our pipe, only `lifeline` tells whether it lives."""
        blocks = [b""]
        while not blocks[-1].endswith(b"\n"):
            self._wait(self._replies, select.POLLIN, lifeline)
            blocks.append(os.read(self._replies, _READ_SIZE))
            if not blocks[-1]:
                raise BrokenPipeError(errno.EPIPE, "the server has stopped")
        return b"".join(blocks)

    def _wait(self, fd: int, event: int, lifeline: int | None = None) -> None:
        poll = select.poll()
        poll.register(fd, event)
        if lifeline is not None:
            poll.register(lifeline, 0)
        if not poll.poll(None if self._timeout is None else 1000 * self._timeout):
            raise ServerError(f"{self._folder}: the server did not answer within {self._timeout} seconds")


def _accepted(line: bytes) -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(line)
    if "error" in answer:
        raise ServerError(answer["error"])
    return answer


def _remove(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)
