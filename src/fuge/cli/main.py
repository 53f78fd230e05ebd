"""fuge splits compound words: Lösungsmittel → Lösung|s+mittel.

Usage:
  fuge COMMAND [ARGS...]
  fuge --help | --version

Commands:
  split      Split words, one a line, or running text, or a column of a table, or a field of JSON.
  join       Undo `fuge split --text`.
  explain    Show the candidates of a word, and the evidence for each cut.
  review     List the words of your catalogue as rules, the doubtful ones first.
  build      Learn a language from raw text.
  train      Learn a transducer or a grammar from annotated compounds.
  evaluate   Score the splitter against gold files.
  serve      Load once, and answer on named pipes.
  export     Make rules for a search engine from your own text.
  compile    Compile the indexes of languages ahead of time.
  languages  List the languages, and which are compiled.

`fuge COMMAND --help` describes a command.
"""

from __future__ import annotations

import io
import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from fuge.errors import FugeError, OptionError
from fuge.version import VERSION

COMMANDS = "split", "join", "explain", "review", "build", "train", "evaluate", "serve", "export", "compile", "languages"


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status: 0 success, 1 a failure, 2 a wrong call."""
    _set_up_streams()
    for ending in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(ending) == signal.SIG_DFL:  # leave by an exception, so that drafts are removed
            signal.signal(ending, lambda number, _: sys.exit(128 + number))
    try:
        _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except FugeError as error:
        print(f"fuge: {error}", file=sys.stderr)
        return 2 if isinstance(error, OptionError) else 1
    except MemoryError:
        print("fuge: ran out of memory", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except OSError as error:
        # Python would try to flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # the reader has what it wanted
            return 0
        print(f"fuge: {error.filename or 'cannot write'}: {error.strerror or error}", file=sys.stderr)
        return 1
    return 0


def _run(argv: list[str]) -> None:
    if not argv:
        raise OptionError(f"name a command: {', '.join(COMMANDS)}; see `fuge --help`")
    if argv[0] == "help" and argv[1:] and argv[1] in COMMANDS:
        argv = [argv[1], "--help"]
    if argv[0] in ("-h", "--help", "help"):
        print(__doc__.strip())
    elif argv[0] == "--version" or argv[1:] == ["--version"]:
        from fuge.runtime import runtime

        print(f"fuge {VERSION} ({'compiled' if runtime.IS_COMPILED else 'pure Python'})")
    elif argv[0] in COMMANDS:
        import_module(f"fuge.cli.{argv[0]}").run(argv)
    else:
        raise OptionError(f"unknown command {argv[0]!r}; choose from {', '.join(COMMANDS)}")


def _set_up_streams() -> None:
    """Output is UTF-8 whatever the locale, and messages go to standard error."""
    if sys.stdout is None:
        sys.stdout = open(os.devnull, "w")  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("fuge: %(message)s"))
    log = logging.getLogger("fuge")
    log.handlers, log.propagate = [handler], False
    log.setLevel(logging.INFO)
