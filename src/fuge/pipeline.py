"""The stages behind a splitter: its language, its method, the engine, and what builds on the engine's record.

Each is loaded when it is first needed.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fuge.dictionary.loading import load_dictionary
from fuge.engine.engine import LEMMAS, NOTATION, WHOLE_LEMMA
from fuge.index.arrays import Index
from fuge.language.language import Language
from fuge.methods import load_method, method_class
from fuge.methods.corpus.method import Corpus
from fuge.methods.protocol import Method
from fuge.methods.ranker import RunRanker
from fuge.options import Options
from fuge.runtime.readers import Readers, make_reader
from fuge.words.analysis import Analysis, Lexeme
from fuge.words.classes import CLASSES, UNKNOWN
from fuge.words.memo import Memo
from fuge.words.notation import parse
from fuge.words.strings import plain_str

if TYPE_CHECKING:
    from fuge.dictionary.rules import UserRules
    from fuge.methods.morphology.words import Words
    from fuge.methods.wfst.annotation import Annotation
    from fuge.runtime.reader import Reader
    from fuge.structure.parser import TreeParser
    from fuge.words.trees import Tree


class Pipeline:
    """It is safe to share between threads. Stored analyses name this class, and give it the options."""

    #: The counts of a lexicon that came through a pipe to another process.
    piped_counts: Mapping[str, int] | None = None
    #: The lines of the user's rules, and what a message calls them.
    rule_lines: Sequence[str] = ()
    rule_source: str | None = None

    def __init__(self, options: Options, **loaded: Any) -> None:
        """`loaded` holds the attributes above, and the `language` and the `method` where they are loaded already."""
        self.options, self._lemma_memo = options, Memo()
        self.readers = Readers(lambda: self._make_reader(self.dictionary))
        vars(self).update(loaded)

    def __reduce__(self) -> tuple[Any, ...]:
        counts = self.language.piped_counts if "language" in vars(self) else self.piped_counts
        return Pipeline, (self.options,), {"piped_counts": counts, "rule_lines": self.rule_lines}

    @cached_property
    def language(self) -> Language:
        method_class(self.options.method)  # a wrong name is the first thing to report
        language = Language.of(self.options, may_be_bare=self.options.method == "wfst" and bool(self.options.model))
        language.piped_counts = self.piped_counts
        return language

    @cached_property
    def method(self) -> Method:
        return load_method(self.language, self.options)

    @cached_property
    def ranker(self) -> RunRanker:
        return RunRanker(self.options, self.language, self.method)

    @property
    def dictionary(self) -> Index:
        return self.method.index if isinstance(self.method, Corpus) else self.language.once(load_dictionary)

    @cached_property
    def rules(self) -> UserRules | None:
        if not self.rule_lines:
            return None
        from fuge.dictionary.rules import UserRules

        return UserRules(self.rule_lines, self.rule_source, self.dictionary)

    @cached_property
    def cutters(self) -> Readers:
        """The readers for cuts alone. A paper's method without rules needs no words, which are slow to compile."""
        if self.rule_lines or isinstance(self.method, Corpus):
            return self.readers
        return Readers(lambda: self._make_reader(self.language.once(_dictionary_without_words)))

    def _make_reader(self, dictionary: Index) -> Reader:
        """The papers' methods hand their cuts to the engine."""
        reader = make_reader(dictionary, self.options, self.rules.table if self.rules else None)
        reader.lend(None if isinstance(self.method, Corpus) else self.ranker.cuts)
        return reader

    def words(self, text: str) -> list[str]:
        """The runs of letters and digits, with their accents."""
        return self.cutters.own.words(text)

    def analysis(self, word: str) -> Analysis:
        parts, confidence = self.cutters.own.analyse(word, self._weigher)
        return Analysis.made(self, word, parts, confidence)

    @cached_property
    def _weigher(self) -> Callable[[str, bool, bool], Any] | None:
        """What gives a paper's cuts together with their confidence."""
        return None if isinstance(self.method, Corpus) else self.ranker.answer

    def analyses(self, word: str, n: int) -> list[Analysis]:
        from fuge.methods.candidates import candidates

        return [found.made_by(self) for found in candidates(self.cutters.own, self.ranker, self.analysis(word), n)]

    def explanation(self, word: str, n: int) -> str:
        from fuge.methods.candidates import runs_of
        from fuge.methods.explanation import explain

        reader = self.cutters.own
        notes = (
            [f"your rule {rule} holds here" for rule in self.rules.named(reader.rules_of(word))] if self.rules else []
        )
        if notes:
            unruled = Pipeline(self.options, language=self.language, method=self.method).analysis(word)
            notes.append(f"without rules: {unruled}, from the candidates below")
        return explain(self.ranker, self.analysis(word), runs_of(reader, word), notes, n)

    def lemmas(self, words: list[str], what: int) -> list[Any]:
        """For each word its LEMMAS, or its WHOLE_LEMMA."""
        if not self.has_own_lemmas:
            return self.readers.own.many(words, what)
        found = self._lemma_memo.map(self._lemmas_of, self.readers.own.many(words, NOTATION))
        return [whole if what == WHOLE_LEMMA else lemmas for lemmas, whole in found]

    def joined(self, words: list[str], what: int, joint: str) -> list[str]:
        """For each word its SEGMENTS or its LEMMAS, with one character between them."""
        if what == LEMMAS and self.has_own_lemmas:
            return list(map(joint.join, self.lemmas(words, what)))
        return (self.readers if what == LEMMAS else self.cutters).own.joined(what, joint, words)

    def tagged(self, word: str) -> list[tuple[str, str]]:
        """The lemma and the class of each part."""
        if self.has_own_lemmas:
            return list(self.lexemes(self.analysis(word)))
        return [(lemma, CLASSES[number]) for lemma, number in self.readers.own.lexemes(word)]

    def lemmas_of_text(self, text: str) -> list[str]:
        if not self.has_own_lemmas:
            return self.readers.own.flat(text, LEMMAS)
        return [lemma for lemmas in self.lemmas(self.words(plain_str(text)), LEMMAS) for lemma in lemmas]

    def _lemmas_of(self, notation: str) -> tuple[tuple[str, ...], str]:
        analysis = parse(notation).made_by(self) if notation else self.analysis("")
        return analysis.lemmas, analysis.lemma

    @cached_property
    def has_own_lemmas(self) -> bool:
        """Whether the method, or the user's annotation, knows some lemmas better than the dictionary."""
        return type(self.method).lexemes is not Method.lexemes or self._is_annotated

    @cached_property
    def _is_annotated(self) -> bool:
        return bool(self.options.model and self.annotation.own and self.annotation.own.lemmas)

    @cached_property
    def annotation(self) -> Annotation:
        from fuge.methods.wfst.annotation import Annotation

        return Annotation(self.language.name, self.options.model)

    @cached_property
    def trees(self) -> TreeParser:
        from fuge.structure.parser import TreeParser

        return TreeParser(self.options, self.language, self.annotation, self.method.segments)

    @cached_property
    def morphs(self) -> Words:
        """The morphs of words, whichever method cut them."""
        from fuge.methods.morphology.method import Morphology

        if isinstance(self.method, Morphology):
            return self.method.words
        return Morphology(self.language, replace(self.options, model=None)).words

    # What an analysis asks of the pipeline that made it.
    def tree(self, analysis: Analysis) -> Tree:
        return self.trees.tree(analysis)

    def lexemes(self, analysis: Analysis) -> tuple[Lexeme, ...]:
        listed = self._listed(analysis)[0]
        if not self.has_own_lemmas:
            return tuple(listed)
        own = list(self.method.lexemes(analysis) or [None] * len(listed))
        if own[-1] and own[-1].word_class != listed[-1].word_class == self.options.head_class:
            own[-1] = None  # only the dictionary has the class that was given
        found = [first or second for first, second in zip(own, listed, strict=True)]
        found = list(self.annotation.lemmatiser.corrected(analysis, found)) if self._is_annotated else found
        given = self.readers.own.given_lemmas(analysis.word, analysis.boundaries)
        return tuple(listed[at] if at in given else lexeme for at, lexeme in enumerate(found))

    def whole_lemma(self, analysis: Analysis) -> str:
        listed, whole = self._listed(analysis)
        if not self.has_own_lemmas or (head := analysis.lemmas[-1]) == listed[-1].lemma:
            return whole
        front = whole[: len(whole) - len(listed[-1].lemma)]
        return front + (head.lower() if front[-1:].isalpha() else head)

    def _listed(self, analysis: Analysis) -> tuple[list[Lexeme], str]:
        """What the engine gives for the parts and for the whole. A word that it passes through stays as it is."""
        found = self.readers.own.lemmas_at(analysis.word, analysis.boundaries)
        if not found or len(found[0]) != len(analysis.parts):
            return [Lexeme(part.text, UNKNOWN) for part in analysis.parts], analysis.word
        return [Lexeme(lemma, CLASSES[number]) for lemma, number in found[0]], found[1]


def _dictionary_without_words(language: Language) -> Index:
    return load_dictionary(language.without_words())
