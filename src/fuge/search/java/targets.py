"""The jar for Lucene and Solr, and the plugins for OpenSearch and Elasticsearch, each with its examples.

A target checks the server and the JDK when it is made, since compiling a language's dictionary takes a while.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path

from fuge import FileError, Splitter
from fuge.language.folders import shipped_folder
from fuge.search.java.bodies import for_plugin
from fuge.search.java.compiler import compile_classes, find_javac, java_version, sources
from fuge.search.java.components import component_sources, named_components
from fuge.search.java.data import language_name
from fuge.search.java.jar import make_jar, make_zip
from fuge.search.java.solr import for_jar
from fuge.version import VERSION

Files = dict[str, bytes | memoryview]

OLDEST_LUCENE = (9,)
# The first with the stable API for plugins.
OLDEST_ELASTICSEARCH = 8, 7
# The first that reads a range of versions in a plugin's descriptor.
OPENSEARCH_WITH_RANGES = 2, 13
# Where Lucene's jars lie below the folder that the user names: in it, in a server, and in Solr.
_JAR_FOLDERS = ".", "lib", "modules", "server/solr-webapp/webapp/WEB-INF/lib"
_SERVICES = {
    "META-INF/services/org.apache.lucene.analysis.TokenFilterFactory": b"fuge.lucene.FugeFilterFactory\n",
    "META-INF/services/org.apache.lucene.analysis.TokenizerFactory": b"fuge.lucene.FugeTokenizerFactory\n",
}


class Lucene:
    def __init__(self, home: Path) -> None:
        core, version = _find_jar(home, _JAR_FOLDERS, "lucene-core", "the folder of Solr, or one with Lucene's jars")
        if _numbers(version) < OLDEST_LUCENE:
            raise FileError(core, f"the filter needs Lucene {OLDEST_LUCENE[0]} or later; use `fuge export --to solr`")
        java = java_version([core])
        self.classes = compile_classes(find_javac(home, java), java, sources(["lucene"]), [core])

    def files(self, splitters: Sequence[Splitter]) -> Files:
        files: Files = {"fuge-lucene.jar": make_jar(splitters, self.classes | _SERVICES | _credits("META-INF/"))}
        for lang in map(language_name, splitters):
            files |= for_jar(lang)
        return files


class Plugin:
    """What OpenSearch and Elasticsearch share."""

    product: str

    def __init__(self, home: Path) -> None:
        wanted = f"the folder of {self.product}, with bin and lib"
        server, self.version = _find_jar(home, ["lib"], self.product.lower(), wanted)
        self.check(server)
        self.jars, self.java = sorted(server.parent.glob("*.jar")), java_version([server])
        self.javac = find_javac(home, self.java)

    def check(self, server: Path) -> None:
        """Refuse a server that is too old."""

    def sources(self, languages: list[str]) -> Mapping[str, str]:
        raise NotImplementedError

    def descriptors(self, languages: list[str]) -> Files:
        """What the server reads before it loads the jar."""
        raise NotImplementedError

    def files(self, splitters: Sequence[Splitter]) -> Files:
        languages = list(map(language_name, splitters))
        classes = compile_classes(self.javac, self.java, self.sources(languages), self.jars)
        plugin = {**self.descriptors(languages), "analysis-fuge.jar": make_jar(splitters, classes), **_credits("")}
        files: Files = {f"analysis-fuge-{self.version}.zip": make_zip(plugin)}
        for lang in languages:
            files |= for_plugin(f"fuge_{lang}")
        return files

    def properties(self, languages: list[str], own: Mapping[str, str]) -> bytes:
        properties = {
            "name": "analysis-fuge",
            "description": f"Splits the compound words of {', '.join(languages)}",
            "version": VERSION,
            "java.version": self.java,
            **own,
        }
        return "".join(f"{key}={value}\n" for key, value in properties.items()).encode()


class OpenSearch(Plugin):
    product = "OpenSearch"

    def sources(self, languages: list[str]) -> Mapping[str, str]:
        return sources(["lucene", "opensearch"])

    def descriptors(self, languages: list[str]) -> Files:
        """The range takes later patch releases. A minor release may change the classes that a plugin extends."""
        own = {"classname": "fuge.opensearch.FugePlugin"}
        if _numbers(self.version) >= OPENSEARCH_WITH_RANGES:
            own["dependencies"] = f'{{ opensearch: "~{self.version}" }}'
        else:
            own["opensearch.version"] = self.version
        return {"plugin-descriptor.properties": self.properties(languages, own)}


class Elasticsearch(Plugin):
    product = "Elasticsearch"

    def check(self, server: Path) -> None:
        if _numbers(self.version) < OLDEST_ELASTICSEARCH:
            oldest = ".".join(map(str, OLDEST_ELASTICSEARCH))
            raise FileError(server, f"the plugin needs version {oldest} or later; use `fuge export --to elasticsearch`")

    def sources(self, languages: list[str]) -> Mapping[str, str]:
        return sources(["lucene", "elasticsearch"]) | component_sources(languages)

    def descriptors(self, languages: list[str]) -> Files:
        """The server takes a stable plugin from any earlier release of its major version."""
        return {
            "stable-plugin-descriptor.properties": self.properties(languages, {"elasticsearch.version": self.version}),
            "named_components.json": named_components(languages),
        }


#: By the value of `fuge export --to`.
COMPILED: dict[str, type[Plugin | Lucene]] = {
    "opensearch-plugin": OpenSearch,
    "elasticsearch-plugin": Elasticsearch,
    "lucene": Lucene,
}


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(map(int, version.split(".")))


def _find_jar(home: Path, folders: Sequence[str], name: str, wanted: str) -> tuple[Path, str]:
    """The newest jar of this name, and its version."""
    pattern = re.compile(rf"{name}-(\d+\.\d+\.\d+)(?:-\w+)?\.jar")
    paths = (path for folder in folders for path in (home / folder).glob("*.jar"))
    jars = [(path, found[1]) for path in paths if (found := pattern.fullmatch(path.name))]
    if not jars:
        cause = f"found no {name}-*.jar" if home.is_dir() else "no such folder"
        raise FileError(home, f"{cause}; --home names {wanted}")
    return max(jars, key=lambda jar: _numbers(jar[1]))


def _credits(folder: str) -> dict[str, bytes]:
    """The licences of the code and the data: those of a checkout, or else those that the wheel installed."""
    paths = [shipped_folder() / name for name in ("LICENSE", "NOTICE")]
    if not all(map(Path.exists, paths)):
        paths = [Path(file.locate()) for file in metadata.files("fuge") or () if file.name in ("LICENSE", "NOTICE")]
    return {folder + path.name: path.read_bytes() for path in paths}
