from functools import cache

import pytest

from fuge import Splitter


@pytest.fixture(scope="package")
def splitter_of():
    return cache(Splitter)
