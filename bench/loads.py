"""The inputs of the benchmark, written to files so that every contestant reads just the same."""

from __future__ import annotations

import random
from pathlib import Path

from fuge.files.reading import read_lines
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold

WORDS = 100_000
MIN_LETTERS = 7
# Unseen words are joined from this many of the commonest words of four letters or more.
COMMON = 20_000


def write_loads(lang: str, corpora: Path, folder: Path) -> dict[str, Path]:
    """Distinct words in the lexicon, distinct words outside it, news, and a shop's categories where there are some."""
    language, draw = Language(lang), random.Random(0)
    words = [word for word in read_lexicon(language.files.lexicon) if word.isalpha()]
    listed = [word for word in {fold(word): word for word in words}.values() if len(word) >= MIN_LETTERS]
    common = [word for word in words if len(word) >= 4][:COMMON]
    counts, unseen = Counts(language), dict[str, str]()
    while len(unseen) < WORDS:
        word = draw.choice(common) + draw.choice(common).lower()
        if not counts[fold(word)]:
            unseen[fold(word)] = word

    loads = {"listed": draw.sample(listed, min(WORDS, len(listed))), "unseen": list(unseen.values())}
    for name in ("news", "shop"):
        if (path := corpora / name / f"{lang}.txt.xz").exists():
            loads[name] = list(read_lines(path))
    for name, lines in loads.items():
        (folder / f"{lang}.{name}").write_text("\n".join(lines), "utf-8")
    return {name: folder / f"{lang}.{name}" for name in loads}
