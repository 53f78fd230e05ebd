"""The way of a word: the method cuts it, the user's rules correct that, and lemmas and trees follow on demand.

No stage knows of a later one. Each is loaded when it is first needed.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fuge.language.language import Language
from fuge.methods import load_method, method_class
from fuge.methods.protocol import Method
from fuge.methods.ranker import Ranker
from fuge.options import Options
from fuge.words.analysis import MAX_WORD, Analysis, Lexeme
from fuge.words.memo import Memo
from fuge.words.notation import parse

if TYPE_CHECKING:
    from fuge.lemmas.parts import PartLemmas
    from fuge.methods.morphology.words import Words
    from fuge.methods.wfst.annotation import Annotation
    from fuge.rules.matcher import Matcher
    from fuge.structure.parser import TreeParser
    from fuge.text.terms.texts import Texts
    from fuge.words.trees import Tree

# Rules merge and remove candidates, so this many more are asked of the method.
SPARE_CANDIDATES = 8


class Pipeline:
    """It is safe to share between threads. It pickles without its rules, which lemmas and trees do not need."""

    #: The counts of a lexicon that came through a pipe to another process.
    piped_counts: Mapping[str, int] | None = None

    def __init__(self, options: Options, rules: Matcher | None = None, **loaded: Any) -> None:
        """`loaded` holds the `language` and the `method`, where another pipeline has them already."""
        self.options, self.rules, self._ruled_memo = options, rules, Memo()
        vars(self).update(loaded)

    def __reduce__(self) -> tuple[Any, ...]:
        counts = self.language.piped_counts if "language" in vars(self) else self.piped_counts
        return Pipeline, (self.options,), None if counts is None else {"piped_counts": counts}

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
    def ranker(self) -> Ranker:
        return Ranker(self.options, self.language, self.method)

    def segments(self, words: list[str]) -> list[tuple[str, ...]]:
        return self._ruled(words, self.ranker.segments(words), notation=False)

    def notations(self, words: list[str]) -> list[str]:
        return self._ruled(words, self.ranker.notations(words), notation=True)

    def flat_segments(self, words: list[str]) -> list[str]:
        if self.rules:
            return [segment for segments in self.segments(words) for segment in segments]
        return self.ranker.flat_segments(words)

    def analyses(self, word: str, n: int) -> list[Analysis]:
        if self.rules:
            found = self.rules.apply(self.ranker.analyses(word, n + SPARE_CANDIDATES * (n > 1)))[0][:n]
        else:
            found = self.ranker.analyses(word, n)
        return [analysis.made_by(self) for analysis in found]

    def explanation(self, word: str, n: int) -> str:
        from fuge.methods.explanation import explain

        answers = self.ranker.analyses(word, 1)
        answers, rules = self.rules.apply(answers) if self.rules else (answers, [])
        return explain(self.ranker, answers[0], [f"{rule.notation} (line {rule.line})" for rule in rules], n)

    def _ruled(self, words: list[str], answers: list[Any], notation: bool) -> list[Any]:
        """The rules correct the answers of the fast path; nothing is ranked."""
        if rules := self.rules:

            def correct(word: str) -> tuple[tuple[str, ...], str]:
                answer = rules.apply([parse(self.ranker.notations([word])[0])])[0][0]
                return answer.segments, str(answer)

            places = [place for place in rules.suspects(words) if 0 < len(words[place]) <= MAX_WORD]
            for place, both in zip(places, self._ruled_memo.map(correct, [words[at] for at in places]), strict=True):
                answers[place] = both[notation]
        return answers

    @cached_property
    def annotation(self) -> Annotation:
        from fuge.methods.wfst.annotation import Annotation

        return Annotation(self.language.name, self.options.model)

    @cached_property
    def lemmas(self) -> PartLemmas:
        from fuge.lemmas.parts import PartLemmas

        of_method = None if type(self.method).lexemes is Method.lexemes else self.method.lexemes
        own = self.options.model and self.annotation.own
        corrected = self.annotation.lemmatiser.corrected if own and own.lemmas else None
        return PartLemmas(self.language, self.options.head_class, of_method, corrected)

    @cached_property
    def texts(self) -> Texts:
        """The search terms and queries of texts."""
        from fuge.text.terms.texts import Texts

        return Texts(self.language, self.options, self.segments)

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
        return self.lemmas.lexemes(analysis)

    def whole_lemma(self, analysis: Analysis) -> str:
        return self.lemmas.whole(analysis.segments, analysis.lemmas)
