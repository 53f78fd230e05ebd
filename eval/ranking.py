"""nDCG@10 under BM25 when any token may match: Snowball's stems, character 4-grams, and our keywords.

Usage:
  ranking.py [--all] FOLDER

FOLDER holds sets. LANG.NAME.docs.txt.xz has a document in each line, and a row of LANG.NAME.queries.tsv is a query, a
tab and the line numbers of its relevant documents. A query counts each token once, and ties go to the earlier line.

Options:
  --all      Take all queries. The keywords were tuned on those whose CRC-32 is even, which are otherwise left out.
  -h --help  Show this text.
"""

from __future__ import annotations

import logging
import math
import re
import sys
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import mean
from typing import Any, NamedTuple

import numpy as np

from fuge import FugeError, Splitter
from fuge.cli.scripts import run_script
from fuge.files.reading import read_lines
from tables import markdown

FIRST = 10
DOCUMENTS = ".docs.txt.xz"
WORD = re.compile(r"\w+")
# Lucene and PostgreSQL stem Dutch by the earlier of Snowball's two algorithms.
STEMMERS = {"nb": "no", "nn": "no", "nl": "dutch_porter"}

Tokenizer = Callable[[str], list[str]]


class RankingSet(NamedTuple):
    name: str
    documents: list[str]
    #: Each query, and the numbers of its relevant documents from 0.
    relevant: dict[str, set[int]]


def read_set(path: Path) -> RankingSet:
    """`path` is the file of documents."""
    name = path.name.removesuffix(DOCUMENTS)
    rows = (line.split("\t") for line in read_lines(path.with_name(f"{name}.queries.tsv")))
    relevant = {query: {int(number) - 1 for number in numbers.split()} for query, numbers in rows}
    return RankingSet(name, list(read_lines(path)), relevant)


def ndcg(found: list[int], relevant: set[int]) -> float:
    gains = [1 / math.log2(rank + 2) for rank in range(FIRST)]
    return sum(gain for gain, n in zip(gains, found, strict=False) if n in relevant) / sum(gains[: len(relevant)])


def snowball(lang: str) -> Tokenizer:
    from Stemmer import Stemmer

    stemmer = Stemmer(STEMMERS.get(lang, lang))
    return lambda text: stemmer.stemWords(WORD.findall(text.lower()))


def four_grams(text: str) -> list[str]:
    return [gram for word in WORD.findall(text.lower()) for gram in _grams(f"<{word}>")]


@cache
def _grams(word: str) -> list[str]:
    return [word[at : at + 4] for at in range(max(len(word) - 3, 1))]


def score(tokenize: Tokenizer, documents: list[str], relevant: dict[str, set[int]]) -> float:
    import bm25s

    logging.getLogger("bm25s").setLevel(logging.WARNING)
    index = bm25s.BM25(k1=1.2, b=0.75)
    index.index(list(map(tokenize, documents)), show_progress=False)

    def find(query: str) -> list[int]:
        scores = index.get_scores_from_ids(index.get_tokens_ids(list(dict.fromkeys(tokenize(query)))))
        hits = np.flatnonzero(scores)
        return hits[np.argsort(-scores[hits], kind="stable")[:FIRST]].tolist()

    return mean(ndcg(find(query), numbers) for query, numbers in relevant.items())


def main(arguments: dict[str, Any]) -> None:
    rows = []
    for name, documents, relevant in map(read_set, sorted(Path(arguments["FOLDER"]).glob(f"*{DOCUMENTS}"))):
        asked = {query: own for query, own in relevant.items() if arguments["--all"] or zlib.crc32(query.encode()) & 1}
        lang = name.partition(".")[0]
        try:
            scores = [score(each, documents, asked) for each in (snowball(lang), four_grams, Splitter(lang).keywords)]
        except ImportError:
            raise FugeError("this needs: pip install bm25s PyStemmer") from None
        rows.append([name, len(asked), *scores])
    if not rows:
        raise FugeError(f"{arguments['FOLDER']} holds no file that ends in {DOCUMENTS}")
    rows.append(["mean", "", *map(mean, list(zip(*rows, strict=True))[2:])])
    cells = [[*row[:2], *(f"{figure:.3f}" for figure in row[2:])] for row in rows]
    print(markdown(["Set", "Queries", "Snowball", "4-grams", "keywords"], cells), end="")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
