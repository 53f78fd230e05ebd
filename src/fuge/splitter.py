"""The front door."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import asdict, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fuge.describing import Describer
from fuge.errors import OptionError
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath, display_name
from fuge.methods.ranker import Ranker
from fuge.options import Options
from fuge.text.markers import CUT, DEFAULT_MARKER, check_marker, mark
from fuge.text.tokens import words_of
from fuge.words.analysis import MAX_WORD, Analysis

if TYPE_CHECKING:
    from fuge.methods.morphology.words import Morphs
    from fuge.rules.matcher import Overruler
    from fuge.words.trees import Tree

# Answers kept for repeated words: about 8 MB, and more than the rare words of a long book.
CACHE_SIZE = 1 << 15
# Rules merge and remove candidates, so this many more are asked of the method.
SPARE_CANDIDATES = 8


class Splitter:
    """Splits the words of one language. Takes the fields of `Options` as keywords.

    It is safe to share between threads, and it pickles as its options.
    """

    def __init__(self, lang: str = "de", **options: Any) -> None:
        self.options = Options.of({"lang": lang, **options})
        self._ranker = Ranker(self.options)
        self.describer = Describer(self.options, self._ranker.language, method=self._ranker.method)
        self.describer.check()
        self._segment_cache: dict[str, tuple[str, ...]] = {}
        self._notation_cache: dict[str, str] = {}
        self._set_rules(self.options.rules)

    def split(self, word: str) -> tuple[str, ...]:
        """The parts, each with its linker: `("Lösungs", "mittel")`. Joined, they are the word."""
        return self.split_many([word])[0]

    def split_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """`split` for many words at once, which is much faster."""
        return self._many(words, notation=False)

    def notate_many(self, words: Iterable[str]) -> list[str]:
        """`str(analyse(word))` for many words at once: `["Lösung|s+mittel", …]`."""
        return self._many(words, notation=True)

    def lemmatise_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """`analyse(word).lemmas` for many words at once: `[("Haus", "Fassade"), …]`."""
        describer, cache = self.describer, self._lemma_cache
        if not describer.by_dictionary_alone:
            return list(map(describer.lemmas_of, self.notate_many(words)))
        words = [word if type(word) is str else _text(word) for word in _listed(words)]
        return describer.dictionary.lemmas_many(words, describer.head_mask, self.split_many, cache, CACHE_SIZE)

    def lemmatise_text(self, text: str) -> list[str]:
        """`tokenize`, with each part as its lemma."""
        words, describer = words_of(text if type(text) is str else _text(text)), self.describer
        if not describer.by_dictionary_alone:
            return [lemma for lemmas in self.lemmatise_many(words) for lemma in lemmas]
        split = self._split_plainly if self._overruler is None else self.split_many
        return describer.dictionary.lemmas_flat(words, describer.head_mask, split, self._lemma_cache, CACHE_SIZE)

    def whole_lemmas(self, words: Iterable[str]) -> list[str]:
        """`analyse(word).lemma` for many words at once: `["Holzwurm", …]`."""
        words = _listed(words)
        return list(map(self.describer.dictionary.whole_lemma, self.split_many(words), self.lemmatise_many(words)))

    def tokenize(self, text: str) -> list[str]:
        """The parts of all the words of a text, for a search index. Spaces and punctuation are dropped."""
        words = words_of(text if type(text) is str else _text(text))
        if self._overruler:
            return [segment for segments in self.split_many(words) for segment in segments]
        return self._ranker.method.split_flat(words, self._ranker.segments, self._segment_cache, CACHE_SIZE)

    def split_text(self, text: str, marker: str = DEFAULT_MARKER, escape: bool = True) -> str:
        """Running text with `marker` between the parts of its compounds. `fuge.join` undoes it.

        A marker that the text already holds is doubled, unless `escape` is off.
        """
        from fuge.text.prose import cut_text

        check_marker(marker)
        marked = []
        for piece in _text(text).split(CUT):
            with_cuts = cut_text(piece, lambda words: list(map(CUT.join, self.split_many(words))), self._scripts)
            marked.append(mark(piece, with_cuts, marker) if escape else with_cuts.replace(CUT, marker))
        return CUT.join(marked)

    def notate_text(self, text: str) -> str:
        """Running text in the notation: `"ein Lösung|s+mittel"`."""
        from fuge.text.prose import notate_text

        return CUT.join(notate_text(piece, self.notate_many, self._scripts) for piece in _text(text).split(CUT))

    def analyse(self, word: str) -> Analysis:
        """The answer, with its linkers, offsets and confidence."""
        return self.candidates(word, 1)[0]

    def candidates(self, word: str, n: int = 5) -> list[Analysis]:
        """At most `n` analyses: the answer, and then the next best."""
        _check_number(n)
        if self._overruler:
            found = self._overruler.apply(self._ranker.analyses(_text(word), n + SPARE_CANDIDATES * (n > 1)))[0][:n]
        else:
            found = self._ranker.analyses(_text(word), n)
        return [analysis.described_by(self.describer) for analysis in found]

    def tree(self, word: str, labels: bool = False) -> Tree:
        """How the parts group. `str()` gives `((Kinder buch) autor)`, or with `labels` the treebank's notation."""
        return self.describer.tree(self.analyse(word), labels)

    def parse(self, segments: str, labels: bool = False) -> Tree:
        """`tree` for a word that comes as TAGH's segments, such as `Tier<N>#Schutz<N>#Bund`."""
        return self.describer.parse(_text(segments), labels)

    def morphs(self, word: str, n: int = 1) -> list[Morphs]:
        """At most `n` analyses into stems and affixes: that of the answer, and then the others by cost."""
        _check_number(n)
        return self.describer.morphology.analyses(self.analyse(word), n)

    def explain(self, word: str, n: int = 5) -> str:
        """The best `n` candidates and the evidence for each cut, for people to read."""
        from fuge.methods.explanation import explain

        _check_number(n)
        answers = self._ranker.analyses(_text(word), 1)
        answers, rules = self._overruler.apply(answers) if self._overruler else (answers, [])
        return explain(self._ranker, answers[0], rules, n)

    def with_rules(self, rules: StrPath | Sequence[str] | None) -> Splitter:
        """A splitter like this one, with these rules in place of its own. The language is not loaded again."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, options=replace(self.options, rules=rules))
        other._set_rules(other.options.rules)
        return other

    def with_head_class(self, name: str | None) -> Splitter:
        """A splitter like this one, for words of this class. The language is not loaded again."""
        options = replace(self.options, head_class=name)
        if options == self.options:
            return self
        if options.head_class not in self._by_class:
            other = object.__new__(type(self))
            other.__dict__.update(self.__dict__, options=options, _ranker=copy(self._ranker), _by_class={})
            other._ranker.method = method = self._ranker.method.with_head_class(options.head_class)
            other.describer = Describer(options, self._ranker.language, method=method)
            other._segment_cache, other._notation_cache, other._ruled_cache, other._lemma_cache = {}, {}, {}, {}
            self._by_class[options.head_class] = other
        return self._by_class[options.head_class]

    @property
    def rules(self) -> tuple[str, ...]:
        """The lines of the rules, as they were read."""
        return self._rules

    @property
    def code_page(self) -> str:
        """How this language's files are read when they are not Unicode."""
        return self._ranker.affixes.code_page

    @cached_property
    def _scripts(self) -> frozenset[str]:
        from fuge.text.prose import scripts_of

        return scripts_of(self._ranker.language)

    def _set_rules(self, rules: StrPath | Sequence[str] | None) -> None:
        source = "rules"
        if isinstance(rules, str | os.PathLike):
            source, rules = display_name(rules), list(read_lines(rules, code_page=self.code_page))
        self._rules = tuple(rules or ())
        self._ruled_cache: dict[str, tuple[tuple[str, ...], str]] = {}
        self._lemma_cache: dict[str, Any] = {}
        self._by_class: dict[str | None, Splitter] = {}
        self._overruler: Overruler | None = None
        if self._rules:
            from fuge.rules import matcher

            self._overruler = matcher.Overruler(self._rules, source, self._ranker.language, self.options)

    def _many(self, words: Iterable[str], notation: bool) -> list[Any]:
        words = _listed(words)
        try:
            results = self._unruled(words, notation)
        except TypeError:  # the kernel takes no subclass of str, such as numpy's
            words = list(map(_text, words))
            results = self._unruled(words, notation)
        if self._overruler:
            cache = self._ruled_cache
            for place in self._overruler.suspects(words):
                word = words[place]
                if 0 < len(word) <= MAX_WORD:
                    results[place] = (cache.get(word) or self._ruled(self._overruler, word))[notation]
        return results

    def _unruled(self, words: list[str], notation: bool) -> list[Any]:
        general = self._ranker.notation if notation else self._ranker.segments
        cache: dict[str, Any] = self._notation_cache if notation else self._segment_cache
        return self._ranker.method.split_many(words, notation, lambda word: general(_text(word)), cache, CACHE_SIZE)

    def _split_plainly(self, words: list[str]) -> list[tuple[str, ...]]:
        return self._ranker.method.split_many(words, False, self._ranker.segments, self._segment_cache, CACHE_SIZE)

    def _ruled(self, overruler: Overruler, word: str) -> tuple[tuple[str, ...], str]:
        """The segments and the notation under the rules. They correct the fast path's answer; nothing is ranked."""
        from fuge.words.notation import parse

        answer = overruler.apply([parse(self._unruled([word], True)[0])])[0][0]
        if len(self._ruled_cache) >= CACHE_SIZE:
            self._ruled_cache.clear()
        result = self._ruled_cache[word] = answer.segments, str(answer)
        return result

    def __getstate__(self) -> dict[str, Any]:
        """The rules travel as their lines, since their file may be a pipe, or may change."""
        return {**asdict(self.options), "rule_lines": self._rules}

    def __setstate__(self, state: dict[str, Any]) -> None:
        options = dict(state)
        lines = options.pop("rule_lines", ())
        Splitter.__init__(self, **{**options, "rules": lines})
        self.options = replace(self.options, rules=options.get("rules"))

    def __repr__(self) -> str:
        changed = {name: value for name, value in asdict(self.options).items() if value != getattr(Options, name)}
        changed.pop("lang", None)
        return f"Splitter({', '.join([repr(self.options.lang), *(f'{k}={v!r}' for k, v in changed.items())])})"


def _check_number(n: int) -> None:
    if not isinstance(n, int) or n < 1:
        raise OptionError(f"n must be 1 or more, not {n!r}")


def _listed(words: Iterable[str]) -> list[str]:
    if isinstance(words, str):
        raise TypeError("expected many words, but got one string")
    return list(words)


def _text(word: object) -> str:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a string, not {type(word).__name__}")
    return "".join(word) if type(word) is not str else word
