r"""Read files of annotated compounds. A file is XML, or has rows that each show their own notation:

    Lösungsmittel<TAB>Lösung|s+mittel<TAB>Lösung Mittel    ours; the word and the lemmas may be left out
    Kinderbuchautor<TAB>((Kinder buch) autor)              `--format tree`, with or without labels
    bücherregal bUch|er{N,V}+regal{N}                      Marek's condensed notation
    ((farbe tinte) verbrauch)                              his bracketing of the compound with these lemmas
    Kind<N>\er<l>#Buch                                     TAGH's segments
    Tier<N>#Arzt<TAB>(noun (noun (nbase Tier)) …)          Gawlik's treebank

Lines that start with `#` are comments.
"""

from __future__ import annotations

import logging
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from fuge.errors import FileError, NotationError
from fuge.files.reading import DEFAULT_CODE_PAGE, read_lines
from fuge.files.rows import fields_of
from fuge.files.streams import StrPath, display_name
from fuge.methods.wfst.annotated.ccorpus import read_ccorpus
from fuge.methods.wfst.annotated.compound import Compound, analysis_of
from fuge.methods.wfst.annotated.condensed import parse_condensed
from fuge.methods.wfst.annotated.respelling import read_analysis
from fuge.methods.wfst.annotated.spelling import Count, spell_out
from fuge.methods.wfst.annotated.tagh import is_segmented, parse_segments
from fuge.words.folding import fold
from fuge.words.notation import check_head, parse
from fuge.words.trees import LINKER, Shape, Tree, parse_tree, shape_of

log = logging.getLogger("fuge")

# A row that starts with a plain word, and then has a spreadsheet's delimiter.
_SPREADSHEET_ROW = re.compile(r'"?[\w-]+"? *[;,]')
_CONDENSED = re.compile(r"((?:\\.|[^\s\\])+)\s+((?:\\.|[^\s\\])*\{(?:\\.|[^\s\\])*)")


def read_annotated(
    paths: Sequence[StrPath],
    count: Count = lambda word: 0,
    encoding: str | None = None,
    code_page: str = DEFAULT_CODE_PAGE,
) -> list[Compound]:
    """The compounds of all files. `count` is a lexicon, to spell TAGH's lemmas out with."""
    rows = _Rows()
    for path in paths:
        lines = [unicodedata.normalize("NFC", line.strip()) for line in read_lines(path, encoding, code_page)]
        rows.read(display_name(path), lines)
    keys = [tuple(map(fold, compound.lemmas)) for compound in rows.compounds]
    compounds = [
        compound._replace(shape=rows.bracketings[key].shape) if key in rows.bracketings else compound
        for compound, key in zip(rows.compounds, keys, strict=True)
    ]
    described = set(keys)
    if strays := [row.place for key, row in rows.bracketings.items() if key not in described]:
        log.warning("%s: no compound has the lemmas of this bracketing (%d such rows)", strays[0], len(strays))
    spelt = spell_out(list(rows.segmented), count)
    return compounds + [
        compound._replace(tree=tree, shape=_shape(compound.segments, tree))
        for compound, tree in zip(spelt, rows.segmented.values(), strict=True)
    ]


class _Bracketing(NamedTuple):
    shape: Shape
    place: str  # its file and line


