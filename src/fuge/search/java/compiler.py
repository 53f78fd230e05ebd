"""Find a server's jars and a JDK that can read them, and compile the Java sources with both."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from fuge import FileError, FugeError, engine
from fuge.language.folders import shipped_folder
from fuge.search.java.translator.writer import translate

# The sources need no more than this version of Java.
OLDEST_JAVA = 11
# Each of these packages needs the jars of its name. All the others need none.
ADAPTERS = "lucene", "opensearch", "elasticsearch"
_HOME_VARIABLES = "OPENSEARCH_JAVA_HOME", "ES_JAVA_HOME", "SOLR_JAVA_HOME", "JAVA_HOME"
# A class file's version is that of its Java, plus this.
_CLASS_VERSION_OFFSET = 44


def sources(adapters: Collection[str]) -> dict[str, str]:
    """The text of each file by its path: the translated engine, its host, and those of ADAPTERS that are named."""
    root, left_out = shipped_folder() / "java", set(ADAPTERS) - set(adapters)
    paths = sorted(path for path in root.rglob("*.java") if path.parent.name not in left_out)
    written = {path.relative_to(root).as_posix(): path.read_text("utf-8") for path in paths}
    return written | translate(Path(engine.__file__).parent.rglob("*.py"))


def write_sources(files: Mapping[str, str], folder: Path) -> list[Path]:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return [folder / name for name in files]


def java_version(jars: Sequence[Path]) -> int:
    """The oldest Java that runs these jars."""
    versions = [OLDEST_JAVA]
    for jar in jars:
        try:
            with zipfile.ZipFile(jar) as archive:
                first = next(name for name in archive.namelist() if re.fullmatch(r"org/.*\.class", name))
                versions.append(int.from_bytes(archive.read(first)[6:8], "big") - _CLASS_VERSION_OFFSET)
        except (OSError, zipfile.BadZipFile, StopIteration):
            raise FileError(jar, "the jar is damaged, or cannot be read") from None
    return max(versions)


def find_javac(home: Path, version: int) -> Path:
    """The first that is new enough: the server's own, that of a variable, or the one on the path."""
    named = [Path(folder) for name in _HOME_VARIABLES if (folder := os.environ.get(name))]
    homes = [home / "jdk", home / "jdk.app/Contents/Home", *named]
    found = [shutil.which("javac", path=folder / "bin") for folder in homes] + [shutil.which("javac")]
    versions = {javac: _version_of(javac) for javac in found if javac}
    for javac, own in versions.items():
        if own >= version:
            return Path(javac)
    older = "".join(f"; {javac} is of Java {own}" for javac, own in versions.items() if own)
    raise FugeError(f"this needs a JDK of Java {version} or later, and {home} has none: set JAVA_HOME to one{older}")


def compile_classes(javac: Path, version: int, files: Mapping[str, str], jars: Sequence[Path]) -> dict[str, bytes]:
    """Each class file by its name in a jar."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = ["--release", version, "-encoding", "UTF-8", "-proc:none", "-nowarn", "-d", folder]
        command = [javac, *arguments, "-cp", os.pathsep.join(map(str, jars)) or folder, *write_sources(files, folder)]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, errors="replace")
        if done.returncode:
            errors = [line for line in done.stderr.splitlines() if "error" in line] or [f"status {done.returncode}"]
            raise FugeError(
                f"{javac} cannot compile fuge for this server, which may be too old or too new: {errors[0]}"
            )
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.rglob("*.class"))}


def _version_of(javac: str) -> int:
    """It is 0 for one that does not run."""
    try:
        done = subprocess.run([javac, "-version"], capture_output=True, text=True, errors="replace")
    except OSError:
        return 0
    found = re.search(r"javac (?:1\.)?(\d+)", done.stdout + done.stderr)
    return int(found[1]) if found else 0
