"""The text of users' documents, where lines do not matter: plain text, tables, workbooks, JSON, and folders of them."""

from __future__ import annotations

import logging
import os
import re
from collections.abc import Generator, Iterator, Sequence
from functools import partial
from pathlib import Path

from fuge.documents.cluster import connect
from fuge.documents.columns import NoColumnError
from fuge.documents.selection import WHOLE, Selection, is_json, read_blocks, workbook_in
from fuge.errors import FileError, WrongKindError
from fuge.files.reading import read_chunks
from fuge.files.streams import BLOCK_SIZE, Peeked, Progress, StrPath, display_name
from fuge.language.build.counting import Counted, count_chunks
from fuge.words.folding import INVISIBLE

_SURROGATE = re.compile("[\ud800-\udfff]")
# A terminal's colour code ends in a letter, which would cling to the next word.
_COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_LAST_GAP = re.compile(rf".*[^\s\-\u2010\u2011{INVISIBLE}][ \t]", re.DOTALL)
# Hidden files, and those that Office keeps beside an open document.
_HIDDEN = (".", "~$")

log = logging.getLogger("fuge")


class InFolder(str):
    """The path of a file that the user did not name. It is passed over if it is of another kind."""


def files_in(paths: Sequence[str], out: str | None = None) -> list[str]:
    """The paths, with each folder replaced by the files below it. The folder `out` is not looked into."""
    return [
        file for path in paths for file in (_files_below(path, out) if path != "-" and os.path.isdir(path) else [path])
    ]


def _files_below(folder: str, out: str | None) -> list[str]:
    def fail(error: OSError) -> None:
        raise FileError(error.filename, error.strerror or "cannot be read")

    seen = {os.path.realpath(folder), os.path.realpath(out or folder)}
    if out and len(seen) == 1:
        raise FileError(folder, "this folder is also the output; write to another")
    files: list[str] = []
    for parent, folders, names in os.walk(folder, onerror=fail, followlinks=True):
        inner = {os.path.realpath(Path(parent, name)): name for name in sorted(folders) if not name.startswith(_HIDDEN)}
        folders[:] = [name for place, name in inner.items() if place not in seen]
        seen.update(inner)
        paths = (Path(parent, name) for name in sorted(names) if not name.startswith(_HIDDEN))
        files += [InFolder(path) for path in paths if path.is_file()]
    if not files:
        raise FileError(folder, "the folder holds no files")
    return files


def read_documents(
    path: StrPath, encoding: str | None, code_page: str, selection: Selection = WHOLE, progress: Progress = None
) -> Iterator[str]:
    """The selected text in chunks of about `BLOCK_SIZE` characters, which end between words."""
    try:
        for chunk in _chunks(Peeked(path, progress), encoding, code_page, selection):
            yield _COLOUR.sub("", chunk)
    except (WrongKindError, NoColumnError) as error:
        if not isinstance(path, InFolder):
            raise
        log.warning("passing over %s" if isinstance(error, FileError) else "passing over a file: %s", error)


def _chunks(file: Peeked, encoding: str | None, code_page: str, selection: Selection) -> Iterator[str]:
    if selection.field is None and (book := workbook_in(file)):
        yield from _clean(
            list(book.lines()) if selection.column is None else book.texts(selection.column, selection.header)
        )
    elif not selection.is_whole:
        for block in read_blocks(file, encoding, code_page, selection):
            yield from _clean(block.texts())
    else:
        for number, chunk in enumerate(read_chunks(file, encoding, code_page, gap=_last_gap)):
            if number == 0 and is_json(chunk[:BLOCK_SIZE].encode()):
                raise WrongKindError(display_name(file), "this is JSON; name the text's key with --field", 1)
            yield chunk


def _clean(texts: list[str]) -> Iterator[str]:
    """JSON can spell half of a surrogate pair, which no file can hold."""
    return _wrapped(_SURROGATE.sub("\ufffd", re.sub(r"\r\n?|\0", "\n", "\n".join(texts))))


def _wrapped(text: str) -> Iterator[str]:
    start = 0
    for end in range(2 * BLOCK_SIZE, len(text), BLOCK_SIZE):
        block = text[end - BLOCK_SIZE : end]
        if gap := block.rfind("\n") + 1 or _last_gap(block):
            yield text[start : end - BLOCK_SIZE + gap]
            start = end - BLOCK_SIZE + gap
    yield text[start:]


def _last_gap(text: str) -> int:
    """The offset after the last space at which `text` can be broken, or 0. `Haus- und` needs what follows it."""
    gap = _LAST_GAP.match(text)
    return gap.end() if gap else 0


def count_files(
    paths: Sequence[StrPath],
    encoding: str | None,
    selection: Selection,
    cluster: str | None,
    code_page: str,
    stems: bool,
) -> Generator[Counted]:
    """The counts of one stretch of the text after another."""
    from tqdm import tqdm

    size = sum(os.path.getsize(path) for path in paths if os.path.isfile(path))
    with tqdm(desc="counting", total=size or None, unit="B", unit_scale=True, disable=None, leave=False) as bar:

        def read(path: StrPath) -> Iterator[str]:
            start = bar.n
            return read_documents(path, encoding, code_page, selection, lambda done: bar.update(start + done - bar.n))

        chunks = (chunk for path in paths for chunk in read(path))
        if cluster is None:
            yield from (count_chunks([chunk], stems) for chunk in chunks)
        else:
            with connect(cluster) as spread:
                yield from spread(partial(count_chunks, stems=stems), chunks)
