"""Set keys in the text of an affix file, and leave the rest of it as its author wrote it."""

from __future__ import annotations

import json
import re
import textwrap
from collections.abc import Mapping
from typing import Any

from fuge.language.affixes import VERSION

WIDTH = 100
_COMMENTS = {
    "linkers": "Linking morphemes, commonest first: the s of Arbeitsmarkt.",
    "prefixes": "Bound prefixes, such as un-. Take out any that is a noun, a verb or an adjective.",
    "particles": "Prepositions and adverbs that are written solid before a verb, such as over-.",
    "confixes": "Bound loan elements, such as micro-.",
    "suffixes": "Derivational suffixes, such as -ship. Take out any that is the last part of compounds.",
    "inflections": "Inflectional endings and clitics, such as -ed.",
    "capital_nouns": "Whether every noun has a capital.",
    "code_page": "How to read this language's files that are not Unicode.",
}
# A flat array of TOML. Its strings and comments may hold brackets.
_ARRAY = r"""\[(?:"[^"\n]*"|'[^'\n]*'|#.*\n|[^\]"'#])*\]"""


def with_keys(text: str | None, values: Mapping[str, Any]) -> str:
    """A list that `text` has is replaced where it stands, and the other keys are added at the end."""
    text = (f"version = {VERSION}" if text is None else text.rstrip("\n")) + "\n"
    for key, value in values.items():
        if found := re.search(rf"""^[ \t]*["']?{key}["']?[ \t]*=[ \t]*{_ARRAY}""", text, re.MULTILINE):
            text = text[: found.start()] + _setting(key, value) + text[found.end() :]
        else:
            comment = f"# {_COMMENTS[key]}\n" if key in _COMMENTS else ""
            text += f"\n{comment}{_setting(key, value)}\n"
    return text


def _setting(key: str, value: Any) -> str:
    written = json.dumps(value, ensure_ascii=False)
    if len(key) + len(written) > WIDTH and written.startswith("["):
        lines = textwrap.wrap(written[1:-1] + ",", WIDTH, break_long_words=False, break_on_hyphens=False)
        written = "[\n" + "".join(f"  {line}\n" for line in lines) + "]"
    return f"{key} = {written}"
