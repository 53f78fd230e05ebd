"""Lucene's DictionaryCompoundWordTokenFilter, in a Java process that stays warm.

The filter lists every dictionary word inside a word, overlapping or not. To score it as a splitter,
we take the fewest of them that follow one another through the word.
"""

from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Sequence, Set
from pathlib import Path

from peers.protocol import Missing, Peer, cut
from peers.wordlist import LANGUAGES, common_words

# Where Debian puts the jars. $LUCENE_JARS names another folder.
JARS = "/usr/share/java"
# A linker or an ending of this many letters may follow a subword.
MAX_GAP = 1
_INSTALL = "apt install default-jdk-headless liblucene8-java"


def java_command(source: Path) -> list[str]:
    """What runs a Java program of one file with Lucene."""
    folder = Path(os.environ.get("LUCENE_JARS", JARS))
    jars = [max(folder.glob(f"lucene-{name}-8*.jar"), default=None) for name in ("core", "analyzers-common")]
    if None in jars or not shutil.which("javac"):
        raise Missing(_INSTALL)
    return ["java", "-cp", os.pathsep.join(map(str, jars)), str(source)]


class Lucene(Peer):
    name = "Lucene"
    languages = LANGUAGES

    def __init__(self, lang: str) -> None:
        command = java_command(Path(__file__).with_name("Decompound.java"))
        try:
            self._java = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
            ready = self._ask(common_words(lang)) == ["ready"]
        except OSError:
            ready = False
        if not ready:
            raise Missing(_INSTALL)

    def split_many(self, words: Sequence[str]) -> list[Sequence[str]]:
        answers = self._ask(words)[1:] if words else []
        return [_chain(word, set(answer.split()[1:])) for word, answer in zip(words, answers, strict=True)]

    def seconds(self, words: Sequence[str]) -> float:
        """The time that Lucene takes for these words, without the pipe and our choice of subwords."""
        return int(self._ask(words)[0]) / 1e9

    def close(self) -> None:
        self._java.communicate()

    def _ask(self, words: Sequence[str]) -> list[str]:
        print("\t".join(words), file=self._java.stdin, flush=True)
        return self._java.stdout.readline().rstrip("\n").split("\t")


def _chain(word: str, subwords: Set[str]) -> list[str]:
    lower = word.lower()
    best: dict[int, tuple[int, int, tuple[int, ...]]] = {0: (0, 0, ())}  # parts, letters in gaps, ends
    for start in range(len(lower)):
        if start not in best:
            continue
        parts, gaps, ends = best[start]
        for subword in subwords:
            if subword != lower and lower.startswith(subword, start):
                for gap in range(MAX_GAP + 1):
                    end = start + len(subword) + gap
                    path = parts + 1, gaps + gap, (*ends, end)
                    best[end] = min(best.get(end, path), path)
    return cut(word, best[len(lower)][2] if len(lower) in best else ())
