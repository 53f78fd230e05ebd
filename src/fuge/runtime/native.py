"""The few steps of `reader` that C does itself once it is compiled. `native.pxi` holds their twins."""

from contextlib import nullcontext
from typing import Any, get_type_hints

from fuge.engine.subset import Ints

IS_COMPILED = False
nogil = nullcontext()


def start_fields_at_zero(kind: Any) -> None:
    """As C and Java do by themselves, for this class of the engine and for all that it holds."""
    for name, held in get_type_hints(kind).items():
        if held in (int, bool):
            setattr(kind, name, held())
        elif held.__module__.startswith("fuge."):
            start_fields_at_zero(held)


def copy_text(text: str, codes: Ints, at: int) -> None:
    for place, character in enumerate(text, at):
        codes[place] = ord(character)


def text_of(codes: Ints, start: int, end: int) -> str:
    return "".join(map(chr, codes[start:end]))


def texts_of(codes: Ints, start: int, ends: Ints, first: int, last: int) -> tuple[str, ...]:
    """The strings that end at `ends[first:last]`. The first starts at `start`."""
    return tuple(text_of(codes, ends[at - 1] if at > first else start, ends[at]) for at in range(first, last))


def named_tuple(kind: Any, first: object, second: object, third: object, fourth: object) -> Any:
    return kind(first, second, third, fourth)
