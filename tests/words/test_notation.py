from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import Analysis, FugeError, Part
from fuge.words.notation import parse

LETTERS = st.text("aßÖ-+|\\ \u0308", max_size=4)


@st.composite
def analyses(draw):
    word, cuts = "", []
    for text, linker in draw(st.lists(st.tuples(LETTERS.filter(bool), LETTERS), max_size=4)):
        cuts.append((len(word + text), len(word + text + linker)))
        word += text + linker
    return Analysis.from_cuts(word + draw(LETTERS.filter(bool)), cuts)


@pytest.mark.parametrize(
    ("notation", "segments"),
    [
        ("Haus", ("Haus",)),
        ("Lösung|s+mittel", ("Lösungs", "mittel")),
        ("FPÖ-+Chef+verhandler", ("FPÖ-", "Chef", "verhandler")),
        (r"C\+\+-+Compiler", ("C++-", "Compiler")),
        (r"a\|b\\+c", ("a|b\\", "c")),
    ],
)
def test_the_notation_is_read_and_written_back(notation, segments):
    analysis = parse(notation)
    assert (analysis.word, analysis.segments, str(analysis)) == ("".join(segments), segments, notation)


def test_offsets_count_the_word_and_not_the_marks():
    analysis = parse("Lösung|s+mittel")
    assert analysis.parts == (Part("Lösung", "s", 0, 6), Part("mittel", "", 7, 13))
    assert analysis.boundaries == (7,)


@pytest.mark.parametrize(
    ("notation", "cause"),
    [
        *((notation, "empty") for notation in ("", "+tür", "Haus+", "Haus++tür", "|s+tür")),
        *((notation, "linker") for notation in ("Amt|+haus", "Amt|e|s+haus")),
        *((notation, "must stand before") for notation in ("Haus\\", "Haus\\tür")),
    ],
)
def test_a_malformed_analysis_is_refused_with_its_cause(notation, cause):
    with pytest.raises(FugeError, match=cause):
        parse(notation)


@given(analyses())
def test_every_analysis_survives_writing_and_reading(analysis):
    assert parse(str(analysis)) == analysis


@given(st.text("ab+|\\", max_size=8))
def test_whatever_is_accepted_has_one_spelling(text):
    with suppress(FugeError):
        assert str(parse(text)) == text
