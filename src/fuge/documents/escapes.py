r"""Change the text of a JSON string, and keep the spelling of its letters: `ü` or `\u00fc`, `/` or `\/`."""

from __future__ import annotations

import json
import re
from json.encoder import encode_basestring, encode_basestring_ascii

# One character of a string. A pair of escaped surrogates is one.
_CHARACTER = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|.", re.DOTALL)
_SURROGATE = re.compile("[\ud800-\udfff]")
_DECODER = json.JSONDecoder(strict=False)


def string_at(text: str, start: int) -> tuple[str, int]:
    """The text of the string that starts there, and its end."""
    return _DECODER.raw_decode(text, start)


def respelt(literal: str, old: str, new: str, only_ascii: bool) -> str:
    """The literal of `new`, where `literal` is that of `old`. With `only_ascii`, what is added is escaped.

    If characters were only added, respelling the result as `old` gives `literal` again.
    """
    if new == old:
        return literal
    if not only_ascii and literal == encode_basestring(old):
        return encode_basestring(new)
    if literal == encode_basestring_ascii(old):
        return encode_basestring_ascii(new)
    encode = encode_basestring_ascii if only_ascii or literal.isascii() else encode_basestring
    spellings = _CHARACTER.findall(literal[1:-1])
    if len(new) < len(old) and (places := _places(new, old)) is not None:
        return '"' + "".join(spellings[place] for place in places) + '"'
    if (places := _places(old, new)) is not None:
        kept = dict(zip(places, spellings, strict=True))
        return '"' + "".join(kept.get(at) or encode(letter)[1:-1] for at, letter in enumerate(new)) + '"'
    return encode_basestring_ascii(new) if _SURROGATE.search(new) else encode(new)


def _places(short: str, long: str) -> list[int] | None:
    """The first places at which `long` has the characters of `short`, in their order."""
    places, place = [], -1
    for character in short:
        if (place := long.find(character, place + 1)) < 0:
            return None
        places.append(place)
    return places
