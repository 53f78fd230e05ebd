"""`--structure pcfg` (Gawlik 2017): the likeliest labelled tree over a word's morphs.

Gawlik puts the test words into his lexicon, and gives the parser bare morphs. Ours also takes
unknown morphs, keeps each part in one piece, and heeds the classes that the input names.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from fuge.methods.wfst.annotated.tagh import PREFIX, SUFFIX, Morph
from fuge.methods.wfst.model import Model, Table, tally
from fuge.structure.cyk import Allowed, Parser
from fuge.structure.grammar import tag_symbol
from fuge.words.folding import fold
from fuge.words.trees import LINKER, UNKNOWN, Shape, Tree, left_branching, shape_spans

# The treebank's tags for TAGH's classes, besides those that are the class and "base": N is nbase.
_TAGS = {"prt": "PARTICLE", "p": "PARTICLE"}
_SUFFIX = "SUFFIX"
# An unknown morph has a tag about as often as the tag's morphs were seen just once. This is added for tags with none.
_NOVELTY = 0.1
# The weight of a tag that the input speaks against. It is taken only where no tree is possible without.
_AGAINST = 20.0


class Terminal(NamedTuple):
    text: str
    role: str = ""  # "stem", "suffix" or "linker", if it is known
    kind: str = ""  # TAGH's class
    lemma: str = ""  # to look up, if the text is unknown


def segment_tokens(part: Sequence[Morph]) -> list[Terminal]:
    """The leaves for one part of TAGH's segments. The treebank does not cut a prefix off its verb."""
    tokens: list[Terminal] = []
    for morph in part:
        prefix = tokens.pop().text if tokens and morph.marks == PREFIX else ""
        role = "linker" if morph.is_linker else "suffix" if SUFFIX in morph.marks else "stem"
        tokens.append(Terminal(prefix + morph.text, role, morph.kind))
    return tokens


class Pcfg:
    def __init__(self, model: Model) -> None:
        self._tags, self._scheme = model.tags, model.settings.scheme
        self._parser, self._baseline = Parser(model.scheme_rules), Parser(model.rules)
        self._totals, self._once = Counter[str](), Counter[str]()
        self._folded: Table = {}
        for morph, row in sorted(model.tags.items()):
            self._totals.update(row)
            self._once.update(tag for tag, count in row.items() if count == 1)
            for tag, count in row.items():
                tally(self._folded, fold(morph), tag, count)

    def parse(self, parts: Sequence[Sequence[Terminal]], shape: Shape | None = None) -> Tree:
        """The tree in which each part is a constituent, and so is each group of parts in `shape`."""
        starts = [sum(map(len, parts[:part])) for part in range(len(parts) + 1)]
        groups = shape_spans(shape) if shape is not None else [(part, part + 1) for part in range(len(parts))]
        spans = [(starts[first], starts[end]) for first, end in groups]

        def allowed(start: int, end: int) -> bool:
            return not any(start < a < end < b or a < start < b < end for a, b in spans)

        tokens = [token for part in parts for token in part]
        return (
            self._parse(tokens, allowed, stubborn=True)
            or self._parse(tokens, allowed, stubborn=False)
            or unlabelled_tree(parts, left_branching(len(parts)) if shape is None else shape)
        )

    def _parse(self, tokens: Sequence[Terminal], allowed: Allowed, stubborn: bool) -> Tree | None:
        """A scheme's grammar may lack a rule that the word needs. Then the baseline takes over."""
        morphs, tags = [token.text for token in tokens], [self._weights(token, stubborn) for token in tokens]
        symbols = [
            {
                tag_symbol(tag, morph, self._scheme): 0 if self._scheme == "+lex" else weight
                for tag, weight in row.items()
            }
            for morph, row in zip(morphs, tags, strict=True)
        ]
        return self._parser.parse(morphs, symbols, allowed) or self._baseline.parse(morphs, tags, allowed)

    def _weights(self, token: Terminal, stubborn: bool) -> dict[str, float]:
        """Minus the log of P(morph | tag). If not `stubborn`, a known morph may take a new tag."""
        fitting = [tag for tag in self._totals if _fits(tag, token.role)]
        named = _TAGS.get(token.kind, token.kind.lower() + "base") if token.role == "stem" else ""
        named = LINKER + fold(token.text) if token.role == "linker" else named
        if named in fitting and stubborn:
            return {named: 0}
        rows = self._folded.get(fold(token.lemma)), self._tags.get(token.text), self._folded.get(fold(token.text))
        seen = next((own for row in rows if (own := {t: n for t, n in (row or {}).items() if t in fitting})), {})
        weights = {tag: math.log(self._totals[tag] / count) for tag, count in seen.items()}
        for tag in fitting if not (seen and stubborn) else ():
            novel = math.log(self._totals[tag] / (self._once[tag] + _NOVELTY))
            weights.setdefault(tag, novel + _AGAINST * bool(seen))
        return weights


def _fits(tag: str, role: str) -> bool:
    return role in ("", "linker" if tag.startswith(LINKER) else "suffix" if tag.endswith(_SUFFIX) else "stem")


def unlabelled_tree(parts: Sequence[Sequence[Terminal]], shape: Shape) -> Tree:
    """The tree of a bracketing, with the label for an unknown class."""
    if not isinstance(shape, int):
        return Tree(UNKNOWN, tuple(unlabelled_tree(parts, side) for side in shape))
    tree, *rest = [
        Tree(LINKER + fold(token.text) if token.role == "linker" else UNKNOWN + "base", (), token.text)
        for token in parts[shape]
    ]
    tree = Tree(UNKNOWN, (tree,))
    for leaf in rest:
        tree = Tree(UNKNOWN, (tree, leaf))
    return tree
