"""From an analysis to its tree, by the structure that the options choose."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from fuge.errors import NotationError
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.methods.wfst.annotated.compound import analysis_of
from fuge.methods.wfst.annotated.spelling import likeliest_forms
from fuge.methods.wfst.annotated.tagh import parse_segments
from fuge.methods.wfst.annotation import Annotation
from fuge.options import Options
from fuge.structure.established import established_shape
from fuge.structure.operators import Operators
from fuge.structure.pcfg import Pcfg, Terminal, segment_tokens, unlabelled_tree
from fuge.words.analysis import Analysis
from fuge.words.trees import MAX_DEPTH, Shape, Tree, left_branching, plain_tree, shape_of

# The search for a tree is cubic. No real word has this many morphs, and one that does branches left.
MAX_MORPHS = 30

#: A method's own morphs of each part, if it has any.
Morphs = Callable[[Analysis], Sequence[str | None] | None]


class TreeParser:
    def __init__(
        self, options: Options, language: Language, annotation: Annotation, morphs: Morphs | None = None
    ) -> None:
        """It fails now if the chosen structure lacks its model."""
        self._options, self._language, self._annotation = options, language, annotation
        self._morphs: Morphs = morphs or (lambda analysis: None)
        if options.structure != "lexicon":
            _ = self._pcfg if options.structure == "pcfg" else self._operators

    @classmethod
    def trained(cls, options: Options) -> TreeParser:
        """With the options' model alone, so that nothing that ships helps a score."""
        language = Language.of(options, may_be_bare=True)
        return cls(options, language, Annotation(language.name, options.model, False))

    def tree(self, analysis: Analysis, labels: bool = False) -> Tree:
        """Without labels a leaf is a part with its linker. With them, a linker is a leaf of its own."""
        if not labels:
            return plain_tree(self.shape(analysis), analysis.segments)
        return self._labelled(self._tokens(analysis), lambda: self.shape(analysis))

    def shape(self, analysis: Analysis) -> Shape:
        if len(analysis.parts) <= 2:
            return left_branching(len(analysis.parts))
        return self._shape(
            analysis, lambda: self._annotation.lemmatiser.lemmas(analysis), lambda: self._tokens(analysis)
        )

    def parse(self, segments: str, labels: bool = False) -> Tree:
        """The tree over TAGH's segments, such as `Kind<N>\\er<l>#Buch`."""
        parts = parse_segments(segments, "#")
        if sum(map(len, parts)) > MAX_DEPTH:  # trees are walked by recursion
            raise NotationError(f"the segments hold more than {MAX_DEPTH} morphs")
        tokens = list(map(segment_tokens, parts))

        def shape() -> Shape:
            # Only the lexicon can tell the word's own spelling, and only it needs to.
            count = self._count if self._options.structure == "lexicon" and len(parts) > 2 else lambda word: 0
            forms = likeliest_forms(parts, count)
            return self._shape(analysis_of(forms), lambda: [text for text, _ in forms], lambda: tokens)

        if labels:
            return self._labelled(tokens, shape)
        return plain_tree(shape(), ["".join(morph.text for morph in part) for part in parts])

    def _shape(
        self, analysis: Analysis, lemmas: Callable[[], Sequence[str]], tokens: Callable[[], list[list[Terminal]]]
    ) -> Shape:
        size, structure = len(analysis.parts), self._options.structure
        if not 2 < size <= MAX_MORPHS:
            return left_branching(size)
        if structure == "operators":
            return self._operators.shape(lemmas())
        if structure == "pcfg":
            return shape_of(self._labelled(parts := tokens(), lambda: 0), list(map(len, parts)))
        model = self._annotation.model_with("branching")
        return established_shape(analysis.parts, self._count, self._language.affixes, model.branching if model else {})

    def _labelled(self, parts: list[list[Terminal]], shape: Callable[[], Shape]) -> Tree:
        """The grammar labels the tree. It also chooses the bracketing if it is the chosen structure."""
        by_grammar = self._options.structure == "pcfg"
        if sum(map(len, parts)) > MAX_MORPHS:
            return unlabelled_tree(parts, left_branching(len(parts)))
        if by_grammar or self._annotation.model_with("rules"):
            return self._pcfg.parse(parts, None if by_grammar else shape())
        return unlabelled_tree(parts, shape())

    def _tokens(self, analysis: Analysis) -> list[list[Terminal]]:
        lemmas = self._annotation.lemmatiser.lemmas(analysis)
        plain = [
            [
                Terminal(part.text, "stem", kinds.partition(",")[0], lemma),
                *[Terminal(part.linker, "linker")] * bool(part.linker),
            ]
            for part, lemma, kinds in zip(
                analysis.parts, lemmas, self._annotation.lemmatiser.classes(lemmas), strict=True
            )
        ]
        return [
            segment_tokens([morph for part in parse_segments(own) for morph in part]) if own else tokens
            for own, tokens in zip(self._morphs(analysis) or [None] * len(plain), plain, strict=True)
        ]

    @cached_property
    def _count(self) -> Callable[[str], float]:
        language = self._language
        return language.once(Counts).__getitem__ if language.has_counts and not language.is_bare else lambda word: 0

    @cached_property
    def _pcfg(self) -> Pcfg:
        return Pcfg(self._annotation.needed("rules", "the structure pcfg needs a model of trees with labels"))

    @cached_property
    def _operators(self) -> Operators:
        model = self._annotation.needed("after", "the structure operators needs a model of bracketed compounds")
        return Operators(model, self._options.binding)
