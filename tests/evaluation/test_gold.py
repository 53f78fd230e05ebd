import pytest

from fuge import FileError
from fuge.evaluation.gold import read_gold
from fuge.evaluation.sets import read_sets


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize(
    ("row", "accepted"),
    [
        ("Lösungsmittel\tLösung|s+mittel", {(7,)}),
        ("hauptbahnhof\thaupt+bahn+hof / haupt+bahnhof", {(5, 9), (5,)}),
        ("handschuh\thandschuh / hand+schuh", {(), (4,)}),
        ("Haustür\tHaus+tür\tHaus Tür", {(4,)}),
        ("Nebenwirkungen\tNeben+wirkung(en)", {(5,)}),
        ("Blätterwäldern\tblAtt|er+wAld(ern)", {(7,)}),
        ('"Haustür"\t"Haus+tür / Haustür"', {(4,), ()}),
        ("Fußball\tfuss+ball", {(3,)}),
    ],
)
def test_a_row_gives_the_boundaries_of_its_alternatives(tmp_path, row, accepted):
    assert [row.accepted for row in read_gold(write(tmp_path / "gold.tsv", f"# about\n\n{row}\n"))] == [accepted]


@pytest.mark.parametrize(
    ("row", "cause"),
    [("Haustür", "expected a word, a tab"), ("Haustür\tHaus+tor", "does not spell"), ("Haustür\tHaus++tür", "empty")],
)
def test_a_bad_row_is_named_by_its_line(tmp_path, row, cause):
    with pytest.raises(FileError, match=f"gold.tsv, line 2: .*{cause}"):
        read_gold(write(tmp_path / "gold.tsv", f"Haus\tHaus\n{row}\n"))


def test_a_file_without_rows_is_refused(tmp_path):
    with pytest.raises(FileError, match="no gold rows"):
        read_gold(write(tmp_path / "gold.tsv", "# nothing\n"))


@pytest.mark.parametrize(
    ("name", "given", "lang"),
    [
        ("sv.news.tsv", None, "sv"),
        ("sv_news.tsv", None, "sv"),
        ("no.news.tsv", None, "nb"),
        ("xx.news.tsv", None, "xx"),
        ("news.tsv", None, "de"),
        ("sv.news.tsv", "fi", "fi"),
    ],
)
def test_the_language_comes_from_the_name_unless_it_is_given(tmp_path, name, given, lang):
    assert read_sets([write(tmp_path / name, "hus\thus\n")], given)[0].lang == lang


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_gold_from_windows_is_read_in_the_code_page_of_its_language(tmp_path, encoding):
    (gold,) = read_sets([write(tmp_path / "hu.news.tsv", "erdőtűz\terdő+tűz\r\n", encoding)])
    assert [row.word for row in gold.rows] == ["erdőtűz"]


def test_files_of_one_name_are_told_apart(tmp_path):
    first, second = read_sets([write(tmp_path / folder / "de.news.tsv", "Haus\tHaus\n") for folder in "ab"])
    assert first.name != second.name


@pytest.mark.parametrize(
    "rows",
    [
        "sep=;\nHaustür;Haus+tür / Haustür;Haus Tür\n;;\n1,5-Liter;1,5-+Liter;\n",
        '"# a, b",,\n"Haustür","Haus+tür / Haustür",Haus Tür,c; d\n"1,5-Liter","1,5-+Liter"\n',
    ],
)
def test_a_spreadsheets_delimiters_may_stand_for_tabs(tmp_path, rows):
    (tmp_path / "csv").write_text(rows, "utf-8")
    (tmp_path / "tsv").write_text("Haustür\tHaus+tür / Haustür\tHaus Tür\n1,5-Liter\t1,5-+Liter\n", "utf-8")
    assert read_gold(tmp_path / "csv") == read_gold(tmp_path / "tsv")
