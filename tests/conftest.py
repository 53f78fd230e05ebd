"""What all tests share: a cache folder of their own, the command as a process, and two small languages."""

import os
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import settings

from fuge.language.folders import find_language
from fuge.language.lexicon import read_rows

# Property tests draw the same cases on every run, and none is timed.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Only ends a test that hangs.
PATIENCE = 600


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if a test is skipped")


def pytest_collection_modifyitems(items):
    """Building the wheel takes longest. With several workers, the other tests run meanwhile."""
    items.sort(key=lambda item: item.path.name != "test_packaging.py")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if session.config.getoption("--no-skips") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\n--no-skips: a test was skipped", red=True)
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session", autouse=True)
def session_cache(tmp_path_factory):
    """Each index is compiled once for the session. FUGE_TEST_CACHE names a folder that outlives it."""
    folder = Path(os.environ.get("FUGE_TEST_CACHE") or tmp_path_factory.mktemp("cache")).resolve()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FUGE_CACHE", str(folder))
        patch.delenv("FUGE_DATA", raising=False)
        yield folder


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def tiny_data(repository):
    """A folder for `--data` with the language `tiny`: a few German words, in version 1 of each format."""
    return repository / "tests" / "language" / "version1"


@pytest.fixture(scope="session")
def small_counts():
    return dict(islice(read_rows(find_language("da").lexicon), 12_000))


@pytest.fixture(scope="session")
def small_words(small_counts):
    return [word for word in small_counts if len(word) > 3]


@pytest.fixture(scope="session")
def small_data(tmp_path_factory, small_counts):
    """A folder with the language `small`: enough Danish for the method corpus, without simplemma or wordfreq.

    Each set of options has a dictionary of its own, which takes many times as long to compile for a shipped language.
    """
    folder = tmp_path_factory.mktemp("small")
    for name in ("lex", "affixes"):
        (folder / name).mkdir()
    tagged = [
        f"{n}\t{word}\t{word.removesuffix('en')}\t{('NN', 'V', 'ADJ')[n % 3]}\n"
        for word, n in small_counts.items()
        if len(word) > 3
    ]
    (folder / "lex/small.tsv").write_text("".join(f"{n}\t{word}\n" for word, n in small_counts.items()), "utf-8")
    (folder / "lex/small.tagged.tsv").write_text("".join(tagged[::2]), "utf-8")
    shutil.copy(find_language("da").affixes, folder / "affixes/small.toml")
    return folder


@pytest.fixture(scope="session")
def run_fuge(session_cache):
    """`run_fuge("split", input="Haustür\\n")` is the finished process. Text in gives text out, bytes give bytes."""

    def run(*arguments, input="", env=None, **options):
        return subprocess.run(
            [sys.executable, "-m", "fuge", *map(str, arguments)],
            input=input,
            capture_output=True,
            encoding="utf-8" if isinstance(input, str) else None,
            env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
            timeout=PATIENCE,
            **options,
        )

    return run
