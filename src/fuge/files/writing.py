"""Write files whole or not at all."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from fuge.errors import FileError

Buffer = bytes | memoryview


def write_files(files: Mapping[Path, Buffer | Iterable[Buffer]]) -> None:
    """Write each file beside its place, and move them all in once the last is on disk.

    A file keeps its permissions and a link its target. A pipe or a device is written to, not replaced.
    """
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in files.items():
            blocks = [content] if isinstance(content, Buffer) else content
            if os.path.isdir(path):
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            if os.path.exists(path) and not os.path.isfile(path):
                with open(path, "wb") as stream:
                    stream.writelines(blocks)
                continue
            target = Path(os.path.realpath(path))
            drafts[path] = target.with_name(f".{target.name}.{os.urandom(6).hex()}.part")
            _write_draft(drafts[path], blocks)
            with suppress(OSError):
                drafts[path].chmod(target.stat().st_mode & 0o777)
        for path, draft in drafts.items():
            os.replace(draft, os.path.realpath(path))
    except OSError as error:
        raise FileError(path, f"cannot be written: {error.strerror or error}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _write_draft(draft: Path, blocks: Iterable[Buffer]) -> None:
    with suppress(FileExistsError):  # a plain file in the folder's place: open() names the cause better
        draft.parent.mkdir(parents=True, exist_ok=True)
    with open(draft, "xb") as stream:
        stream.writelines(blocks)
        stream.flush()
        os.fsync(stream.fileno())
