"""Find what is not prose and may hold spaces: tags, scripts, code, templates, the targets of links, the keys of JSON.

Every pattern starts with a literal character, which lets `re` skip over prose quickly. None takes quadratic time.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache

from fuge.files.reading import Passage, joined
from fuge.files.streams import BLOCK_SIZE

# Stands in for a span that must stay whole, while the text around it is cut.
GAP = "\x01"
# Markup that is still open after this many characters is not waited for.
MAX_OPEN = 1 << 26
# Enough of a span to tell its kind.
_OPENING = 64

# How a block of any length opens and closes. An opener that is never closed opens nothing.
_BLOCKS = (
    (r"<!--", r"-->"),
    (r"<\?(?:php|=)", r"\?>"),
    *((rf"<(?i:{name})(?=[\s>])(?![^<>]*/>)", rf"</(?i:{name})\s*>") for name in ("script", "style", "code")),
    (r"`(?<![^\r\n \t]`)``+[\w+-]* *(?=[\r\n])", r"```"),
    (r"~(?<![^\r\n]~)~~[\w+-]* *(?=[\r\n])", r"~~~"),
)
# The same for the fields of templates, which are short and hold no empty line.
_FIELDS = ((r"\{\{", r"\}\}"), (r"\{%", r"%\}"), (r"\{#", r"#\}"), (r"<%", r"%>"))
_IN_LINE = (
    r"<[/?!]?[^\W\d][^<>\r\n]*>",  # a tag, however it is written
    r"\$\{[^{}\r\n]*\}",  # ${name}
    r"`(?<![\w`]`)[^`\s][^`\r\n]*(?<!\s)`(?![\w`])",  # Markdown's `code`
    r"\]\((?:[^()\r\n]|\([^()\r\n]*\))*\)",  # [text](target)
    r"\]\[[^][\r\n]*\]",  # [text][label]
    r"""\[(?<![^\r\n]\[)(?!\^)[^][\r\n]+\]: +\S+(?: +["'(][^\r\n]*)?(?![^\r\n])""",  # [label]: target
    *(  # "key": in JSON, and as Python prints it
        rf"""{quote}(?<![\w\\]{quote})[^{quote}\\\r\n]*(?:\\.[^{quote}\\\r\n]*)*{quote}[ \t]*:"""
        r"""(?=[ \t]*(?:["'[{\d\r\n-]|(?i:true|false|null|none)\b))"""
        for quote in "\"'"
    ),
)

_Pairs = tuple[tuple[str, str], ...]


def split_markup(text: str, blocks: _Pairs = _BLOCKS) -> list[str]:
    """Prose and markup in turn, with prose first and last. A GAP of the text's own counts as markup."""
    pieces = _pattern(blocks).split(text)
    if len(pieces) > 1 and not pieces[-1]:
        for opener, closer in blocks:
            if re.match(opener, last := pieces[-2]) and not re.fullmatch(f"(?s){opener}.*{closer}", last):
                others = tuple(block for block in blocks if block[0] != opener)
                return pieces[:-3] + split_markup(pieces[-3] + last, others)
    return pieces


def may_span_lines(text: str) -> bool:
    """Whether markup could start here and end in a later line."""
    return "<" in text or "{" in text or "```" in text or "~~~" in text


def with_whole_markup(passages: Iterable[Passage]) -> Iterator[Passage]:
    """The same text, with no markup that begins in one passage and ends in another."""
    held: list[Passage] = []
    size, opening = 0, ""
    for passage in passages:
        held.append(passage)
        size += len(passage.text)
        # A long script is not read again for each passage, but only for one that may close it.
        if BLOCK_SIZE < size <= MAX_OPEN and opening and _unsettled(opening + passage.text)[1] == 0:
            continue
        whole = joined(held)
        end, start = _unsettled(whole.text) if size <= MAX_OPEN else (len(whole.text), len(whole.text))
        yield whole._replace(text=whole.text[:end])
        rest = whole.text[end:]
        held = [whole._replace(text=rest)] if rest else []
        size, opening = len(rest), rest and whole.text[start : start + _OPENING] + "\n"
    if held:
        yield joined(held)


def _unsettled(lines: str) -> tuple[int, int]:
    """Where the lines begin that must wait for more, and where the markup that they leave open does. Or the end."""
    spans = [found.span() for found in _pattern(_BLOCKS, r"|\Z").finditer(lines)] if may_span_lines(lines) else []
    end = len(lines)
    if not spans or spans[-1][1] < end:
        return end, end
    for start, stop in reversed(spans):
        if stop < end:
            break
        if start < end:
            end = lines.rfind("\n", 0, start) + 1
            end = lines.rfind("\r", end, start) + 1 or end
    return end, spans[-1][0]


@cache
def _pattern(blocks: _Pairs, or_end: str = "") -> re.Pattern[str]:
    """A block may always reach to the end of the text. With `or_end`, so may a tag or a field."""
    value = rf"""\s*"[^"]*(?:"{or_end})|\s*'[^']*(?:'{or_end})|(?!\s*["'])"""
    names = r"(?:\s+[A-Za-z:@#*([][A-Za-z0-9_:.()[\]-]*){0,32}"
    kinds = [
        GAP,
        *(rf"{opener}(?s:.*?)(?:{closer}|\Z)" for opener, closer in blocks),
        *(rf"{opener}(?s:(?!{opener}|\n\r?\n).){{0,4096}}?(?:{closer}{or_end})" for opener, closer in _FIELDS),
        rf"<[A-Za-z][\w:.-]*{names}\s*(?:=(?:{value})[^<>=]{{0,256}}){{0,256}}(?:/?>{or_end})",
        *_IN_LINE,
    ]
    return re.compile(f"({'|'.join(kinds)})")
