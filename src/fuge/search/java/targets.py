"""The jar for Lucene and Solr, and the plugin for OpenSearch, each with the configuration that uses it."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from fuge import FileError, Splitter
from fuge.language.folders import shipped_folder
from fuge.search.java.compiler import compile_classes, find_javac, java_version, sources
from fuge.search.java.data import language_name
from fuge.search.java.jar import make_jar, make_zip
from fuge.version import VERSION

Files = dict[str, bytes | memoryview]

OLDEST_LUCENE = 9
# Where Lucene's jars lie below the folder that the user names: in it, in a server, and in Solr.
_JAR_FOLDERS = ".", "lib", "modules", "server/solr-webapp/webapp/WEB-INF/lib"
_SERVICES = {
    "META-INF/services/org.apache.lucene.analysis.TokenFilterFactory": b"fuge.lucene.FugeFilterFactory\n",
    "META-INF/services/org.apache.lucene.analysis.TokenizerFactory": b"fuge.lucene.FugeTokenizerFactory\n",
}
_FIELD_TYPE = """\
<fieldType name="{name}" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="false">
  <analyzer type="index">
    <tokenizer class="fuge.lucene.FugeTokenizerFactory" lang="{lang}"/>
    <filter class="fuge.lucene.FugeFilterFactory" lang="{lang}" mode="index"/>
  </analyzer>
  <analyzer type="query">
    <tokenizer class="fuge.lucene.FugeTokenizerFactory" lang="{lang}"/>
    <filter class="fuge.lucene.FugeFilterFactory" lang="{lang}" mode="{mode}"/>
  </analyzer>
</fieldType>
"""


class Lucene:
    """The server and the JDK are checked at once, since compiling a language's indexes takes a while."""

    def __init__(self, home: Path) -> None:
        core, version = _find_jar(home, _JAR_FOLDERS, "lucene-core", "the folder of Solr, or one with Lucene's jars")
        if int(version.split(".")[0]) < OLDEST_LUCENE:
            raise FileError(core, f"the filter needs Lucene {OLDEST_LUCENE} or later; use `fuge export --to solr`")
        java = java_version([core])
        self.classes = compile_classes(find_javac(home, java), java, sources(["lucene"]), [core])

    def files(self, splitters: Sequence[Splitter]) -> Files:
        files: Files = {"fuge-lucene.jar": make_jar(splitters, self.classes | _SERVICES | _credits("META-INF/"))}
        for lang in map(language_name, splitters):
            modes = {f"fuge_{lang}": "query", f"fuge_{lang}_phrase": "phrase"}
            types = [_FIELD_TYPE.format(name=name, lang=lang, mode=mode) for name, mode in modes.items()]
            files[f"fuge_{lang}.xml"] = "".join(types).encode()
        return files


class OpenSearch:
    def __init__(self, home: Path) -> None:
        server, self.version = _find_jar(home, ["lib"], "opensearch", "the folder of OpenSearch, with bin and lib")
        jars, self.java = sorted(server.parent.glob("*.jar")), java_version([server])
        self.classes = compile_classes(find_javac(home, self.java), self.java, sources(["lucene", "opensearch"]), jars)

    def files(self, splitters: Sequence[Splitter]) -> Files:
        languages = list(map(language_name, splitters))
        descriptor = {
            "name": "analysis-fuge",
            "description": f"Splits the compound words of {', '.join(languages)}",
            "version": VERSION,
            "classname": "fuge.opensearch.FugePlugin",
            "java.version": self.java,
            "opensearch.version": self.version,
        }
        plugin: Files = {
            "plugin-descriptor.properties": "".join(f"{key}={value}\n" for key, value in descriptor.items()).encode(),
            "analysis-fuge.jar": make_jar(splitters, self.classes),
        }
        files: Files = {f"analysis-fuge-{self.version}.zip": make_zip({**plugin, **_credits("")})}
        for name in (f"fuge_{lang}" for lang in languages):
            analyzers = {"analyzer": "index", "search_analyzer": "query", "search_quote_analyzer": "phrase"}
            field = {"type": "text", **{setting: f"{name}_{mode}" for setting, mode in analyzers.items()}}
            bodies = {
                f"{name}_index.json": {"mappings": {"properties": {"text": field}}},
                f"{name}_query.json": {"query": {"match": {"text": {"query": "YOUR WORDS", "operator": "and"}}}},
            }
            files |= {file: (json.dumps(body, indent=2) + "\n").encode() for file, body in bodies.items()}
        return files


def _find_jar(home: Path, folders: Sequence[str], name: str, wanted: str) -> tuple[Path, str]:
    """The newest jar of this name, and its version."""
    pattern = re.compile(rf"{name}-(\d+\.\d+\.\d+)(?:-\w+)?\.jar")
    paths = (path for folder in folders for path in (home / folder).glob("*.jar"))
    jars = [(path, found[1]) for path in paths if (found := pattern.fullmatch(path.name))]
    if not jars:
        cause = f"found no {name}-*.jar" if home.is_dir() else "no such folder"
        raise FileError(home, f"{cause}; --home names {wanted}")
    return max(jars, key=lambda jar: list(map(int, jar[1].split("."))))


def _credits(folder: str) -> dict[str, bytes]:
    """The licences of the code and the data: those of a checkout, or else those that the wheel installed."""
    paths = [shipped_folder() / name for name in ("LICENSE", "NOTICE")]
    if not all(map(Path.exists, paths)):
        paths = [Path(file.locate()) for file in metadata.files("fuge") or () if file.name in ("LICENSE", "NOTICE")]
    return {folder + path.name: path.read_bytes() for path in paths}
