"""`stopwords/<lang>.txt`: closed-class words, one a line. `#` starts a comment, as does Snowball's `|`.

    # fuge stopwords 1
    aber
    als

A list without the first line is version 1.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from fuge.errors import check_version
from fuge.files.reading import DEFAULT_CODE_PAGE, read_lines
from fuge.files.streams import StrPath
from fuge.language.folders import known_encoding
from fuge.words.folding import fold

VERSION = 1


def read_stopwords(path: StrPath, code_page: str = DEFAULT_CODE_PAGE) -> frozenset[str]:
    lines = [line.strip() for line in read_lines(path, known_encoding(path), code_page)]
    if lines and (header := re.fullmatch(r"# fuge stopwords (\d{1,9})", lines[0])):
        check_version(path, "stopword", int(header[1]), VERSION)
    return frozenset(word for line in lines for word in fold(re.split("[#|]", line)[0]).split())


def encode_stopwords(words: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in [f"# fuge stopwords {VERSION}", *sorted(words)]).encode()
