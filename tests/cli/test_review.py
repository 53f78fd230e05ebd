import pytest

from fuge import Splitter

CATALOGUE = """name;price
Die Wasserflasche;1
Zwirgelmatz Reis, der Zwirgelmatzreis;2
WASSERFLASCHE für das Staubecken;3
Die Wasserflasche in dem Haus, indem 250ml;4
"""


@pytest.fixture(scope="module")
def rows(run_fuge, tmp_path_factory):
    path = tmp_path_factory.mktemp("review") / "shop.csv"
    path.write_text(CATALOGUE, "utf-8")
    return [line.split("\t") for line in run_fuge("review", "--column=name", path).stdout.splitlines()]


def test_every_distinct_word_is_listed_once_with_its_count(rows):
    words = "die wasserflasche zwirgelmatz reis der zwirgelmatzreis für das staubecken in dem haus indem 250ml"
    assert sorted(row[0].lower() for row in rows) == sorted(words.split())
    assert ["Wasserflasche", "Wasser+flasche", "# 3×"] in rows


def test_doubtful_words_come_before_clear_ones_and_name_their_rival(rows):
    order = [row[0] for row in rows]
    assert order.index("Staubecken") < min(order.index("Wasserflasche"), order.index("Haus"))
    assert "or Stau" in rows[order.index("Staubecken")][2]


@pytest.mark.parametrize("gap", " -")
def test_a_spelling_apart_says_where_the_solid_one_is_cut(run_fuge, gap):
    first = run_fuge("review", input=f"Kar{gap}Toffel Kartoffel\n").stdout
    assert f"Kartoffel\tKar+toffel\t# 1×, also written Kar{gap}Toffel, but fuge gives Kartoffel\n" in first


def test_function_words_side_by_side_make_no_cut(rows):
    assert ["indem", "indem"] in [row[:2] for row in rows]


def test_the_output_is_a_file_of_rules(rows):
    ruled = Splitter("de", rules=list(map("\t".join, rows)))
    assert ruled.notate_many([row[0] for row in rows]) == [row[1] for row in rows]
    assert ruled.split("Zwirgelmatzreis")[-1] == "reis"


def test_the_rules_that_are_read_are_not_overwritten(run_fuge, tmp_path):
    (rules := tmp_path / "rules.txt").write_text("Haus\n")
    assert run_fuge("review", "--rules", rules, "--out", rules, input="Haus\n").returncode == 1
    assert rules.read_text() == "Haus\n"


def test_a_proposed_cut_reaches_other_forms_and_longer_compounds(run_fuge, tmp_path):
    (rules := tmp_path / "rules.txt").write_text("Kartoffelbrei\n")
    text = "Kar-Toffel Kartoffel Kartoffeln Kartoffelsalat Kartoffelbrei\n"
    lines = run_fuge("review", "--rules", rules, input=text).stdout.splitlines()
    assert "Kartoffeln\tKar+toffeln\t# 1×, follows a proposed cut, but fuge gives Kartoffeln" in lines
    assert "Kartoffelbrei\tKartoffelbrei\t# 1×, your rule" in lines
    ruled = Splitter("de", rules=lines)
    assert ruled.split("Kartoffelsalat") == ("Kar", "toffel", "salat")
    assert ruled.lemmatise_many(["Kartoffeln"]) == ruled.lemmatise_many(["Kartoffel"])
