import lzma
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from fuge import Splitter
from fuge.index import cache
from fuge.index.arrays import Index

KEY = "0123456789abcdef01234567"
# Announces each step, and compiles only when a line arrives.
SLOW_COMPILE = f"""
import numpy as np
from fuge.index.cache import Cache
from fuge.index.arrays import Index

def compile_index():
    print("compiling", flush=True)
    return Index.of({{"by": input()}}, {{"numbers": np.arange(99, dtype=np.int32)}})

print("asking", flush=True)
print(Cache().index("test", "{KEY}", compile_index).facts["by"])
"""


def start():
    command = [sys.executable, "-c", SLOW_COMPILE]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    assert process.stdout.readline() == "asking\n"
    return process


def index_by(name, key=KEY):
    return cache.Cache().index("test", key, lambda: Index.of({"by": name}, {"numbers": np.arange(99, dtype=np.int32)}))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FUGE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def split(run_fuge, tiny_data):
    def run(**environment):
        call = ["split", "--lang=tiny", "--data", tiny_data, "--force-split"]
        done = run_fuge(*call, input="Wasserflasche\n", env=environment)
        assert (done.returncode, done.stdout) == (0, "Wasserflasche\tWasser+flasche\n")
        return done.stderr

    return run


def test_an_index_is_compiled_once():
    index_by("first")
    again = index_by("second")
    assert (again.facts, list(again.arrays["numbers"])) == ({"by": "first"}, list(range(99)))


def test_of_two_processes_one_compiles_and_the_other_uses_its_index():
    with start() as first:
        assert first.stdout.readline() == "compiling\n"
        with start() as second:
            assert first.communicate("first\n")[0] == "first\n"
            assert second.communicate("second\n")[0] == "first\n"


def test_a_kill_during_the_compile_leaves_no_lock_and_no_draft(folder):
    with start() as first:
        assert first.stdout.readline() == "compiling\n"
        draft = folder / f".test-{KEY}.index.0123456789ab.part"
        draft.write_bytes(b"fugeidx1")
        with start() as second:
            first.kill()
            assert second.communicate("second\n")[0] == "compiling\nsecond\n"
    assert not draft.exists()


@pytest.mark.parametrize(
    "damage",
    [
        pytest.param(lambda data: b"", id="empty"),
        pytest.param(lambda data: data[:10], id="cut in the front"),
        pytest.param(lambda data: data[:-64], id="cut in an array"),
        pytest.param(lambda data: data[:-100] + b"\xff" + data[-99:], id="one byte changed"),
        pytest.param(lambda data: b"fugeidx2" + data[8:], id="another format"),
        pytest.param(lambda data: bytes(len(data)), id="zeros"),
    ],
)
def test_a_damaged_index_is_replaced(folder, damage):
    index_by("first")
    (path,) = folder.glob("*.index")
    path.write_bytes(damage(path.read_bytes()))
    assert index_by("second").facts == index_by("third").facts == {"by": "second"}


def test_an_index_of_other_inputs_under_the_right_name_is_replaced(folder):
    index_by("first", "f" * 24)
    next(folder.glob("*.index")).rename(folder / f"test-{KEY}.index")
    assert index_by("second").facts == {"by": "second"}


def test_an_edit_is_seen_even_if_size_and_date_stay(tiny_data, tmp_path):
    data = shutil.copytree(tiny_data, tmp_path / "data")
    lexicon = data / "lex/tiny.tsv.xz"
    for segments in [("stau", "becken"), ("staub", "ecken")]:
        lexicon.write_bytes(lzma.compress("".join(f"900 {word}\n" for word in segments).encode()))
        os.utime(lexicon, (0, 0))
        assert Splitter("tiny", data=data, method="frequency").split("staubecken") == segments


def test_splitting_recovers_from_truncated_indexes(split, folder):
    split()
    sizes = {path: path.stat().st_size for path in folder.glob("*.index")}
    for path, size in sizes.items():
        os.truncate(path, size // 2)
    split()
    assert sizes
    assert {path: path.stat().st_size for path in sizes} == sizes


def test_an_unwritable_folder_gives_right_answers_and_one_warning(split, tmp_path):
    (tmp_path / "file").touch()
    (warning,) = split(FUGE_CACHE=tmp_path / "file/cache").splitlines()
    assert "set FUGE_CACHE" in warning


def test_the_least_recently_used_indexes_go_and_other_files_stay(folder, monkeypatch):
    for age, digit in enumerate("ab"):
        index_by(digit, digit * 24)
        os.utime(folder / f"test-{digit * 24}.index", (age, age))
    index_by("used again", "a" * 24)
    (folder / "notes.index").write_bytes(bytes(10_000))
    monkeypatch.setattr(cache, "MAX_CACHE_BYTES", 2 * (folder / f"test-{'a' * 24}.index").stat().st_size)
    index_by("c", "c" * 24)
    assert sorted(path.name[:6] for path in folder.glob("*.index")) == ["notes.", "test-a", "test-c"]
