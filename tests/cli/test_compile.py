import os
import pty
import resource
import subprocess
import sys

import pytest


@pytest.fixture
def tiny(run_fuge, tiny_data, tmp_path):
    def run(*arguments, **options):
        return run_fuge(*arguments, "--data", tiny_data, env={"FUGE_CACHE": tmp_path / "cache"}, **options)

    return run


def listed(done):
    return next(line for line in done.stdout.splitlines() if line.startswith("tiny\t"))


def test_what_is_compiled_is_listed_and_is_all_that_a_split_needs(tiny, tmp_path):
    assert "compiled" not in listed(tiny("languages"))
    assert tiny("compile", "--lang", "tiny").stdout.startswith("tiny\t")
    assert " MB)" in listed(tiny("languages")).partition("compiled (")[2]
    before = sorted((tmp_path / "cache").iterdir())
    assert tiny("split", "--lang", "tiny", "--format", "lemmas", input="Staubecken\n").returncode == 0
    assert sorted((tmp_path / "cache").iterdir()) == before


def test_a_wrong_name_fails_before_anything_is_compiled(tiny, tmp_path):
    done = tiny("compile", "--lang", "tiny,xq")
    assert (done.returncode, "'xq'" in done.stderr, (tmp_path / "cache").exists()) == (2, True, False)


def test_a_disk_without_room_is_named_and_leaves_nothing(tiny, tmp_path):
    done = tiny("compile", "--lang", "tiny", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
    assert (done.returncode, "File too large" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
    assert {path.suffix for path in (tmp_path / "cache").iterdir()} == {".lock"}


def test_too_little_memory_is_named_and_leaves_nothing(tmp_path):
    program = """
import os, resource, sys, numpy
from fuge.cli.main import main
with open("/proc/self/statm") as stream:
    room = int(stream.read().split()[0]) * os.sysconf("SC_PAGE_SIZE") + (40 << 20)
resource.setrlimit(resource.RLIMIT_AS, (room, room))
sys.exit(main(["compile"]))
"""
    environment = {**os.environ, "FUGE_CACHE": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    assert (done.returncode, "ran out of memory" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
    assert {path.suffix for path in tmp_path.iterdir()} == {".lock"}


def test_a_terminal_shows_the_progress():
    program = """
import logging
from fuge.index import progress
logging.getLogger("fuge").setLevel(logging.INFO)
progress._DELAY_SECONDS = 0
print(sum(progress.steps(range(4), 4, "counting")))
"""
    ours, theirs = pty.openpty()
    with open(ours, "rb", buffering=0) as terminal, open(theirs, "wb") as errors:
        environment = {**os.environ, "TQDM_NCOLS": "60", "TQDM_NROWS": "20"}
        assert subprocess.check_output([sys.executable, "-c", program], stderr=errors, env=environment) == b"6\n"
        assert b"fuge: counting" in terminal.read(999)
    assert subprocess.run([sys.executable, "-c", program], capture_output=True).stderr == b""
