"""The engine as plain Python beside the compiled one, with arrays that check each index and count each use."""

from array import array
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from fuge.runtime import reader

ARRAYS = SimpleNamespace(uses=0)


class Checked:
    """Python would take a negative index from the end, where C reads before the array."""

    def __init__(self, numbers):
        self._numbers = numbers

    def __len__(self):
        return len(self._numbers)

    def __mul__(self, size):
        return Checked(self._numbers * size)

    def __getitem__(self, at):
        ARRAYS.uses += 1
        assert 0 <= at.start <= at.stop <= len(self) if type(at) is slice else at >= 0
        return self._numbers[at]

    def __setitem__(self, at, number):
        ARRAYS.uses += 1
        assert at >= 0
        self._numbers[at] = number


class CheckedDictionary(reader.Dictionary):
    def __setattr__(self, name, table):
        super().__setattr__(name, Checked(table))


@pytest.fixture
def plain_python():
    """A splitter that is made and used inside `with plain_python() as arrays` runs on it. Load its language first."""

    @contextmanager
    def running():
        runtime = SimpleNamespace(**{**vars(reader), "Dictionary": CheckedDictionary})
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("fuge.engine.subset.array", lambda *arguments: Checked(array(*arguments)))
            patch.setattr("fuge.runtime.readers.runtime", runtime)
            patch.setattr("fuge.dictionary.rules.runtime", runtime)
            yield ARRAYS

    return running
