"""The server: one thread that waits on all pipes, and gives each client a short turn."""

from __future__ import annotations

import logging
import os
import select
import signal
import socket
from collections.abc import Callable
from contextlib import ExitStack, suppress
from time import monotonic

from fuge.server.answering import Answerer
from fuge.server.folder import Folder
from fuge.server.pipes import PIPE_SIZE, Channel, Inlet
from fuge.server.protocol import IN, MAX_LINE, OUT
from fuge.server.routing import Router

# All in seconds. How often to try a pipe whose change poll() may not report: one that has no reader yet, or whose
# writer is in the middle of a line. And how often to look whether the server's pipes and its clients are still there.
RETRY, LOOK = 0.005, 1.0
# The shared pipe waits this long for a full channel's reader. A slower one loses answers, and holds up no other.
KEEPING_UP = 0.25
# Answers are dropped if no client comes for this long.
PATIENCE = 30.0
# After SIGTERM: the wait for a client that does not read, and for all clients together.
LAST_PATIENCE, LAST_CALL = 2.0, 30.0

log = logging.getLogger("fuge")


def serve(path: str, mode: int, load: Callable[[Callable[[], None]], Answerer]) -> None:
    """Serve until SIGTERM or SIGINT. `load` is given a function that wakes the server from another thread."""
    alarm, waker = os.pipe()
    os.set_blocking(waker, False)
    signals: list[int] = []
    signal.set_wakeup_fd(waker, warn_on_full_buffer=False)
    signal.signal(signal.SIGHUP, lambda number, _: signals.append(number))
    signal.signal(signal.SIGTERM, _leave)

    def wake() -> None:
        with suppress(BlockingIOError):
            os.write(waker, b"\0")

    with ExitStack() as on_failure:
        folder = Folder(path, mode)
        on_failure.callback(folder.abandon)
        answerer = load(wake)
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, lambda number, _: signals.append(number))
        server = _Server(folder, answerer, alarm)
        on_failure.pop_all()
    try:
        _notify("READY=1")
        log.info("ready on %s", path)
        while not server.is_done():
            server.turn(signals)
    finally:
        folder.remove(IN, OUT)
        answerer.splitters.close()


def _leave(number: int, frame: object) -> None:
    raise SystemExit(0)


def _notify(state: str) -> None:
    """Tell systemd, if it started the server (sd_notify(3))."""
    if address := os.environ.get("NOTIFY_SOCKET"):
        with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
            manager.sendto(state.encode(), "\0" + address[1:] if address[0] == "@" else address)


