import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import product

import pytest

ANSWERS = {"Lösungsmittel": "Lösung|s+mittel", "Wasserflasche": "Wasser+flasche", "Gesellschaft": "Gesellschaft"}
WORDS = "".join(f"{word}\n" for word in ANSWERS)
OUTPUT = "".join(f"{word}\t{answer}\n" for word, answer in ANSWERS.items())
# Only ends a test that hangs.
PATIENCE = 300


@contextmanager
def started(*arguments):
    command = [sys.executable, "-m", "fuge", "split", *map(str, arguments)]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, bufsize=0, env=environment, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def converse(writer, reader):
    """Send each word only when the last has been answered."""
    for word, answer in ANSWERS.items():
        writer.write(f"{word}\n".encode())
        assert select.select([reader], [], [], PATIENCE)[0]
        assert reader.readline().decode() == f"{word}\t{answer}\n"


@pytest.fixture(scope="module", autouse=True)
def compiled_index(run_fuge):
    """The first use prints a message."""
    run_fuge("split", check=True)


@pytest.fixture(scope="module")
def large_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("input") / "words.txt"
    parts = ["haus", "tür", "wasser", "flasche", "arbeits", "zimmer", "kinder", "buch", "straßen", "bahn"]
    path.write_text("".join("".join(word) + "\n" for word in product(parts, repeat=4)) * 4, "utf-8")
    return path


@pytest.mark.parametrize("arguments", [[], ["-"], ["/dev/stdin"], ["--jobs=2"]], ids=str)
def test_a_pipe_is_answered_line_by_line(arguments):
    with started(*arguments) as process:
        converse(process.stdin, process.stdout)
        assert process.communicate(timeout=PATIENCE) == (b"", b"")
        assert process.returncode == 0


def test_named_pipes_are_answered_line_by_line(tmp_path):
    os.mkfifo(tmp_path / "in")
    os.mkfifo(tmp_path / "out")
    with (
        subprocess.Popen(["sh", "-c", '"$0" -m fuge split in > out', sys.executable], cwd=tmp_path) as process,
        open(tmp_path / "out", "rb", 0) as reader,
        open(tmp_path / "in", "wb", 0) as writer,
    ):
        converse(writer, reader)
    assert process.returncode == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_output_pipe_ends_it_quietly(large_file, jobs):
    with started("--jobs", jobs, large_file) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (0, b"")


def test_an_interrupt_ends_it_quietly():
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would pass on "ignore"
    with started() as process:
        signal.signal(signal.SIGINT, earlier)
        converse(process.stdin, process.stdout)
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "fuge", "split"]
        done = subprocess.run(command, input=b"Haus\n", stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"fuge: cannot write: No space left on device\n")


def test_two_jobs_give_the_output_of_one(run_fuge, large_file):
    one, two = (run_fuge("split", "--jobs", jobs, large_file).stdout for jobs in (1, 2))
    assert one.count("\n") == 40_000
    assert one == two
    with open(large_file) as redirected:
        assert run_fuge("split", "--jobs=2", input=None, stdin=redirected).stdout.decode() == one


def test_there_is_one_line_out_for_each_line_in(run_fuge):
    done = run_fuge("split", input="\n Wasserflasche \r\n\nGesellschaft\t12\nLösungsmittel".encode())
    assert done.stdout.decode().split("\n") == [
        "",
        "Wasserflasche\tWasser+flasche",
        "",
        "Gesellschaft\tGesellschaft",
        "Lösungsmittel\tLösung|s+mittel",
        "",
    ]


def test_no_input_gives_no_output(run_fuge):
    done = run_fuge("split")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_files_and_standard_input_are_read_in_order(run_fuge, tmp_path):
    (tmp_path / "a").write_text("Gesellschaft", "utf-8")
    done = run_fuge("split", "--format=parts", "a", "-", "a", input="Wasserflasche\n", cwd=tmp_path)
    assert done.stdout == "Gesellschaft\nWasser flasche\nGesellschaft\n"


def test_the_locale_does_not_change_the_encoding(run_fuge):
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": 0, "PYTHONCOERCECLOCALE": 0}
    assert run_fuge("split", input=WORDS, env=ascii_locale).stdout == OUTPUT


def test_the_script_of_the_thesis_is_fuge_split(repository, tmp_path):
    flags = ["--lang=de", "--stopwords=yes", "--force-split=no", "--use-vectors=no", "/dev/stdin"]
    command = [sys.executable, repository / "splitter.py", *flags]
    assert subprocess.check_output(command, input=WORDS, encoding="utf-8", cwd=tmp_path) == OUTPUT


def test_a_lexicon_from_uniq_works_with_the_flags_of_the_thesis(run_fuge, tmp_path):
    (tmp_path / "counts").write_text("     30 grün\n      3 kohl\n", "latin-1")
    call = ["split", "--lexicon", tmp_path / "counts", "--encoding=latin-1", "--use-counts=no", "--force-split"]
    assert run_fuge(*call, "--format=parts", input="Grünkohl\n").stdout == "Grün kohl\n"
    assert run_fuge(*call, "--format=parts", "--min-freq=31", input="Grünkohl\n").stdout == "Grünkohl\n"


def test_a_small_lexicon_may_come_through_a_pipe(run_fuge, tmp_path):
    (tmp_path / "words").write_text("Wasserflasche\n")
    done = run_fuge("split", "--lang=xx", "--lexicon=/dev/stdin", tmp_path / "words", input="5 Wasser\n5 Flasche\n")
    assert done.stdout == "Wasserflasche\tWasser+flasche\n", done.stderr


def test_a_file_that_is_also_the_output_is_refused(tmp_path):
    (path := tmp_path / "words").write_text(WORDS, "utf-8")
    with path.open("a") as output:
        command = [sys.executable, "-m", "fuge", "split", path]
        done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, timeout=PATIENCE)
    assert (done.returncode, path.read_text("utf-8")) == (1, WORDS)
    assert b"also the output" in done.stderr
