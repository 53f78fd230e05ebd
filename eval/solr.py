"""A real Solr with our jar. It runs as SolrCloud, with a ZooKeeper of its own."""

from __future__ import annotations

import json
import shutil
import socket
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fuge import FugeError
from fuge.search.java.jar import make_zip
from jvm import Body, Copy, Refused
from servers import wait

# Solr takes the port this far above its own for ZooKeeper.
ZOOKEEPER_OFFSET = 1000
CONFIGURATION = """\
<config>
  <luceneMatchVersion>9.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2"><updateLog/></updateHandler>
  <requestHandler name="/select" class="solr.SearchHandler"><lst name="defaults"><str name="df">text</str></lst>
  </requestHandler>
</config>
"""
SCHEMA = """\
<schema name="texts" version="1.6">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <field name="id" type="string"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
{}</schema>
"""


class Solr(Copy):
    target = "lucene"

    def left_out(self, folder: str, names: list[str]) -> list[str]:
        is_top = Path(folder).name == "apache-solr"
        return [name for name in names if name not in ("bin", "lib", "server")] if is_top else []

    def install(self) -> None:
        shutil.copy(self.exported / "fuge-lucene.jar", self.home / "lib")

    def start(self) -> None:
        port = _free_port()
        self.address = f"127.0.0.1:{port}"
        environment = {
            "SOLR_JAVA_HOME": str(self.home / "jdk"),
            "SOLR_JAVA_MEM": self.flags,
            "GC_TUNE": "-XX:+UseSerialGC",
            "SOLR_ULIMIT_CHECKS": "false",
            "STOP_PORT": "0",
        }
        # Version 10 is SolrCloud unless it is told otherwise.
        cloud = ["--cloud"] if self.program == "solr9" else []
        self.process = self.run(["solr", "start", "-f", *cloud, "--host", "127.0.0.1", "-p", str(port)], environment)
        try:
            wait(self._is_ready, self.process)
        except FugeError:
            raise FugeError(f"{self.program} does not start: {self.log()}") from None

    def _is_ready(self) -> bool:
        try:
            return bool(self.request("/admin/collections?action=CLUSTERSTATUS")["cluster"]["live_nodes"])
        except Refused:
            return False

    def request(self, path: str, body: Any = None) -> Any:
        return self.send("GET" if body is None else "POST", f"/solr{path}", body and json.dumps(body).encode())

    def schema(self, name: str) -> str:
        """The exported field types and fields."""
        return "".join((self.exported / f"{name}{end}.xml").read_text("utf-8") for end in ("", "_fields"))

    def fill(self, name: str, documents: Sequence[str]) -> str:
        return self.create(self.schema(name), [{"text": text} for text in documents])

    def create(self, schema: str, documents: Sequence[Body], files: Mapping[str, bytes] = {}) -> str:
        """The path of a new collection, with these files in its configuration. A document's id is its number."""
        name = f"texts{next(self.numbers)}"
        own = {"solrconfig.xml": CONFIGURATION.encode(), "schema.xml": SCHEMA.format(schema).encode()}
        archive = bytes(make_zip({**own, **files}))
        self.send("POST", f"/solr/admin/configs?action=UPLOAD&name={name}", archive, "application/octet-stream")
        self.request(f"/admin/collections?action=CREATE&name={name}&numShards=1&collection.configName={name}")
        self.request(f"/{name}/update?commit=true", [{"id": n, **fields} for n, fields in enumerate(documents)])
        return f"/{name}"

    def find(self, index: str, queries: Sequence[Body], most: int = 10_000) -> list[list[int]]:
        answers = (self.request(f"{index}/select", {**query, "limit": most, "fields": "id"}) for query in queries)
        return [[int(hit["id"]) for hit in answer["response"]["docs"]] for answer in answers]


def _free_port() -> int:
    """One that is free for Solr, while the one for its ZooKeeper is free too."""
    while True:
        with socket.socket() as own, socket.socket() as keeper:
            own.bind(("127.0.0.1", 0))
            port: int = own.getsockname()[1]
            try:
                keeper.bind(("127.0.0.1", port + ZOOKEEPER_OFFSET))
            except (OSError, OverflowError):
                continue
            return port
