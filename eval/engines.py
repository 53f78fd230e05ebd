"""Index documents in a real engine and query them. An answer is the numbers of the documents found, best first."""

from __future__ import annotations

import runpy
import subprocess
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from fuge import FugeError
from peers.lucene import java_command

# A filter's name, then its keys and values.
Filter = Sequence[str]


def solr_filters(field_type: Path) -> tuple[list[Filter], list[Filter]]:
    """The filters of the index and of the query."""

    def filters(kind: str) -> list[Filter]:
        nodes = ElementTree.parse(field_type).iterfind(f"*[@type='{kind}']/*")
        settings = [dict(node.attrib) for node in nodes if node.tag != "tokenizer"]
        names = [each.pop("class").removeprefix("solr.").removesuffix("FilterFactory") for each in settings]
        return [
            [name, *(text for pair in each.items() for text in pair)]
            for name, each in zip(names, settings, strict=True)
        ]

    return filters("index"), filters("query")


def search_lucene(
    folder: Path,
    indexing: Sequence[Filter],
    querying: Sequence[Filter],
    documents: Sequence[str],
    queries: Sequence[str],
) -> list[list[int]]:
    """`folder` holds the filters' files. A query in quotes is a phrase."""
    lines = [
        *(["index", *each] for each in indexing),
        *(["query", *each] for each in querying),
        *(["add", " ".join(text.split())] for text in documents),
        *(["phrase" if text.startswith('"') and text.endswith('"') else "find", text] for text in queries),
    ]
    command = [*java_command(Path(__file__).with_name("Search.java")), str(folder)]
    script = "".join("\t".join(line) + "\n" for line in lines)
    done = subprocess.run(command, input=script, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise FugeError(f"Lucene failed: {done.stderr}")
    return [list(map(int, line.split())) for line in done.stdout.splitlines()]


def search_tantivy(folder: Path, documents: Sequence[str], queries: Sequence[str]) -> list[list[int]]:
    """`folder` holds what `fuge export --to tantivy` writes."""
    import tantivy

    (configuration,) = folder.glob("*.py")
    names = runpy.run_path(str(configuration))
    builder = tantivy.SchemaBuilder().add_text_field("text", tokenizer_name="ours")
    schema = builder.add_integer_field("number", stored=True).build()
    index = tantivy.Index(schema)
    index.register_tokenizer("ours", names["analyzer"])
    writer = index.writer(num_threads=1)
    for number, text in enumerate(documents):
        writer.add_document(tantivy.Document(text=text, number=number))
    writer.commit()
    index.reload()
    searcher = index.searcher()
    answers = (searcher.search(names["query"](schema, "text", text), len(documents)).hits for text in queries)
    return [[searcher.doc(address)["number"][0] for _, address in hits] for hits in answers]
