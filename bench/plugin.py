"""The speed of the Lucene filter beside the dictionary decompounder, and of bulk indexing beside the stock analyzer.

Usage:
  plugin.py filter [--rounds=N] [--words=N] FILE...
  plugin.py bulk [--rounds=N] [--words=N] FILE...

Each line of a FILE is a German document. The sides take turns, and processor time counts. A first pass is over new
documents, and a second over the same again. `filter` takes the best round. `bulk` cuts the documents into a share
for each round, and warms the server up with the first half of them. Each side indexes one field.

Options:
  --rounds=N  [default: 6]
  --words=N   Take only the first documents, up to this many words. [default: 2000000]
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from itertools import accumulate
from pathlib import Path
from typing import Any

from fuge import FugeError, Splitter
from fuge.cli.arguments import whole_number
from fuge.cli.scripts import run_script
from fuge.files.reading import read_lines
from fuge.search.java.targets import Lucene

sys.path.append(str(Path(__file__).resolve().parents[1] / "eval"))
import jvm
import opensearch
from peers import Missing
from peers.wordlist import common_words

LANG = "de"
ANALYZERS = "german", f"fuge_{LANG}_index"
BULK_SIZE = 1000


def measure_filter(documents: list[str], rounds: int) -> None:
    home, jdk = jvm.installed("opensearch")
    os.environ["JAVA_HOME"] = str(jdk)
    with tempfile.TemporaryDirectory() as name:
        jar, dictionary, text = (Path(name, file) for file in ("fuge-lucene.jar", "dictionary", "text"))
        jar.write_bytes(Lucene(home).files([Splitter(LANG)])[jar.name])
        dictionary.write_text("\n".join(common_words(LANG)), "utf-8")
        text.write_text("\n".join(documents), "utf-8")
        java = [jdk / "bin/java", "-Xms1g", "-Xmx1g", "-XX:+UseG1GC", "-cp", f"{jar}{os.pathsep}{home}/lib/*"]
        command = [*java, Path(__file__).with_name("Filters.java"), str(rounds), dictionary, text]
        heap, *lines = subprocess.check_output(command, text=True).splitlines()
    theirs, *ours = map(min, zip(*(map(float, line.split()) for line in lines), strict=True))
    print(f"the decompounder: {count_words(documents) / theirs:,.0f} words/s")
    titles = [
        f"{tokenizer} tokenizer, {which} pass" for tokenizer in ("standard", "fuge") for which in ("first", "second")
    ]
    for title, seconds in zip(titles, ours, strict=True):
        print(f"{title}: {theirs / seconds:.2f} times that")
    print(f"the heap grew by {int(heap) / 1e6:.1f} MB at most")


def measure_bulk(documents: list[str], rounds: int) -> None:
    """The first half of `rounds` shares of the documents only warms up. It takes the server's compilers that long."""
    shares = [documents[len(documents) * n // rounds : len(documents) * (n + 1) // rounds] for n in range(rounds)]
    warming, measured = shares[: rounds // 2], shares[rounds // 2 :]
    with opensearch.running([Splitter(LANG)], flags="-XX:-UseDynamicNumberOfCompilerThreads") as server:
        mappings = [{"properties": {"text": {"type": "text", "analyzer": name}}} for name in ANALYZERS]
        indexes = [server.create({"mappings": own, "settings": {"refresh_interval": -1}}) for own in mappings]

        def send(some: list[list[str]]) -> list[float]:
            seconds = [[bulk_seconds(server, index, share) for index in indexes] for share in some]
            return list(map(sum, zip(*seconds, strict=True)))

        send(warming)
        words = sum(map(count_words, measured))
        for which in ("first", "second"):
            stock, own = send(measured)
            print(f"{which} pass: german {words / stock:,.0f} words/s, fuge {stock / own:.2f} times that")


def bulk_seconds(server: opensearch.Server, index: str, documents: list[str]) -> float:
    start = working_seconds(server.process.pid)
    for at in range(0, len(documents), BULK_SIZE):
        lines = [line for text in documents[at : at + BULK_SIZE] for line in ({"index": {}}, {"text": text})]
        if server.request("POST", f"{index}/_bulk?filter_path=errors", lines)["errors"]:
            raise FugeError("the server refused a document")
    server.request("POST", f"{index}/_refresh")
    return working_seconds(server.process.pid) - start


def working_seconds(pid: int) -> float:
    """The processor time of a JVM, less that of its compilers, which work for both sides."""

    def ticks(task: Path) -> int:
        return sum(map(int, (task / "stat").read_text().rpartition(")")[2].split()[11:13]))

    compilers = [task for task in Path(f"/proc/{pid}/task").iterdir() if "Compiler" in (task / "comm").read_text()]
    return (ticks(Path(f"/proc/{pid}")) - sum(map(ticks, compilers))) / os.sysconf("SC_CLK_TCK")


def count_words(documents: list[str]) -> int:
    return sum(len(document.split()) for document in documents)


def main(arguments: dict[str, Any]) -> None:
    lines = [" ".join(line.split()) for path in arguments["FILE"] for line in read_lines(path) if line.strip()]
    most, totals = whole_number(arguments, "--words"), accumulate(len(line.split()) for line in lines)
    documents = [line for line, total in zip(lines, totals, strict=True) if total <= most]
    print(f"{len(documents):,} documents, {count_words(documents):,} words")
    rounds = whole_number(arguments, "--rounds", 1 if arguments["filter"] else 2)
    try:
        (measure_filter if arguments["filter"] else measure_bulk)(documents, rounds)
    except Missing as remedy:
        raise FugeError(f"this needs: {remedy}") from None


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
