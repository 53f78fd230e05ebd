"""Spread chunks of work over a Dask cluster, with the order kept and the memory bounded. Needs the extra `cluster`.

The chunks travel inside the tasks. So the workers need not see the input files, and the scheduler can
repeat the tasks of a worker that dies.
"""

from __future__ import annotations

import asyncio
import logging
import pickle
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import lru_cache, partial
from typing import Any, TypeVar

from fuge.errors import FugeError, OptionError, missing_extra
from fuge.version import VERSION

T = TypeVar("T")
# Like `map`, for work that takes a list of chunks at a time.
Spread = Callable[[Callable[[list[Any]], T], Iterable[Any]], Iterator[T]]

LOCAL = "local"
# Chunks in a task: about half a megabyte, against which the scheduler's milliseconds are small.
_BATCH = 8
# Tasks in hand for each worker thread, so that none waits while an answer is fetched.
_AHEAD = 4
# A local cluster has no passwords, so only this machine may reach it.
_LOOPBACK = "127.0.0.1"
_NO_WEB_PAGES: dict[str, Any] = {"distributed.scheduler.http.routes": [], "distributed.worker.http.routes": []}

log = logging.getLogger("fuge")


@contextmanager
def connect(address: str) -> Iterator[Spread[Any]]:
    """Use the scheduler at `address`, or with `local` start a cluster with a worker for each core."""
    if address != LOCAL and not address.rpartition(":")[2].isdecimal():  # a mistyped `local` is no host to look up
        raise OptionError(f"--cluster takes `local` or a scheduler's address, such as tcp://HOST:8786, not {address!r}")
    try:
        import dask
        import distributed
    except ImportError:
        raise FugeError(f"--cluster needs {missing_extra('cluster', 'distributed')}") from None

    with ExitStack() as stack:
        # What goes wrong is reported once, below. Dask gives the client's logger a level of its own.
        for name in ("distributed", "distributed.client"):
            logging.getLogger(name).setLevel(logging.CRITICAL)
        target: Any = address
        if address == LOCAL:
            stack.enter_context(dask.config.set(_NO_WEB_PAGES))
            scratch = stack.enter_context(tempfile.TemporaryDirectory(prefix="fuge-"))
            target = stack.enter_context(_local_cluster(scratch))
        try:
            client = stack.enter_context(distributed.Client(target, set_as_default=False))
        except (OSError, ValueError, TypeError) as error:
            raise FugeError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        if not client.nthreads():
            log.warning("the cluster has no workers yet; waiting for one")
        yield partial(_spread, client)


@contextmanager
def _local_cluster(scratch: str) -> Iterator[Any]:
    from distributed import LocalCluster

    cluster = LocalCluster(
        host=_LOOPBACK,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},  # Dask opens this port even with no dashboard
        threads_per_worker=1,
        memory_limit=0,  # the workers share one mapped index, which each would count as its own
        local_directory=scratch,
        silence_logs=logging.CRITICAL,
    )
    try:
        yield cluster
    finally:
        with suppress(asyncio.TimeoutError):  # on a busy machine, older releases give up waiting for a killed worker
            cluster.close()


def _spread(client: Any, work: Callable[[list[Any]], T], chunks: Iterable[Any]) -> Iterator[T]:
    from distributed import KilledWorker

    try:
        yield from _answers(client, work, chunks)
    except KilledWorker:
        raise FugeError("one task killed several workers, so the work is incomplete; see their logs") from None
    except ImportError as error:
        raise FugeError(f"a worker lacks a package: {error}") from None
    except Exception as error:
        # What a client raises when it has lost its scheduler differs between releases, and may be a bare Exception.
        is_lost = client.status != "running" and not isinstance(error, FugeError)
        if not is_lost and not isinstance(error, CancelledError | OSError):
            raise
        cause = str(error).partition("\n")[0]
        raise FugeError(f"the cluster failed, so the work is incomplete: {cause}") from None


def _answers(client: Any, work: Callable[[list[Any]], T], chunks: Iterable[Any]) -> Iterator[T]:
    """If reading the chunks fails, the answers in hand come out before the error."""
    packed, threads = pickle.dumps(work), 0
    waiting: deque[Any] = deque()
    batches = _batches(chunks)
    while True:
        try:
            batch = next(batches, None)
        except FugeError:
            yield from (future.result() for future in waiting)
            raise
        if batch is None:
            break
        # As bytes, Dask does not search the chunks for tasks of its own.
        waiting.append(client.submit(_run, VERSION, packed, pickle.dumps(batch), pure=False))
        if len(waiting) >= _AHEAD * threads:
            threads = max(sum(client.nthreads().values()), 1)  # workers come and go
        while len(waiting) >= _AHEAD * threads:
            yield waiting.popleft().result()
    yield from (future.result() for future in waiting)


def _batches(chunks: Iterable[Any]) -> Iterator[list[Any]]:
    batch: list[Any] = []
    try:
        for chunk in chunks:
            batch.append(chunk)
            if len(batch) == _BATCH:
                yield batch
                batch = []
    except FugeError:
        yield batch
        raise
    if batch:
        yield batch


def _run(version: str, packed: bytes, batch: bytes) -> Any:
    if version != VERSION:
        raise FugeError(f"a worker has fuge {VERSION}, but this is {version}; install the same on all")
    return _unpack(packed)(pickle.loads(batch))


# A worker loads the language once, not for each task.
_unpack = lru_cache(maxsize=2)(pickle.loads)
