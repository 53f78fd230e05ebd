"""A language with no files, for a method whose model brings all that it needs."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from fuge.errors import OptionError
from fuge.language.folders import LanguageFiles
from fuge.language.source import Language
from fuge.options import Options

if TYPE_CHECKING:
    from fuge.language.counts import Counts


class BareLanguage(Language):
    """It has no affixes, stopwords or vectors, and nothing may ask for its lexicon."""

    def __init__(self, lang: str) -> None:
        self.files = LanguageFiles(lang, Path(), None, None, None)
        self.name, self.encoding, self.wordfreq_file = lang, None, None


def language_of(options: Options, may_be_bare: bool) -> Language:
    try:
        return Language(options.lang, options.data, options.lexicon, options.encoding, options.use_wordfreq)
    except OptionError:
        if may_be_bare:
            return BareLanguage(options.lang)
        raise


def counter(language: Language) -> Callable[[str], float]:
    """How often a folded word occurs. The lexicon is loaded at the first question."""
    if isinstance(language, BareLanguage):
        return lambda word: 0

    @cache
    def counts() -> Counts:
        from fuge.language.counts import Counts

        return Counts(language)

    return lambda word: counts()[word]
