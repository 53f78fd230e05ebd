"""A client of `fuge serve`, with two pipes of its own."""

from __future__ import annotations

import errno
import json
import math
import os
import select
import stat
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from itertools import chain
from time import monotonic
from typing import Any

from fuge.errors import FugeError
from fuge.files.streams import StrPath
from fuge.server import protocol

# Words in one request: enough to hide the cost of a round trip.
BATCH = 4000
# Requests that are sent before the answer to the first is awaited.
AHEAD = 4
# Pipes of this size hold several requests, so that each side is woken less often.
PIPE_SIZE = 1 << 18
# Seconds between looks whether the server lives, since macOS does not report a closed pipe to poll().
LOOK = 0.2
# A larger buffer would be mapped afresh for each read, which costs more than a word's round trip.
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
        self._received = bytearray()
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
        with self._lock:
            answers = self._exchange(_requests(words, settings))
        return list(chain.from_iterable(_accepted(answer)["answers"] for answer in answers))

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
            shared = self._open_shared()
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
            _accepted(json.loads(self._read()))
            self._requests = os.open(requests, os.O_WRONLY | os.O_NONBLOCK)
        _widen(self._requests)
        _widen(self._replies)

    def _exchange(self, requests: Iterator[bytes | Exception]) -> list[dict[str, Any]]:
        """The next request is on its way while the server works on one, so neither side waits for the other."""
        if self._requests < 0:
            raise ServerError("the connection is closed")
        answers, sent, refusal = list[dict[str, Any]](), 0, None
        try:
            for request in requests:
                if isinstance(request, Exception):
                    refusal = request
                    break
                self._write(self._requests, request)
                sent += 1
                if sent - len(answers) > AHEAD:
                    answers.append(json.loads(self._read()))
            while len(answers) < sent:
                answers.append(json.loads(self._read()))
        except BaseException as error:  # an answer may still come, and must not be taken for a later one
            self.close()
            if isinstance(error, BrokenPipeError):
                raise ServerError(f"{self._folder}: the server has stopped") from None
            raise
        if refusal:
            raise refusal
        return answers

    def _write(self, fd: int, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(fd, data) :]
            except BlockingIOError:  # the server may in turn be waiting for us to read
                self._wait(fd)

    def _read(self) -> bytearray:
        """The next answer."""
        while not (end := self._received.find(b"\n") + 1):
            self._wait()
        line = self._received[:end]
        del self._received[:end]
        return line

    def _wait(self, full: int | None = None) -> None:
        """Wait for room in the pipe `full`, or for more of an answer, which is kept."""
        poll = select.poll()
        poll.register(self._replies, select.POLLIN)
        if full is not None:
            poll.register(full, select.POLLOUT)
        deadline = monotonic() + (math.inf if self._timeout is None else self._timeout)
        while not (events := dict(poll.poll(1000 * max(min(LOOK, deadline - monotonic()), 0)))):
            if self._requests < 0:  # our pipe has no writer yet, so only the server's own tells whether it lives
                os.close(self._open_shared())
            elif self._receive():
                return
            if monotonic() >= deadline:
                raise ServerError(f"{self._folder}: the server did not answer within {self._timeout} seconds")
        if self._replies in events:
            self._receive()

    def _receive(self) -> bool:
        try:
            block = os.read(self._replies, _READ_SIZE)
        except BlockingIOError:
            return False
        if not block:
            raise BrokenPipeError(errno.EPIPE, "the server has stopped")
        self._received += block
        return True

    def _open_shared(self) -> int:
        return os.open(os.path.join(self._folder, protocol.IN), os.O_WRONLY | os.O_NONBLOCK | os.O_NOFOLLOW)


def _requests(words: list[str], settings: dict[str, Any], size: int = BATCH) -> Iterator[bytes | Exception]:
    """What cannot be sent is yielded as its error, so that the answers before it are still taken off the pipe."""
    for start in range(0, len(words), size):
        batch = words[start : start + size]
        try:
            request = protocol.encode({"words": batch, **settings})
        except TypeError as error:
            yield error
            return
        if len(request) <= protocol.MAX_REQUEST + len(b"\n"):
            yield request
        elif len(batch) > 1:
            yield from _requests(batch, settings, len(batch) // 2)
        else:
            limit = f"{protocol.MAX_REQUEST:,} bytes"
            yield ServerError(f"the request is longer than {limit} with the one word {batch[0][:20]!r}…; shorten it")


def _accepted(answer: dict[str, Any]) -> dict[str, Any]:
    if "error" in answer:
        raise ServerError(answer["error"])
    return answer


def _widen(fd: int) -> None:
    import fcntl

    with suppress(AttributeError, OSError):  # only Linux can, and only within the user's allowance
        fcntl.fcntl(fd, fcntl.F_SETPIPE_SZ, PIPE_SIZE)


def _remove(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)
