"""The two ends of the server: lines that come in, and answers that wait to go out. Nothing here blocks."""

from __future__ import annotations

import fcntl
import os
import sys
import termios
from collections import deque
from collections.abc import Generator
from contextlib import suppress
from time import monotonic

from fuge.server.protocol import RECORD_SEPARATOR

# What a pipe holds on Linux.
PIPE_SIZE = 1 << 16
# What a waiting request costs in memory, beyond its own bytes.
JOB_OVERHEAD = 1024

# Works in short steps. It yields True after each, or False while it must wait, and returns its answer.
Job = Generator[bool, None, bytes]


class Inlet:
    """A pipe that is read in whole lines of at most `limit` bytes."""

    def __init__(self, fd: int, limit: int) -> None:
        self.fd, self.limit = fd, limit
        self.had_writer = False
        self._pending, self._skipping = b"", False

    def read(self) -> list[bytes | None] | None:
        """Blocks of whole lines, with None for a line that is too long. No list says that no writer is left."""
        try:
            data = os.read(self.fd, min(PIPE_SIZE, self.limit))
        except BlockingIOError:
            self.had_writer = True
            return []
        if not data:
            return None
        self.had_writer = True
        first, *others = data.split(RECORD_SEPARATOR)
        blocks = self._add(first)
        for piece in others:
            self.forget()
            blocks += self._add(piece)
        return blocks

    def forget(self) -> bool:
        """Drop the unfinished line. Says whether there was one."""
        dropped, self._pending, self._skipping = bool(self._pending), b"", False
        return dropped

    @property
    def is_mid_line(self) -> bool:
        return bool(self._pending) or self._skipping

    def _add(self, data: bytes) -> list[bytes | None]:
        blocks: list[bytes | None] = []
        first = data.find(b"\n")
        if not self._skipping and len(self._pending) + (len(data) if first < 0 else first) > self.limit:
            self._pending, self._skipping = b"", True
            blocks.append(None)
        if self._skipping:
            if first < 0:
                return blocks
            data, self._skipping = data[first + 1 :], False
        lines, ended, self._pending = (self._pending + data).rpartition(b"\n")
        return [*blocks, lines] if ended else blocks


class Channel:
    """A pipe that answers go to, with the requests and answers that wait for it, in order."""

    def __init__(self, name: str, inode: int, limit: int, fd: int | None = None) -> None:
        self.name, self.inode, self.limit, self.fd = name, inode, limit, fd
        # A connection also has a pipe for its requests.
        self.inlet: Inlet | None = None
        self.inlet_name = ""
        self.inlet_inode: int | None = None
        self.jobs: deque[tuple[Job, int]] = deque()
        self.output = bytearray()
        self.is_blocked = False  # the first job waits for a language
        self.moved_at = self.added_at = monotonic()
        self._queued = 0

    @property
    def is_full(self) -> bool:
        return self._queued + len(self.output) >= self.limit

    @property
    def is_idle(self) -> bool:
        return not self.jobs and not self.output

    @property
    def can_work(self) -> bool:
        return bool(self.jobs) and len(self.output) < self.limit

    def keeps_up(self, since: float) -> bool:
        """Whether it filled up only since then, or has just its own work to wait for."""
        return self.added_at > since or (2 * len(self.output) < self.limit and not self.is_blocked)

    def add(self, job: Job, size: int) -> None:
        self.jobs.append((job, size + JOB_OVERHEAD))
        self._queued += size + JOB_OVERHEAD
        self.added_at = monotonic()

    def work(self, seconds: float) -> None:
        until = monotonic() + seconds
        while self.can_work and monotonic() < until:
            try:
                self.is_blocked = not next(self.jobs[0][0])
            except StopIteration as done:
                self.is_blocked = False
                if not self.output:
                    self.moved_at = monotonic()
                self.output += done.value
                self._queued -= self.jobs.popleft()[1]
            if self.is_blocked:
                return

    def flush(self) -> None:
        """Write what the pipe takes. Raises BrokenPipeError if its reader is gone."""
        with suppress(BlockingIOError):
            while self.output and self.fd is not None:
                del self.output[: os.write(self.fd, self.output[:PIPE_SIZE])]
                self.moved_at = monotonic()

    def unread(self) -> int:
        """The bytes that lie in the pipe. It must also be open for reading."""
        return 0 if self.fd is None else int.from_bytes(fcntl.ioctl(self.fd, termios.FIONREAD, bytes(4)), sys.byteorder)

    def discard(self) -> None:
        """Drop all that waits, in the pipe too. It must also be open for reading."""
        self.jobs.clear()
        self.output.clear()
        self._queued = 0
        with suppress(BlockingIOError):
            while self.fd is not None and os.read(self.fd, PIPE_SIZE):
                pass

    def close_inlet(self) -> None:
        if self.inlet:
            os.close(self.inlet.fd)
        self.inlet = None

    def close(self) -> None:
        self.close_inlet()
        if self.fd is not None:
            os.close(self.fd)
        self.fd = None
