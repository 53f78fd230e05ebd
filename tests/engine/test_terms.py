"""The definition of terms and queries. tests/search/ holds the engines to it."""

import pickle
import unicodedata
from functools import cache
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import FileError, Splitter, Term
from fuge.engine.search import HEADS, PHRASE, WORDS
from fuge.language.affixes import read_affixes
from fuge.search.written import query_words, read

splitter = cache(Splitter)

TEXTS = st.lists(
    st.sampled_from(
        ["Garten", "ZAUN", "Lehrer", "innen", "str", "ue", "- und ", " und -", *" ,-:*_/'.sßüİ²7\u0308\u00ad"]
    )
    | st.text(max_size=2),
    max_size=12,
).map("".join)


def held(text, lang="de"):
    return {term.text for term in splitter(lang).terms(text)}


def finds(query, document, lang="de"):
    asked = splitter(lang).query(query)
    return bool(asked) and set(asked) <= held(document, lang)


def test_parts_have_their_own_letters_and_the_position_of_their_word():
    assert splitter("de").terms("Rote Sommerkleider!") == [
        Term("rot", 0, 4, 0),
        Term("sommerkleid", 5, 18, 1),
        Term("sommer", 5, 11, 1),
        Term("kleid", 11, 18, 1),
    ]
    assert splitter("de").query("Sommerkleider, Kleid") == ["sommer", "kleid"]


@pytest.mark.parametrize(
    ("text", "key", "letters"),
    [
        ("İ HAUPTBAHNHOFS", "bahnhof", "BAHNHOFS"),
        ("Fußbodenheizung", "heizung", "heizung"),
        ("Lo\u0308sungs\u00admittel", "loesung", "Lo\u0308sungs\u00ad"),
        ("Kuechentueren", "tuer", "tueren"),
        ("Schillerstr. 5", "strasse", "str"),
        ("Lehrer*innenzimmer", "zimmer", "zimmer"),
        ("Öl-Gemälde", "gemaelde", "Gemälde"),
    ],
)
def test_offsets_count_the_text_as_it_was_given(text, key, letters):
    assert [text[term.start : term.end] for term in splitter("de").terms(text) if term.text == key] == [letters]


@pytest.mark.parametrize(
    ("lang", "spellings"),
    [
        ("de", ["Waschmaschine", "Wasch-Maschinen", "wasch maschine", "WASCHMASCHINEN"]),
        ("de", ["Schultasche", "Schul-Tasche", "Schul Taschen"]),
        ("de", ["Straßenkarte", "Strassenkarten", "STRASSENKARTE"]),
        ("de", ["Gemüsemühle", "Gemuesemuehlen", "Gemüsemuehle", "GEMUESE-MUEHLE"]),
        ("de", ["Frauenärztin", "Frauenaerztinnen"]),
        ("de", ["Schillerstraße", "Schillerstr.", "Schiller-Str", "Schiller Strasse"]),
        ("de", ["Schrauben", "schrauben", "SCHRAUBE"]),
        ("de", ["Geflügelwurst", "geflugelwurst", "Geflugel-Wurst"]),
        ("de", ["Käse", "kase", "KAESE"]),
        ("de", ["Café", "Cafe", "cafés"]),
        ("de", ["Crème", "Creme"]),
        ("de", ["250ml", "250 ml", "２５０ｍｌ"]),
        ("de", ["Wasserflasche", "Wasserfla-\nsche", "Wasserfla\u00ad\nsche", "Was\u200bserflasche"]),
        ("de", ["die Stadt", "eine Stadt", "Stadt"]),
        ("sv", ["nattåg", "natt-tåg", "natt tåg"]),
        ("sv", ["kökshandduk", "Koekshandduk"]),
        ("nl", ["Kerkstraat", "kerkstr."]),
        ("nl", ["auto", "auto's", "AUTO’S"]),
    ],
)
def test_all_spellings_find_each_other(lang, spellings):
    assert [pair for pair in product(spellings, repeat=2) if not finds(*pair, lang)] == []


