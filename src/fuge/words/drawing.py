"""Draw a tree: as a Graphviz graph, and as SVG for notebooks, where Graphviz may not be installed."""

from __future__ import annotations

import re
from html import escape

from fuge.words.trees import Tree

# In pixels, for a monospaced font of 14.
_LETTER, _GAP, _ROW, _ASCENT, _DESCENT = 9, 16, 40, 14, 5
# No escape makes these legal in XML.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    return escape(_UNWRITABLE.sub("\ufffd", text))


def to_dot(tree: Tree) -> str:
    """One graph on one line."""
    lines: list[str] = []

    def add(node: Tree) -> int:
        number, name = len(lines), node.label or node.text
        quoted = xml_text(name).replace("\\", "\\\\").replace("&#x27;", "'")  # Graphviz reads entities
        lines.append(f'n{number} [label="{quoted}"];' if name else f"n{number} [shape=point];")
        for child in _below(node):
            lines.append(f"n{number} -- n{add(child)};")
        return number

    add(tree)
    return f"graph {{ ordering=out; node [shape=plaintext]; {' '.join(lines)} }}"


def to_svg(tree: Tree) -> str:
    shapes: list[str] = []
    width = 0

    def add(node: Tree) -> tuple[float, int]:
        """Draw a node with the leaves on the line y = 0, and return the place of its top."""
        nonlocal width
        name, children = node.label or node.text, list(map(add, _below(node)))
        if children:
            x, y = sum(x for x, _ in children) / len(children), min(y for _, y in children) - _ROW // 2 - _DESCENT
        else:
            room = max(len(name), *(len(leaf.label) for leaf in tree.leaves())) * _LETTER + _GAP
            x, y, width = width + room / 2, 0, width + room
        for to_x, to_y in children:
            shapes.append(f'<path d="M{x:g} {y + _DESCENT * bool(name)}L{to_x:g} {to_y}" stroke="currentColor"/>')
        if name:
            shapes.append(f'<text x="{x:g}" y="{y}">{xml_text(name)}</text>')
        return x, y - _ASCENT * bool(name)

    top = add(tree)[1] - _DESCENT
    height = _DESCENT - top
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 {top} {width} {height}"'
        f' font-family="monospace" font-size="14" text-anchor="middle" fill="currentColor">{"".join(shapes)}</svg>'
    )


def _below(node: Tree) -> tuple[Tree, ...]:
    """The children, where a tagged leaf has its text for a child."""
    return node.children or ((Tree("", (), node.text),) if node.label else ())
