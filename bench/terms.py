"""The speed of `terms`, as a share of that of `lemmatise_text`. The two take turns, and the best CPU time counts.

Usage:
  terms.py [--lang=NAME] [--rounds=N] FILE

Each line of FILE is a document. The first pass meets every word for the first time, and the second remembers them.

Options:
  --lang=NAME  [default: de]
  --rounds=N   [default: 5]
"""

from __future__ import annotations

import gc
import sys
from time import process_time
from typing import Any

from fuge import Splitter
from fuge.cli.arguments import whole_number
from fuge.cli.scripts import run_script
from fuge.files.reading import read_lines

CALLS = "lemmatise_text", "terms"


def passes(lang: str, name: str, lines: list[str]) -> list[float]:
    call, seconds = getattr(Splitter(lang), name), []
    call("load")
    for _ in range(2):
        gc.collect()  # of the turn before
        start = process_time()
        for line in lines:
            call(line)
        seconds.append(process_time() - start)
    return seconds


def main(arguments: dict[str, Any]) -> None:
    lines = list(read_lines(arguments["FILE"]))
    words = sum(len(line.split()) for line in lines)
    rounds = [
        [passes(arguments["--lang"], name, lines) for name in CALLS] for _ in range(whole_number(arguments, "--rounds"))
    ]
    for number, title in enumerate(["first pass", "second pass"]):
        theirs, ours = (words / min(each[side][number] for each in rounds) for side in range(2))
        print(f"{title}: lemmatise_text {theirs:,.0f} words/s, terms {ours:,.0f} words/s, share {ours / theirs:.2f}")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
