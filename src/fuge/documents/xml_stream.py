"""Read a long XML document a batch of elements at a time, and write it back with what was changed in them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import IO, Any

from lxml import etree

from fuge.files.streams import BLOCK_SIZE

Element = Any

# The parser drops comments, so in what is written this one can only be ours.
_MARK = b"<!---->"


def parse(data: bytes) -> Element:
    """A short document, whole."""
    return etree.fromstring(data, etree.XMLParser(remove_comments=True, remove_pis=True))


def batches(
    source: IO[bytes],
    parent: str,
    child: str,
    write: Callable[[bytes], object] | None = None,
    more: Iterable[bytes] = (),
) -> Iterator[tuple[Element, list[Element]]]:
    """The root, and the next children of the element `parent`. With the last batch the root has all that follows them.

    With `write`, each batch is written once the next is asked for, and `more` comes after the last child.
    """
    parser = etree.XMLPullParser(["start"], tag="{*}" + parent, remove_comments=True, remove_pis=True)
    holder, is_first = None, True
    for block in chain(iter(partial(source.read, BLOCK_SIZE), b""), [b""]):
        root = parser.feed(block) if block else parser.close()
        for _, found in parser.read_events():
            holder = found if holder is None else holder
        children = [] if holder is None else list(holder.iterchildren("{*}" + child))
        if block:
            del children[-1:]  # it may not be whole yet
            if not children:
                continue
        yield (root := children[0].getroottree().getroot() if block else root), children
        if holder is None:
            return
        end = holder.index(children[-1]) + 1 if children else 0
        children.clear()
        holder.insert(end, etree.Comment())
        holder.insert(0, etree.Comment())
        if write:
            head, done, tail = etree.tostring(root, encoding="UTF-8", standalone=True).split(_MARK)
            for piece in chain([head * is_first, done], () if block else chain(more, [tail])):
                write(piece)
        del holder[: end + 2]
        is_first = False
