"""The steps after splitting: an analysis's tree and lemmas. Nothing is loaded before it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fuge.errors import OptionError
from fuge.methods.protocol import Method
from fuge.words.analysis import MAX_WORD, Analysis, Lexeme
from fuge.words.classes import ANY_CLASS, CLASSES, UNKNOWN, letter_of, mask_of

if TYPE_CHECKING:
    from fuge.language.language import Language
    from fuge.lemmas.lemmatiser import Lemmatiser as DictionaryLemmatiser
    from fuge.methods.morphology.words import Words
    from fuge.methods.wfst.lemmatiser import Lemmatiser
    from fuge.methods.wfst.model import Model
    from fuge.options import Options
    from fuge.structure.operators import Operators
    from fuge.structure.pcfg import Pcfg, Token
    from fuge.words.trees import Shape, Tree

# The search for a tree is cubic. No real word has this many morphs, and one that does branches left.
MAX_MORPHS = 30
# Analyses whose lemmas are kept, where they do not come from the dictionary alone.
CACHE_SIZE = 1 << 15


class Describer:
    """It is safe to share between threads, and it pickles as its options."""

    def __init__(
        self, options: Options, language: Language | None = None, shipped: bool = True, method: Method | None = None
    ) -> None:
        """Unless `shipped` is false, the shipped model supplies what the user's model lacks."""
        self._options, self._given_language, self._use_shipped = options, language, shipped
        self._given_method = method
        self._lemma_cache: dict[str, tuple[str, ...]] = {}
        #: The classes that a word's head may have.
        self.head_mask = mask_of(options.head_class) if options.head_class else ANY_CLASS

    def __reduce__(self) -> tuple[Any, ...]:
        return Describer, (self._options, None, self._use_shipped)

    def check(self) -> None:
        """Fail now if the chosen structure lacks its model."""
        if self._options.structure != "lexicon":
            _ = self._pcfg if self._options.structure == "pcfg" else self._operators

    def lexemes(self, analysis: Analysis) -> tuple[Lexeme, ...]:
        """The user's annotation has the first word, then the method, and then the dictionary."""
        listed = self.dictionary.lexemes(analysis.segments, self.head_mask)
        found = tuple(Lexeme(lemma, CLASSES[kind]) for lemma, kind in listed)
        if self._options.head_class and found[-1].word_class == UNKNOWN:
            found = (*found[:-1], Lexeme(found[-1].lemma, self._options.head_class))
        if own := list(self._method.lexemes(analysis) or ()):
            if own[-1] and own[-1].word_class != found[-1].word_class == self._options.head_class:
                own[-1] = None  # only the dictionary has the class that was given
            found = tuple(first or second for first, second in zip(own, found, strict=True))
        return self.lemmatiser.corrected(analysis, found) if self._has_own_lemmas else found

    def lemmas_of(self, notation: str) -> tuple[str, ...]:
        """The lemmas of an analysis in the notation. They are kept for when it comes again."""
        from fuge.words.notation import parse

        if (lemmas := self._lemma_cache.get(notation)) is None:
            lemmas = tuple(lemma for lemma, _ in self.lexemes(parse(notation))) if notation else ("",)
            if len(self._lemma_cache) >= CACHE_SIZE:
                self._lemma_cache.clear()
            if len(notation) <= MAX_WORD:
                self._lemma_cache[notation] = lemmas
        return lemmas

    def whole_lemma(self, analysis: Analysis) -> str:
        return self.dictionary.whole_lemma(analysis.segments, tuple(lemma for lemma, _ in self.lexemes(analysis)))

    def annotation(self, analysis: Analysis) -> tuple[list[str], list[str]]:
        """Marek's lemmas and classes: those of the trained model, and `lexemes` for the parts that it lacks."""
        lemmatiser, parts = self.lemmatiser, analysis.parts
        known = [lemmatiser.known_lemma(part, part is parts[-1]) for part in parts]
        found = [Lexeme("", UNKNOWN)] * len(parts) if all(known) else self.lexemes(analysis)
        lemmas = [own or other.lemma.lower() for own, other in zip(known, found, strict=True)]
        classes = zip(lemmatiser.classes(lemmas), found, strict=True)
        return lemmas, [own or letter_of(other.word_class) for own, other in classes]

    @cached_property
    def by_dictionary_alone(self) -> bool:
        """Whether the lemmas follow from the segments, so that no analysis need be made."""
        return type(self._method).lexemes is Method.lexemes and not self._has_own_lemmas

    def tree(self, analysis: Analysis, labels: bool = False) -> Tree:
        """Without labels a leaf is a part with its linker. With them, a linker is a leaf of its own."""
        from fuge.words.trees import plain_tree

        if not labels:
            return plain_tree(self.shape(analysis), analysis.segments)
        return self._labelled(self._tokens(analysis), lambda: self.shape(analysis))

    def shape(self, analysis: Analysis) -> Shape:
        return self._shape(analysis, lambda: self.lemmatiser.lemmas(analysis), lambda: self._tokens(analysis))

    def parse(self, segments: str, labels: bool = False) -> Tree:
        """The tree over TAGH's segments, such as `Kind<N>\\er<l>#Buch`."""
        from fuge.methods.wfst.annotated.compound import analysis_of
        from fuge.methods.wfst.annotated.spelling import likeliest_forms
        from fuge.methods.wfst.annotated.tagh import parse_segments
        from fuge.structure.pcfg import segment_tokens
        from fuge.words.trees import plain_tree

        parts = parse_segments(segments, "#")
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
        self, analysis: Analysis, lemmas: Callable[[], Sequence[str]], tokens: Callable[[], list[list[Token]]]
    ) -> Shape:
        from fuge.structure.established import established_shape
        from fuge.words.trees import left_branching, shape_of

        size, structure = len(analysis.parts), self._options.structure
        if not 2 < size <= MAX_MORPHS:
            return left_branching(size)
        if structure == "operators":
            return self._operators.shape(lemmas())
        if structure == "pcfg":
            return shape_of(self._labelled(parts := tokens(), lambda: 0), list(map(len, parts)))
        model = self._model_with("branching")
        return established_shape(analysis.parts, self._count, self._language.affixes, model.branching if model else {})

    def _labelled(self, parts: list[list[Token]], shape: Callable[[], Shape]) -> Tree:
        """The grammar labels the tree. It also chooses the bracketing if it is the chosen structure."""
        from fuge.structure.pcfg import unlabelled_tree
        from fuge.words.trees import left_branching

        by_grammar = self._options.structure == "pcfg"
        if sum(map(len, parts)) > MAX_MORPHS:
            return unlabelled_tree(parts, left_branching(len(parts)))
        if by_grammar or self._model_with("rules"):
            return self._pcfg.parse(parts, None if by_grammar else shape())
        return unlabelled_tree(parts, shape())

    def _tokens(self, analysis: Analysis) -> list[list[Token]]:
        from fuge.methods.wfst.annotated.tagh import parse_segments
        from fuge.structure.pcfg import Token, segment_tokens

        lemmas = self.lemmatiser.lemmas(analysis)
        plain = [
            [
                Token(part.text, "stem", kinds.partition(",")[0], lemma),
                *[Token(part.linker, "linker")] * bool(part.linker),
            ]
            for part, lemma, kinds in zip(analysis.parts, lemmas, self.lemmatiser.classes(lemmas), strict=True)
        ]
        return [
            segment_tokens([morph for part in parse_segments(own) for morph in part]) if own else tokens
            for own, tokens in zip(self._method.segments(analysis) or [None] * len(plain), plain, strict=True)
        ]

    @cached_property
    def morphology(self) -> Words:
        """The morphs of words, whichever method cut them."""
        from dataclasses import replace

        from fuge.methods.morphology.method import Morphology

        own = self._method
        return (
            own if isinstance(own, Morphology) else Morphology(self._language, replace(self._options, model=None))
        ).words

    @cached_property
    def dictionary(self) -> DictionaryLemmatiser:
        from fuge.lemmas.lemmatiser import Lemmatiser
        from fuge.lemmas.loading import load_dictionary

        return Lemmatiser(load_dictionary(self._language), self._language.affixes)

    @cached_property
    def _method(self) -> Method:
        from fuge.methods.ranker import Ranker

        return self._given_method or Ranker(self._options).method

    @property
    def _has_own_lemmas(self) -> bool:
        return bool(self._own_model and self._own_model.lemmas)

    @cached_property
    def lemmatiser(self) -> Lemmatiser:
        """The lemmas of the annotation, by which the models of structure know a part."""
        from fuge.methods.wfst.lemmatiser import Lemmatiser
        from fuge.methods.wfst.model import Model

        return Lemmatiser(self._model_with("lemmas") or Model())

    @cached_property
    def _pcfg(self) -> Pcfg:
        from fuge.structure.pcfg import Pcfg

        return Pcfg(self._needed("rules", "trees with labels"))

    @cached_property
    def _operators(self) -> Operators:
        from fuge.structure.operators import Operators

        return Operators(self._needed("after", "bracketed compounds"), self._options.binding)

    def _needed(self, table: str, source: str) -> Model:
        if model := self._model_with(table):
            return model
        wanted = f"the structure {self._options.structure} needs a model of {source}"
        lang = (self._own_model and self._own_model.lang) or self._language.name
        raise OptionError(f"{wanted}, and there is none for {lang!r}; make one with `fuge train`")

    def _model_with(self, table: str) -> Model | None:
        """The user's model if it has this table, and otherwise the one that ships."""
        if self._own_model and getattr(self._own_model, table):
            return self._own_model
        return self._shipped_model if self._shipped_model and getattr(self._shipped_model, table) else None

    @cached_property
    def _own_model(self) -> Model | None:
        from fuge.methods.wfst.model import is_model, read_model

        path = self._options.model
        return read_model(path) if path and is_model(path) else None

    @cached_property
    def _shipped_model(self) -> Model | None:
        from fuge.methods.wfst.model import read_model, shipped_model

        path = shipped_model((self._own_model and self._own_model.lang) or self._language.name)
        return read_model(path) if path and self._use_shipped else None

    @cached_property
    def _language(self) -> Language:
        from fuge.language.language import Language

        return self._given_language or Language.of(self._options, may_be_bare=True)

    @cached_property
    def _count(self) -> Callable[[str], float]:

        # A lexicon that came through a pipe is gone by the time that a worker asks for it.
        return self._language.count if self._language.files.lexicon.is_file() else lambda word: 0
