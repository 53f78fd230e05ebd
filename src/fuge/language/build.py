"""Build a language's files from raw text."""

from __future__ import annotations

import importlib.util
import logging
import os
import shlex
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fuge.errors import FileError, FugeError, OptionError
from fuge.language import folders
from fuge.language.affixes import Affixes, affix_list, encode_affixes, read_affixes_and_keys
from fuge.language.counting import count_words
from fuge.language.lexicon import encode_lexicon, read_lexicon
from fuge.language.linkers import propose_linkers
from fuge.language.stopwords import encode_stopwords, read_stopwords
from fuge.language.vectors import Vectors, encode_vectors
from fuge.reading import StrPath, check_encoding, check_exists, display_name
from fuge.writing import write_files

# The extra `build` is gensim. Naming the interpreter reaches the right environment from anywhere.
_INSTALL_GENSIM = f"{shlex.quote(sys.executable or 'python')} -m pip install gensim"

log = logging.getLogger("fuge")


def build(
    lang: str,
    files: Sequence[StrPath],
    out: StrPath,
    *,
    linkers: Sequence[str] | None = None,
    stopwords: StrPath | None = None,
    affixes: StrPath | None = None,
    vectors: bool = True,
    extend: bool = False,
    encoding: str | None = None,
) -> list[Path]:
    """Write the files of `lang` into the folder `out`, and return their paths.

    With `extend`, the counts are added to those of the language in `out`, or else to the shipped
    ones, and its vectors stay. Nothing is replaced until everything has been worked out.
    """
    folder = Path(out)
    search = [folder, folders.shipped_folder()]
    name = folders.canonical_name(lang, search)
    _check_call(files, folder, encoding)
    earlier = folders.locate(search, "lex", name)
    if extend and not earlier:
        raise OptionError(f"there is no language {lang!r} to extend; build it without --extend")

    grammar_file = affixes or folders.locate(search, "affixes", name)
    given, keys = read_affixes_and_keys(grammar_file) if grammar_file else (Affixes(), set())
    grammar = given
    if linkers is not None:
        grammar = replace(grammar, linkers=affix_list(list(linkers)))
    contents: dict[str, bytes] = {}
    if stopwords:
        words = read_stopwords(stopwords, grammar.code_page)
        if not _is_in_place(stopwords, folder, "stopwords", name):
            contents["stopwords"] = encode_stopwords(words)
    earlier_counts = read_lexicon(earlier, code_page=grammar.code_page) if extend and earlier else {}

    counts, trained = _read_text(files, encoding, grammar.code_page, vectors and not extend)
    log.info("counted %s tokens of %s spellings", f"{counts.total():,}", f"{len(counts):,}")
    counts.update(earlier_counts)
    contents["lex"] = encode_lexicon(counts)
    if trained:
        contents["vec"] = encode_vectors(trained)

    if linkers is None and "linkers" not in keys:
        grammar = replace(grammar, linkers=propose_linkers(counts))
        log.info("proposed linkers: %s", ", ".join(grammar.linkers) or "none")
    elif linkers is None and not affixes:
        log.info("keeping the linkers in %s: %s", grammar_file, ", ".join(grammar.linkers) or "none")
    changed = grammar != given or (linkers is not None and "linkers" not in keys)
    if changed or (affixes and not _is_in_place(affixes, folder, "affixes", name)):
        contents["affixes"] = encode_affixes(grammar)

    written = {folders.place(folder, kind, name): content for kind, content in contents.items()}
    write_files(written)
    return list(written)


def _is_in_place(path: StrPath, folder: Path, kind: str, name: str) -> bool:
    """Such a file is not written again, which would lose its comments."""
    return os.path.realpath(path) == os.path.realpath(folders.place(folder, kind, name))


def _check_call(files: Sequence[StrPath], folder: Path, encoding: str | None) -> None:
    """Fail now on what would otherwise fail after minutes of work."""
    if encoding:
        check_encoding(encoding)
    for path in files:
        check_exists(path)
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise FileError(existing, "this is not a folder that can be written to")


def _read_text(
    files: Sequence[StrPath], encoding: str | None, code_page: str, vectors: bool
) -> tuple[Counter[str], Vectors | None]:
    if vectors and importlib.util.find_spec("gensim") is None:
        log.warning("no vectors: they need the extra `build`. Run `%s` and build again", _INSTALL_GENSIM)
        vectors = False
    # The text is read once, since it may come from a pipe. word2vec reads its stems many times.
    with tempfile.TemporaryDirectory(prefix="fuge-") as scratch:
        sentences = Path(scratch, "stems.txt")
        with open(sentences, "w", encoding="utf-8") as stream:
            counts = count_words(files, encoding, code_page, stream if vectors else None)
        if not counts:
            raise FugeError(f"found no words in {', '.join(map(display_name, files))}")
        if not vectors:
            return counts, None
        from fuge.language.word2vec import train_vectors

        log.info("training vectors")
        trained = train_vectors(sentences)
    if trained is None:
        log.warning("no vectors: the text is too short")
    return counts, trained
