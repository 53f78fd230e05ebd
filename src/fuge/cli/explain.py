"""Show a word's candidates, their scores, the evidence for each cut, and what removed the others.

Usage:
  fuge explain [options] [--] WORD...

Options:
  --candidates=N          How many candidates to show. [default: 5]
  -h --help               Show this text.
"""

from __future__ import annotations

from fuge import Splitter
from fuge.cli.arguments import parse, splitter_options, splitter_usage, whole_number
from fuge.cli.filtering import as_typed
from fuge.words.mojibake import repair


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + splitter_usage(), argv)
    n = whole_number(arguments, "--candidates")
    splitter = Splitter(**splitter_options(arguments))
    print("\n\n".join(splitter.explain(repair(as_typed(word)).strip(), n) for word in arguments["WORD"]))
