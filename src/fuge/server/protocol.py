"""Requests and answers: a JSON object a line.

    {"id": 7, "words": ["Haustür"], "lang": "de", "options": {"depth": "full"}, "reply": "mine"}
    {"id": 7, "answers": ["Haustür\\tHaus+tür"]}

`{"requests": "mine.in", "reply": "mine.out"}` opens a connection on two pipes of the client's own.
"""

from __future__ import annotations

import json
import os
import select
from dataclasses import fields
from typing import Any, NamedTuple

from fuge.errors import FugeError, OptionError
from fuge.options import Options

VERSION = 1
IN, OUT = "in", "out"
# Starts a request afresh, whatever a client that died has left unfinished (as in RFC 7464).
RECORD_SEPARATOR = b"\x1e"
# The kernel keeps a write of this size in one piece. Longer ones may mix with those of other writers.
MAX_SHARED_REQUEST = getattr(select, "PIPE_BUF", 512)
# Bytes in a line on the shared pipe: a long paragraph.
MAX_LINE = 1 << 16
# Bytes and words in a request. With MAX_CLIENTS they bound the memory; larger requests are no faster.
MAX_REQUEST = 1 << 18
MAX_WORDS = 10_000
# A message may quote a request, but not at any length.
MAX_MESSAGE = 500

# No option that names a file, and none with endless values that each compile an index.
REQUEST_OPTIONS = tuple(
    option.name
    for option in fields(Options)
    if option.metadata["kind"] in ("NAME", "YESNO", "P") and option.name not in ("lang", "encoding")
)
_KEYS = ("version", "id", "words", "lang", "options", "format", "reply", "requests")


class Request(NamedTuple):
    words: list[str]
    options: dict[str, Any]  # with the language, if one is named
    format: str | None


def check_platform() -> None:
    if not hasattr(os, "mkfifo"):
        raise FugeError("the server needs named pipes, which this system lacks; use `fuge split` as a filter")


def encode(message: dict[str, Any]) -> bytes:
    # A lone surrogate comes out as \udc80, which is how JSON spells it too.
    return json.dumps(message, ensure_ascii=False, separators=(",", ":")).encode("utf-8", "backslashreplace") + b"\n"


def decode(line: bytes) -> dict[str, Any]:
    try:
        message = json.loads(line.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise OptionError(f"the request is not JSON in UTF-8: {error}") from None
    if not isinstance(message, dict):
        raise OptionError('a request is an object, such as {"words": ["Haustür"]}')
    return message


def answer(message: dict[str, Any], **content: Any) -> bytes:
    """The line that answers `message`."""
    return encode({"id": message["id"], **content} if isinstance(message.get("id"), str | int) else content)


def refusal(message: dict[str, Any], cause: object) -> bytes:
    return answer(message, error=str(cause)[:MAX_MESSAGE])


def check_envelope(message: dict[str, Any]) -> None:
    if (version := message.get("version", VERSION)) != VERSION:
        raise OptionError(f"protocol version {version!r} is unknown to this server, which speaks {VERSION}")
    for key in message:
        if key not in _KEYS:
            raise OptionError(f"unknown key {key[:40]!r}; the keys are {', '.join(_KEYS)}")
    if not isinstance(message.get("id", 0), str | int):
        raise OptionError("id must be a string or a whole number")


def read_request(message: dict[str, Any]) -> Request:
    check_envelope(message)
    words, options, name = message.get("words"), message.get("options", {}), message.get("format")
    if not isinstance(words, list) or not set(map(type, words)) <= {str}:
        raise OptionError("words must be a list of strings")
    if len(words) > MAX_WORDS:
        raise OptionError(f"a request may hold {MAX_WORDS:,} words, not {len(words):,}; send several")
    if not isinstance(options, dict):
        raise OptionError('options must be an object, such as {"depth": "full"}')
    if not isinstance(name, str | None):
        raise OptionError("format must be a name")
    options = {key.replace("-", "_"): value for key, value in options.items()}
    for key in options:
        if key not in REQUEST_OPTIONS:
            raise OptionError(f"a request cannot set {key[:40]!r}; it can set {', '.join(REQUEST_OPTIONS)}")
    return Request(words, {**options, "lang": message["lang"]} if "lang" in message else options, name)
