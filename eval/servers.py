"""Servers for the tests and the measures. Each lives in a temporary folder, and only this machine sees it."""

from __future__ import annotations

import json
import os
import pwd
import shutil
import socket
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from fuge import FugeError
from peers import Missing

# Where scripts/install-programs puts each server.
PROGRAMS = Path(os.environ.get("FUGE_TEST_PROGRAMS") or Path(__file__).resolve().parents[1] / ".programs")
# Only ends a wait for a server that hangs.
PATIENCE = 300

#: From a method, a path and a body to the answer.
Request = Callable[..., Any]


class Postgres(NamedTuple):
    #: For psycopg. The user is a superuser, and the database has the locale C.UTF-8.
    address: dict[str, str]
    #: Where the server reads dictionaries.
    tsearch_data: Path


@contextmanager
def postgres() -> Iterator[Postgres]:
    """It listens on a Unix socket. It is a copy of the system's, since it reads rules only from its own folder."""
    server = max(Path("/usr/lib/postgresql").glob("*/bin/postgres"), default=None)
    if not server:
        raise Missing("apt install postgresql")
    programs, shared = server.parent, Path("/usr/share/postgresql", server.parents[1].name)
    nobody = pwd.getpwnam("nobody")  # PostgreSQL refuses to run as root
    identity = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        top = Path(name)
        own_server, own_shared = top / server.relative_to("/"), top / shared.relative_to("/")
        own_server.parent.mkdir(parents=True)
        shutil.copy(server, own_server)
        (own_server.parents[1] / "lib").symlink_to(programs.parent / "lib")
        shutil.copytree(shared, own_shared, ignore=shutil.ignore_patterns("man"), ignore_dangling_symlinks=True)
        for path in (top, *top.rglob("*")) if identity else ():
            os.chown(path, nobody.pw_uid, nobody.pw_gid, follow_symlinks=False)

        def run(program: str, *arguments: Any) -> None:
            command = [programs / program, *arguments]
            done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=top, env={}, **identity)
            if done.returncode:
                raise FugeError(f"{program} failed: {done.stderr}")

        run("initdb", "-D", "data", "-U", "fuge", "--auth=trust", "--no-sync", "--locale=C.UTF-8")
        settings = f"-c listen_addresses='' -c unix_socket_directories={top} -c fsync=off"
        run("pg_ctl", "start", "-D", "data", "-p", own_server, "-l", "log", "-o", settings)
        try:
            yield Postgres({"host": name, "user": "fuge", "dbname": "postgres"}, own_shared / "tsearch_data")
        finally:
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate")


@contextmanager
def meilisearch() -> Iterator[Request]:
    """It listens on the loopback address, and sends no analytics. A request that starts a task waits for its end."""
    program = shutil.which("meilisearch", path=PROGRAMS / "meilisearch/bin") or shutil.which("meilisearch")
    if not program:
        raise Missing("scripts/install-programs meilisearch")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{free.getsockname()[1]}"
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def request(method: str, path: str, body: Any = None) -> Any:
        data, headers = None if body is None else json.dumps(body).encode(), {"Content-Type": "application/json"}
        call = urllib.request.Request(f"http://{address}{path}", data, headers, method=method)
        with opener.open(call, timeout=PATIENCE) as response:
            answer = json.load(response)
        if "taskUid" in answer:
            task = f"/tasks/{answer['taskUid']}"
            wait(lambda: request("GET", task)["finishedAt"], server)
            if error := request("GET", task)["error"]:
                raise FugeError(f"Meilisearch failed: {error['message']}")
        return answer

    command = [program, "--no-analytics", "--http-addr", address, "--max-indexing-threads", "1", "--log-level", "ERROR"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, env={}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server,
    ):
        try:
            wait(lambda: request("GET", "/health"), server)
            yield request
        finally:
            server.kill()


def wait(is_done: Callable[[], object], server: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        try:
            if is_done():
                return
        except OSError:  # it does not listen yet
            pass
        time.sleep(0.02)
    raise FugeError(f"{server.args} ended, or does not answer")
