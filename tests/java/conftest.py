"""A JDK, and the servers. A test that needs one which is not installed is skipped, with the way to install it."""

from importlib import import_module

import pytest

from fuge import FugeError


@pytest.fixture(scope="session")
def load(repository):
    """Imports a module of this folder or of eval/."""
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(repository / "eval")
        patch.syspath_prepend(repository / "tests" / "java")
        yield import_module


@pytest.fixture(scope="session")
def parity(load):
    return load("parity")


@pytest.fixture(scope="session")
def java(parity):
    try:
        return parity.Java()
    except FugeError as error:
        if "needs a JDK" not in str(error):
            raise
        pytest.skip("needs: apt install default-jdk-headless")
