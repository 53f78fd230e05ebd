"""The text of users' documents, where lines do not matter: plain text, or one field of JSON Lines."""

from __future__ import annotations

import json
import logging
import os
import re
from collections.abc import Generator, Iterator, Sequence
from functools import partial
from typing import Any

from fuge.documents.cluster import connect
from fuge.errors import FileError
from fuge.files.reading import last_gap, read_chunks
from fuge.files.streams import BLOCK_SIZE, Progress, StrPath, display_name
from fuge.language.build.counting import Counted, count_chunks

_RECORD = re.compile(r'\s*\{\s*"[^"\n]*"\s*:')
_SURROGATE = re.compile("[\ud800-\udfff]")
# Keys that a message lists.
_SHOWN_KEYS = 12

log = logging.getLogger("fuge")


def read_documents(
    path: StrPath, encoding: str | None, code_page: str, field: str | None = None, progress: Progress = None
) -> Iterator[str]:
    """The text in chunks of about `BLOCK_SIZE` characters, which end between words.

    With `field`, each line is a JSON object. A dot leads into an inner object: `article.body`.
    """
    chunks = read_chunks(path, encoding, code_page, progress, wrap=field is None)
    if field is not None:
        yield from _fields(chunks, display_name(path), field)
        return
    for number, chunk in enumerate(chunks):
        if number == 0 and _RECORD.match(chunk):
            raise FileError(display_name(path), "this is JSON; for JSON Lines, name the text's key with --field", 1)
        yield chunk


def _fields(chunks: Iterator[str], name: str, field: str) -> Iterator[str]:
    number, found, missing = 0, 0, 0
    first_miss: tuple[int, list[str]] = 0, []
    for chunk in chunks:
        texts: list[str] = []
        for line in chunk.split("\n"):
            number += 1
            if not line.strip():
                continue
            record = _record(line, name, number)
            value = _look_up(record, field)
            values: list[Any] = value if isinstance(value, list) else [value]
            if value is None:
                first_miss = first_miss if missing else (number, list(record)[:_SHOWN_KEYS])
                missing += 1
            elif all(isinstance(text, str) for text in values):
                texts += values
                found += 1
            else:
                raise FileError(name, f"the field {field!r} holds no text, but {repr(value)[:40]}", number)
        # JSON can spell half of a surrogate pair, which no file can hold.
        yield from _wrapped(_SURROGATE.sub("\ufffd", "\n".join(texts)))
    if missing and not found:
        keys = ", ".join(map(repr, first_miss[1])) or "no keys"
        raise FileError(name, f"no record has text in the field {field!r}; this one has {keys}", first_miss[0])
    if missing:
        log.warning("%s, line %d: no field %r; records skipped: %d", name, first_miss[0], field, missing)


def _record(line: str, name: str, number: int) -> dict[str, object]:
    try:
        record = json.loads(line, strict=False)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at')} at column {error.colno}"
        raise FileError(name, f"--field needs a JSON object on each line ({cause})", number) from None
    except (ValueError, RecursionError):
        raise FileError(name, "the record is nested too deeply, or holds too long a number", number) from None
    if not isinstance(record, dict):
        raise FileError(name, f"--field needs a JSON object on each line, found {line[:40]!r}", number)
    return record


def _look_up(record: object, field: str) -> object:
    if not isinstance(record, dict):
        return None
    outer, dot, inner = field.partition(".")
    return record.get(field) if field in record or not dot else _look_up(record.get(outer), inner)


def _wrapped(text: str) -> Iterator[str]:
    start = 0
    for end in range(2 * BLOCK_SIZE, len(text), BLOCK_SIZE):
        block = text[end - BLOCK_SIZE : end]
        if gap := block.rfind("\n") + 1 or last_gap(block):
            yield text[start : end - BLOCK_SIZE + gap]
            start = end - BLOCK_SIZE + gap
    yield text[start:]


def count_files(
    paths: Sequence[StrPath], encoding: str | None, field: str | None, cluster: str | None, code_page: str, stems: bool
) -> Generator[Counted]:
    """The counts of one stretch of the text after another."""
    from tqdm import tqdm

    size = sum(os.path.getsize(path) for path in paths if os.path.isfile(path))
    with tqdm(desc="counting", total=size or None, unit="B", unit_scale=True, disable=None, leave=False) as bar:
        chunks = (chunk for path in paths for chunk in read_documents(path, encoding, code_page, field, bar.update))
        if cluster is None:
            yield from (count_chunks([chunk], stems) for chunk in chunks)
        else:
            with connect(cluster) as spread:
                yield from spread(partial(count_chunks, stems=stems), chunks)
