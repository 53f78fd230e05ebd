"""`--out` loses nothing, and what `--text` wrote, `join` undoes."""

import gzip
import os
import signal
import subprocess
import sys

import pytest
from xopen import xopen

TABLE = "Wasserflasche\t12\tblau\nFußball\t3\trot\n"


@pytest.fixture
def split(run_fuge, tiny_data, tmp_path):
    (tmp_path / "z.tsv").write_text(TABLE, "utf-8")
    language = ["--lang=tiny", "--data", tiny_data, "--method=frequency"]
    return lambda *more, **options: run_fuge("split", *language, *more, cwd=tmp_path, **options)


@pytest.mark.parametrize(
    "call",
    [
        ["--out=z.tsv", "z.tsv"],
        ["--out=link", "z.tsv"],
        ["--out=z.tsv"],
        ["--out=z.tsv", "--column=1", "--format=lemmas", "z.tsv"],
        ["--out=z.tsv", "--text", "--rules=z.tsv", os.devnull],
        ["--out=z.tsv", "--text", "--lexicon=link", os.devnull],
    ],
    ids=" ".join,
)
def test_a_file_that_is_read_is_not_replaced_by_less(split, tmp_path, call):
    (tmp_path / "link").symlink_to("z.tsv")
    with open(tmp_path / "z.tsv") as redirected:
        done = split(*call, input=None, stdin=redirected)
    assert (done.returncode, (tmp_path / "z.tsv").read_text("utf-8")) == (1, TABLE)
    assert b"this run reads the file" in done.stderr


@pytest.mark.parametrize(
    ("flags", "row"),
    [
        (["--text"], "Wasser@@ flasche\t12\tblau"),
        (["--column=1"], "Wasser+flasche\t12\tblau"),
        (["--column=1", "--into=new", "--format=parts"], "Wasserflasche\t12\tblau\tWasser flasche"),
    ],
)
def test_an_output_that_keeps_all_of_the_input_may_replace_it(split, tmp_path, flags, row):
    split(*flags, "--out=z.tsv", "z.tsv", check=True)
    assert (tmp_path / "z.tsv").read_text("utf-8").splitlines()[0] == row


def test_export_does_not_replace_its_input(run_fuge, tiny_data, tmp_path):
    call = ["export", "--to=solr", "--lang=tiny", "--data", tiny_data, "--method=frequency", "--out", tmp_path]
    run_fuge(*call, input="Wasserflasche", check=True)
    assert "this run reads the file" in run_fuge(*call, next(tmp_path.iterdir())).stderr


@pytest.mark.parametrize("ending", ["gz", "bz2", "xz", "zst"])
def test_the_ending_compresses_the_output(split, tmp_path, ending):
    split(f"--out=x.{ending}", input="Fußball\n" * 20_000, check=True)
    with xopen(tmp_path / f"x.{ending}", threads=0) as packed:
        assert packed.read() == "Fußball\tFuß+ball\n" * 20_000


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP])
def test_a_draft_is_as_private_as_its_file_and_goes_with_the_process(tmp_path, ending):
    (out := tmp_path / "out").touch(0o600)
    os.mkfifo(pipe := tmp_path / "in")
    command = [sys.executable, "-m", "fuge", "join", "--out", out, pipe]
    # The pipe opens once the draft is there.
    with (
        subprocess.Popen(command, preexec_fn=lambda: signal.signal(ending, signal.SIG_DFL)) as process,
        open(pipe, "w"),
    ):
        assert [draft.stat().st_mode & 0o777 for draft in tmp_path.glob(".*")] == [0o600]
        process.send_signal(ending)
        assert process.wait() == 128 + ending
    assert sorted(tmp_path.iterdir()) == [pipe, out]


@pytest.mark.parametrize("flags", [["--marker=·"], ["--marker=\x1f"], ["--marker=·", "--column=1"]], ids=ascii)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1250"])
def test_join_needs_no_language_to_undo_a_code_page(run_fuge, tmp_path, encoding, flags):
    original = ("Wasserflasche\r\n" * 5000 + "Fußball\r\nťŹ\r\n").encode(encoding)
    (tmp_path / "affixes").mkdir()
    (tmp_path / "affixes/xx.toml").write_text('code_page = "cp1250"')
    (tmp_path / "lex").mkdir()
    (tmp_path / "lex/xx.tsv").write_text(
        "".join(f"900\t{word}\n" for word in ("Wasser", "Flasche", "Fuß", "Ball")), "utf-8"
    )
    language = ["--lang=xx", "--data", tmp_path, "--method=frequency"]
    marked = run_fuge("split", *language, "--text", *flags, input=gzip.compress(original), check=True).stdout
    assert marked != original
    assert run_fuge("join", *flags, input=marked).stdout == original
