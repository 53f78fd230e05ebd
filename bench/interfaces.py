"""Each way of calling fuge, as a row of the benchmark."""

from __future__ import annotations

import json
import logging
import os
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from fuge import FugeError, Splitter
from fuge.cli.main import main
from fuge.documents.formats import FORMATS
from fuge.server import Client

Work = Callable[[], object]

# Where a call takes a text, each holds this many of the unseen words.
SENTENCE = 10
BATCH = 2000


@dataclass
class Job:
    lang: str
    lines: list[str]
    #: Other words, to get ready with.
    spare: list[str]
    #: An empty folder, and what is closed after the round.
    folder: Path
    stack: ExitStack
    clock: Callable[[], float] = field(default=time.process_time)

    @property
    def sentences(self) -> list[str]:
        return [" ".join(self.lines[at : at + SENTENCE]) for at in range(0, len(self.lines), SENTENCE)]


@dataclass(frozen=True)
class Row:
    name: str
    #: It loads what is needed, with nothing remembered, and returns the work to time.
    prepare: Callable[[Job], Work]
    load: str = "unseen"
    #: A slow row gets this share of the words.
    share: float = 1.0
    #: The work does the loading too, so its time without any lines is taken off.
    loads_itself: bool = False


def each(call: Callable[[str], object], lines: list[str]) -> Work:
    return lambda: deque(map(call, lines), maxlen=0)


def call(name: str, job: Job, **options: str) -> Work:
    """A method of `Splitter`, which takes a batch or is called for each line."""
    method = getattr(Splitter(job.lang, **options), name)
    if name.endswith(("_many", "_lemmas")):
        method(job.spare)
        return partial(method, job.lines)
    each(method, job.spare)()
    return each(method, job.lines)


def threads(count: int, job: Job) -> Work:
    """Threads share a splitter. Here the time on the wall counts."""
    split, pool = Splitter(job.lang).split_many, job.stack.enter_context(ThreadPoolExecutor(count))
    list(pool.map(split, [list(map(str, range(20 * BATCH)))] * count))
    job.clock, batches = time.perf_counter, [job.lines[at : at + BATCH] for at in range(0, len(job.lines), BATCH)]
    return lambda: deque(pool.map(split, batches), maxlen=0)


def command(line: str, write: Callable[[Job, Path], object], job: Job) -> Work:
    """`fuge`, in this process. OUT in its line stands for a new file."""
    write(replace(job, lines=job.spare + job.lines), path := job.folder / "input")
    arguments = [word.replace("OUT", str(job.folder / "output")) for word in line.split()]

    def run() -> None:
        with open(os.devnull, "w") as null, redirect_stdout(null), redirect_stderr(null):
            status = main([*arguments, "--lang", job.lang, str(path)])
            logging.getLogger("fuge").handlers.clear()
        if status:
            raise FugeError(f"`fuge {line}` failed")

    return run


def word_list(job: Job, path: Path) -> None:
    path.write_text("".join(line + "\n" for line in job.lines), "utf-8")


def prose(job: Job, path: Path) -> None:
    path.write_text("".join(line + ".\n" for line in job.sentences), "utf-8")


def table(job: Job, path: Path) -> None:
    rows = (f"{number},{line},{number % 100}.99\n" for number, line in enumerate(job.lines))
    path.write_text("id,name,price\n" + "".join(rows), "utf-8")


def records(job: Job, path: Path) -> None:
    rows = ({"id": number, "name": line, "price": number % 100} for number, line in enumerate(job.lines))
    path.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), "utf-8")


def workbook(job: Job, path: Path) -> None:
    path.write_bytes(_workbook(tuple(job.lines)))


@cache
def _workbook(lines: tuple[str, ...]) -> bytes:
    from io import BytesIO

    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("id", "name", "price"), *((number, line, number % 100) for number, line in enumerate(lines))]:
        sheet.append(row)
    book.save(written := BytesIO())
    return written.getvalue()


