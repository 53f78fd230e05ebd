from collections import Counter

import pytest

from fuge.language.build.counting import count_chunks


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Das Haus, das „Haus“.", "Das Haus das Haus"),
        ("FPÖ-Chef FPÖ\u2011Chef", "FPÖ-Chef FPÖ-Chef"),
        ("Lösungs- und Haus-, Hof-/Gartentür", "Lösungs- und Haus- Hof- Gartentür"),
        ("Zei-\nle", "Zei le"),
        ("Lo\u0308\u00adsung", "Lösung"),
        ("mp3 2024 a_b https://example.org/pfad Wort", "Wort"),
        ("x" * 101 + " Wort", "Wort"),
    ],
)
def test_words_are_counted_as_they_are_spelled(text, words):
    assert count_chunks([text]).counts == count_chunks([text], stems=True).counts == Counter(words.split())


def test_the_vectors_get_folded_stems_a_sentence_a_line():
    assert count_chunks(["Das Lösungsmittel.", "FPÖ-Chef, Straße"], stems=True).stems == "das lösung\nfpö chef strass\n"
