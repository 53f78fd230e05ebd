"""The plain pipes keep an answer while they have a client, and not for whoever comes much later."""

import os
import time

import pytest

PATIENCE = 0.2


@pytest.fixture
def server(start, tmp_path):
    """It waits a moment in place of 30 s."""
    hasty = f"from fuge.server import loop\nloop.PATIENCE, loop.LOOK = {PATIENCE}, {PATIENCE / 10}\n"
    (tmp_path / "sitecustomize.py").write_text(hasty)
    return start(PYTHONPATH=os.pathsep.join(filter(None, [str(tmp_path), os.environ.get("PYTHONPATH")])))


@pytest.mark.parametrize("lines", [1, 20_000])
def test_answers_that_nobody_came_for_are_dropped(server, lines):
    server.send("Wasserflasche\n" * lines)
    server.await_message("its answers are dropped")
    assert server.ask("Fußball\n") == "Fußball\tFuß+ball"


def test_answers_wait_for_a_slow_reader(server):
    reader = server.reader()
    server.send("Fußball\n" + "Wasserflasche\n" * 20_000)
    time.sleep(4 * PATIENCE)
    assert reader.line() == "Fußball\tFuß+ball"


def test_answers_wait_while_their_writer_is_there(server):
    with open(server.folder / "in", "wb", buffering=0) as pipe:
        pipe.write("Fußball\n".encode())
        time.sleep(4 * PATIENCE)
        assert server.reader().line() == "Fußball\tFuß+ball"
