"""Marek's XML (2006, appendix B.2).

    <compound id="c1" length="2">
      <cpart id="c1_p0" type="mod"><lemma>tinte</lemma><surface>tinten</surface><sfx>n</sfx></cpart>
      <cpart id="c1_p1" type="head"><lemma>fass</lemma><surface>fass</surface><sfx/></cpart>
      <structure>(o o)</structure>
    </compound>

The elements may stand inside `<ccorpus><compounds>`, or on their own as `--format xml` writes them.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Sequence
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from fuge.errors import FileError, NotationError
from fuge.methods.wfst.annotated.compound import Compound, analysis_of
from fuge.words.analysis import Analysis
from fuge.words.drawing import xml_text
from fuge.words.trees import Shape, parse_tree, plain_tree, shape_of

# The text is decoded already, and without its DTD it can declare no entities.
_PROLOGUE = re.compile(r"\A\s*(<\?xml.*?\?>)?(\s|<!--.*?-->)*(<!DOCTYPE[^[>]*(\[.*?\])?\s*>)?", re.DOTALL)


def read_ccorpus(name: str, text: str) -> list[Compound]:
    parser, builder = expat.ParserCreate(), TreeBuilder()
    lines, compounds = [], []

    def start(tag: str, attributes: dict[str, str]) -> None:
        lines.append(parser.CurrentLineNumber)
        builder.start(tag, attributes)

    def end(tag: str) -> None:
        element, line = builder.end(tag), lines.pop()
        if tag == "compound":
            try:
                compounds.append(_compound(element))
            except NotationError as error:
                raise FileError(name, str(error), line) from None
            element.clear()

    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, builder.data
    body = _PROLOGUE.sub(lambda found: "\n" * found[0].count("\n"), text)
    try:
        parser.Parse(f"<file>{body}</file>", True)
    except expat.ExpatError as error:
        raise FileError(name, f"this is not valid XML: {expat.ErrorString(error.code)}", error.lineno) from None
    return compounds


def _compound(element: Element) -> Compound:
    parts, lemmas = [], []
    for part in element.findall("cpart"):
        surface, linker, lemma = (part.findtext(tag, "").strip() for tag in ("surface", "sfx", "lemma"))
        if not surface.endswith(linker):
            if not linker.isupper():  # capitals name a change of the stem, not letters
                raise NotationError(f"the surface {surface!r} does not end in its sfx {linker!r}")
            linker = ""
        if surface == linker:
            raise NotationError("each <cpart> needs a <surface> that is more than its <sfx>")
        parts.append((surface.removesuffix(linker), linker))
        lemmas.append(lemma or parts[-1][0])
    if not parts:
        raise NotationError("a <compound> needs at least one <cpart>")
    shape = None
    if structure := element.findtext("structure", "").strip():
        tree = parse_tree(structure, labelled=False)
        if len(tree.leaves()) != len(parts):
            raise NotationError(f"the structure {structure!r} does not have {len(parts)} parts")
        shape = shape_of(tree, [1] * len(parts))
    return Compound(analysis_of(parts), tuple(lemmas), shape=shape)


def write_ccorpus(analysis: Analysis, lemmas: Sequence[str], shape: Shape) -> str:
    """One element on one line. Its id depends only on the word."""
    name, size = f"c{zlib.crc32(analysis.word.encode('utf-8', 'replace'))}", len(analysis.parts)
    parts = [
        f'<cpart id="{name}_p{number}" type="{"head" if number == size - 1 else "mod"}">'
        f"<lemma>{xml_text(lemma)}</lemma><surface>{xml_text(part.text + part.linker)}</surface>"
        f"<sfx>{xml_text(part.linker)}</sfx></cpart>"
        for number, (part, lemma) in enumerate(zip(analysis.parts, lemmas, strict=True))
    ]
    structure = f"<structure>{plain_tree(shape, 'o' * size)}</structure>"
    return f'<compound id="{name}" length="{size}">{"".join(parts)}{structure}</compound>'
