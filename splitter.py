"""`python splitter.py ARGS` is `fuge split ARGS`, as in the thesis. Also exports Splitter."""

import sys

from fuge import Splitter
from fuge.cli.main import main

__all__ = ["Splitter"]

if __name__ == "__main__":
    sys.exit(main(["split", *sys.argv[1:]]))
