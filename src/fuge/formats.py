"""The output formats: each turns a block of words into a line for each."""

from __future__ import annotations

import json
from collections.abc import Callable

from fuge.errors import OptionError
from fuge.splitter import Splitter

Format = Callable[[Splitter, list[str]], list[str]]


def _tsv(splitter: Splitter, words: list[str]) -> list[str]:
    return [
        f"{word}\t{notation}" if word else "" for word, notation in zip(words, splitter.notate_many(words), strict=True)
    ]


def _parts(splitter: Splitter, words: list[str]) -> list[str]:
    return list(map(" ".join, splitter.split_many(words)))


def _json(splitter: Splitter, words: list[str]) -> list[str]:
    records = (
        {
            "word": analysis.word,
            "parts": [part._asdict() for part in analysis.parts if part.text],
            "confidence": round(analysis.confidence, 4),
        }
        for analysis in map(splitter.analyse, words)
    )
    return list(map(json.JSONEncoder(ensure_ascii=False).encode, records))


FORMATS: dict[str, Format] = {"tsv": _tsv, "parts": _parts, "json": _json}


def find_format(name: str) -> Format:
    if name not in FORMATS:
        raise OptionError(f"unknown format {name!r}; choose from {', '.join(FORMATS)}")
    return FORMATS[name]
