import lzma
from pathlib import Path

import apsw
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import OptionError, Splitter
from fuge.integrations.sqlite import query, register


@pytest.fixture(scope="module")
def german():
    return Splitter("de")


def table(splitter, text):
    connection = apsw.Connection(":memory:")
    register(connection, splitter)
    connection.execute("CREATE VIRTUAL TABLE texts USING fts5(body, tokenize='fuge')")
    connection.execute("INSERT INTO texts VALUES (?)", [text])
    return connection


def highlighted(connection, match):
    return connection.execute("SELECT highlight(texts, 0, '[', ']') FROM texts WHERE texts MATCH ?", [match]).get


@pytest.mark.parametrize(
    ("match", "marked"),
    [
        ("Kleid", "Für 🌞: Sommer[kleider]!"),
        ("Sommerkleid", "Für 🌞: [Sommerkleider]!"),
        ("Haus", "Schöne [Häuser]fassade"),
        ("Fassade", "İ ẞ HÄUSER[FASSADE]"),
        ("Lösung", "[Lo\u0308sungs\u00ad]mittel"),
        ("Strasse", "Garten[straße]"),
        ('"rotes Sommerkleid kaufen"', "ein [rotes Sommerkleid kaufen]"),
        ("Sommerkl*", "[Sommerkleid]"),
        ("Sommerkleid*", "[Sommerkleider]"),
        ("Kleide*", "Sommer[kleider]"),
        ("Bahnhof", "Haupt[bahnhofs]uhr"),
        ("Gemaelde", "Öl-[Gemälde]"),
        ('"coca cola"', "Kalte [Coca-Cola]"),
        ("kase", "Geriebener [Käse]"),
        ("Eingang", "[Ein]- und Ausgang"),
    ],
)
def test_a_match_highlights_the_letters_of_its_part(german, match, marked):
    assert highlighted(table(german, marked.replace("[", "").replace("]", "")), match) == marked


def test_only_the_query_function_finds_parts_that_stand_apart(german):
    connection = table(german, "Kleider für den Sommer")
    assert highlighted(connection, "Sommerkleid") is None
    assert highlighted(connection, query(german, "Sommerkleid")) == "[Kleider] für den [Sommer]"


@pytest.mark.parametrize("begun", ["schokola", "frühst", "die Schoko", "Schokolade Frühstücks-Fl"])
def test_the_last_word_may_be_unfinished(german, begun):
    connection = table(german, "Frühstücksflocken mit Schokolade")
    assert connection.execute("SELECT count(*) FROM texts WHERE texts MATCH fuge_prefix(?)", [begun]).get == 1


@given(st.lists(st.sampled_from(["Garten", "ZAUN", "NOT", *" \"'*-:(^ßİ²\u0308\u00ad"]) | st.text(max_size=2)))
def test_any_text_finds_itself_and_can_be_deleted(german, pieces):
    text = "".join(pieces)
    connection = table(german, text)
    found = connection.execute("SELECT count(*) FROM texts WHERE texts MATCH fuge_query(?)", [text]).get
    assert found == any(map(str.isalnum, text))
    phrase = '"' + text.replace('"', '""').replace("\0", " ") + '"'
    assert connection.execute("SELECT count(*) FROM texts WHERE texts MATCH ?", [phrase]).get == found
    connection.execute("DELETE FROM texts; INSERT INTO texts(texts) VALUES ('integrity-check')")


def test_a_table_of_the_first_release_can_be_searched_and_rebuilt(german):
    connection = apsw.Connection(":memory:")
    connection.deserialize("main", lzma.decompress(Path(__file__).with_name("version1.sqlite.xz").read_bytes()))
    register(connection, german)
    for _ in range(2):
        assert highlighted(connection, query(german, "Türen")) == "Grüne Haus[türen]"
        connection.execute("INSERT INTO texts(texts) VALUES ('rebuild')")


def test_bytes_that_are_no_text_do_not_shift_the_offsets(german):
    tokens = table(german, "").fts5_tokenizer("fuge")(b"\xff\xc3 Gartenzaun", apsw.FTS5_TOKENIZE_DOCUMENT, None)
    assert [(*token[:2], token[-1].lstrip("-")) for token in tokens] == [(3, 9, "garten"), (9, 13, "zaun")]


def test_arguments_of_the_tokenizer_are_refused(german):
    with pytest.raises(OptionError, match="takes no arguments"):
        table(german, "").execute("CREATE VIRTUAL TABLE other USING fts5(body, tokenize='fuge sv')")
