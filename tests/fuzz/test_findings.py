"""The fuzzers' seeds still work, and what the fuzzers found stays mended."""

import pytest

from fuge import FugeError, Splitter

from .parsers import CASES
from .stored import VECTORS, starts


@pytest.mark.parametrize("name", CASES)
def test_the_seeds_are_accepted(name):
    assert CASES[name].seeds
    for seed in CASES[name].seeds:
        CASES[name].read(seed)


def wide_tree(depth):
    return f"({wide_tree(depth - 1)} {wide_tree(depth - 1)})" if depth else "a"


DIGITS = b"9" * 5000
UNREADABLE_TOML = [b"a = " + DIGITS, b"version = 0x" + DIGITS, b"a = " + b"[" * 3000 + b"]" * 3000]
REFUSED = [
    ("labelled_tree", rb"(a\ b c)", "a label of the tree holds no space"),
    ("segments", b"#".join([b"a<N>"] * 1000), "more than 100 morphs"),
    ("annotated", wide_tree(10).encode(), "line 1: the tree has more than 250 leaves"),
    *(
        (name, data, "too long, or a value is nested")
        for name in ("settings", "affixes", "grammar")
        for data in UNREADABLE_TOML
    ),
    ("affixes", b'inflections = ["' + b"a" * 300 + b'"]', "more than 200 letters"),
    ("affixes", b'paradigms = [["NN", "", "' + b"a" * 300 + b'"]]', "more than 200 letters"),
    ("counts", b"0\t#fuge-lexicon-" + DIGITS, "upgrade fuge"),
    ("tagged", b"0\t#fuge-tagged-" + DIGITS, "upgrade fuge"),
    ("stems", b"#fuge-stems-" + DIGITS, "upgrade fuge"),
    ("vectors", b"\1\x93NUMPY\1\0\x20\0{(((", "damaged"),
    ("vectors", b"\1no array", "damaged"),
    ("weights", b"\1\x93NUMPY\1\0\x20\0{(((", "damaged"),
    ("weights", b"\1no array", "damaged"),
    ("vectors", starts(VECTORS)[1][:129] + b"\xff" * 4, "damaged"),  # beyond Unicode
]


@pytest.mark.parametrize(("name", "data", "cause"), REFUSED, ids=lambda value: str(value)[:20])
def test_what_once_crashed_or_hung_is_refused(name, data, cause):
    with pytest.raises(FugeError, match=cause):
        CASES[name].read(data)


@pytest.mark.parametrize("word", ["Kurs\u0308", "Epos\u0308", "Glas\u1ce2"])
def test_a_forced_split_answers_for_a_word_that_ends_in_a_loose_accent(word):
    assert "".join(Splitter("de", depth="top", force_split=True).split(word)) == word
