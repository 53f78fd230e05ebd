"""Measure `fuge build`, counts alone, and the first use of its result, on a corpus made several times as large.

Usage:
  corpus.py [options] FILE...

It needs Linux. Plain copies would bring no new words. So in each further copy some rare words get another word
put in front of them, as many as Heaps' law asks for: spellings = k * tokens ** beta, with beta fitted on a tenth of
the lines.

Options:
  --times=N   [default: 10]
  -h --help   Show this text.
"""

from __future__ import annotations

import math
import os
import random
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

from docopt import docopt

from fuge.files.reading import read_lines
from fuge.language.build.counting import count_chunks

# Words seen at most this often are renamed.
RARE = 2
# The new modifiers are drawn from this many of the commonest capitalised words.
MODIFIERS = 20_000
PUNCTUATION = ".,;:!?)“\"'"


def write_corpus(files: list[str], times: int, path: Path) -> str:
    draw = random.Random(0)
    lines = [line for file in files for line in read_lines(file)]
    counts, sample = count_chunks(lines).counts, count_chunks(draw.sample(lines, len(lines) // 10)).counts
    beta = math.log(len(counts) / len(sample)) / math.log(counts.total() / sample.total())
    rare = [word for word, count in counts.items() if count <= RARE]
    modifiers = [word for word, _ in counts.most_common() if word.istitle() and word.isalpha()][:MODIFIERS]
    with open(path, "w", encoding="utf-8") as stream:
        for copy in range(times):
            wanted = copy and round(len(counts) * ((copy + 1) ** beta - copy**beta))
            new = {word: draw.choice(modifiers) + word.lower() for word in draw.sample(rare, min(wanted, len(rare)))}
            new |= {word + sign: renamed + sign for word, renamed in new.items() for sign in PUNCTUATION}
            for words in map(str.split, lines):
                print(" ".join(map(new.get, words, words)), file=stream)
    return f"given: {counts.total():,} tokens of {len(counts):,} spellings; beta {beta:.2f}"


def folder_size(folder: Path) -> int:
    with suppress(FileNotFoundError):
        return sum(path.stat().st_size for path in folder.rglob("*"))
    return 0


def measure(scratch: Path, *arguments: str | Path) -> str:
    """Run fuge, with its temporary files and its cache in the new folder `scratch`."""
    scratch.mkdir()
    environment = {**os.environ, "TMPDIR": str(scratch), "FUGE_CACHE": str(scratch)}
    process = subprocess.Popen([sys.executable, "-m", "fuge", *arguments], stdin=subprocess.DEVNULL, env=environment)
    disk = 0
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        disk = max(disk, folder_size(scratch))
        time.sleep(0.2)
    _, status, usage = ended
    if status:
        sys.exit(f"fuge {arguments[0]} failed")
    return (
        f"{usage.ru_utime + usage.ru_stime:.0f} s on the processor; peak memory {usage.ru_maxrss * 1024 / 1e6:.0f} MB; "
        f"peak files {max(disk, folder_size(scratch)) / 1e6:.0f} MB"
    )


def main() -> None:
    arguments = docopt(__doc__)
    with tempfile.TemporaryDirectory() as name:
        text, out = Path(name, "text"), Path(name, "out")
        # In a process of its own, since a child's peak memory starts at its parent's.
        with ProcessPoolExecutor(1) as pool:
            print(pool.submit(write_corpus, arguments["FILE"], int(arguments["--times"]), text).result(), flush=True)
        counting = measure(Path(name, "scratch"), "build", "xx", text, "--out", out, "--use-vectors=no")
        print(f"text {text.stat().st_size / 1e6:,.0f} MB; lexicon {folder_size(out / 'lex') / 1e6:.1f} MB")
        print("counting:", counting, flush=True)
        print("compiling the index:", measure(Path(name, "cache"), "split", "--lang=xx", "--data", out))


if __name__ == "__main__":
    main()
