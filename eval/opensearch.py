"""A real OpenSearch with our plugin. It lives in a temporary folder, and listens on the loopback address."""

from __future__ import annotations

import json
import os
import pwd
import shutil
import subprocess
import tempfile
import urllib.error
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import Any

from fuge import FugeError, Splitter
from fuge.files.writing import write_files
from fuge.search.export import name_of
from fuge.search.java.targets import OpenSearch
from peers import Missing
from servers import PATIENCE, PROGRAMS, wait

# The folder in PROGRAMS of each version. The first has Lucene 10, and the second Lucene 9.
VERSIONS = {"3.5": "opensearch", "2.19": "opensearch2"}
SETTINGS = {
    "discovery.type": "single-node",
    "network.host": "127.0.0.1",
    "http.port": 0,
    "transport.port": 0,
    "node.portsfile": "true",
    "cluster.routing.allocation.disk.threshold_enabled": "false",
}
# The server starts sooner without its other modules.
MODULES = "analysis-common", "lang-painless", "transport-netty4"
HEAP = "-Xms512m -Xmx512m"
# For tests, which end before the optimising compiler would pay off.
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:-AlwaysPreTouch"


class Refused(FugeError):
    """The server answered with an error."""


def installed(version: str) -> tuple[Path, Path]:
    """The server's folder, and that of its JDK."""
    prefix = PROGRAMS / VERSIONS[version]
    if not (prefix / "libexec/opensearch/bin/opensearch").exists():
        raise Missing(f"micromamba create -p {prefix} -c conda-forge opensearch={version} openjdk=21")
    return prefix / "libexec/opensearch", prefix / "lib/jvm"


