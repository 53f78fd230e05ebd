"""A language as the methods see it: its files, and the indexes compiled from them."""

from __future__ import annotations

import logging
import sys
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from fuge.errors import FileError, OptionError
from fuge.files.streams import STANDARD_INPUT, StrPath
from fuge.index.arrays import Index
from fuge.index.cache import Cache, fingerprint
from fuge.language.affixes import Affixes, read_affixes
from fuge.language.counts import Counts
from fuge.language.folders import LanguageFiles, find_language
from fuge.language.stopwords import read_stopwords
from fuge.options import Options

if TYPE_CHECKING:
    from fuge.language.frequencies import Frequencies

T = TypeVar("T")

log = logging.getLogger("fuge")

# A smaller lexicon compiles before anyone wonders.
_QUICK_LEXICON_BYTES = 150_000
_PACKAGE = Path(__file__).parents[1]
# An index is stale when any code that it was compiled by has changed.
_CODE = [path for name in ("words", "files", "index", "language") for path in sorted((_PACKAGE / name).glob("*.py"))]


class Language:
    """With `lexicon`, that file replaces both the language's counts and wordfreq.

    With `may_be_bare`, a name that has no files gives a bare language, for a model that brings all that it needs.
    """

    def __init__(
        self,
        lang: str,
        data: StrPath | None = None,
        lexicon: StrPath | None = None,
        encoding: str | None = None,
        use_wordfreq: bool = True,
        may_be_bare: bool = False,
    ) -> None:
        try:
            self.files, self.is_bare = find_language(lang, data, lexicon), False
        except OptionError:
            if not may_be_bare:
                raise
            self.files, self.is_bare = LanguageFiles(lang, Path(), None, None, None), True
        self.name, self.encoding = self.files.name, encoding
        self.uses_wordfreq = use_wordfreq and not lexicon and not self.is_bare
        self.cache = Cache()
        self._loaded: dict[object, Any] = {}
        #: A pipe can be read only once, so its counts are kept, and travel to other processes.
        self.piped_counts: Mapping[str, int] | None = None

    @classmethod
    def of(cls, options: Options, may_be_bare: bool = False) -> Language:
        return cls(options.lang, options.data, options.lexicon, options.encoding, options.use_wordfreq, may_be_bare)

    def without_words(self) -> Language:
        """Just its letters and lists. It has another name, so that neither simplemma nor wordfreq adds any words."""
        bare = copy(self)
        bare.files = self.files._replace(name=f"{self.name}.letters", lexicon=Path(), vectors=None)
        bare.name, bare.is_bare, bare.uses_wordfreq = bare.files.name, True, False
        bare._loaded, bare.piped_counts = {}, None
        return bare

    def once(self, load: Callable[[Language], T]) -> T:
        """`load(self)`, which all stages and all pipelines over this language then share."""
        if load not in self._loaded:
            self._loaded[load] = load(self)
        return cast(T, self._loaded[load])

    def count(self, word: str) -> float:
        """How often a folded word occurs. The lexicon is loaded at the first question."""
        return 0 if self.is_bare else self.once(Counts)[word]

    @cached_property
    def affixes(self) -> Affixes:
        return read_affixes(self.files.affixes)

    @cached_property
    def stopwords(self) -> frozenset[str]:
        return read_stopwords(self.files.stopwords, self.affixes.code_page) if self.files.stopwords else frozenset()

    def frequencies(self, min_freq: int = 1, quiet: bool = False, most: int = sys.maxsize) -> Frequencies:
        """The words of the lexicon and of wordfreq; the `most` commonest, if there are more."""
        from fuge.language.frequencies import merge
        from fuge.language.lexicon import read_rows

        self.read_pipe()
        path, piped = self.files.lexicon, self.piped_counts
        if not quiet and path.is_file() and path.stat().st_size > _QUICK_LEXICON_BYTES:
            log.info("compiling the index of '%s'; this happens once and takes some seconds", self.name)
        rows = read_rows(path, self.encoding, self.affixes.code_page) if piped is None else piped.items()
        found = merge(rows, [self.name] * self.uses_wordfreq, min_freq, most)
        if min_freq <= 1 and not len(found.words) and not found.modifiers:
            raise FileError(path, "the lexicon holds no words; each line needs a count and a word")
        return found

    def lexicon_index(
        self, kind: str, compile_index: Callable[[], Index], files: Sequence[Path | None] = (), settings: object = None
    ) -> Index:
        """The cached index of this `kind`. It depends on the lexicon, the grammar, `files` and `settings`."""
        if self._is_piped:
            return compile_index()
        inputs = [self.files.lexicon, self.files.affixes, self.files.stopwords, *files]
        return self.index(
            kind, compile_index, inputs, (settings, self.encoding, self.uses_wordfreq and release("wordfreq"))
        )

    def index(
        self, kind: str, compile_index: Callable[[], Index], files: Sequence[Path | None], settings: object = None
    ) -> Index:
        name, key = f"{self.name}.{kind}", fingerprint([*files, *_CODE], settings)
        return self.cache.index(name, key, compile_index)

    def read_pipe(self) -> None:
        """If the lexicon is a pipe, read it now."""
        if self.piped_counts is None and self._is_piped:
            self.piped_counts = self._read_counts()

    @property
    def has_counts(self) -> bool:
        """A bare language has none, nor has one whose lexicon is gone by the time that a pickle is loaded."""
        return self.piped_counts is not None or self.files.lexicon.is_file()

    @property
    def _is_piped(self) -> bool:
        lexicon = self.files.lexicon
        if self.piped_counts is not None or str(lexicon) in STANDARD_INPUT:
            return True
        return lexicon.exists() and not lexicon.is_file() and not lexicon.is_dir()

    def _read_counts(self) -> Mapping[str, int]:
        from fuge.language.lexicon import read_lexicon

        return read_lexicon(self.files.lexicon, self.encoding, self.affixes.code_page)


def release(package: str) -> str:
    """The version of an installed package, which is found without importing it."""
    from importlib.metadata import version

    return version(package)
