"""Build a language's files from raw text."""

from __future__ import annotations

import importlib.util
import logging
import os
import tempfile
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

from fuge.errors import FileError, FugeError, OptionError, missing_extra
from fuge.files.reading import read_lines
from fuge.files.streams import BLOCK_SIZE, StrPath, check_exists, display_name
from fuge.files.writing import write_files
from fuge.language import folders
from fuge.language.affixes import Affixes, affix_list, read_affixes_and_keys
from fuge.language.build.affix_file import with_keys
from fuge.language.build.counting import Counted
from fuge.language.build.proposals import PROPOSED, STOPWORDS, propose_lists
from fuge.language.build.tally import CAPACITY, WordTally
from fuge.language.lexicon import Row, encode_rows, read_rows
from fuge.language.stopwords import encode_stopwords, read_stopwords
from fuge.language.tagged import Tagged, encode_tagged, read_tagged, tagged_file, tagged_place
from fuge.language.vectors import encode_vectors

#: From a code page, and whether stems are wanted, to the counts of one stretch of the text after another.
Count = Callable[[str, bool], Generator[Counted, None, None]]

# A word of an added text counts in full up to so many times.
ALWAYS_COUNTED = 2

log = logging.getLogger("fuge")


def build(
    lang: str,
    files: Sequence[StrPath],
    count: Count,
    out: StrPath,
    *,
    linkers: Sequence[str] | None = None,
    stopwords: StrPath | None = None,
    affixes: StrPath | None = None,
    vectors: bool = True,
    extend: bool = False,
    min_count: int = 1,
) -> list[Path]:
    """Write the files of `lang` into the folder `out`, and return their paths.

    With `extend`, the counts are added to those of the language in `out`, or else to the shipped
    ones, and its vectors and lists stay. Otherwise the lists that no file gives are proposed.
    Nothing is replaced until everything has been worked out.
    `count` reads the `files`. If they are a tagger's output, their lemmas and word classes are kept too.
    """
    folder = Path(out)
    search = [folder, folders.shipped_folder()]
    name = folders.canonical_name(lang, search, drop_region=extend)  # de-AT and de-CH may be built side by side
    _check_call(files, folder)
    earlier = folders.locate(search, "lex", name)
    if extend and not earlier:
        raise OptionError(f"there is no language {lang!r} to extend; build it without --extend")

    grammar_file = affixes or folders.locate(search, "affixes", name)
    grammar_text = "\n".join(read_lines(grammar_file)) if grammar_file else None
    grammar, keys = read_affixes_and_keys(grammar_file, grammar_text) if grammar_file else (Affixes(), set())
    values: dict[str, Any] = {}  # for the affix file
    if linkers is not None and (affix_list(list(linkers)) != grammar.linkers or "linkers" not in keys):
        values["linkers"] = affix_list(list(linkers))
    contents: dict[str, bytes | Iterable[bytes]] = {}
    if stopwords:
        words = read_stopwords(stopwords, grammar.code_page)
        if not _is_in_place(stopwords, folder, "stopwords", name):
            contents["stopwords"] = encode_stopwords(words)
    vectors = vectors and not extend and _can_train_vectors()
    lemmas: Tagged = Counter()
    lexicon = tempfile.TemporaryFile(prefix="fuge-")  # noqa: SIM115  `_blocks` closes it
    with tempfile.TemporaryDirectory(prefix="fuge-") as scratch:
        tally, stems = WordTally(Path(scratch)), Path(scratch, "stems.txt")
        with closing(count(grammar.code_page, vectors)) as text:
            tokens = _add_text(text, tally, stems, lemmas)
        if not tokens:
            raise FugeError(f"found no words in {', '.join(map(display_name, files))}")
        if extend and earlier:
            tally = _extended(read_rows(earlier, code_page=grammar.code_page), tally, tokens, Path(scratch, "both"))
        counts = _store_lexicon(tally.rows(min_count), lexicon)
        if not counts:
            raise FugeError(f"no word occurs {min_count} times; lower --min-count")
        log.info("counted %s tokens; the lexicon holds %s spellings", f"{tokens:,}", f"{tally.spellings:,}")
        contents["lex"] = _blocks(lexicon)
        if vectors and (trained := _vectors(stems)):
            contents["vec"] = trained

    settled = keys | set(values)
    if grammar_file and (kept := [key for key in PROPOSED if key in keys and key not in values]) and not affixes:
        log.info("keeping the %s in %s", ", ".join(kept), grammar_file)
    if stopwords or folders.locate(search, "stopwords", name):
        settled.add(STOPWORDS)
    # What a shipped file leaves out, it leaves out on purpose.
    if not extend and grammar_file != folders.place(search[-1], "affixes", name):
        values |= propose_lists(counts, values.get("linkers", grammar.linkers), settled)
    if STOPWORDS in values:
        contents["stopwords"] = encode_stopwords(values.pop(STOPWORDS))
    if values or (affixes and not _is_in_place(affixes, folder, "affixes", name)):
        contents["affixes"] = with_keys(grammar_text, values).encode()

    written = {folders.place(folder, kind, name): content for kind, content in contents.items()}
    if lemmas:
        if extend and earlier and (earlier_lemmas := tagged_file(earlier, name)):
            lemmas.update(read_tagged(earlier_lemmas))
        written[tagged_place(folder, name)] = encode_tagged(lemmas)
    replaces = earlier is not None and not extend and folder in earlier.parents
    write_files(written)
    if replaces:
        log.info("replaced the earlier counts of '%s'; --extend would have added to them", name)
    return list(written)


