"""Spread chunks of work over processes, with the order kept and the memory bounded."""

from __future__ import annotations

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import parent_process
from typing import Any

from fuge.errors import FugeError

# Chunks in hand for each worker, so that none waits while its last answer is written.
_AHEAD = 4

_work: Callable[[Any], bytes]


def ordered_map(work: Callable[[Any], bytes], chunks: Iterable[Any], jobs: int) -> Iterator[bytes]:
    """Like `map`. If reading the chunks fails, the answers in hand come out before the error."""
    jobs = min(jobs, os.cpu_count() or jobs)  # more would only take memory
    waiting: deque[Future[bytes]] = deque()
    try:
        with ProcessPoolExecutor(jobs, initializer=_start, initargs=(work,)) as pool:
            try:
                for chunk in chunks:
                    waiting.append(pool.submit(_run, chunk))
                    if len(waiting) >= _AHEAD * jobs:
                        yield waiting.popleft().result()
            except FugeError:
                yield from (future.result() for future in waiting)
                raise
            yield from (future.result() for future in waiting)
    except BrokenProcessPool:
        raise FugeError("a worker process was killed, so the output is incomplete") from None


def _start(work: Callable[[Any], bytes]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends the pool
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # not the parent's handler, which the pool would take for an answer
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(chunk: Any) -> bytes:
    return _work(chunk)
