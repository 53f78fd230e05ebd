"""A case takes any bytes, and reads them as one of our formats. It may raise a FugeError, and nothing else."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fuge import Splitter

TESTS = Path(__file__).parents[1]
TINY = TESTS / "language" / "version1"
WORDS = ["Lösungsmittel", "Kinderbuchautor", "Arbeitszimmern", "Staubecken", "FPÖ-Chef", "Tierarzt", "Arbeitstag", "a"]


class Case(NamedTuple):
    parser: str
    read: Callable[[bytes], None]
    seeds: list[bytes]  # good input, from which the fuzzer starts


CASES: dict[str, Case] = {}


def case(parser, *seeds):
    """Register a function under its name. The cases of one `parser` are fuzzed together."""

    def register(read):
        CASES[read.__name__] = Case(parser, read, [seed.encode() if isinstance(seed, str) else seed for seed in seeds])
        return read

    return register


@cache
def tiny():
    return Splitter("tiny", data=TINY, method="frequency", depth="full")


@cache
def scratch():
    folder = tempfile.mkdtemp(prefix="fuge-fuzz-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def as_file(data, name="input"):
    (path := scratch() / name).write_bytes(data)
    return path


def use(splitter, words=WORDS):
    """What was accepted must also work."""
    for word, parts in zip(words, splitter.split_many(words), strict=True):
        assert "".join(parts) == word
        assert splitter.analyse(word).word == word
