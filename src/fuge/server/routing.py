"""Decide which pipe each request's answer goes to, how much may wait there, and when its client has left."""

from __future__ import annotations

import errno
import logging
import os
from itertools import groupby
from time import monotonic
from typing import Any

from fuge.errors import FugeError, OptionError
from fuge.server import protocol
from fuge.server.answering import Answerer, plain_refusal, ready
from fuge.server.folder import Folder
from fuge.server.pipes import Channel, Inlet, Job

# One client's turn, in seconds.
TURN = 0.005
# Each client takes two descriptors, and macOS allows a process 256.
MAX_CLIENTS = 100
# Bytes that may wait for a client's own pipe, and for the shared one: there, half a million answers.
MAX_BACKLOG = 2 << 20
MAX_SHARED_BACKLOG = 32 << 20
# What a waiting line costs in memory, beyond its own bytes.
LINE_OVERHEAD = 48
# Rubbish must not fill the log: at most one complaint in this many seconds.
COMPLAINT_SECONDS = 0.2

log = logging.getLogger("fuge")


class Router:
    def __init__(self, folder: Folder, answerer: Answerer) -> None:
        self._folder, self._answerer, self._complained_at = folder, answerer, -COMPLAINT_SECONDS
        # Open for reading too, so that answers wait in the pipe for a reader that comes later.
        self.out = Channel(protocol.OUT, 0, MAX_SHARED_BACKLOG, folder.create(protocol.OUT, os.O_RDWR))
        self.out.discard()
        self.clients: dict[int, Channel] = {}  # by the inode of the reply pipe
        # Those that had room when the shared pipe was last read. What one read brings is never cut short.
        self.spared: set[Channel] = set()

    def take_shared(self, block: bytes | None) -> None:
        """Lines from the pipe that all clients write to."""
        if block is None:
            self._send(self.out, ready(plain_refusal(f"the line is longer than {protocol.MAX_LINE:,} bytes")), 0)
            return
        lines = block.replace(b"\r\n", b"\n").removesuffix(b"\r").split(b"\n")
        for kind, group in groupby(lines, _kind) if b"{" in block or b"\0" in block else [("plain", iter(lines))]:
            if kind == "plain":
                plain = list(group)
                self._send(self.out, self._answerer.plain(plain), sum(map(len, plain)) + LINE_OVERHEAD * len(plain))
            elif kind == "binary":
                refusals = plain_refusal("this is not text (it holds a zero byte)") * len(list(group))
                self._send(self.out, ready(refusals), len(refusals))
            else:
                for line in group:
                    self._take_json(line)

    def read_private(self, channel: Channel) -> bool:
        """Take in a connection's lines, and say whether it has a writer.

        It is not read while any are in hand, so they need no bound.
        """
        if not channel.inlet or (blocks := channel.inlet.read()) is None:
            return False
        lines = [line for block in blocks for line in ([None] if block is None else block.split(b"\n"))]
        if len(lines) > protocol.MAX_WORDS:  # more than could be requests: the shortest takes a dozen bytes
            self.drop(channel, "it sends rubbish")
            return False
        for line in lines:
            if line is None or line.strip():
                channel.add(self._private(line), 0)
        return True

    def attend(self, channel: Channel) -> None:
        """Give a channel its turn: work for it, and write what its pipe takes."""
        channel.work(TURN)
        try:
            if channel.fd is None and channel.output:
                channel.fd = self._folder.open(channel.name, os.O_WRONLY, channel.inode)
            channel.flush()
        except BrokenPipeError:
            self.drop(channel)
        except OSError as error:
            if error.errno != errno.ENXIO:  # which only says that it has no reader yet
                self.drop(channel, error.strerror or str(error))

    def sweep(self) -> None:
        """Drop the clients that have left. macOS does not report a closed pipe to poll(), so each one is tried."""
        for channel in list(self.clients.values()):
            if self._has_lost_reader(channel) or (channel.is_idle and not self._may_ask_again(channel)):
                self.drop(channel)

    def out_has_reader(self) -> bool:
        """The server is a reader of `out` itself, so it lets go for a moment. Meanwhile a writer keeps the answers."""
        assert self.out.fd is not None
        keeper = self._folder.open(protocol.OUT, os.O_WRONLY)
        os.close(self.out.fd)
        lacks_reader = self._folder.lacks_reader(protocol.OUT, os.fstat(keeper).st_ino)
        self.out.fd = self._folder.open(protocol.OUT, os.O_RDWR)
        os.close(keeper)
        return not lacks_reader

    def drop(self, channel: Channel, cause: str = "") -> None:
        channel.close()
        self.clients.pop(channel.inode, None)
        if cause:
            self.complain(f"closed the pipe {channel.name}: {cause}")

    def complain(self, message: object) -> None:
        if monotonic() - self._complained_at >= COMPLAINT_SECONDS:
            self._complained_at = monotonic()
            log.warning("%s", message)

    def _has_lost_reader(self, channel: Channel) -> bool:
        """Of a pipe without a name, only the next write can tell."""
        return channel.fd is not None and self._folder.lacks_reader(channel.name, channel.inode)

    def _may_ask_again(self, channel: Channel) -> bool:
        if channel.inlet_inode is None:
            return self._folder.holds(channel.name, channel.inode)
        if channel.inlet is None:
            return False
        # A pipe also lacks a writer until the client has opened it, which it does before it removes the name.
        is_opening = not channel.inlet.had_writer and self._folder.holds(channel.inlet_name, channel.inlet_inode)
        return self.read_private(channel) or is_opening

    def _private(self, line: bytes | None) -> Job:
        try:
            if line is None:
                raise OptionError(f"the request is longer than {protocol.MAX_REQUEST:,} bytes; send several")
            message = protocol.decode(line)
        except FugeError as error:
            return protocol.refusal({}, error)
        if "reply" in message or "requests" in message:
            return protocol.refusal(message, "a request on a connection names no pipes")
        return (yield from self._answerer.request(message))

    def _take_json(self, line: bytes) -> None:
        try:
            message = protocol.decode(line)
        except FugeError as error:
            if b'"reply"' in line:  # its sender does not read the shared pipe, and others do
                self.complain(error)
            else:
                self._send(self.out, ready(protocol.refusal({}, error)), 0)
            return
        try:
            channel = self._channel_of(message) if "reply" in message else self.out
        except FugeError as error:
            self.complain(f"a request is not answered: {error}")
            return
        try:
            if len(line) >= protocol.MAX_SHARED_REQUEST:
                limit = f"{protocol.MAX_SHARED_REQUEST:,} bytes"
                raise OptionError(f"a request on the shared pipe may have {limit}; send several, or open a connection")
            if len(self.clients) > MAX_CLIENTS and channel is next(reversed(self.clients.values())):
                raise OptionError(f"the server has {MAX_CLIENTS} clients already; try again later")
            job = self._connect(channel, message) if "requests" in message else self._shared(line)
        except FugeError as error:
            job = ready(protocol.refusal(message, error))
        self._send(channel, job, len(line))

    def _shared(self, line: bytes) -> Job:
        """The line is decoded again when its turn comes, since it takes less memory than its words."""
        return (yield from self._answerer.request(protocol.decode(line)))

    def _channel_of(self, message: dict[str, Any]) -> Channel:
        name, inode = self._folder.find(message["reply"])
        known = self.clients.get(inode)
        if known and known.inlet_inode and known.is_idle and not self._may_ask_again(known):
            known.close_inlet()  # the reply pipe stays open, or its next reader would see the end of the file
            known.inlet_inode = None
        if "requests" in message or (not known and len(self.clients) >= MAX_CLIENTS):
            self.sweep()  # a client that has left may still hold the pipes, or the last place
            known = self.clients.get(inode)
        # The last reader has just left, or the pipe is gone and another has its number.
        if known and (self._has_lost_reader(known) or (known.fd is None and known.name != name)):
            self.drop(known)
            known = None
        if (known and known.inlet_inode) or any(inode == other.inlet_inode for other in self.clients.values()):
            raise FugeError(f"the pipe {name} belongs to a connection")
        if not known and len(self.clients) > MAX_CLIENTS:  # the one too many is only there to be told so
            self.attend(surplus := next(reversed(self.clients.values())))
            self.drop(surplus)
        return known or self.clients.setdefault(inode, Channel(name, inode, MAX_BACKLOG))

    def _connect(self, channel: Channel, message: dict[str, Any]) -> Job:
        protocol.check_envelope(message)
        name, inode = self._folder.find(message["requests"])
        if channel is self.out or message.keys() & {"words", "lang", "options", "format"}:
            raise OptionError("a connection is opened with `requests` and `reply` alone")
        if any(inode in (other.inode, other.inlet_inode) for other in self.clients.values()):
            raise OptionError(f"the pipe {name} is in use")
        try:
            channel.inlet = Inlet(self._folder.open(name, os.O_RDONLY, inode), protocol.MAX_REQUEST)
        except OSError as error:
            raise OptionError(f"cannot read the pipe {name}: {error.strerror or error}") from None
        channel.inlet_name, channel.inlet_inode = name, inode
        return ready(protocol.answer(message, version=protocol.VERSION))

    def _send(self, channel: Channel, job: Job, size: int) -> None:
        """Queue a request that came by the shared pipe, which cannot wait for one client."""
        if not channel.is_full or channel in self.spared:
            channel.add(job, size)
        elif channel is self.out:
            self.complain("the pipe out is full and nobody reads it, so lines go unanswered")
        else:
            self.drop(channel, "too many of its answers are unread")


def _kind(line: bytes) -> str:
    return "binary" if b"\0" in line else "json" if line.lstrip(b" \t\xef\xbb\xbf").startswith(b"{") else "plain"
