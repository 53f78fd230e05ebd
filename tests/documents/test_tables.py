"""`--column`: one column is split, and every other byte stays."""

import csv
import io
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import FileError, OptionError
from fuge.documents.tables import read_rows
from fuge.files.reading import Passage


def shout(table, column, delimiter=None, header=False, **options):
    """The table, fed a line at a time, with the column in capitals."""
    passages = (Passage(line, "utf-8") for line in io.StringIO(table, newline=""))
    blocks = read_rows(passages, "table", column, delimiter, header, **options)
    return "".join(rows.rewrite(lambda cells: [cell.upper() for cell in cells]).text for rows in blocks)


@pytest.mark.parametrize(
    ("column", "table"),
    [
        ("name", "id,name,note\r\na,B,c\r\n"),
        ("name", "id;name;price\na;B, C;1,50\nd; E ;2,50"),
        ("name", '\ufeff"name"\tnote\r"B ""C"""\tx\r5" D\tx\r"E\tx\r'),
        ("name", 'id,name\na,"B\nC, D"\n\nshort\nd,""\n'),
        (" Name", "products\n\nid;name\na;B\n"),
        ("name", "sep=;\nid,x;name\na,b;C\n"),
        ("name", "name\nA, B\nC\n"),
        ("2", "a;B;1,5\nc;D;2,5\n"),
        ("name", ""),
        ("name", 'id,name\na,"B\nC, D\nE, F"\n'),
        ("name", 'id\tname\tn\na\t"B\nC"\tx\nd\t"E\tF"\tx\n'),
        ("name", 'id\tname\tn\na\t"B\t24"\n'),
        ("name", 'id\tname\r\n"a\tB\r\n\r\nc"\tD\r\ne\t"F\nG"'),
    ],
)
def test_only_the_column_changes(column, table):
    assert shout(table.lower(), column) == table


def test_header_keeps_the_names_of_a_numbered_column():
    assert shout("id,name\na,b\n", "2", header=True) == "id,name\na,B\n"


@pytest.mark.parametrize(
    ("column", "cause"), [("title", "its columns are 'id', 'name'"), ("3", "1 to 2"), ("0", "1 to")]
)
def test_a_missing_column_is_reported_with_those_there_are(column, cause):
    with pytest.raises(OptionError, match=cause):
        shout("id,name\na,b\n", column)


def test_a_quote_that_never_closes_is_reported_with_its_line():
    with pytest.raises(FileError, match="line 3: a quote"):
        shout('id,name\na,b\nc,"d\ne,f\n', "name")


def test_a_stray_quote_in_tsv_is_text():
    table = Path(__file__).with_name("leading-quote.tsv").read_text("utf-8")
    cells = [line.split("\t")[1] for line in table.splitlines()[1:]]
    rows = [line.split("\t")[1:] for line in shout(table, "name", into="new").splitlines()[1:]]
    assert rows == [[cell, cell.upper()] for cell in cells]


@pytest.mark.parametrize("delimiter", ",;|")
def test_a_stray_quote_in_csv_is_reported_with_its_line(delimiter):
    table = 'id,name\na,b\nc,"d\ne,f\ng,24"\n'.replace(",", delimiter)
    with pytest.raises(FileError, match=r"line 3: a quote .* --quoted"):
        shout(table, "name")


@given(st.lists(st.tuples(*[st.text('ab",; \n', max_size=5)] * 3), max_size=30), st.sampled_from(",;\t"))
def test_the_module_csv_agrees_on_what_the_cells_are(rows, delimiter):
    written = io.StringIO()
    csv.writer(written, delimiter=delimiter).writerows([("x", "name", "y"), *rows])
    read = csv.reader(
        io.StringIO(shout(written.getvalue(), "name", delimiter, quoted=True), newline=""), delimiter=delimiter
    )
    assert list(read)[1:] == [[a, b.upper(), c] for a, b, c in rows]


@pytest.mark.parametrize(
    ("flags", "cell"),
    [
        ([], "die Lösung|s+mittel"),
        (["--format=parts"], "die Lösungs mittel"),
        (["--text", "--marker=;"], '"die Lösungs;mittel"'),
    ],
)
def test_the_command_keeps_the_code_page_and_the_order(run_fuge, tiny_data, tmp_path, flags, cell):
    def table(cell):
        return ("Nr;Größe;Gruppe\r\n" + "".join(f"{n};{cell};Fußball\r\n" for n in range(5000))).encode("cp1252")

    (tmp_path / "shop.csv").write_bytes(table("die Lösungsmittel"))
    language = ["--lang=tiny", "--data", tiny_data, "--method=frequency"]
    done = run_fuge("split", *language, "--column=Größe", "--jobs=2", *flags, tmp_path / "shop.csv", input=b"")
    assert done.stdout == table(cell)


def test_join_takes_the_markers_out_of_one_column(run_fuge):
    assert run_fuge("join", "--column=2", input="a@@ b,Fuß@@ ball\n").stdout == "a@@ b,Fußball\n"


@pytest.mark.parametrize(
    ("table", "column", "line"),
    [
        ("name;price\na;1;red\nb;2;blue\n", "name", 2),
        ('name;price\r\n"a\r\nb";1\r\nc;2;;"red"\r\n', "name", 4),
        ("a\t1\n" * 30 + "b\t2\tred", "1", 31),
    ],
)
def test_a_new_column_moves_no_filled_cell(table, column, line):
    with pytest.raises(FileError, match=f"table, line {line}: .* beyond column 2.* heading"):
        shout(table, column, into="new")


def test_empty_cells_may_follow_a_new_column():
    assert shout('name;price\na;1;\nb;2;"";\n', "name", into="new") == 'name;price;new\na;1;A;\nb;2;B;"";\n'
