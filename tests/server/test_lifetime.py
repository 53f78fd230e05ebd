"""The server's folder, its permissions, and its signals."""

import os
import signal
import socket
import stat

import pytest

from fuge import FugeError
from fuge.cli import serve
from fuge.server import Client, ServerError

ANSWER = "Fußball\tFuß+ball"


@pytest.mark.parametrize(("flags", "pipes", "folder"), [([], 0o600, 0o700), (["--mode=660"], 0o660, 0o1770)])
def test_the_pipes_are_the_owner_s_unless_mode_says_otherwise(start, flags, pipes, folder):
    place = start(*flags).folder
    assert [stat.S_IMODE(os.stat(place / name).st_mode) for name in ("in", "out", ".")] == [pipes, pipes, folder]


def test_answers_go_only_to_a_client_s_pipe_inside_the_folder(server, tmp_path):
    os.mkfifo(tmp_path / "outside")
    outside = os.open(tmp_path / "outside", os.O_RDWR | os.O_NONBLOCK)
    os.symlink(tmp_path / "outside", server.folder / "link")
    os.link(tmp_path / "outside", server.folder / "second-name")
    (server.folder / "file").write_text("kept")
    for name in ("../outside", str(tmp_path / "outside"), "link", "second-name", "file", "in", "out", "..", "missing"):
        server.send({"words": ["Wasserflasche"], "reply": name})
    assert server.ask("Fußball\n") == ANSWER
    with pytest.raises(BlockingIOError):
        os.read(outside, 1)
    os.close(outside)
    assert (server.folder / "file").read_text() == "kept" and not (server.folder / "missing").exists()


@pytest.mark.parametrize("kind", ["file", "link"])
def test_what_is_not_the_server_s_own_pipe_is_never_replaced(start, tmp_path, kind):
    (tmp_path / "run").mkdir()
    os.mkfifo(tmp_path / "pipe")
    path = tmp_path / "run" / "out"
    path.write_text("kept") if kind == "file" else path.symlink_to(tmp_path / "pipe")
    before = path.lstat()
    assert start(awaited="not the server's own pipe").process.wait() == 1
    assert path.lstat()[:7] == before[:7] and os.listdir(tmp_path / "run") == ["out"]


@pytest.mark.parametrize(("flag", "cause"), [("--rules=missing.txt", "missing.txt"), ("--model=missing", "missing")])
def test_a_server_that_fails_to_start_removes_only_the_folders_that_it_made(run_fuge, tiny_data, tmp_path, flag, cause):
    (tmp_path / "mine").mkdir()
    for folder in ("mine", "mine/new/run"):
        done = run_fuge("serve", "--lang=tiny", "--data", tiny_data, flag, folder, cwd=tmp_path)
        assert done.returncode == 1 and cause in done.stderr
        assert list(tmp_path.rglob("*")) == [tmp_path / "mine"]


def test_a_folder_that_cannot_be_made_leaves_none_of_its_parents(run_fuge, tmp_path):
    assert "too long" in run_fuge("serve", tmp_path / "new" / ("x" * 300)).stderr
    assert os.listdir(tmp_path) == []


def test_a_server_that_is_stopped_while_it_loads_leaves_no_folder(start, tmp_path):
    os.mkfifo(tmp_path / "rules")
    server = start("--rules", tmp_path / "rules", awaited="")
    with open(tmp_path / "rules", "w"):  # returns once the server waits for its rules
        assert server.folder.is_dir()
        server.process.terminate()
        assert server.process.wait() == 0
    assert not server.folder.exists()


def test_a_second_server_is_refused_and_the_first_goes_on(start, server):
    assert start(awaited="another server").process.wait() == 1
    assert server.ask("Fußball\n") == ANSWER


def test_after_kill_9_clients_are_told_and_the_server_starts_again(start, server):
    with Client(server.folder) as client:
        server.process.kill()
        server.process.wait()
        with pytest.raises(ServerError, match="has stopped"):
            client.split("Fußball")
    with pytest.raises(ServerError, match="no server is running"):
        Client(server.folder)
    assert start().ask("Fußball\n") == ANSWER


def test_sigterm_finishes_the_answers_in_hand_and_removes_the_pipes(server):
    with open(server.folder / "out", encoding="utf-8") as answers:
        server.send("Fußball\n" * 30_000)
        server.process.terminate()
        assert answers.read() == f"{ANSWER}\n" * 30_000
    assert server.process.wait() == 0
    assert os.listdir(server.folder) == []


def test_sighup_reads_the_rules_again_and_keeps_the_old_if_they_are_bad(start, tmp_path):
    rules = tmp_path / "rules"
    rules.write_text("Fußball\n", "utf-8")
    server = start("--rules", rules)
    with Client(server.folder, depth="full") as client:
        assert client.split("Fußball") == ("Fußball",)
        for text, message in [("Fu+ßball\n", "read the rules again"), ("Fuß++ball\n", "line 1")]:
            rules.write_text(text, "utf-8")
            server.process.send_signal(signal.SIGHUP)
            server.await_message(message)
            assert server.ask("Fußball\n") == "Fußball\tFu+ßball"
            assert client.split("Fußball") == ("Fu", "ßball")


def test_a_service_manager_is_told_when_the_server_is_ready(start, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # the path of a socket must be short
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind("manager")
        manager.settimeout(120)
        start(NOTIFY_SOCKET="manager")
        assert manager.recv(100) == b"READY=1"


def test_a_server_whose_pipe_is_replaced_stops_and_leaves_the_new_file(server):
    (server.folder / "new").write_text("kept")
    os.replace(server.folder / "new", server.folder / "in")
    server.await_message("removed or replaced")
    assert server.process.wait() == 1
    assert (server.folder / "in").read_text() == "kept"


def test_a_system_without_named_pipes_is_told_so(monkeypatch, tmp_path):
    monkeypatch.delattr(os, "mkfifo", raising=False)
    with pytest.raises(FugeError, match="needs named pipes"):
        serve.run(["serve", str(tmp_path)])
