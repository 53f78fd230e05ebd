"""Write files whole or not at all: each beside its place, and all moved in once the last is on disk."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from fuge.errors import FileError

Buffer = bytes | memoryview


def write_files(files: Mapping[Path, Buffer | Iterable[Buffer]]) -> None:
    """A file keeps its permissions and a link its target. A pipe or a device is written to, not replaced."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            target, mode = Path(os.path.realpath(path)), path.stat().st_mode & 0o777 if path.exists() else None
            if mode is not None and not (mode & 0o222 and os.access(path, os.W_OK)):
                raise PermissionError("it is read-only")
            if mode is None or path.is_file():
                drafts[path] = target.with_name(f".{target.name}.{os.urandom(6).hex()}.part")
                with suppress(FileExistsError):  # a plain file in the folder's place: open() names the cause better
                    target.parent.mkdir(parents=True, exist_ok=True)
            with open(drafts.get(path, path), "wb", opener=partial(os.open, mode=mode or 0o666)) as stream:
                stream.writelines([content] if isinstance(content, Buffer) else content)
                if path in drafts:
                    stream.flush()
                    os.fsync(stream.fileno())
        for path, draft in drafts.items():
            with suppress(OSError):  # the umask may have taken some permissions
                draft.chmod(path.stat().st_mode & 0o777)
            os.replace(draft, os.path.realpath(path))
    except OSError as error:
        raise FileError(path, f"cannot be written: {error.strerror or error}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
