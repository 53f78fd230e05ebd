"""Trees over a word, and their two notations.

    ((Kinder buch) autor)
    (noun (noun (noun (noun (nbase Kind)) (link_er er)) (noun (nbase buch))) (noun (nbase autor)))

A literal bracket, space or backslash in a leaf is escaped with a backslash.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fuge.errors import NotationError

#: A bracketing: the number of a part, or a pair of bracketings. ((Kinder buch) autor) is ((0, 1), 2).
Shape = int | tuple["Shape", "Shape"]

# Labels where no grammar supplies any. The treebank's linkers are link_s, link_er and so on.
UNKNOWN, LINKER = "x", "link_"
# Trees are walked by recursion. The treebank's deepest has 7 levels.
MAX_DEPTH = 100
# As many as the longest word has letters.
MAX_LEAVES = 250

_TOKEN = re.compile(r"[()]|(?:\\.|[^\s()\\])+|\\")


class Tree(NamedTuple):
    """A leaf has `text`, and its label is its tag. Any other node has one or two children."""

    label: str
    children: tuple[Tree, ...] = ()
    text: str = ""

    def leaves(self) -> list[Tree]:
        return [leaf for child in self.children for leaf in child.leaves()] if self.children else [self]

    def spans(self, start: int = 0) -> Iterator[tuple[str, int, int]]:
        """The label, first leaf and end of each node above the leaves."""
        if self.children:
            yield self.label, start, start + len(self.leaves())
        for child in self.children:
            yield from child.spans(start)
            start += len(child.leaves())

    def __str__(self) -> str:
        label, children, text = self
        inside = " ".join(map(Tree.__str__, children)) if children else _escape(text)
        return f"({label} {inside})" if label else f"({inside})" if children else inside


def plain_tree(shape: Shape, leaves: Sequence[str]) -> Tree:
    """A tree without labels."""
    if isinstance(shape, int):
        return Tree("", (), leaves[shape])
    return Tree("", (plain_tree(shape[0], leaves), plain_tree(shape[1], leaves)))


def left_branching(size: int) -> Shape:
    shape: Shape = 0
    for part in range(1, size):
        shape = (shape, part)
    return shape


def shape_spans(shape: Shape) -> list[tuple[int, int]]:
    """The first part and the end of each constituent, the whole first."""
    if isinstance(shape, int):
        return [(shape, shape + 1)]
    left, right = map(shape_spans, shape)
    return [(left[0][0], right[0][1]), *left, *right]


def best_shape(size: int, score: Callable[[int, int, int], float]) -> Shape:
    """The bracketing with the highest sum of `score(start, cut, end)` over its branchings. Ties branch left."""
    best: dict[tuple[int, int], tuple[float, Shape]] = {(part, part + 1): (0, part) for part in range(size)}
    for width in range(2, size + 1):
        for start in range(size - width + 1):
            end = start + width
            total, cut = max(
                (round(best[start, cut][0] + best[cut, end][0] + score(start, cut, end), 9), cut)
                for cut in range(start + 1, end)
            )
            best[start, end] = total, (best[start, cut][1], best[cut, end][1])
    return best[0, size][1]


def shape_of(tree: Tree, sizes: Sequence[int]) -> Shape:
    """How `tree` brackets parts that have these numbers of leaves."""
    starts = [sum(sizes[:part]) for part in range(len(sizes) + 1)]
    spans = {span[1:] for span in tree.spans()}
    return best_shape(len(sizes), lambda start, _, end: (starts[start], starts[end]) in spans)


def parse_tree(text: str, labelled: bool) -> Tree:
    """The tree that `str(Tree)` writes."""
    levels: list[list[Tree]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            levels.append([])
        elif token != ")":
            levels[-1].append(Tree("", (), re.sub(r"\\(.)", r"\1", token)))
        elif len(levels) > 1:
            children = levels.pop()
            levels[-1].append(_node(children, labelled))
        else:
            raise NotationError("the tree closes more brackets than it opens")
        if len(levels) > MAX_DEPTH:
            raise NotationError(f"the tree is more than {MAX_DEPTH} levels deep")
    if len(levels) > 1 or len(levels[0]) != 1:
        raise NotationError("expected one tree, with every bracket closed")
    if labelled and not levels[0][0].label:
        raise NotationError("expected a tree with labels, such as (noun (nbase Haus))")
    if len(levels[0][0].leaves()) > MAX_LEAVES:  # bracketing them takes cubic time
        raise NotationError(f"the tree has more than {MAX_LEAVES} leaves")
    return levels[0][0]


def _node(items: list[Tree], labelled: bool) -> Tree:
    label = ""
    if labelled:
        if len(items) < 2 or items[0].label:
            raise NotationError("each bracket of the tree needs a label and then its content")
        label, items = items[0].text, items[1:]
        if label != _escape(label):
            raise NotationError(f"a label of the tree holds no space, bracket or backslash, as {label[:40]!r} does")
        if len(items) == 1 and not items[0].label:
            return Tree(label, (), items[0].text)
        if not all(item.label for item in items):
            raise NotationError("each leaf of the tree needs a bracket with its tag")
    if not 1 <= len(items) <= 2:
        raise NotationError(f"a node of the tree has {len(items)} children, but it takes one or two")
    return Tree(label, tuple(items))


def _escape(text: str) -> str:
    return text if text.isalpha() else re.sub(r"[\s()\\]", r"\\\g<0>", text)
