"""Count the words of raw text, with the boundaries that its spelling gives away."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from itertools import chain
from typing import NamedTuple

from fuge.language.similarity import stem
from fuge.language.tagged import Tagged
from fuge.words.folding import INVISIBLE, fold
from fuge.words.mojibake import repair

# No word is this long. Such tokens are checksums and the like.
MAX_TOKEN_LENGTH = 100

_LETTERS = r"[^\W\d_]+"
_ADDRESS = re.compile(r"(?:https?://|www\.)\S+")
# A word, a hyphenated word, or an ellipsis. A hyphen at the end of a line is only a line break.
_TOKEN = re.compile(rf"(?<!\w){_LETTERS}(?:-{_LETTERS})*(?:-(?=[,/]| +[^\W\d_])|(?!\w))")
_TIDY = {**dict.fromkeys(map(ord, INVISIBLE)), 0x2010: "-", 0x2011: "-"}
_UNTIDY = re.compile(f"[{''.join(map(chr, _TIDY))}]")


class Counted(NamedTuple):
    counts: Counter[str]
    stems: str  # the text as stems, a sentence a line, for word2vec
    tagged: Tagged | None = None  # where a tagger wrote the text


def count_chunks(chunks: list[str], stems: bool = False) -> Counted:
    text = "\n".join(map(_tidy, chunks))
    if stems:
        tokens = [_TOKEN.findall(line) for line in text.split("\n")]
        folded = fold("\n".join(map(" ".join, tokens))).replace("-", " ")
        sentences = "".join(" ".join(map(stem, line.split())) + "\n" for line in folded.split("\n"))
    else:
        tokens, sentences = [_TOKEN.findall(text)], ""
    counts = Counter(chain.from_iterable(tokens))
    for token in [token for token in counts if len(token) > MAX_TOKEN_LENGTH]:
        del counts[token]
    return Counted(counts, sentences)


def _tidy(chunk: str) -> str:
    text = unicodedata.normalize("NFC", repair(chunk))
    if _UNTIDY.search(text):
        text = text.translate(_TIDY)
    return _ADDRESS.sub(" ", text)
