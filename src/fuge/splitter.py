"""The front door: it checks the arguments, and hands over to a pipeline."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from fuge.engine.engine import LEMMAS, NOTATION, SEGMENTS, WHOLE_LEMMA
from fuge.engine.search import INDEX, KEYWORDS, QUERY
from fuge.errors import OptionError
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath, display_name
from fuge.options import Options
from fuge.pipeline import Pipeline
from fuge.text.markers import CUT, DEFAULT_MARKER, check_marker, mark, mark_once
from fuge.words.analysis import Analysis, Term
from fuge.words.strings import plain_str as _text

if TYPE_CHECKING:
    from fuge.methods.morphology.words import Morphs
    from fuge.words.trees import Tree


class Splitter:
    """Splits the words of one language. Takes the fields of `Options` as keywords.

    It is safe to share between threads, and it pickles as its options.
    """

    def __init__(self, lang: str = "de", **options: Any) -> None:
        self._load(Pipeline(Options.of({"lang": lang, **options})))

    def _load(self, pipeline: Pipeline, are_stored: bool = False) -> None:
        pipeline.language.read_pipe()
        _ = pipeline.ranker, pipeline.options.structure == "lexicon" or pipeline.trees  # what is wrong fails now
        self._use(_with_rules(pipeline, pipeline.options.rules, are_stored))

    def split(self, word: str) -> tuple[str, ...]:
        """The parts, each with its linker: `("Lösungs", "mittel")`. Joined, they are the word."""
        return self._cutters.own.many([word], SEGMENTS)[0]  # type: ignore[no-any-return]

    def split_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """`split` for many words at once, which is much faster."""
        return self._cutters.own.many(_listed(words), SEGMENTS)

    def notate_many(self, words: Iterable[str]) -> list[str]:
        """`str(analyse(word))` for many words at once: `["Lösung|s+mittel", …]`."""
        return self._cutters.own.many(_listed(words), NOTATION)

    def lemmatise_many(self, words: Iterable[str]) -> list[tuple[str, ...]]:
        """`analyse(word).lemmas` for many words at once: `[("Haus", "Fassade"), …]`."""
        return self.pipeline.lemmas(_listed(words), LEMMAS)

    def lemmatise_text(self, text: str) -> list[str]:
        """`tokenize`, with each part as its lemma."""
        return self.pipeline.lemmas_of_text(text)

    def whole_lemmas(self, words: Iterable[str]) -> list[str]:
        """`analyse(word).lemma` for many words at once: `["Holzwurm", …]`."""
        return self.pipeline.lemmas(_listed(words), WHOLE_LEMMA)

    def tokenize(self, text: str) -> list[str]:
        """The parts of all the words of a text, for a search index. Spaces and punctuation are dropped."""
        return self._cutters.own.flat(text, SEGMENTS)

    def terms(self, text: str) -> list[Term]:
        """What to index: the lemmas of each word, of its parts and of its inner compounds, folded for matching."""
        return self._readers.own.terms(text, INDEX, False)

    def query(self, text: str) -> list[str]:
        """What to ask for: a document matches if its terms hold all of these strings."""
        return list(dict.fromkeys(self._readers.own.terms(text, QUERY, True)))

    def keywords(self, text: str) -> list[str]:
        """Tokens for ranking by BM25 when any of them may match, made in the same way for documents and queries."""
        return self._readers.own.terms(text, KEYWORDS, True)

    def split_text(self, text: str, marker: str = DEFAULT_MARKER, escape: bool = True) -> str:
        """Running text with `marker` between the parts of its compounds. `fuge.join` undoes it.

        A marker that the text already holds is doubled, unless `escape` is off.
        """
        from fuge.text.prose import cut_text

        check_marker(marker)
        marked, reader = [], self._cutters.own
        cut_words, cut_plain = partial(reader.joined, SEGMENTS, CUT), partial(reader.prose, SEGMENTS, CUT)
        for piece in _text(text).split(CUT):
            with_cuts = cut_text(piece, cut_words, self._scripts, cut_plain)
            marked.append(mark(piece, with_cuts, marker) if escape else mark_once(with_cuts, marker))
        return CUT.join(marked)

    def notate_text(self, text: str) -> str:
        """Running text in the notation: `"ein Lösung|s+mittel"`."""
        from fuge.text.prose import notate_text

        plain = partial(self._cutters.own.prose, NOTATION, CUT)
        return CUT.join(notate_text(piece, self.notate_many, self._scripts, plain) for piece in _text(text).split(CUT))

    def analyse(self, word: str) -> Analysis:
        """The answer, with its linkers, offsets and confidence."""
        return self.pipeline.analysis(_text(word))

    def candidates(self, word: str, n: int = 5) -> list[Analysis]:
        """At most `n` analyses: the answer, and then the next best."""
        _check_number(n)
        return self.pipeline.analyses(_text(word), n)

    def tree(self, word: str, labels: bool = False) -> Tree:
        """How the parts group. `str()` gives `((Kinder buch) autor)`, or with `labels` the treebank's notation."""
        return self.pipeline.trees.tree(self.analyse(word), labels)

    def parse(self, segments: str, labels: bool = False) -> Tree:
        """`tree` for a word that comes as TAGH's segments, such as `Tier<N>#Schutz<N>#Bund`."""
        return self.pipeline.trees.parse(_text(segments), labels)

    def morphs(self, word: str, n: int = 1) -> list[Morphs]:
        """At most `n` analyses into stems and affixes: that of the answer, and then the others by cost."""
        _check_number(n)
        return self.pipeline.morphs.analyses(self.analyse(word), n)

    def explain(self, word: str, n: int = 5) -> str:
        """The best `n` candidates and the evidence for each cut, for people to read."""
        _check_number(n)
        return self.pipeline.explanation(_text(word), n)

    def with_rules(self, rules: StrPath | Sequence[str] | None) -> Splitter:
        """A splitter like this one, with these rules in place of its own. The language is not loaded again."""
        return self.over(_with_rules(self.pipeline, rules))

    def with_head_class(self, name: str | None) -> Splitter:
        """A splitter like this one, for words of this class. The language is not loaded again."""
        options = replace(self.options, head_class=name)
        if options == self.options:
            return self
        if options.head_class not in self._by_class:
            own, method = self.pipeline, self.pipeline.method.with_head_class(options.head_class)
            pipeline = Pipeline(
                options, rule_lines=own.rule_lines, rules=own.rules, language=own.language, method=method
            )
            self._by_class[options.head_class] = self.over(pipeline)
        return self._by_class[options.head_class]

    @property
    def rules(self) -> tuple[str, ...]:
        """The lines of the rules, as they were read."""
        return tuple(self.pipeline.rule_lines)

    @property
    def code_page(self) -> str:
        """How this language's files are read when they are not Unicode."""
        return self.pipeline.language.affixes.code_page

    @cached_property
    def _scripts(self) -> frozenset[str]:
        from fuge.text.prose import scripts_of

        return scripts_of(self.pipeline.language)

    def _use(self, pipeline: Pipeline) -> None:
        self.pipeline, self.options, self._readers = pipeline, pipeline.options, pipeline.readers
        self._cutters = pipeline.cutters
        self._by_class: dict[str | None, Splitter] = {}

    @classmethod
    def over(cls, pipeline: Pipeline) -> Splitter:
        """The front door of a pipeline that is made already."""
        splitter = object.__new__(cls)
        splitter._use(pipeline)
        return splitter

    def __getstate__(self) -> dict[str, Any]:
        """The rules travel as their lines, since their file may be a pipe, or may change. So does a piped lexicon."""
        counts = self.pipeline.language.piped_counts
        return {**asdict(self.options), "rule_lines": self.rules, **({"piped_counts": counts} if counts else {})}

    def __setstate__(self, state: dict[str, Any]) -> None:
        from fuge.dictionary.rule_file import stored_lines

        options = dict(state)
        lines, counts = options.pop("rule_lines", ()), options.pop("piped_counts", None)
        self._load(
            Pipeline(Options.of({**options, "rules": stored_lines(lines)}), piped_counts=counts), are_stored=True
        )
        self.options = replace(self.options, rules=options.get("rules"))

    def __repr__(self) -> str:
        changed = {name: value for name, value in asdict(self.options).items() if value != getattr(Options, name)}
        changed.pop("lang", None)
        return f"Splitter({', '.join([repr(self.options.lang), *(f'{k}={v!r}' for k, v in changed.items())])})"


def _with_rules(pipeline: Pipeline, rules: StrPath | Sequence[str] | None, are_stored: bool = False) -> Pipeline:
    options, language = replace(pipeline.options, rules=rules), pipeline.language
    source, lines = "rules", options.rules
    if isinstance(lines, str | os.PathLike):
        source, lines = display_name(lines), list(read_lines(lines, code_page=language.affixes.code_page))
    loaded = {"language": language, "method": pipeline.method, "rule_source": None if are_stored else source}
    ruled = Pipeline(options, rule_lines=tuple(lines or ()), **loaded)
    _ = ruled.rules  # a bad rule fails now
    return ruled


def _check_number(n: int) -> None:
    if not isinstance(n, int) or n < 1:
        raise OptionError(f"n must be 1 or more, not {n!r}")


def _listed(words: Iterable[str]) -> list[str]:
    if isinstance(words, str):
        raise TypeError("expected many words, but got one string")
    return list(words)
