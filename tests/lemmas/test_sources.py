import hashlib
from pathlib import Path

import numpy as np
import pytest

from fuge.evaluation.quarters import is_set_aside
from fuge.lemmas import sources
from fuge.lemmas.listing import FrontCoded, Listing

LABELS = sorted((Path(__file__).parents[2] / "fit" / "lemmas").glob("*.tsv"))


def pairs(listing):
    columns = (np.asarray(column)[: listing.count].tolist() for column in (listing.keys, listing.owners, listing.rules))
    return {(key, listing.lemmas[owner], listing.endings[rule]) for key, owner, rule in zip(*columns, strict=True)}


def test_our_reader_of_simplemma_finds_the_pairs_that_its_own_does(monkeypatch):
    ours = pairs(sources.read_listing("nn"))
    monkeypatch.setattr(sources, "simplemma_files", lambda lang: [])
    assert len(ours) > 10_000
    assert ours == pairs(sources.read_listing("nn"))


def test_a_stream_that_ends_inside_a_pair_is_refused():
    with pytest.raises(ValueError, match="ends inside a pair"):
        FrontCoded(b"\x01\x00\x05ab", 0).read(Listing(1), 1)


@pytest.mark.parametrize("path", LABELS, ids=lambda path: path.stem)
def test_no_label_is_of_a_word_that_is_kept_for_scoring(path):
    words = [line.split("\t")[0].replace("+", "") for line in path.read_text("utf-8").splitlines()]
    words = [word for word in words if "…" not in word]  # a part does not show which half its word is in
    assert not [word for word in words if hashlib.sha1(word.casefold().encode()).digest()[0] % 2 or is_set_aside(word)]
