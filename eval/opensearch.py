"""A real OpenSearch or Elasticsearch with our plugin. They differ only in names."""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from fuge import FugeError, Splitter
from jvm import QUICK_START, Body, Copy, Refused
from servers import PATIENCE, wait

SETTINGS = {
    "discovery.type": "single-node",
    "network.host": "127.0.0.1",
    "http.port": 0,
    "transport.port": 0,
    "node.portsfile": "true",
    "cluster.routing.allocation.disk.threshold_enabled": "false",
}
# Without this, Elasticsearch sets up certificates and passwords.
PLAIN_HTTP = {"xpack.security.enabled": "false"}
# OpenSearch starts sooner without its other modules.
MODULES = "analysis-common", "lang-painless", "transport-netty4"


class Server(Copy):
    def __init__(self, top: Path, program: str, flags: str) -> None:
        super().__init__(top, program, flags)
        self.product = program.rstrip("0123456789")
        self.target = f"{self.product}-plugin"
        prefix = "OPENSEARCH" if self.product == "opensearch" else "ES"
        self._environment = {
            f"{prefix}_JAVA_HOME": str(self.home / "jdk"),
            f"{prefix}_JAVA_OPTS": self.flags,
            f"{prefix}_TMPDIR": str(self.home / "tmp"),
            "CLI_JAVA_OPTS": QUICK_START,
        }

    def left_out(self, folder: str, names: list[str]) -> list[str]:
        is_modules = Path(folder).parts[-2:] == ("opensearch", "modules")
        return [name for name in names if name not in MODULES] if is_modules else []

    def install(self) -> None:
        (plugin,) = self.exported.glob("*.zip")
        if self.run([f"{self.product}-plugin", "install", "--batch", plugin.as_uri()], self._environment).wait():
            raise FugeError(f"the plugin does not install: {self.log()}")

    def start(self) -> None:
        ports = self.home / "logs/http.ports"
        ports.unlink(missing_ok=True)
        settings = SETTINGS if self.product == "opensearch" else SETTINGS | PLAIN_HTTP
        arguments = [f"-E{name}={value}" for name, value in settings.items()]
        self.process = self.run([self.product, *arguments], self._environment)
        try:
            wait(ports.exists, self.process)
        except FugeError:
            raise FugeError(f"{self.program} does not start: {self.log()}") from None
        self.address = ports.read_text().split()[0]
        self.request("GET", f"/_cluster/health?wait_for_status=yellow&timeout={PATIENCE}s")

    def request(self, method: str, path: str, body: Any = None) -> Any:
        """A list is sent as lines of JSON."""
        if not isinstance(body, bytes | None):
            body = json_lines(body if isinstance(body, list) else [body])
        return self.send(method, path, body)

    def index_body(self, name: str) -> Body:
        return json.loads((self.exported / f"{name}_index.json").read_text("utf-8"))

    def fill(self, name: str, documents: Sequence[str]) -> str:
        return self.create(self.index_body(name), documents)

    def create(self, body: Body, documents: Sequence[str] = ()) -> str:
        """The path of a new index. Each document has its number as its id, and its text in the field `text`."""
        index = f"/texts{next(self.numbers)}"
        self.request("PUT", index, body)
        if documents:
            answer = self.request("POST", f"{index}/_bulk?refresh=true", bulk(documents))
            if answer["errors"]:
                raise Refused(str(next(item for item in answer["items"] if "error" in item["index"])))
        return index

    def find(self, index: str, queries: Sequence[Body], most: int = 10_000) -> list[list[int]]:
        lines = [line for query in queries for line in ({}, {**query, "size": most, "_source": False})]
        answers = self.request("POST", f"{index}/_msearch", lines)["responses"]
        if failed := [answer for answer in answers if "error" in answer or answer["_shards"]["failed"]]:
            raise Refused(str(failed[0]))
        return [[int(hit["_id"]) for hit in answer["hits"]["hits"]] for answer in answers]


def running(splitters: Sequence[Splitter], flags: str = QUICK_START) -> AbstractContextManager[Server]:
    """The OpenSearch on which the manual's figures are measured."""
    return Server.running("opensearch", splitters, flags)


def bulk(documents: Sequence[str]) -> bytes:
    return json_lines([line for n, text in enumerate(documents) for line in ({"index": {"_id": n}}, {"text": text})])


def json_lines(lines: list[Any]) -> bytes:
    return "".join(json.dumps(line) + "\n" for line in lines).encode()
