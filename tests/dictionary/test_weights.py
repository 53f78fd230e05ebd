"""The file of weights, and a language that brings nothing but its counts."""

from pathlib import Path

import numpy as np
import pytest

from fuge import FileError, Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.methods.corpus.method import MIN_WORDS

VERSION_1, VERSION_2, VERSION_3 = (Path(__file__).with_name(f"weights{n}.npz") for n in (1, 2, 3))


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    """The commonest Danish words under other names, with no lists, no linkers and no wordfreq."""
    folder = tmp_path_factory.mktemp("data")
    (folder / "lex").mkdir()
    rows = [f"{count}\t{word}\n" for word, count in read_lexicon(find_language("da").lexicon).items()]
    for name, size in (("bare", 30_000), ("short", MIN_WORDS // 2)):
        (folder / "lex" / f"{name}.tsv").write_text("".join(rows[:size]), "utf-8")
    return folder


def test_counts_alone_make_a_language(data):
    splitter = Splitter("bare", data=data)
    assert splitter.split_many(["skolebudget", "regeringen"]) == [("skole", "budget"), ("regeringen",)]


def test_version_3_is_read(small_data):
    """Its weights favour known parts over unknown letters, and say nothing else."""
    splitter = Splitter("small", data=small_data, model=VERSION_3)
    assert splitter.split("skolebudget") == ("skole", "budget")


@pytest.mark.parametrize("model", [VERSION_1, VERSION_2])
def test_older_weights_are_refused_with_the_place_of_the_steps(repository, tiny_data, model):
    with pytest.raises(FileError, match=r"must be migrated.*CHANGELOG\.md") as refusal:
        Splitter("tiny", data=tiny_data, model=model)
    assert str(refusal.value).split('"')[1] in (repository / "CHANGELOG.md").read_text("utf-8")


def test_a_lexicon_too_short_to_learn_from_is_ranked_by_frequency(data):
    by_default, by_frequency = Splitter("short", data=data), Splitter("short", data=data, method="frequency")
    assert by_default.explain("ministertid") == by_frequency.explain("ministertid")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 4}, "upgrade"),
        ({"piece_0_weights": np.zeros((3, 3))}, "damaged"),
        ({"first_0_biases": np.array([np.nan])}, "damaged"),
    ],
)
def test_a_later_or_damaged_model_is_refused(data, tmp_path, change, message):
    np.savez(tmp_path / "model.npz", **{**np.load(VERSION_3), **change})
    with pytest.raises(FileError, match=message):
        Splitter("bare", data=data, model=tmp_path / "model.npz")
