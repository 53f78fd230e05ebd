import io
from collections import Counter

import pytest

from fuge.language.counting import count_words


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
def test_words_are_counted_as_they_are_spelled(tmp_path, text, words):
    (tmp_path / "text").write_text(text, "utf-8")
    assert count_words([tmp_path / "text"], None, "cp1252") == Counter(words.split())


def test_the_vectors_get_folded_stems_a_sentence_a_line(tmp_path):
    (tmp_path / "text").write_text("Das Lösungsmittel.\nFPÖ-Chef, Straße\n", "utf-8")
    sentences = io.StringIO()
    count_words([tmp_path / "text"], None, "cp1252", sentences)
    assert sentences.getvalue() == "das lösung\nfpö chef strass\n"
