"""Write files whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from fuge.errors import FileError

Buffer = bytes | memoryview


def write_files(files: Mapping[Path, Buffer | Iterable[Buffer]]) -> None:
    """Write each file beside its place, and move them all in once the last is on disk."""
    drafts = {path: path.with_name(f".{path.name}.{os.urandom(6).hex()}.part") for path in files}
    path = Path()
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with open(drafts[path], "xb") as stream:
                stream.writelines([content] if isinstance(content, Buffer) else content)
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            os.replace(draft, path)
    except OSError as error:
        raise FileError(path, f"cannot be written: {error.strerror or error}") from None
    finally:
        for draft in drafts.values():
            if os.path.exists(draft):
                draft.unlink()
