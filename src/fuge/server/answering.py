"""Turn requests into answers, in steps so short that other clients get their turn."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import partial
from time import monotonic
from typing import Any

from fuge import FugeError, OptionError, Splitter
from fuge.documents.formats import FORMATS, OF_TEXT, find_format
from fuge.documents.wordlists import decode_line, words_of
from fuge.server import protocol
from fuge.server.pipes import Job
from fuge.server.splitters import Splitters
from fuge.text.markers import DEFAULT_MARKER

# A step takes this many words at first. It grows while steps are quick, since methods differ a hundredfold.
FIRST_STEP, LARGEST_STEP = 16, 512
STEP_SECONDS = 0.002

log = logging.getLogger("fuge")


@dataclass(frozen=True)
class Answerer:
    splitters: Splitters
    format: str = "tsv"  # or "text"
    marker: str = DEFAULT_MARKER
    escape: bool = True
    encoding: str | None = None  # of the plain lines

    def plain(self, lines: list[bytes]) -> Job:
        """A line for each of these, as the filter would write it."""
        return _guarded(self._plain(lines), lambda error: plain_refusal(error) * len(lines))

    def request(self, message: dict[str, Any]) -> Job:
        return _guarded(self._request(message), partial(protocol.refusal, message))

    def _plain(self, lines: list[bytes]) -> Job:
        splitter = self.splitters.default
        try:
            chunk = b"\n".join(lines).decode(self.encoding or "utf-8-sig")
        except UnicodeError:
            chunk = "\n".join(decode_line(line, self.encoding, splitter.code_page) for line in lines)
        words = chunk.split("\n") if self.format == "text" else words_of(chunk, FORMATS.get(self.format) in OF_TEXT)
        answers = yield from _in_steps(self._renderer(splitter, self.format), words)
        return ("\n".join(answers) + "\n").encode("utf-8", "backslashreplace")

    def _request(self, message: dict[str, Any]) -> Job:
        request = protocol.read_request(message)
        name = self.format if request.format is None else request.format
        self._renderer(self.splitters.default, name)  # a wrong name is refused before anything is loaded
        splitter = yield from self.splitters.find(request.options)
        answers = yield from _in_steps(self._renderer(splitter, name), request.words)
        return protocol.answer(message, answers=answers)

    def _renderer(self, splitter: Splitter, name: str) -> Callable[[list[str]], list[Any]]:
        own: dict[str, Callable[[list[str]], list[Any]]] = {
            "segments": splitter.split_many,
            "notation": splitter.notate_many,
            "text": lambda lines: [splitter.split_text(line, self.marker, self.escape) for line in lines],
            "analysis": lambda words: list(map(json.loads, find_format("json")(splitter, words))),
        }
        if name not in own and name not in FORMATS:
            raise OptionError(f"unknown format {name[:40]!r}; choose from {', '.join([*FORMATS, *own])}")
        return own.get(name) or partial(find_format(name), splitter)


def ready(answer: bytes) -> Job:
    """An answer that needs no work, but must keep its place in the order."""
    yield from ()
    return answer


def plain_refusal(cause: object) -> bytes:
    """No word's answer starts with a tab."""
    return f"\terror: {cause}\n".encode("utf-8", "backslashreplace")


def _guarded(job: Job, refuse: Callable[[object], bytes]) -> Job:
    try:
        return (yield from job)
    except FugeError as error:
        return refuse(error)
    except Exception as error:  # one request must not end the service of all others
        log.error("a request failed: %r", error)
        return refuse(f"the server failed on this request ({type(error).__name__})")


def _in_steps(render: Callable[[list[str]], list[Any]], words: list[str]) -> Generator[bool, None, list[Any]]:
    answers: list[Any] = []
    start, size = 0, FIRST_STEP
    while True:
        began = monotonic()
        answers += render(words[start : start + size])
        start += size
        if start >= len(words):
            return answers
        size = min(4 * size, LARGEST_STEP) if monotonic() - began < STEP_SECONDS else max(size // 4, 1)
        yield True
