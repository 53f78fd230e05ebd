"""Each test file here starts one real server with the plugin. scripts/test-servers takes the older versions."""

import os
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

HERE = Path(__file__).parent
# The classes of tests that the servers share are needed before any fixture runs.
sys.path += [str(HERE), str(HERE.parents[1] / "eval")]
pytest.register_assert_rewrite("searches", "analyzers")


@pytest.fixture(scope="module")
def plugged(run_fuge):
    """As the manual says: export, install, start. It takes the class of a server and the name of its product."""
    from searches import LANGUAGES

    from peers import Missing

    with ExitStack() as stack:

        def start(kind, product):
            named = [name for name in os.environ.get("FUGE_TEST_SERVERS", "").split() if name.startswith(product)]
            try:
                server = stack.enter_context(kind.copied(named[0] if named else product))
            except Missing as remedy:
                pytest.skip(f"needs: {remedy}")
            places = "--home", server.home, "--out", server.exported
            done = run_fuge("export", "--to", server.target, "--lang", ",".join(LANGUAGES), *places)
            assert (done.returncode, done.stdout) == (0, ""), done.stderr
            server.install()
            server.start()
            return server

        yield start


@pytest.fixture(scope="module")
def shop(server):
    """From a kind of exported search and its words to the names found, best first."""
    from searches import SHOP

    index = server.fill("fuge_de", SHOP)
    return lambda kind, words: [SHOP[n] for n in server.find(index, server.bodies("fuge_de", kind, [words]))[0]]
