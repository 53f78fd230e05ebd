"""`--cluster`, on real Dask workers that listen on loopback."""

import os
import random
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import distributed
import pytest

# Only ends a test that hangs.
PATIENCE = 300


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    """Enough for several tasks, and no two of them alike."""
    draw = random.Random(0)
    parts = ["wasser", "flasche", "haus", "tür", "lösungs", "mittel", "garten"]
    path = tmp_path_factory.mktemp("cluster") / "words.txt"
    path.write_text("".join("".join(draw.choices(parts, k=3)).title() + "\n" for _ in range(120_000)), "utf-8")
    return path


@contextmanager
def started(folder, workers):
    with (
        distributed.LocalCluster(
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            n_workers=workers,
            threads_per_worker=1,
            local_directory=folder,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client(tmp_path_factory, session_cache):
    with started(tmp_path_factory.mktemp("dask"), 2) as client:
        yield client


def start(client, *arguments):
    command = [sys.executable, "-m", "fuge", *arguments, "--cluster", client.scheduler.address]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def run_and_kill_a_worker(client, *arguments):
    """The worker is frozen first, so it surely dies with tasks in hand."""
    client.wait_for_workers(2, PATIENCE)
    address, pid = client.run(os.getpid).popitem()
    os.kill(pid, signal.SIGSTOP)
    with start(client, *arguments) as process:
        try:
            wait_until(lambda: client.processing()[address] or process.poll() is not None)
            assert process.poll() is None
        finally:
            os.kill(pid, signal.SIGKILL)
        output, messages = process.communicate(timeout=PATIENCE)
    assert process.returncode == 0, messages
    return output


def test_split_gives_the_same_output_though_a_worker_is_killed(client, words, run_fuge):
    expected = run_fuge("split", words, input=b"", check=True).stdout
    assert b"Wasser+" in expected
    assert run_and_kill_a_worker(client, "split", words) == expected


def test_build_gives_the_same_counts_though_a_worker_is_killed(client, words, run_fuge, tmp_path):
    run_fuge("build", "xx", words, "--use-vectors=no", "--out", tmp_path / "alone", check=True)
    run_and_kill_a_worker(client, "build", "xx", words, "--use-vectors=no", "--out", tmp_path / "spread")
    assert (tmp_path / "spread/lex/xx.tsv.xz").read_bytes() == (tmp_path / "alone/lex/xx.tsv.xz").read_bytes()


@pytest.mark.parametrize("flags", [["--text"], ["--column=1", "--format=json"]])
def test_the_workers_get_the_rules_and_relative_paths(client, run_fuge, tmp_path, flags):
    (tmp_path / "counts").write_text("9 grob\n9 zork\n", "utf-8")
    (tmp_path / "rules").write_text("Wach+stube\n", "utf-8")
    call = ["split", "--lang=xx", "--lexicon=counts", "--method=frequency", "--rules=rules", *flags]
    text = "Grobzork;ä\r\nWachstube;ö".encode("cp1252")
    expected = run_fuge(*call, input=text, cwd=tmp_path, check=True).stdout
    assert b"Grob@@ zork" in expected or b'""Grob""' in expected
    assert run_fuge(*call, "--cluster", client.scheduler.address, input=text, cwd=tmp_path).stdout == expected


def test_answers_come_out_before_a_reading_error(client, run_fuge):
    text = "Haustür\n" * 20_000 + "\0"
    alone, spread = (run_fuge("split", *more, input=text) for more in ([], ["--cluster", client.scheduler.address]))
    assert (spread.returncode, spread.stderr) == (1, alone.stderr)
    assert spread.stdout.startswith("Haustür\tHaus+tür\n" * 5000)


def test_a_local_cluster_starts_and_ends_quietly(run_fuge, tmp_path):
    done = run_fuge("split", "--cluster=local", input="Haustür\n\nHaus\n", env={"TMPDIR": tmp_path})
    assert (done.returncode, done.stdout, done.stderr) == (0, "Haustür\tHaus+tür\n\nHaus\tHaus\n", "")
    assert not list(tmp_path.glob("fuge-*"))


def test_a_scheduler_that_goes_away_is_reported(tmp_path, words, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "2s")
    with started(tmp_path, 0) as client:
        process = start(client, "split", words)
        wait_until(lambda: client.cluster.scheduler.tasks or process.poll() is not None)
    _, messages = process.communicate(timeout=PATIENCE)
    assert process.returncode == 1
    assert messages.decode().splitlines()[-1].startswith("fuge: the cluster failed")
    assert b"Traceback" not in messages


def test_a_scheduler_that_does_not_answer_is_reported(run_fuge):
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{held.getsockname()[1]}"
        done = run_fuge("split", "--cluster", address, env={"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "0.2s"})
    assert done.returncode == 1
    assert done.stderr.startswith(f"fuge: cannot reach a Dask scheduler at {address}")


@pytest.mark.parametrize("flags", [["--cluster=lokal"], ["--cluster="], ["--cluster=local", "--jobs=2"]])
def test_a_wrong_call_is_refused(run_fuge, flags):
    done = run_fuge("split", *flags)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