@pytest.mark.parametrize(
    ("lang", "word", "text"),
    [
        ("de", "Eingang", "Ein- und Ausgänge"),
        ("de", "Vorteil", "Vor- bzw. Nachteile"),
        ("de", "Import", "Im- & Export"),
        ("de", "Kinderschuh", "Kinder-, Damen- und/oder Herrenschuhe"),
        ("de", "Gartenstuhl", "Gartentische, -bänke sowie -stühle"),
        ("de", "Paketeingang", "Paketein- und -ausgang"),
        ("de", "Paketausgang", "Paketein- und -ausgang"),
        ("de", "Lehrerin", "Lehrer/-innen"),
        ("sv", "barnbok", "barn- och ungdomsböcker"),
        ("nl", "landbouw", "land- en tuinbouw"),
    ],
)
def test_a_hanging_hyphen_borrows_the_shared_part(lang, word, text):
    assert finds(word, text, lang)
    assert word.lower() in held(text, lang)


@pytest.mark.parametrize(
    "text", ["Ein- Ausgang", "Ein- mit Ausgang", "Ein - und Ausgang", "Ein-! Und Ausgang", "Ein- und"]
)
def test_nothing_is_borrowed_without_a_conjunction_and_a_lender(text):
    assert "eingang" not in held(text)


@pytest.mark.parametrize("mark", ":*_/")
def test_a_gender_ending_is_found_with_and_without_it(mark):
    for query in ("Kunde", "Kundin", "Mitarbeiter", "Mitarbeiterin", "Mitarbeiterparkplatz"):
        assert finds(query, f"Kund{mark}in am Mitarbeiter{mark}innenparkplatz")
    assert finds(f"Mitarbeiter{mark}innen", "Mitarbeiter")
    assert not finds("innen", f"Mitarbeiter{mark}innen")
    assert finds("Innenfutter", f"Jacke{mark}Innenfutter")
    assert finds("Info", f"Lehrer{mark}info")


def test_signs_part_words_and_a_hyphen_joins_them():
    words = query_words(splitter("de"), "Hut.Neu a_b/c E-Mail 2-3 m² 1,5l")
    assert [word.spelling for word in words] == ["hut", "neu", "a", "b", "c", "email", "2", "3", "m2", "1p5l"]
    assert finds("Email", "E-Mail")
    assert finds("E-Mail", "Email")


def test_each_token_across_a_hyphen_has_a_position():
    placed = {(term.text, term.position) for term in splitter("de").terms("Coca-Cola light")}
    assert placed >= {("coca", 0), ("cola", 1), ("cocacola", 0), ("light", 2)}


@pytest.mark.parametrize(
    "word", ["Küchentrichter", "Einbauschränke", "Frühstücksbrettchenhalter", "Süßkartoffelstärke"]
)
def test_a_rare_compound_is_found_without_its_dots(word):
    assert finds(word.translate(str.maketrans("äöü", "aou")), word)


@pytest.mark.parametrize(
    ("lang", "word", "other"),
    [("de", "schon", "schön"), ("de", "Kuchen", "Küche"), ("de", "zahlen", "zählen"), ("hu", "kor", "kór")],
)
def test_a_word_that_exists_as_typed_keeps_its_meaning(lang, word, other):
    assert not finds(word, other, lang)
    assert not finds(other, word, lang)


def test_a_rule_keeps_a_word_from_getting_dots():
    assert splitter("de").with_rules(["Kase"]).query("Kase") == ["kase"]


def test_an_article_is_asked_for_only_if_no_word_follows():
    assert [splitter("de").query(text) for text in ("das Haus", "das", "Haus das.")] == [
        ["haus"],
        ["der"],
        ["haus", "der"],
    ]


def test_heads_and_words_are_the_terms_that_end_a_word_and_that_fill_it():
    heads, words = (read(splitter("de"), "Hunde Vollmilch Milch-Reis", mode) for mode in (HEADS, WORDS))
    assert [term.text for term in heads] == ["hund", "vollmilch", "milch", "milchreis", "reis"]
    assert [term.text for term in words] == ["hund", "vollmilch", "milchreis"]