class Server:
    """A copy of an installed server. It refuses to run as root, so root hands it to the user `nobody`."""

    def __init__(self, top: Path, version: str, flags: str) -> None:
        home, jdk = installed(version)
        self.home, self.exported, self._numbers = top / "server", top / "exported", count()
        shutil.copytree(home, self.home, ignore=_other_modules)
        shutil.copytree(jdk, self.home / "jdk", copy_function=_link, ignore=shutil.ignore_patterns("jmods", "src.zip"))
        for name in ("plugins", "logs", "tmp"):
            (self.home / name).mkdir(exist_ok=True)
        nobody = pwd.getpwnam("nobody")
        self._user: dict[str, Any] = {}
        if os.geteuid() == 0:
            self._user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for path in (top, *top.rglob("*")):
                if not path.is_relative_to(self.home / "jdk"):
                    os.chown(path, nobody.pw_uid, nobody.pw_gid)
        self._environment = {
            "PATH": os.defpath,
            "LC_ALL": "C.UTF-8",
            "OPENSEARCH_JAVA_HOME": str(self.home / "jdk"),
            "OPENSEARCH_JAVA_OPTS": f"{HEAP} {flags}",
            "OPENSEARCH_TMPDIR": str(self.home / "tmp"),
        }
        self.process: subprocess.Popen[bytes] | None = None

    def export(self, splitters: Sequence[Splitter]) -> None:
        write_files({self.exported / name: data for name, data in OpenSearch(self.home).files(splitters).items()})

    def install(self) -> None:
        """Install the plugin in the folder `exported`."""
        (plugin,) = self.exported.glob("*.zip")
        with self._run("opensearch-plugin", "install", "--batch", plugin.as_uri()) as installer:
            if installer.wait():
                raise FugeError(f"the plugin does not install: {self.log()}")

    def start(self) -> None:
        ports = self.home / "logs/http.ports"
        ports.unlink(missing_ok=True)
        self.process = self._run("opensearch", *(f"-E{name}={value}" for name, value in SETTINGS.items()))
        try:
            wait(ports.exists, self.process)
        except FugeError:
            raise FugeError(f"OpenSearch does not start: {self.log()}") from None
        self.address = ports.read_text().split()[0]
        self.request("GET", f"/_cluster/health?wait_for_status=yellow&timeout={PATIENCE}s")

    def stop(self) -> None:
        if self.process:
            self.process.terminate()
            try:
                self.process.wait(PATIENCE)
            finally:
                self.process.kill()

    def log(self) -> str:
        return (self.home / "logs/output").read_text("utf-8", "replace")[-4000:]

    def request(self, method: str, path: str, body: Any = None) -> Any:
        """A list is sent as lines of JSON."""
        if not isinstance(body, bytes | None):
            body = json_lines(body if isinstance(body, list) else [body])
        url, headers = f"http://{self.address}{path}", {"Content-Type": "application/json"}
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with opener.open(urllib.request.Request(url, body, headers, method=method), timeout=PATIENCE) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            raise Refused(f"{error.code}: {error.read().decode()}") from None

    def create(self, body: dict[str, Any], documents: Sequence[str] = ()) -> str:
        """The path of a new index. Each document has its number as its id, and its text in the field `text`."""
        index = f"/texts{next(self._numbers)}"
        self.request("PUT", index, body)
        if documents:
            answer = self.request("POST", f"{index}/_bulk?refresh=true", bulk(documents))
            if answer["errors"]:
                raise Refused(str(next(item for item in answer["items"] if "error" in item["index"])))
        return index

    def find(self, index: str, queries: Sequence[dict[str, Any]], most: int = 10_000) -> list[list[int]]:
        """For each body, the numbers of the documents found, best first."""
        lines = [line for query in queries for line in ({}, {**query, "size": most, "_source": False})]
        answers = self.request("POST", f"{index}/_msearch", lines)["responses"]
        if failed := [answer for answer in answers if "error" in answer or answer["_shards"]["failed"]]:
            raise Refused(str(failed[0]))
        return [[int(hit["_id"]) for hit in answer["hits"]["hits"]] for answer in answers]

    def search(self, splitter: Splitter, documents: Sequence[str], queries: Sequence[str]) -> list[list[int]]:
        """With the bodies that the export wrote for this language."""
        return self.search_with(self.exported, name_of(splitter), documents, queries)

    def search_with(self, folder: Path, name: str, documents: Sequence[str], queries: Sequence[str]) -> list[list[int]]:
        index, query = ((folder / f"{name}_{kind}.json").read_text("utf-8") for kind in ("index", "query"))
        bodies = [json.loads(query.replace('"YOUR WORDS"', json.dumps(text))) for text in queries]
        return self.find(self.create(json.loads(index), documents), bodies, len(documents))

    def _run(self, program: str, *arguments: str) -> subprocess.Popen[bytes]:
        with open(self.home / "logs/output", "ab") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            command = [self.home / "bin" / program, *arguments]
            return subprocess.Popen(command, cwd=self.home, env=self._environment, **streams, **self._user)


@contextmanager
def copied(version: str = "3.5", flags: str = QUICK_START) -> Iterator[Server]:
    """A server that has no plugin, and is not started."""
    with tempfile.TemporaryDirectory(dir="/tmp") as top:
        server = Server(Path(top), version, flags)
        try:
            yield server
        finally:
            server.stop()


@contextmanager
def running(splitters: Sequence[Splitter], version: str = "3.5", flags: str = QUICK_START) -> Iterator[Server]:
    with copied(version, flags) as server:
        server.export(splitters)
        server.install()
        server.start()
        yield server


def bulk(documents: Sequence[str]) -> bytes:
    return json_lines([line for n, text in enumerate(documents) for line in ({"index": {"_id": n}}, {"text": text})])


def json_lines(lines: list[Any]) -> bytes:
    return "".join(json.dumps(line) + "\n" for line in lines).encode()


def _other_modules(folder: str, names: list[str]) -> list[str]:
    return [name for name in names if name not in MODULES] if Path(folder).name == "modules" else []


def _link(source: str, target: str) -> None:
    """The JDK is large, and is never written to."""
    try:
        os.link(os.path.realpath(source), target)
    except OSError:
        shutil.copy2(source, target)
