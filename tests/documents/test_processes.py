import os

import pytest

from fuge import FugeError
from fuge.documents.processes import ordered_map


def test_answers_keep_the_order_of_their_chunks():
    chunks = [str(n) * (n % 7 * 1000) for n in range(100)]
    assert list(ordered_map(str.encode, chunks, 2)) == [chunk.encode() for chunk in chunks]


def test_only_a_few_chunks_are_read_ahead():
    chunks = iter(["a"] * 1000)
    answers = ordered_map(str.encode, chunks, 2)
    next(answers)
    answers.close()
    assert len(list(chunks)) > 980


def test_answers_in_hand_come_out_before_a_reading_error():
    def chunks():
        yield from "abc"
        raise FugeError("damaged")

    answers = ordered_map(str.encode, chunks(), 2)
    assert [next(answers) for _ in "abc"] == [b"a", b"b", b"c"]
    with pytest.raises(FugeError, match="damaged"):
        next(answers)


def test_a_worker_that_dies_is_reported():
    with pytest.raises(FugeError, match="incomplete"):
        list(ordered_map(os._exit, [1], 2))
