"""Load once, and answer on the named pipes DIR/in and DIR/out.

Usage:
  fuge serve [options] DIR

Try `echo Lösungsmittel > DIR/in; head -n 1 DIR/out`. Several clients at once need pipes of their
own: see fuge.server.Client. SIGTERM stops the server, and SIGHUP makes it read the rules again.

Options:
  --mode=OCTAL            Who may use the pipes, as for chmod. [default: 600]
  --format=NAME           One of {formats}. By default tsv.
  --text                  Take each line for running text.
  --marker=TEXT           What --text puts between parts. By default `@@ `.
  --no-escape             Do not double a marker that the text already holds.
  --input-encoding=NAME   The encoding of plain lines, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import re

from fuge import OptionError, Options
from fuge.cli.arguments import parse, splitter_options, splitter_usage
from fuge.cli.filtering import check_text_flags, marker_of
from fuge.documents.formats import FORMATS, find_format
from fuge.errors import check_encoding
from fuge.server.protocol import check_platform


def run(argv: list[str]) -> None:
    arguments = parse(__doc__.format(formats=", ".join(FORMATS)) + splitter_usage(), argv)
    check_platform()
    check_text_flags(arguments)
    name, marker, encoding = arguments["--format"] or "tsv", marker_of(arguments), arguments["--input-encoding"]
    find_format(name)
    if not re.fullmatch("0?[67][0-7]{2}", arguments["--mode"]):
        raise OptionError(f"--mode must let the owner read and write, as 600 or 660 do, not {arguments['--mode']!r}")
    if encoding:
        check_encoding(encoding)
        if not "\n".encode(encoding).endswith(b"\n") or b"\0" in "\n".encode(encoding):
            raise OptionError(f"the pipes cannot carry {encoding}; convert it with iconv, or use `fuge split`")
    options = Options.of(splitter_options(arguments))

    from fuge.server.answering import Answerer
    from fuge.server.loop import serve
    from fuge.server.splitters import Splitters

    name, escape = "text" if arguments["--text"] else name, not arguments["--no-escape"]
    mode = int(arguments["--mode"], 8)
    serve(arguments["DIR"], mode, lambda wake: Answerer(Splitters(options, wake), name, marker, escape, encoding))
