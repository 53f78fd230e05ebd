"""The pipe protocol: the server's own loop on real pipes in a scratch folder, turned by hand in this process."""

import json
import os
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from functools import cache

from fuge import FugeError, Splitter
from fuge.server import protocol
from fuge.server.answering import Answerer
from fuge.server.folder import Folder
from fuge.server.loop import _Server
from fuge.server.splitters import Splitters

from .cases import case, scratch, tiny

REQUESTS = [
    '{"id": 7, "words": ["Haustür", "a b"], "format": "analysis", "version": 1}\n',
    '{"id": "x", "words": ["Kinderbuchautor"], "lang": "tiny", "options": {"depth": "top", "threshold": 0.5}}\n',
    *(f'{{"words": ["Haustür"], "format": "{name}"}}\n' for name in ("text", "tree", "xml", "condensed", "lemmas")),
]
LAST = b'\n\x1e{"id": "the last", "words": ["Haust\\u00fcr"], "format": "notation", "reply": "last"}\n'
# What a pipe takes on any system without a reader's help.
ROOM = 4096


class TinySplitters(Splitters):
    """Loads at once, and no large language."""

    def _start(self, options):
        self._loading = options
        try:
            self._loaded.append(self._load(options))
        except FugeError as error:
            self._loaded.append(error)

    def _load(self, options):
        if options.lang != "tiny":
            raise FugeError("this server has one language")
        return Splitter(**asdict(options))


@cache
def lasting():
    """What outlives a single input."""
    folder = Folder(str(scratch() / "server"), 0o600)
    for name in ("mine.in", "mine.out", "last"):
        os.mkfifo(os.path.join(folder.path, name))
    return folder, Answerer(TinySplitters(tiny().options, lambda: None)), *os.pipe()


@contextmanager
def serving():
    """Yields `exchange`, which writes to one of the pipes, and returns the lines that have come on the others."""
    folder, answerer, alarm, waker = lasting()
    server, received = _Server(folder, answerer, alarm), dict.fromkeys(("out", "mine.out", "last"), b"")
    with ExitStack() as stack:
        fds = {
            name: os.open(os.path.join(folder.path, name), os.O_RDWR | os.O_NONBLOCK)
            for name in (*received, "in", "mine.in")
        }
        for fd in fds.values():
            stack.callback(os.close, fd)

        def exchange(name, data):
            for start in range(0, len(data), ROOM):
                os.write(fds[name], data[start : start + ROOM])
                while True:
                    os.write(waker, b"\0")  # so that the server never waits
                    server.turn([])
                    for other in received:
                        with suppress(BlockingIOError):
                            while block := os.read(fds[other], 1 << 16):
                                received[other] += block
                    if all(channel.is_idle for channel in server._channels()):
                        break
            return {name: lines.split(b"\n")[:-1] for name, lines in received.items()}

        try:
            yield exchange
            assert b"the server failed on" not in b"".join(received.values())
        finally:
            os.close(server._shared.fd)
            for channel in server._channels():
                channel.close()


@case(
    "protocol",
    "Haustür\r\nFuÃŸball\n",
    *REQUESTS[:2],
    '\x1e{"words": ["Haustür"], "reply": "mine.out"}\n',
    '{"requests": "mine.in", "reply": "mine.out"}\n',
)
def shared_pipe(data):
    with serving() as exchange:
        exchange("in", data)
        answers = exchange("in", LAST)
    assert json.loads(answers["last"][-1]) == {"id": "the last", "answers": ["Haus+tür"]} or b"last" in data
    for line in answers["mine.out"]:
        assert json.loads(line).keys() & {"answers", "error", "version"}


@case("protocol", *REQUESTS)
def connection(data):
    with serving() as exchange:
        exchange("in", b'{"requests": "mine.in", "reply": "mine.out"}\n')
        _, *answers = exchange("mine.in", data + b"\n")["mine.out"]
    requests = [line.rpartition(protocol.RECORD_SEPARATOR)[2] for line in data.split(b"\n")]
    assert len(answers) == sum(bool(request.strip()) for request in requests)
    assert all(json.loads(answer).keys() & {"answers", "error"} for answer in answers)
