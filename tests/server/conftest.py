"""A real server on real pipes, with the tiny language."""

import json
import os
import runpy
import select
import subprocess
import sys
from pathlib import Path

import pytest

# Only ends a test that hangs.
PATIENCE = 120


class Reader:
    """Lines from a pipe, read no further than asked."""

    def __init__(self, path):
        self.fd = os.open(path, os.O_RDWR)

    def line(self):
        line = b""
        while not line.endswith(b"\n"):
            assert select.select([self.fd], [], [], PATIENCE)[0], "no answer came"
            line += os.read(self.fd, 1)
        return line.decode().rstrip("\n")

    def json(self):
        return json.loads(self.line())


class Server:
    def __init__(self, folder, flags, env):
        self.folder, self.readers = folder, []
        command = [sys.executable, "-m", "fuge", "serve", *map(str, flags), str(folder)]
        inherited = {name: value for name, value in os.environ.items() if name != "NOTIFY_SOCKET"}
        self.process = subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0, env=inherited | env)

    def await_message(self, text):
        seen = ""
        while text not in seen:
            assert select.select([self.process.stderr], [], [], PATIENCE)[0], seen
            line = self.process.stderr.readline().decode()
            assert line and "Traceback" not in line, seen + line
            seen += line

    def send(self, data):
        if isinstance(data, dict):
            data = json.dumps(data) + "\n"
        with open(self.folder / "in", "wb") as pipe:
            pipe.write(data.encode() if isinstance(data, str) else data)

    def reader(self, name="out"):
        if name != "out":
            os.mkfifo(self.folder / name)
        self.readers.append(Reader(self.folder / name))
        return self.readers[-1]

    def ask(self, data):
        reader = self.reader()
        self.send(data)
        return reader.line()


@pytest.fixture
def hang_ups_masked(monkeypatch):
    """poll() as on macOS, in this process and in the servers that are started after it."""
    folder = Path(__file__).with_name("macos")
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep if "PYTHONPATH" in os.environ else None)
    monkeypatch.setattr(select, "poll", select.poll)  # so that it is put back
    runpy.run_path(str(folder / "sitecustomize.py"))


@pytest.fixture
def start(tmp_path, tiny_data):
    if not hasattr(os, "mkfifo"):
        pytest.skip("no named pipes")
    servers = []

    def start(*flags, awaited="ready", data=tiny_data, **env):
        servers.append(Server(tmp_path / "run", ["--lang=tiny", "--data", data, "--method=frequency", *flags], env))
        servers[-1].await_message(awaited)
        return servers[-1]

    yield start
    for server in servers:
        server.process.kill()
        assert b"Traceback" not in server.process.communicate(timeout=PATIENCE)[1]
        for reader in server.readers:
            os.close(reader.fd)


@pytest.fixture
def server(start):
    return start()
