import json

import pytest

from fuge import Splitter
from fuge.documents.formats import find_format


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("tsv", ["Lösungsmittel\tLösung|s+mittel", "", "C++\tC\\+\\+"]),
        ("parts", ["Lösungs mittel", "", "C++"]),
    ],
)
def test_a_format_gives_a_line_for_each_word(name, lines):
    assert find_format(name)(Splitter("de"), ["Lösungsmittel", "", "C++"]) == lines


def test_json_has_parts_offsets_and_confidence():
    (line,) = find_format("json")(Splitter("de"), ["Lösungsmittel"])
    record = json.loads(line)
    assert line.startswith('{"word": "Lösungsmittel"')
    assert [[part[key] for key in ("text", "linker", "start", "end")] for part in record["parts"]] == [
        ["Lösung", "s", 0, 6],
        ["mittel", "", 7, 13],
    ]
    assert 0.5 < record["confidence"] <= 1


def test_json_keeps_any_text_as_text():
    words = ["", 'a"b\\', "\x1b[0m", "null"]
    assert [json.loads(line)["word"] for line in find_format("json")(Splitter("de"), words)] == words


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("lemmas", "Haus Fassade Kirche Turm"),
        ("lemma", "Häuserfassade Kirchturm"),
        ("tagged", "haus_NN fassade_NN kirche_NN turm_NN"),
    ],
)
def test_several_words_on_a_line_each_get_their_lemmas(name, answer):
    line = "Häuserfassaden, Kirchtürme."
    assert find_format(name)(Splitter("de"), [line, "", line]) == [f"{line}\t{answer}", "", f"{line}\t{answer}"]
