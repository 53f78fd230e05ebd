"""The real engines. A test that needs one which is not installed is skipped, with the command that installs it."""

from contextlib import ExitStack
from importlib import import_module

import psycopg
import pytest


@pytest.fixture(scope="module")
def from_eval(repository):
    """Imports a module of eval/."""
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(repository / "eval")
        yield import_module


@pytest.fixture(scope="module")
def start(from_eval):
    """Enters a server's context until the module's tests are done."""
    with ExitStack() as stack:

        def enter(server):
            try:
                return stack.enter_context(server)
            except from_eval("peers").Missing as remedy:
                pytest.skip(f"needs: {remedy}")

        yield enter


@pytest.fixture(scope="module")
def postgres(start, from_eval):
    return start(from_eval("servers").postgres())


@pytest.fixture(scope="module")
def connect(postgres, start):
    """Makes a database with this locale, and connects to it as its owner."""

    def connection(locale, superuser=False):
        name = f"own_{locale[-1]}_{superuser}".lower()
        with psycopg.connect(**postgres.address, autocommit=True) as admin:
            admin.execute(f"CREATE ROLE {name} LOGIN {'SUPERUSER' if superuser else ''}")
            admin.execute(f"CREATE DATABASE {name} OWNER {name} TEMPLATE template0 LOCALE '{locale}' ENCODING UTF8")
        return start(psycopg.connect(**{**postgres.address, "dbname": name, "user": name}, autocommit=True))

    return connection
