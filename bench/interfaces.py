"""Each way of calling fuge, as a row of the benchmark."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fuge import Splitter

Work = Callable[[], object]


@dataclass(frozen=True)
class Job:
    lang: str
    lines: list[str]
    #: An empty folder.
    folder: Path


@dataclass(frozen=True)
class Row:
    name: str
    #: It loads what is needed, with nothing remembered, and returns the work to time.
    prepare: Callable[[Job], Work]
    load: str = "unseen"
    #: A slow row gets this share of the unseen words.
    share: float = 1.0
    clock: Callable[[], float] = time.process_time


def each(call: Callable[[str], object], lines: list[str]) -> Work:
    return lambda: deque(map(call, lines), maxlen=0)


def method(name: str, job: Job, **options: str) -> Work:
    """A method of `Splitter`, which takes a batch or is called for each line."""
    call = getattr(Splitter(job.lang, **options), name)
    if name.endswith(("_many", "_lemmas")):
        call(["load"])
        return partial(call, job.lines)
    call("load")
    return each(call, job.lines)


def threads(count: int, name: str, job: Job) -> Work:
    """Threads that share a splitter, and take batches of 2,000 words."""
    call, pool = getattr(Splitter(job.lang), name), ThreadPoolExecutor(count)
    batches = [job.lines[at : at + 2000] for at in range(0, len(job.lines), 2000)]
    list(pool.map(call, [["load"] * 20_000] * count))
    return lambda: deque(pool.map(call, batches), maxlen=0)


#: The engine's rows, which are timed in every language.
CORE = [
    Row("split_many", partial(method, "split_many")),
    Row("lemmatise_many", partial(method, "lemmatise_many")),
    Row("tokenize, news", partial(method, "tokenize"), "news"),
    Row("lemmatise_text, news", partial(method, "lemmatise_text"), "news"),
    Row("terms, shop", partial(method, "terms"), "shop"),
    Row("terms, goods", partial(method, "terms"), "goods"),
]
THREADS = [
    Row(
        f"split_many, {count} thread{'s' * (count > 1)}", partial(threads, count, "split_many"), clock=time.perf_counter
    )
    for count in (1, 2)
]
GROUPS = {"core": CORE, "threads": THREADS}
