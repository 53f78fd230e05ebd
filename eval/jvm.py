"""What the three Java servers share. Each is a copy in a temporary folder, and listens on the loopback address."""

from __future__ import annotations

import json
import os
import pwd
import shutil
import subprocess
import tempfile
import urllib.error
import urllib.request
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from fuge import FugeError, Splitter
from fuge.files.writing import write_files
from fuge.search.export import name_of
from fuge.search.java.bodies import WORDS
from fuge.search.java.targets import COMPILED
from peers import Missing
from servers import PATIENCE, PROGRAMS

HEAP = "-Xms512m -Xmx512m"
# For tests, which end before the optimising compiler would pay off.
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:-AlwaysPreTouch"

Body = dict[str, Any]
Some = TypeVar("Some", bound="Copy")


class Refused(FugeError):
    """The server answered with an error."""


def installed(program: str) -> tuple[Path, Path]:
    """The folder of a server that scripts/install-programs knows by this name, and that of its JDK."""
    prefix = PROGRAMS / program
    homes = list(prefix.glob(f"libexec/*{program.rstrip('0123456789')}"))
    if not homes:
        raise Missing(f"scripts/install-programs {program}")
    return homes[0], prefix / "lib/jvm"


class Copy(ABC):
    """The servers refuse to run as root, so root hands the copy to the user `nobody`."""

    #: The value of `fuge export --to`.
    target: str
    #: Host and port, once it is started.
    address: str

    def __init__(self, top: Path, program: str, flags: str) -> None:
        home, jdk = installed(program)
        self.program, self.flags, self.numbers = program, f"{HEAP} {flags}", count()
        self.home, self.exported = top / "server", top / "exported"
        shutil.copytree(home, self.home, copy_function=_link_jars, ignore=self.left_out)
        shutil.copytree(jdk, self.home / "jdk", copy_function=_link, ignore=shutil.ignore_patterns("jmods", "src.zip"))
        for name in ("plugins", "logs", "tmp"):
            (self.home / name).mkdir(exist_ok=True)
        nobody = pwd.getpwnam("nobody")
        self._user: dict[str, Any] = {}
        if os.geteuid() == 0:
            self._user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (top, *top.rglob("*")):
                if path.suffix != ".jar" and not path.is_relative_to(self.home / "jdk"):
                    os.chown(path, nobody.pw_uid, nobody.pw_gid)
        self.process: subprocess.Popen[bytes] | None = None

    @classmethod
    @contextmanager
    def copied(cls: type[Some], program: str, flags: str = QUICK_START) -> Iterator[Some]:
        """A server that has no plugin, and is not started."""
        with tempfile.TemporaryDirectory(dir="/tmp") as top:
            server = cls(Path(top), program, flags)
            try:
                yield server
            finally:
                server.stop()

    @classmethod
    @contextmanager
    def running(
        cls: type[Some], program: str, splitters: Sequence[Splitter], flags: str = QUICK_START
    ) -> Iterator[Some]:
        with cls.copied(program, flags) as server:
            files = COMPILED[server.target](server.home).files(splitters)
            write_files({server.exported / name: data for name, data in files.items()})
            server.install()
            server.start()
            yield server

    @abstractmethod
    def left_out(self, folder: str, names: list[str]) -> list[str]:
        """What the copy does without."""

    @abstractmethod
    def install(self) -> None:
        """Install what lies in the folder `exported`."""

    @abstractmethod
    def start(self) -> None: ...

    @abstractmethod
    def fill(self, name: str, documents: Sequence[str]) -> str:
        """The path of a new index as the export describes it under this name, such as fuge_de."""

    @abstractmethod
    def find(self, index: str, queries: Sequence[Body], most: int = 10_000) -> list[list[int]]:
        """For each body, the numbers of the documents found, best first."""

    def bodies(self, name: str, kind: str, texts: Sequence[str]) -> list[Body]:
        """The exported search of this kind, for each text."""
        body = (self.exported / f"{name}_{kind}.json").read_text("utf-8")
        return [json.loads(body.replace(WORDS, json.dumps(text)[1:-1])) for text in texts]

    def search(self, splitter: Splitter, documents: Sequence[str], queries: Sequence[str]) -> list[list[int]]:
        """With what the export wrote for this language."""
        name = name_of(splitter)
        return self.find(self.fill(name, documents), self.bodies(name, "query", queries), len(documents))

    def stop(self) -> None:
        if self.process:
            self.process.terminate()
            try:
                self.process.wait(PATIENCE)
            finally:
                self.process.kill()

    def log(self) -> str:
        return (self.home / "logs/output").read_text("utf-8", "replace")[-4000:]

    def send(self, method: str, path: str, body: bytes | None, kind: str = "application/json") -> Any:
        call = urllib.request.Request(f"http://{self.address}{path}", body, {"Content-Type": kind}, method=method)
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(call, timeout=PATIENCE) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            raise Refused(f"{error.code}: {error.read().decode()}") from None

    def run(self, command: Sequence[str], environment: dict[str, str]) -> subprocess.Popen[bytes]:
        """Start a program of the folder bin."""
        environment = {"PATH": os.defpath, "LC_ALL": "C.UTF-8", **environment}
        with open(self.home / "logs/output", "ab") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            whole = [self.home / "bin" / command[0], *command[1:]]
            return subprocess.Popen(whole, cwd=self.home, env=environment, **streams, **self._user)


def _link_jars(source: str, target: str) -> None:
    (_link if source.endswith(".jar") else shutil.copy2)(source, target)


def _link(source: str, target: str) -> None:
    """Jars and the JDK are large, and are never written to."""
    try:
        os.link(os.path.realpath(source), target)
    except OSError:
        shutil.copy2(source, target)
