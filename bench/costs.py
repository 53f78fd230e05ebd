"""The benchmark's tables that are no multiples of tantivy's speed: the peers' rates, and the cost of a process."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from fuge import Splitter
from interfaces import each
from loads import Loads, words_in
from peers import CharSplit, HanTa, Lucene, Missing, Tantivy

# A slow peer gets only the first words of a load.
PEERS = {Tantivy: None, Lucene: None, CharSplit: 5000, HanTa: 400}
WORDS = 20_000
# It runs `fuge`, and then prints the peak of its memory in kB, mapped files included.
_MEASURED = """\
import re, sys
from fuge.cli.main import main
status = main()
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1], file=sys.stderr)
sys.exit(status)
"""


def peers(loads: Loads) -> Iterator[list[str]]:
    """One round, since some peers remember. fuge and tantivy take the news by lines, and the others as words."""
    yield ["Words a second", "Unseen words", "News"]
    unseen, news = loads.lines("unseen", WORDS), loads.lines("news", 0)
    for kind, most in {Splitter: None, **PEERS}.items():
        try:
            splitter = kind(loads.lang)
        except Missing as error:
            print(f"skipping {kind.name}: {error}", file=sys.stderr)
            continue
        splitter.split_many(loads.spare)
        rates = []
        for lines in (unseen, news):
            words = words_in(lines)[:most]
            work = partial(splitter.split_many, words)
            if lines is news and kind in (Splitter, Tantivy):
                work = each(splitter.tokenize if kind is Splitter else splitter.split_text, news)
            start = time.process_time()
            # Lucene times itself, inside Java.
            answer = splitter.seconds(words) if kind is Lucene else work()
            rates.append(f"{len(words) / (answer if kind is Lucene else time.process_time() - start):,.0f}")
        yield ["fuge" if kind is Splitter else kind.name, *rates]
        if kind is not Splitter:
            splitter.close()


def start(loads: Loads) -> Iterator[list[str]]:
    """`fuge split --format lemmas` as a process of its own, with a new cache folder."""
    yield ["A whole process", "Seconds", "Peak MB", "MB on disk"]
    with tempfile.TemporaryDirectory() as cache:
        for name, words in (("The first use", 1), ("One word", 1), ("", WORDS), ("", 10 * WORDS)):
            command = [sys.executable, "-c", _MEASURED, "split", "--format", "lemmas", "--lang", loads.lang]
            given, before = "\n".join(loads.lines("unseen", words)).encode(), sum(os.times()[2:4])
            done = subprocess.run(
                command, input=given, env=os.environ | {"FUGE_CACHE": cache}, capture_output=True, check=True
            )
            seconds, peak = sum(os.times()[2:4]) - before, int(done.stderr.split()[-1]) / 1024
            disk = sum(path.stat().st_size for path in Path(cache).rglob("*")) / 1e6
            yield [name or f"{words:,} unseen words", f"{seconds:.2f}", f"{peak:.0f}", f"{disk:.0f}"]


TABLES = {"peers": peers, "start": start}
