"""`python -m fuge` is the command `fuge`."""

import sys

from fuge.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