class _Rows:
    def __init__(self) -> None:
        self.compounds: list[Compound] = []
        self.bracketings: dict[tuple[str, ...], _Bracketing] = {}
        self.segmented: dict[str, Tree | None] = {}
        self._bare_segments: dict[str, str] = {}
        self._miscounted: list[str] = []

    def read(self, name: str, lines: list[str]) -> None:
        numbered = [(number, line) for number, line in enumerate(lines, 1) if line and line[0] != "#"]
        found = len(numbered)
        if numbered and numbered[0][1].startswith("<"):
            compounds = read_ccorpus(name, "\n".join(lines))
            self.compounds += compounds
            numbered, found = [], len(compounds)
        if not found:
            raise FileError(name, "the file holds no annotated words")
        misfits = []
        for number, line in numbered:
            try:
                if not self._add(line, f"{name}, line {number}"):
                    misfits.append(number)
            except NotationError as error:
                raise FileError(name, str(error), number) from None
        if self._miscounted:
            cause = "the third column does not hold one lemma for each part, so only the cuts are learnt"
            log.warning("%s: %s (%d such rows)", self._miscounted[0], cause, len(self._miscounted))
            self._miscounted.clear()
        if misfits:
            where = f"{name}, line{'s' * (len(misfits) > 1)} {', '.join(map(str, misfits))}"
            log.warning("%s: the tree's leaves are not the segments, so only the grammar learns from it", where)

    def _add(self, line: str, place: str) -> bool:
        """Whether the row's tree, if it has one, fits its segments."""
        # The other notations hold commas of their own.
        first, second, third, *_ = [*fields_of(line if _SPREADSHEET_ROW.match(line) else line + "\t"), "", ""]
        if not second and first.startswith("("):
            tree = parse_tree(first, labelled=False)
            lemmas = tuple(fold(leaf.text) for leaf in tree.leaves())
            self.bracketings[lemmas] = _Bracketing(shape_of(tree, [1] * len(lemmas)), place)
        elif found := _CONDENSED.fullmatch(line):
            self.compounds.append(parse_condensed(re.sub(r"\\(.)", r"\1", found[1]), found[2]))
        elif (is_segmented(first) or re.search(r"\w<\w+>", first)) and (not second or second.startswith("(")):
            return self._add_segments(first, parse_tree(second, labelled=True) if second else None)
        elif (second.startswith("(") and not first.startswith("(")) or re.search(r"\\[ ()]", second):
            self.compounds.append(_from_tree(first, second))
        else:
            self.compounds.append(compound := _from_notation(first, second, third))
            if third and not compound.lemmas:
                self._miscounted.append(place)
        return True

    def _add_segments(self, segments: str, tree: Tree | None) -> bool:
        """A word counts once, though the treebank repeats the list of segments without its inner marks."""
        parse_segments(segments)
        segments = self._bare_segments.setdefault(re.sub(r"[-|=+]", "", segments), segments)
        if tree or segments not in self.segmented:
            self.segmented[segments] = tree
        return tree is None or bool(_sizes(segments, tree))


def _shape(segments: str, tree: Tree | None) -> Shape | None:
    """How the tree brackets the parts. The treebank's annotator chose only among the boundaries marked `#`."""
    sizes = _sizes(segments, tree) if tree else []
    return shape_of(tree, sizes) if tree and len(sizes) == len(parse_segments(segments, "#")) else None


def _sizes(segments: str, tree: Tree) -> list[int]:
    """The number of leaves in each part; none if the leaves do not spell the parts."""
    leaves, sizes = [leaf.text for leaf in tree.leaves()], list[int]()
    for part in parse_segments(segments):
        letters = "".join(morph.text for morph in part)
        size = next((n for n in range(1, len(leaves) + 1) if "".join(leaves[:n]) == letters), 0)
        if not size:
            return []
        leaves, sizes = leaves[size:], [*sizes, size]
    return [] if leaves else sizes


def _from_tree(word: str, text: str) -> Compound:
    labelled = fold(re.sub(r"\\(.)|[\s()]", r"\1", text)) != fold(word)
    try:
        tree = parse_tree(text, labelled)
    except NotationError as error:
        raise NotationError(f"{error}, or else its leaves must spell {word!r}" if labelled else error) from None
    parts, sizes = list[tuple[str, str]](), list[int]()
    for leaf in tree.leaves():
        if leaf.label.startswith(LINKER) and parts and not parts[-1][1]:
            parts[-1], sizes[-1] = (parts[-1][0], leaf.text), 2
        else:
            parts.append((leaf.text, ""))
            sizes.append(1)
    if fold((analysis := analysis_of(parts)).word) != fold(word):
        raise NotationError(f"the leaves of the tree do not spell {word!r}")
    return Compound(analysis, shape=shape_of(tree, sizes), tree=tree if labelled else None)


def _from_notation(word: str, analyses: str, lemmas: str) -> Compound:
    """Training takes the first of several analyses."""
    notation, *others = [text.strip() for text in (analyses or word).split(" / ")]
    if not analyses and not re.fullmatch(r"[^\s;,\"]+", notation):
        raise NotationError(f"expected an analysis, or a word, a tab and its analysis, found {word[:60]!r}")
    if analyses:
        analysis = read_analysis(word, notation)
    else:
        check_head(analysis := parse(notation), notation)
    listed = tuple(lemmas.split())
    accepted = tuple(read_analysis(analysis.word, other) for other in others)
    return Compound(analysis, listed if len(listed) == len(analysis.parts) else (), others=accepted)