def server(in_bulk: bool, job: Job) -> Work:
    """The processor time of the server and of its client count together."""
    line = [sys.executable, "-m", "fuge", "serve", "--lang", job.lang, job.folder / "run"]
    process = job.stack.enter_context(subprocess.Popen(line, stderr=subprocess.PIPE, text=True))
    job.stack.callback(process.terminate)
    if not any("ready" in message for message in process.stderr):
        raise FugeError("the server did not start")
    client = job.stack.enter_context(Client(job.folder / "run"))
    client.ask(job.spare)
    job.clock = lambda: time.process_time() + time.clock_gettime(~process.pid << 3 | 2)  # Linux's clock of a process
    return partial(client.ask, job.lines) if in_bulk else each(client.split, job.lines)


def sqlite(job: Job) -> Work:
    import apsw

    from fuge.integrations.sqlite import register

    register(connection := apsw.Connection(":memory:"), Splitter(job.lang))
    connection.execute("CREATE VIRTUAL TABLE t USING fts5(text, tokenize='fuge')")
    connection.execute("INSERT INTO t VALUES (?)", [" ".join(job.spare)])
    rows = [(text,) for text in job.sentences]

    def insert() -> None:
        with connection:
            connection.executemany("INSERT INTO t VALUES (?)", rows)

    return insert


def spacy(job: Job) -> Work:
    """The component alone, on documents that are made already."""
    from spacy.tokens import Doc
    from spacy.vocab import Vocab

    from fuge.integrations.spacy import Component

    component, vocabulary = Component(lang=job.lang), Vocab()
    component(Doc(vocabulary, job.spare))
    return each(component, [Doc(vocabulary, text.split()) for text in job.sentences])


def sklearn(job: Job) -> Work:
    from fuge.integrations.sklearn import Analyzer

    (analyzer := Analyzer(job.lang))(" ".join(job.spare))
    return each(analyzer, job.sentences)


def _command(line: str, write: Callable[[Job, Path], object] = word_list, share: float = 1.0) -> Row:
    name = line.removeprefix("split ").removesuffix(" --out OUT.xlsx").replace(" name", "")
    name = "workbooks" if write is workbook else "fuge split" if line == "split" else name
    return Row(name, partial(command, line, write), share=share, loads_itself=True)


_SLOW = {"tree": 0.25, "dot": 0.1, "condensed": 0.05, "xml": 0.05, "morphs": 0.01, "analyses": 0.01, "gawlik": 0.01}
_CALLS = {"split": 1, "notate_many": 1, "whole_lemmas": 1, "analyse": 0.5, "terms": 0.5, "query": 0.5, "keywords": 0.5}
_CALLS |= {"tree": 0.25, "candidates": 0.02, "explain": 0.01}

GROUPS = {
    "core": [
        Row("split_many", partial(call, "split_many")),
        Row("lemmatise_many", partial(call, "lemmatise_many")),
        Row("tokenize, news", partial(call, "tokenize"), "news"),
        Row("lemmatise_text, news", partial(call, "lemmatise_text"), "news"),
        Row("terms, shop", partial(call, "terms"), "shop"),
        Row("terms, goods", partial(call, "terms"), "goods"),
        Row("keywords, shop", partial(call, "keywords"), "shop"),
    ],
    "threads": [Row("one thread", partial(threads, 1), share=4), Row("two threads", partial(threads, 2), share=4)],
    "calls": [Row(name, partial(call, name), share=share) for name, share in _CALLS.items()],
    "formats": [
        _command("split"),
        *(_command(f"split --format {name}", share=_SLOW.get(name, 1)) for name in FORMATS if name != "tsv"),
    ],
    "documents": [
        _command("split --text", prose),
        Row("--text, news", partial(command, "split --text", word_list), "news", loads_itself=True),
        _command("split --column name", table),
        _command("split --field name", records),
        _command("split --column name --out OUT.xlsx", workbook, 0.25),
        _command("export --to solr", share=0.5),
        _command("review", share=0.05),
    ],
    "hosts": [
        Row("server, in bulk", partial(server, True)),
        Row("server, word by word", partial(server, False), share=0.05),
        Row("SQLite", sqlite, share=0.25),
        Row("spaCy", spacy, share=0.25),
        Row("scikit-learn", sklearn, share=0.5),
    ],
    "methods": [
        Row(f"--method {name}", partial(call, "split_many", method=name), share=0.05 if name == "wfst" else 0.01)
        for name in ("frequency", "fewest", "lemma", "wfst", "morphology")
    ],
}
