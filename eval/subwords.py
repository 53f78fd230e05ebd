"""How many gold boundaries a Hugging Face tokenizer keeps, as it is and with `respect_boundaries`.

Usage:
  subwords.py [options] --tokenizer=FILE... GOLD...

Only the set-aside quarter of each gold file is used, with the preferred analysis of each word.

Options:
  --tokenizer=FILE  A tokenizer.json.
  --model=FILE      Weights in place of the shipped ones.
  -h --help         Show this text.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from tokenizers import Tokenizer

from fuge import FileError, Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.gold import GoldWord
from fuge.evaluation.quarters import only_set_aside
from fuge.evaluation.sets import read_sets
from fuge.integrations.huggingface import mark, respect_boundaries
from tables import markdown


def measure(tokenizer: Tokenizer, rows: list[GoldWord], texts: list[str]) -> list[str]:
    """The share of boundaries at which a token ends, and the tokens for each word."""
    ready = tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer
    kept = boundaries = tokens = 0
    for row, text in zip(rows, texts, strict=True):
        ids = list(ready.encode(" " + text, add_special_tokens=False).ids)
        # Encodings have no offsets from tokenizers 1.0 on.
        starts = {ready.decode(ids[:end]).replace(" ", "").lower() for end in range(1, len(ids))}
        kept += sum(row.word[:at].lower() in starts for at in row.alternatives[0].boundaries)
        boundaries += len(row.alternatives[0].boundaries)
        tokens += len(ids)
    return [f"{kept / boundaries:.1%}" if boundaries else "-", f"{tokens / len(rows):.2f}" if rows else "-"]


def load(path: str) -> Tokenizer:
    try:
        return Tokenizer.from_file(path)
    except Exception as error:  # the library raises nothing narrower
        raise FileError(path, f"this is no tokenizer.json ({error})") from None


def main(arguments: dict[str, Any]) -> None:
    words: list[GoldWord] = []
    marked: list[str] = []
    for gold in map(only_set_aside, read_sets(gold_files(arguments["GOLD"]))):
        splitter = Splitter(gold.lang, model=arguments["--model"])
        words += gold.rows
        marked += [mark(splitter, row.word) for row in gold.rows]
    rows = []
    for path in arguments["--tokenizer"]:
        tokenizer = load(path)
        before = measure(tokenizer, words, [row.word for row in words])
        after = measure(respect_boundaries(tokenizer), words, marked)
        rows.append([Path(path).stem, before[0], after[0], before[1], after[1]])
    print(f"{len(words)} words with {sum(len(row.alternatives[0].boundaries) for row in words)} boundaries\n")
    print(markdown(["Tokenizer", "Boundaries kept", "With fuge", "Tokens a word", "With fuge"], rows), end="")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
