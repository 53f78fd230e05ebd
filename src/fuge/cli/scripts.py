"""What the scripts in eval/ and fit/ share: their arguments, their gold files, and one line for an error."""

from __future__ import annotations

import io
import logging
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from docopt import DocoptExit, docopt

from fuge import FileError, FugeError, OptionError


def run_script(usage: str, main: Callable[[dict[str, Any]], None]) -> int:
    """The exit status is that of `fuge`: 0 success, 1 a failure, 2 a wrong call."""
    name = Path(sys.argv[0]).name
    logging.basicConfig(format=f"{name}: %(message)s")
    logging.getLogger("fuge").setLevel(logging.INFO)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        main(docopt(usage))
    except DocoptExit:
        print(f"{name}: wrong arguments; see `{name} --help`", file=sys.stderr)
        return 2
    except FugeError as error:
        print(f"{name}: {error}", file=sys.stderr)
        return 2 if isinstance(error, OptionError) else 1
    return 0


def gold_files(places: Sequence[str | Path], pattern: str = "*.*.tsv") -> list[Path]:
    """The files that are named, and those anywhere below the folders that are."""
    files = []
    for place in map(Path, places):
        found = sorted(place.rglob(pattern)) if place.is_dir() else [place]
        if not found:
            raise FileError(place, f"the folder holds no gold file named {pattern}")
        files += found
    return list(dict.fromkeys(files))
