"""List the words of your catalogue as rules, those that most need a look first.

Usage:
  fuge review [options] [--] [FILE...]

Correct the first lines, and give the file to --rules.
A line that is kept pins its form, so lines that you have not checked are best deleted.
A FILE may be a folder. With no FILE, or with - or /dev/stdin, it reads standard input.

Options:
  --out=FILE              Write to this file instead of standard output.
  --input-encoding=NAME   The encoding of the input, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

from fuge import FugeError, Splitter
from fuge.cli import filtering
from fuge.cli.arguments import parse, splitter_options, splitter_usage
from fuge.documents.review import Catalogue
from fuge.files.streams import display_name


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + filtering.SELECTION_USAGE + splitter_usage(), argv)
    paths, out = filtering.input_files(arguments, folders=True), arguments["--out"]
    if out:
        filtering.check_not_read(out, paths, arguments)
    splitter = Splitter(**splitter_options(arguments))
    catalogue = Catalogue(splitter, filtering.documents(arguments, paths, splitter.code_page))
    if not catalogue.counts:
        raise FugeError(f"found no words in {', '.join(map(display_name, arguments['FILE'] or paths))}")
    filtering.write(["".join(f"{rule}\n" for rule in catalogue.rules()).encode()], out)
