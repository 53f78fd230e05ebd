import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import Splitter
from fuge.words.folding import fold, fold_with_offsets

WORDS = st.text("aAsSßẞiİıöÖǰﬁςΣ\u1f71\u212b-1\u0301\u0307\u0308\u00ad\u200d", max_size=10)


@pytest.mark.parametrize(
    ("word", "folded", "offsets"),
    [
        ("", "", [0]),
        ("TÜR", "tür", [0, 1, 2, 3]),
        ("Fuß", "fuss", [0, 1, 2, -1, 3]),
        ("FUẞ", "fuss", [0, 1, 2, -1, 3]),
        ("Tu\u0308r", "tür", [0, 1, 3, 4]),
        ("a\u00adb", "ab", [0, 2, 3]),
        ("İz", "iz", [0, 1, 2]),
        ("I\u0307z", "iz", [0, 2, 3]),
        ("ﬁt", "fit", [0, -1, 1, 2]),
        ("\u1f71", "\u03ac", [0, 1]),
        ("ßa\u0308", "ssä", [0, -1, 1, 3]),
    ],
)
def test_a_folded_word_keeps_the_way_back(word, folded, offsets):
    assert fold(word) == folded
    assert fold_with_offsets(word) == (folded, offsets)


@given(WORDS)
def test_each_stretch_of_the_word_folds_to_its_stretch_of_the_folded_word(word):
    folded, offsets = fold_with_offsets(word)
    assert folded == fold(word)
    assert len(offsets) == len(folded) + 1
    for (start, source), (end, source_end) in pairwise(pair for pair in enumerate(offsets) if pair[1] >= 0):
        assert fold(word[source:source_end]) == folded[start:end]


@pytest.mark.parametrize("method", ["corpus", "frequency"])
@pytest.mark.parametrize(
    "segments",
    [
        ("lösungs", "mittel"),
        ("LÖSUNGS", "MITTEL"),
        ("lÖsUnGs", "MiTtEl"),
        (unicodedata.normalize("NFD", "Lösungs"), "mittel"),
        ("Lö\u00adsungs\u00ad", "mit\u00adtel"),
        ("LÖSUNGS", "MİTTEL"),
        ("Straßen", "lampe"),
        ("Strassen", "lampe"),
        ("STRAẞEN", "LAMPE"),
        ("Wasser", "ﬂasche"),
    ],
)
def test_spelling_moves_no_cut_and_changes_no_letter(method, segments):
    splitter, word = Splitter("de", method=method), "".join(segments)
    assert splitter.split(word) == splitter.analyse(word).segments == segments


def test_no_cut_falls_inside_a_sharp_s(tmp_path):
    lexicon = tmp_path / "counts.tsv"
    lexicon.write_text("50 haus\n50 stein\n", "utf-8")
    splitter = Splitter("xx", lexicon=lexicon, method="frequency")
    assert splitter.split("hausstein") == ("haus", "stein")
    assert splitter.split("haußtein") == ("haußtein",)