@pytest.mark.parametrize(
    ("one", "other"),
    [("Geriater", "Geriatrie"), ("Bäckerin", "Bäckerei"), ("Kleid", "Sommerkleider"), ("kase", "Käse")],
)
def test_related_words_share_keywords(one, other):
    assert len(set(splitter("de").keywords(one)) & set(splitter("de").keywords(other))) >= 3


@given(TEXTS)
def test_the_keywords_of_a_text_hold_no_space_and_repeat_with_it(text):
    keywords = splitter("de").keywords(text)
    assert " ".join(keywords).split() == keywords
    assert splitter("de").keywords(f"{text}! {text}") == 2 * keywords


def test_rules_and_the_depth_change_the_terms():
    assert splitter("de").with_rules(["Sommerkleid"]).query("Sommerkleid") == ["sommerkleid"]
    assert Splitter("de", depth="top").query("Hauptbahnhof") == ["haupt", "bahnhof"]


@pytest.mark.parametrize("text", ["a" * 5000, "Haus-" * 2000, "Ein- und " * 500 + "Ausgang", "ue" * 100])
def test_a_long_word_gives_short_terms(text):
    assert finds(text, text)
    assert max(map(len, held(text))) <= 100


def test_a_term_is_an_ordinary_named_tuple():
    (term,) = splitter("de").terms("Haus")
    assert {term, pickle.loads(pickle.dumps(term)), term._replace()} == {Term("haus", 0, 4, 0)}


@given(TEXTS)
def test_offsets_lie_inside_the_text_and_never_go_backwards(text):
    terms = splitter("de").terms(text)
    assert all(0 <= term.start < term.end <= len(text) for term in terms)
    assert [term.start for term in terms] == sorted(term.start for term in terms)
    positions = [term.position for term in terms]
    assert positions == sorted(positions)
    assert set(positions) == set(range(len(set(positions))))
    assert len({(term.text, term.position) for term in terms}) == len(terms)


@given(TEXTS)
def test_every_text_finds_itself_also_as_a_phrase(text):
    placed = {(term.text, term.position) for term in splitter("de").terms(text)}
    assert {(term.text, term.position) for term in read(splitter("de"), text, PHRASE)} <= placed
    assert finds(text, text) == any(map(str.isalnum, text))


@given(TEXTS)
def test_no_term_holds_what_an_engine_could_take_for_syntax(text):
    for key in held(text):
        assert key
        assert all(unicodedata.category(character).startswith(("L", "N", "M", "Cn")) for character in key)


@pytest.mark.parametrize(
    "line", ['ending_marks = ["x"]', 'ending_marks = ":"', 'gender_endings = ["-"]', 'abbreviations = [["zb", "z b"]]']
)
def test_a_wrong_fact_of_a_language_is_refused(tmp_path, line):
    (tmp_path / "own.toml").write_text(line)
    with pytest.raises(FileError, match=f"own.toml.*{line.split()[0]} must"):
        read_affixes(tmp_path / "own.toml")


def test_the_filter_prints_a_line_for_a_line_and_reads_beyond_a_tab(run_fuge):
    lines = "Rote\tSommerkleider\n\n?!\n"
    assert run_fuge("split", "--format=terms", input=lines).stdout == "rot sommerkleid sommer kleid\n\n\n"
    assert run_fuge("split", "--format=query", input=lines).stdout == "rot sommer kleid\n\n\n"
    keywords = " ".join(splitter("de").keywords("Rote Sommerkleider"))
    assert run_fuge("split", "--format=keywords", input=lines).stdout == keywords + "\n\n\n"
    assert run_fuge("split", "--format=query", "--column=2", input="A1\tSommerkleid\n").stdout == "A1\tsommer kleid\n"


def test_a_full_stop_may_part_thousands():
    assert finds("1000g", "1.000 g")
    assert not finds("1000 g", "1,000 g")
    assert not finds("750", "0.750 l")
