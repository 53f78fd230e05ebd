"""Run where a wheel is installed: it must be compiled, and split from its own data."""

import subprocess
import sys

from fuge.index.table import is_compiled
from fuge.runtime import runtime

assert runtime.IS_COMPILED and is_compiled(), "the wheel holds no compiled modules"
answer = subprocess.check_output([sys.executable, "-m", "fuge", "split", "--format=parts"], input="Haustür".encode())
assert answer.decode().split() == ["Haus", "tür"], answer
