"""Count the words of raw text, with the boundaries that its spelling gives away."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import TextIO

from fuge.folding import INVISIBLE, fold
from fuge.language.stems import stem
from fuge.reading import StrPath, read_chunks, repair

# No word is this long. Such tokens are checksums and the like.
MAX_TOKEN_LENGTH = 100

_LETTERS = r"[^\W\d_]+"
_ADDRESS = re.compile(r"(?:https?://|www\.)\S+")
# A word, a hyphenated word, or an ellipsis. A hyphen at the end of a line is only a line break.
_TOKEN = re.compile(rf"(?<!\w){_LETTERS}(?:-{_LETTERS})*(?:-(?=[,/]| +[^\W\d_])|(?!\w))")
_TIDY = {**dict.fromkeys(map(ord, INVISIBLE)), 0x2010: "-", 0x2011: "-"}
_UNTIDY = re.compile(f"[{''.join(map(chr, _TIDY))}]")


def count_words(
    paths: Sequence[StrPath], encoding: str | None, code_page: str, sentences: TextIO | None = None
) -> Counter[str]:
    """Count each spelling. If given, `sentences` receives the text as stems, for word2vec."""
    from tqdm import tqdm

    counts: Counter[str] = Counter()
    size = sum(os.path.getsize(path) for path in paths if os.path.isfile(path))
    with tqdm(desc="counting", total=size or None, unit="B", unit_scale=True, disable=None, leave=False) as bar:
        for path in paths:
            for chunk in read_chunks(path, encoding, code_page, bar.update):
                tokens = [_TOKEN.findall(line) for line in _tidy(chunk)]
                counts.update(token for line in tokens for token in line if len(token) <= MAX_TOKEN_LENGTH)
                if sentences:
                    folded = fold("\n".join(map(" ".join, tokens))).replace("-", " ")
                    sentences.writelines(" ".join(map(stem, line.split())) + "\n" for line in folded.split("\n"))
    return counts


def _tidy(chunk: str) -> list[str]:
    text = unicodedata.normalize("NFC", repair(chunk))
    if _UNTIDY.search(text):
        text = text.translate(_TIDY)
    return _ADDRESS.sub(" ", text).split("\n")
