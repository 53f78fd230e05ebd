"""Weighted transducers in the tropical semiring: draft them, combine them, and search them with rustfst.

It knows nothing of compounds. A label is a Unicode code point, and 0 is the empty string. A draft
reaches the library in OpenFst's binary format, in one call, which is far faster than a call an arc.
"""

from __future__ import annotations

import ctypes
import math
import struct
from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeVar

from fuge.errors import FugeError, missing_extra

try:
    import rustfst
    from rustfst.algorithms.shortest_path import ShortestPathConfig
    from rustfst.ffi_utils import check_ffi_error, lib, string_pointer
except ImportError:
    raise FugeError(f"transducers need {missing_extra('wfst', 'rustfst-python')}") from None

Fst = Any  # rustfst.VectorFst
T = TypeVar("T")
EPSILON = 0
# Several paths can mean the same. The search for distinct ones widens by this factor, up to a limit.
WIDENING, MAX_WIDTH = 4, 256

# Magic number, type of machine, type of arc, version, flags, properties, start, states, arcs.
_HEADER = struct.Struct("<ii6si8siiQqqq")
_MAGIC = 2125659606
_EXPANDED_AND_MUTABLE = 3
_STATE, _ARC = struct.Struct("<fq"), struct.Struct("<iifi")


class Path(NamedTuple):
    weight: float
    labels: tuple[tuple[int, int], ...]  # input and output of each arc that has either


class Draft:
    """A transducer under construction. State 0 is the start."""

    def __init__(self, states: int = 1) -> None:
        self._arcs: list[list[bytes]] = [[] for _ in range(states)]
        self._finals: dict[int, float] = {}
        self._tries: dict[tuple[int, str], int] = {}

    def state(self) -> int:
        self._arcs.append([])
        return len(self._arcs) - 1

    def arc(self, source: int, target: int, read: int = EPSILON, write: int = EPSILON, weight: float = 0) -> None:
        self._arcs[source].append(_ARC.pack(read, write, weight, target))

    def copy(self, source: int, target: int, letters: Iterable[str], weight: float = 0) -> None:
        """Arcs that pass any one of `letters` through."""
        for letter in letters:
            self.arc(source, target, ord(letter), ord(letter), weight)

    def spell(self, state: int, text: str) -> int:
        """The state after passing `text` through. Texts from one state share their beginnings."""
        for letter in text:
            if (target := self._tries.get((state, letter))) is None:
                target = self._tries[state, letter] = self.state()
                self.arc(state, target, ord(letter), ord(letter))
            state = target
        return state

    def final(self, state: int, weight: float = 0) -> None:
        self._finals[state] = weight

    def encode(self) -> bytes:
        """OpenFst's binary format, for `load`."""
        sizes = len(self._arcs), sum(map(len, self._arcs))
        blocks = [_HEADER.pack(_MAGIC, 6, b"vector", 8, b"standard", 2, 0, _EXPANDED_AND_MUTABLE, 0, *sizes)]
        for state, arcs in enumerate(self._arcs):
            blocks.append(_STATE.pack(self._finals.get(state, math.inf), len(arcs)))
            blocks += arcs
        return b"".join(blocks)

    def finish(self) -> Fst:
        return load(self.encode())


def load(data: bytes) -> Fst:
    handle = ctypes.pointer(ctypes.c_void_p())
    # VectorFst.from_bytes does the same, but defines a class at every call.
    status = lib.vec_fst_from_bytes(ctypes.byref(_Bytes(data, len(data))), ctypes.byref(handle))
    check_ffi_error(status, "cannot load a transducer")
    return rustfst.VectorFst(handle)


class _Bytes(ctypes.Structure):
    _fields_ = (("data", ctypes.c_char_p), ("size", ctypes.c_size_t))


def union(first: Fst, *others: Fst) -> Fst:
    """Any one of the machines. Like `concat` and `repeat`, it uses up the first."""
    for other in others:
        first = first.union(other)
    return first


def concat(first: Fst, *others: Fst) -> Fst:
    for other in others:
        first = first.concat(other)
    return first


def repeat(machine: Fst, mark: str) -> Fst:
    """`[machine ε:mark]+`: once or more, writing `mark` after each round."""
    tail = Draft(2)
    tail.arc(0, 1, write=ord(mark))
    tail.final(1)
    machine = machine.concat(tail.finish())
    machine.add_tr(machine.num_states() - 1, rustfst.Tr(EPSILON, EPSILON, 0.0, machine.start()))
    return machine


def ready(machine: Fst) -> Fst:
    """Sort the arcs, as the right side of a composition needs. After that, threads may share the machine."""
    machine.tr_sort()
    return machine


def compose(left: Fst, right: Fst) -> Fst:
    """`left ∘ right`, where `right` is `ready`."""
    left.tr_sort(ilabel_cmp=False)
    return left.compose(right)


def shortest_paths(machine: Fst, n: int) -> list[Path]:
    """The `n` lightest paths, the lightest first."""
    if not machine.num_states():
        return []
    best = machine.shortest_path(_search(n))
    if (start := best.start()) is None:
        return []
    arcs: dict[str, list[list[str]]] = {}
    for line in _text(best).splitlines():
        state, *fields = line.split("\t")
        arcs.setdefault(state, []).append(fields)
    paths, waiting = [], [(str(start), 0.0, list[tuple[int, int]]())]
    while waiting:
        state, weight, labels = waiting.pop()
        rows = arcs.get(state, [])
        for row in rows:
            if len(row) == 1:
                paths.append(Path(weight + float(row[0]), tuple(labels)))
                continue
            target, read, write, cost = row
            onward = labels if len(rows) == 1 else labels.copy()
            if read != "0" or write != "0":
                onward.append((int(read), int(write)))
            waiting.append((target, weight + float(cost), onward))
    return sorted(paths)


def distinct_paths(machine: Fst, n: int, read: Callable[[Path], tuple[Hashable, T] | None]) -> list[T]:
    """What `read` makes of the lightest paths: `n` values with distinct keys. It returns None to skip a path."""
    width = n
    while True:
        paths, found = shortest_paths(machine, width), dict[Hashable, T]()
        for key, value in filter(None, map(read, paths)):
            found.setdefault(key, value)
        if len(found) >= n or len(paths) < width or width >= max(MAX_WIDTH, n * WIDENING):
            return list(found.values())[:n]
        width *= WIDENING


def encode_openfst(machine: Fst) -> bytes:
    """OpenFst's binary format, which `fstprint` and pynini read."""
    import os
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        machine.write(path := os.path.join(folder, "machine.fst"))
        with open(path, "rb") as stream:
            return stream.read()


@cache
def _search(n: int) -> Any:
    return ShortestPathConfig(n)


def _text(machine: Fst) -> str:
    """A line for each arc and final state. `str(machine)` gives the same, but never frees it."""
    with string_pointer(ctypes.c_void_p()) as pointer:
        check_ffi_error(lib.vec_fst_display(machine.ptr, ctypes.byref(pointer)), "cannot print a transducer")
        return ctypes.string_at(pointer).decode()
