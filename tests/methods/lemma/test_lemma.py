import pickle

import pytest

from fuge import OptionError, Splitter
from fuge.documents.formats import find_format

# Weller-Di Marco (2017), sections 1 to 6.
PAPER = [
    ("Häuserfassade", "haus_NN fassade_NN"),
    ("Abfüllanlage", "abfüllen_V anlage_NN"),
    ("Breitflügelfledermaus", "breit_ADJ flügel_NN fledermaus_NN"),
    ("Bücherregal", "buch_NN regal_NN"),
    ("Kirchturm", "kirche_NN turm_NN"),
    ("Rechengerät", "rechnen_V gerät_NN"),
    ("Fischerboot", "fischer_NN boot_NN"),
    ("Reisfeld", "reis_NN feld_NN"),
    ("Gründer", "gründer_NN"),
    ("Tatendrang", "tat_NN drang_NN"),
    ("Hasenbraten", "hase_NN braten_NN"),
    ("Herzensgüte", "herz_NN güte_NN"),
    ("Kindeswohl", "kind_NN wohl_NN"),
    ("Hundehütte", "hund_NN hütte_NN"),
    ("Museumsleiter", "museum_NN leiter_NN"),
    ("Ansichtskarte", "ansicht_NN karte_NN"),
    ("Schreibmaschine", "schreiben_V maschine_NN"),
    ("Länderspiel", "land_NN spiel_NN"),
    ("Landeswährung", "land_NN währung_NN"),
    ("Altbestand", "alt_ADJ bestand_NN"),
    ("Hydrokultur", "hydro_OTHER kultur_NN"),
    ("Beaufortskala", "beaufort_XX skala_NN"),
]


def tagged(splitter, word):
    return find_format("tagged")(splitter, [word])[0].split("\t")[1]


@pytest.fixture(scope="module")
def german():
    return Splitter("de", method="lemma")


@pytest.fixture
def listed(tmp_path):
    """A splitter over these rows of count, form, lemma and class, and no other words."""

    def make(rows, affixes="", **options):
        rows = [row.split() for row in rows.split(",")]
        for name, text in {
            "lex/own.tsv": "".join(f"{count}\t{form}\n" for count, form, _, _ in rows),
            "lex/own.tagged.tsv": "".join("\t".join(row) + "\n" for row in rows),
            "affixes/own.toml": affixes,
        }.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, "utf-8")
        return Splitter("own", data=tmp_path, method="lemma", **options)

    return make


@pytest.mark.parametrize(("word", "expected"), PAPER)
def test_the_examples_of_the_paper_come_out(german, word, expected):
    assert tagged(german, word) == expected


@pytest.mark.parametrize("notation", ["Häus|er+fassade", "Hilf|s+mittel", "Kirch+turm", "Ansicht|s+karte"])
def test_a_linker_is_what_the_modifier_has_beyond_its_lemma(german, notation):
    assert str(german.analyse(notation.replace("|", "").replace("+", ""))) == notation


def test_a_particle_is_a_part_only_of_a_forced_split(german):
    assert tagged(german, "Aufpreis") == "aufpreis_NN"
    assert tagged(Splitter("de", method="lemma", force_split=True), "Aufpreis") == "auf_PART preis_NN"


def test_all_forms_of_a_lemma_count_for_it(listed):
    rows = "5 stau stau NN, 5 becken becken NN, 4 staub staub NN, 1 ecken ecke NN"
    assert listed(rows).split("staubecken") == ("stau", "becken")
    assert listed(rows + ", 9 ecke ecke NN").split("staubecken") == ("staub", "ecken")


def test_the_whole_word_stays_if_it_is_commoner_than_the_mean_of_its_parts(listed):
    rows = "100 abend abend NN, 4 land land NN, {} abendland abendland NN"
    assert listed(rows.format(23)).split("abendland") == ("abendland",)
    assert listed(rows.format(17)).split("abendland") == ("abend", "land")


def test_a_function_word_is_no_part(listed):
    rows = "50 grün grün ADJ, 2 gründer gründer NN, 900 der der "
    assert listed(rows + "FUNC").split("gründer") == ("gründer",)
    assert listed(rows + "NN").split("gründer") == ("grün", "der")


def test_the_head_has_the_class_that_is_given(listed):
    splitter = listed("9 jahr jahr NN, 9 jahre jahr NN, 9 jahres jahr NN, 5 ende ende NN, 50 sende senden V")
    assert tagged(splitter, "jahresende") == tagged(splitter, "jahresende_NN") == "jahr_NN ende_NN"
    assert tagged(splitter, "jahresende_VVFIN") == "jahr_NN senden_V"
    verbs = pickle.loads(pickle.dumps(splitter.with_head_class("V")))
    assert verbs.lemmatise_many(["jahresende"]) == [("jahr", "senden")]
    assert splitter.lemmatise_many(["jahresende"]) == [("jahr", "ende")]
    assert "has the wrong class" in splitter.explain("jahresende")


def test_an_unknown_piece_is_split_again(listed):
    rows, word = "9 breit breit ADJ, 9 flügel flügel NN, 9 fledermaus fledermaus NN", "breitflügelfledermaus"
    assert tagged(listed(rows), word) == "breit_ADJ flügel_NN fledermaus_NN"
    assert listed(rows, depth="top").split(word) == ("breitflügel", "fledermaus")


def test_fewer_operations_win_a_tie(listed):
    splitter = listed("9 wach wach NN, 9 stube stube NN, 9 tube tube NN", 'linkers = ["s"]')
    first, second = splitter.candidates("wachstube", 2)
    assert (str(first), str(second)) == ("wach+stube", "wach|s+tube")


def test_an_operation_can_be_forbidden_for_one_word(listed):
    rows, affixes = "9 reise reise NN, 9 kirche kirche NN, 9 feld feld NN", 'lost_endings = ["e"]\n'
    words = ["reisfeld", "kirchfeld"]
    assert listed(rows, affixes).lemmatise_many(words) == [("reise", "feld"), ("kirche", "feld")]
    forbidding = listed(rows, affixes + 'forbidden_lemmas = [["reis", "reise"]]')
    assert forbidding.lemmatise_many(words) == [("reisfeld",), ("kirche", "feld")]


def test_a_language_with_no_lists_is_split_by_its_counts(tmp_path):
    (tmp_path / "lex").mkdir()
    (tmp_path / "lex/own.tsv").write_text("9\tsnow\n9\tball\n", "utf-8")
    assert tagged(Splitter("own", data=tmp_path, method="lemma"), "snowball") == "snow_XX ball_XX"


@pytest.mark.parametrize("depth", ["top", "auto", "full"])
@pytest.mark.parametrize("word", ["", "a", "-", "Straßenfuß", "İstanbulreise", "haus" * 62, "x" * 250, "EU-Häuser3"])
def test_the_parts_of_any_word_join_to_it(word, depth):
    splitter = Splitter("de", method="lemma", depth=depth, force_split=True)
    analysis = splitter.analyse(word)
    assert "".join(analysis.segments) == word
    assert len(analysis.lemmas) == len(analysis.parts) <= (2 if depth == "top" else len(word) + 1)


def test_an_unknown_class_is_refused():
    with pytest.raises(OptionError, match="unknown word class 'thing'; choose from XX, NN"):
        Splitter("de", head_class="thing")
