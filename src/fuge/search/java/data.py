"""The data that the Java runtime reads: each language's indexes, and the facts that Python keeps outside them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

from fuge import OptionError, Options, Splitter
from fuge.index.arrays import Index
from fuge.language.counts import count_index
from fuge.lemmas.loading import lemma_index
from fuge.methods.corpus.method import MIN_WORDS, Corpus
from fuge.methods.frequency.candidates import Candidates
from fuge.search.export import name_of
from fuge.search.java.characters import character_index


def check_options(options: Options) -> None:
    """Refuse what Java lacks."""
    if options.method != Options.method:
        raise OptionError(f"Java has only the method {Options.method}, not {options.method}; leave out --method")
    if options.head_class:
        raise OptionError("Java has no --head-class, since the words of a text have every class; leave it out")


def language_name(splitter: Splitter) -> str:
    """The value of the filter's setting `lang`."""
    return name_of(splitter).removeprefix("fuge_")


def indexes(splitters: Sequence[Splitter]) -> Iterator[tuple[str, Index]]:
    """Each index, with the name that Java loads it by."""
    languages = {language_name(splitter): splitter for splitter in splitters}
    for name, splitter in languages.items():
        check_options(splitter.options)
        language, method = splitter.pipeline.language, splitter.pipeline.method
        if not isinstance(method, Corpus):
            raise OptionError(
                f"the lexicon of {language.name!r} has fewer than {MIN_WORDS} words, so it is split by the method "
                "frequency, which Java lacks; build it from more text"
            )
        counts = count_index(language)
        yield f"{name}.corpus", method.index
        yield f"{name}.lemmas", lemma_index(language)
        yield f"{name}.counts", Index(Candidates(language, splitter.options).facts(), counts.arrays)
    yield "languages", Index({name: _facts(splitter) for name, splitter in languages.items()}, {})
    yield "unicode", character_index()


def _facts(splitter: Splitter) -> dict[str, Any]:
    options, affixes = splitter.options, splitter.pipeline.language.affixes
    # The kernel finds joints by the affixes in its index, which has none without the lists.
    has_lists = options.stopwords or options.threshold is not None or options.depth == "top" or options.force_split
    return {
        "options": {name: getattr(options, name) for name in ("depth", "threshold", "force_split", "use_vectors")},
        "affixes": asdict(affixes),
        "joints": asdict(affixes if has_lists else replace(affixes, suffixes=(), inflections=())),
        "rules": splitter.rules,
    }
