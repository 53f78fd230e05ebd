"""The inputs of the benchmark, written to files so that every contestant reads just the same."""

from __future__ import annotations

import random
from pathlib import Path

from fuge import Splitter
from fuge.files.reading import read_lines
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold

WORDS = 100_000
MIN_LETTERS = 7


def write_loads(lang: str, news: Path, folder: Path) -> dict[str, Path]:
    """Distinct words in the lexicon, distinct words outside it, and running text."""
    language, draw = Language(lang), random.Random(0)
    spellings = {fold(word): word for word in read_lexicon(language.files.lexicon)}
    listed = [word for word in spellings.values() if word.isalpha() and len(word) >= MIN_LETTERS]
    listed = draw.sample(listed, min(WORDS, len(listed)))

    # New compounds: the modifier of one real compound before the head of another.
    pairs = [parts for parts in Splitter(lang, depth="top").split_many(listed) if len(parts) == 2]
    counts, unlisted = Counts(language), dict[str, str]()
    while len(unlisted) < WORDS:
        word = draw.choice(pairs)[0] + draw.choice(pairs)[1].lower()
        if not counts[fold(word)]:
            unlisted[fold(word)] = word

    loads = {"listed": listed, "unlisted": unlisted.values(), "text": read_lines(news / f"{lang}.txt.xz")}
    for name, lines in loads.items():
        (folder / f"{lang}.{name}").write_text("\n".join(lines), "utf-8")
    return {name: folder / f"{lang}.{name}" for name in loads}