class _Server:
    def __init__(self, folder: Folder, answerer: Answerer, alarm: int) -> None:
        self._folder, self._answerer, self._alarm = folder, answerer, alarm
        self._router = Router(folder, answerer)
        self._shared = Inlet(folder.create(IN, os.O_RDONLY), MAX_LINE)
        self._awaits_line_end = self._holds_shared = self._has_writer = False
        self._looked_at = self._used_at = monotonic()
        self._unread = 0  # bytes in the pipe `out`, at the last look
        self._stopped_at: float | None = None

    def is_done(self) -> bool:
        if self._stopped_at is None:
            return False
        now, out = monotonic(), self._router.out
        busy = [channel for channel in self._channels() if not channel.is_idle or (channel is out and out.unread())]
        return now - self._stopped_at > LAST_CALL or not any(
            channel.can_work or now - max(channel.moved_at, self._stopped_at) < LAST_PATIENCE for channel in busy
        )

    def turn(self, signals: list[int]) -> None:
        events = dict(self._wait())
        if self._alarm in events:
            os.read(self._alarm, PIPE_SIZE)
            for channel in self._channels():
                channel.is_blocked = False
        for channel in list(self._router.clients.values()):
            if channel.fd is not None and events.get(channel.fd, 0) & (select.POLLERR | select.POLLHUP):
                self._router.drop(channel)  # its reader is gone
            elif channel.inlet and channel.inlet.fd in events and not self._router.read_private(channel):
                channel.close_inlet()
        looks = monotonic() - self._looked_at > LOOK
        if self._shared.fd in events or self._awaits_line_end or (looks and not self._holds_shared):
            self._read_shared()
        while signals:
            if signals.pop(0) == signal.SIGHUP:
                self._answerer.splitters.reload()
            elif self._stopped_at is None:
                self._stop()
            else:  # a second signal asks for haste
                self._stopped_at -= LAST_CALL
        for channel in self._channels():
            if not channel.is_idle:
                self._router.attend(channel)
            if channel.inlet_inode and not channel.inlet and channel.is_idle:
                self._router.drop(channel)
        if looks:
            self._look_around()

    def _channels(self) -> list[Channel]:
        return [self._router.out, *self._router.clients.values()]

    def _wait(self) -> list[tuple[int, int]]:
        poll, now = select.poll(), monotonic()
        timeout, hold = LOOK if self._stopped_at is None else RETRY, self._stopped_at is not None
        poll.register(self._alarm, select.POLLIN)
        for channel in self._channels():
            if channel.fd is not None:
                poll.register(channel.fd, select.POLLOUT if channel.output else 0)
            elif channel.output:
                timeout = min(timeout, RETRY)
            if channel.inlet and not channel.jobs and not channel.is_full:
                poll.register(channel.inlet.fd, select.POLLIN)
            if channel.can_work and not channel.is_blocked:
                timeout = 0
            if channel.is_full and not channel.inlet_inode and channel.keeps_up(now - KEEPING_UP):
                timeout, hold = min(timeout, RETRY), True
        if not hold:
            poll.register(self._shared.fd, select.POLLIN)
        self._holds_shared, self._awaits_line_end = hold, not hold and self._shared.is_mid_line
        return poll.poll(1000 * (min(timeout, RETRY) if self._awaits_line_end else timeout))

    def _read_shared(self) -> None:
        router = self._router
        router.spared = {channel for channel in self._channels() if not channel.is_full}
        blocks = self._shared.read()
        for block in blocks or ():
            router.take_shared(block)
        if blocks is not None and self._shared.is_mid_line:  # see at once whether its writer is still there
            blocks = self._shared.read()
            for block in blocks or ():
                router.take_shared(block)
        self._has_writer = blocks is not None
        if blocks is None and self._stopped_at is None:
            if self._shared.forget():
                router.complain("dropped a line without an end; its writer is gone")
            # A pipe with no writer keeps saying so. A new descriptor waits for the next one.
            self._folder.check_pipes()
            old, self._shared.fd = self._shared.fd, self._folder.open(IN, os.O_RDONLY)
            os.close(old)

    def _look_around(self) -> None:
        self._looked_at = monotonic()
        self._folder.check_pipes()
        self._router.sweep()
        for channel in list(self._router.clients.values()):
            if channel.fd is None and channel.output and self._looked_at - channel.moved_at > PATIENCE:
                self._router.drop(channel, "nobody reads it")
        self._drop_abandoned_answers()

    def _drop_abandoned_answers(self) -> None:
        """The plain pipes' next client would take them for its own. A reader between two looks changes their size."""
        out = self._router.out
        before, self._unread = self._unread, out.unread()
        if not self._unread or self._unread != before or self._has_writer or self._router.out_has_reader():
            self._used_at = self._looked_at
        elif self._looked_at - max(self._used_at, out.added_at) > PATIENCE:
            out.discard()
            log.warning("nobody reads the pipe out, so its answers are dropped")

    def _stop(self) -> None:
        """Take in what has been written, and nothing after it."""
        _notify("STOPPING=1")
        log.info("stopping")
        self._stopped_at = monotonic()
        self._folder.remove(IN)
        self._read_shared()
        os.close(self._shared.fd)
        self._shared.fd = -1
        for channel in list(self._router.clients.values()):
            self._router.read_private(channel)
            channel.close_inlet()
