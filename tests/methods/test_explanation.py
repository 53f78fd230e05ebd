import pytest

from fuge import Splitter


@pytest.mark.parametrize("method", ["corpus", "frequency", "fewest"])
@pytest.mark.parametrize("word", ["Lösungsmittel", "Gesellschaft", "FPÖ-Chef", "Fußball", "x", "12", "", "ei" * 125])
def test_an_explanation_starts_with_the_answer(method, word):
    splitter = Splitter("de", method=method)
    assert splitter.explain(word).startswith(f"{word} → {splitter.analyse(word)}  (confidence ")


def test_it_lists_the_candidates_in_their_order():
    splitter = Splitter("de", depth="full")
    text = splitter.explain("staubecken", 3)
    places = [text.index(f"\n  {candidate} ") for candidate in splitter.candidates("staubecken", 3)]
    assert len(places) > 1
    assert places == sorted(places)


def test_it_says_why_a_long_word_stays_whole():
    assert "pass through whole" in Splitter("de").explain("haus" * 100)


def test_the_command_explains_each_word(run_fuge):
    german = Splitter("de")
    expected = f"{german.explain('Lösungsmittel', 2)}\n\n{german.explain('-Haus', 2)}\n"
    assert run_fuge("explain", "--candidates=2", "--", "Lösungsmittel", "-Haus").stdout == expected
