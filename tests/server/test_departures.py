"""Each side notices that the other has left, even where poll() does not say so."""

import json
import os
import select
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from fuge.server import Client, ServerError
from fuge.server.loop import LOOK
from fuge.server.routing import MAX_CLIENTS

pytestmark = pytest.mark.usefixtures("hang_ups_masked")
PARTS = ("Fuß", "ball")


def ask_on_own_pipe(server, name, request):
    """Returns the pipe, still open, and the answer."""
    fd = os.open(server.folder / name, os.O_RDONLY | os.O_NONBLOCK)
    server.send({**request, "reply": name})
    assert select.select([fd], [], [], 120)[0]
    return fd, json.loads(os.read(fd, 1000))


def test_the_mask_hides_a_closed_pipe():
    ours, theirs = os.pipe()
    os.close(theirs)
    poll = select.poll()
    poll.register(ours, select.POLLIN)
    assert poll.poll(1) == []
    os.close(ours)


@pytest.mark.parametrize("words", [["Fußball"], []], ids=["asking", "silent"])
def test_connections_that_ended_hold_no_place(server, words):
    for _ in range(MAX_CLIENTS + 20):
        with Client(server.folder) as client:
            assert client.split_many(words) == [PARTS] * len(words)


@pytest.mark.parametrize("removed", [True, False])
def test_reply_pipes_whose_readers_left_hold_no_place(server, removed):
    for name in map(str, range(MAX_CLIENTS + 20)):
        os.mkfifo(server.folder / name)
        fd, answer = ask_on_own_pipe(server, name, {"words": ["a"]})
        assert answer == {"answers": ["a\ta"]}
        os.close(fd)
        if removed:
            os.unlink(server.folder / name)


def test_the_pipes_of_a_connection_that_ended_serve_the_next(server):
    for name in ("mine.in", "mine.out"):
        os.mkfifo(server.folder / name)
    for _ in range(3):
        fd, answer = ask_on_own_pipe(server, "mine.out", {"requests": "mine.in"})
        assert answer == {"version": 1}
        with open(server.folder / "mine.in", "wb", buffering=0) as requests, open(fd, "rb") as replies:
            requests.write(b'{"words": []}\n')
            os.set_blocking(fd, True)
            assert replies.readline() == b'{"answers":[]}\n'


def test_a_client_that_is_slow_to_open_its_pipe_is_kept_and_its_leaving_is_noticed(server):
    for name in ("mine.in", "mine.out"):
        os.mkfifo(server.folder / name)
    fd, _ = ask_on_own_pipe(server, "mine.out", {"requests": "mine.in"})
    time.sleep(2.2 * LOOK)
    requests = os.open(server.folder / "mine.in", os.O_WRONLY | os.O_NONBLOCK)
    os.write(requests, b'{"words": []}\n')
    os.close(requests)
    os.set_blocking(fd, True)
    with open(fd, "rb") as replies:
        assert replies.read() == b'{"answers":[]}\n'  # to the end of the file


def test_an_unfinished_line_is_dropped_when_its_writer_leaves_later(server):
    reader = server.reader()
    with open(server.folder / "in", "wb", buffering=0) as pipe:
        pipe.write(b"a\nWasser")
        assert reader.line() == "a\ta"
    server.await_message("without an end")
    assert server.ask("Fußball\n") == "Fußball\tFuß+ball"


def test_waiting_clients_learn_that_the_server_was_killed(server):
    with Client(server.folder, timeout=60) as client, ThreadPoolExecutor() as pool:
        server.process.send_signal(signal.SIGSTOP)
        asking, connecting = pool.submit(client.split, "Fußball"), pool.submit(Client, server.folder, timeout=60)
        time.sleep(0.3)
        server.process.kill()
        with pytest.raises(ServerError, match="has stopped"):
            asking.result()
        with pytest.raises(ServerError, match="no server is running"):
            connecting.result()


def test_a_client_gives_up_on_a_server_that_lives_but_does_not_answer(server):
    server.process.send_signal(signal.SIGSTOP)
    with pytest.raises(ServerError, match="did not answer within"):
        Client(server.folder, timeout=0.3)