def _is_in_place(path: StrPath, folder: Path, kind: str, name: str) -> bool:
    """Such a file is not written again, which would lose its comments."""
    return os.path.realpath(path) == os.path.realpath(folders.place(folder, kind, name))


def _check_call(files: Sequence[StrPath], folder: Path) -> None:
    """Fail now on what would otherwise fail after minutes of work."""
    for path in files:
        check_exists(path)
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise FileError(existing, "this is not a folder that can be written to")


def _can_train_vectors() -> bool:
    if importlib.util.find_spec("gensim") is None:
        log.warning("no vectors: they need %s and build again", missing_extra("build", "gensim"))
        return False
    return True


def _add_text(text: Iterable[Counted], tally: WordTally, stems: Path, lemmas: Tagged) -> int:
    """The number of tokens. The text is read once, since it may come from a pipe, but word2vec reads `stems` often."""
    tokens = 0
    with open(stems, "w", encoding="utf-8") as stream:
        for counted in text:
            tokens += counted.counts.total()
            tally.add(counted.counts)
            lemmas.update(counted.tagged)
            stream.write(counted.stems)
    return tokens


def _extended(earlier: Iterable[Row], added: WordTally, tokens: int, scratch: Path) -> WordTally:
    """A text that is smaller than the lexicon counts in proportion to its size, but for its rare words.

    Otherwise the compounds that a catalogue repeats would look like the common words of the language, which stay whole.
    """
    scratch.mkdir()
    tally, earlier_tokens = WordTally(scratch), 0
    for word, seen in earlier:
        tally.add({word: seen})
        earlier_tokens += seen
    share = min(tokens / earlier_tokens, 1)
    for word, seen in added.rows(1):
        tally.add({word: max(round(seen * share), min(seen, ALWAYS_COUNTED))})
    return tally


def _store_lexicon(rows: Iterator[Row], stream: IO[bytes]) -> dict[str, int]:
    """Write all rows, and return the commonest."""
    commonest = dict(islice(rows, CAPACITY))
    stream.writelines(encode_rows(chain(commonest.items(), rows)))
    return commonest


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    with stream:
        stream.seek(0)
        while block := stream.read(BLOCK_SIZE):
            yield block


def _vectors(stems: Path) -> bytes | None:
    from fuge.language.build.word2vec import train_vectors

    log.info("training vectors")
    trained = train_vectors(stems)
    if trained is None:
        log.warning("no vectors: the text is too short")
        return None
    return encode_vectors(trained)
