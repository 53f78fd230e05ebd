"""What is no word passes through a cell unchanged, and no cell becomes a formula."""

import pytest

from fuge import OptionError, Splitter, join
from fuge.documents.cells import Cells
from fuge.documents.formats import FORMATS
from fuge.documents.tables import read_rows
from fuge.files.reading import Passage

NO_WORDS = ["-12.50", "'=1+1", "+49 30 123", "1.5E+10", "2024-01-02T10:00", "(5 %)", "-", "=SUMME(Wasserflasche)", ""]


@pytest.fixture(scope="module")
def tiny(tiny_data):
    return Splitter("tiny", data=tiny_data, method="frequency")


def rewritten(table, change, column="name", into=None, name="table"):
    blocks = read_rows(iter([Passage(table, "utf-8")]), name, column, None, False, into)
    return "".join(rows.rewrite(change).text for rows in blocks)


def in_format(splitter, name, beside=False):
    return Cells(splitter, name, FORMATS[name], "@@ ", True, beside)


@pytest.mark.parametrize("name", sorted(FORMATS.keys() - {"morphs", "analyses", "gawlik"}))
def test_what_is_no_word_stays(tiny, name):
    table = "id;name\n" + "".join(f"1;{cell}\n" for cell in NO_WORDS)
    assert rewritten(table, in_format(tiny, name)) == table


@pytest.mark.parametrize(
    ("name", "words"), [("lemmas", "Wasser Flasche"), ("lemma", "Wasserflasche"), ("tagged", "wasser_NN flasche_NN")]
)
def test_only_the_words_of_a_cell_become_lemmas(name, words):
    cell = "'={0}, (-0,5 / 500ml)\n<b>{0}</b> www.wasserflaschen.de"
    assert in_format(Splitter("de"), name)([cell.format("Wasserflaschen")]) == [cell.format(words)]


def test_no_cell_becomes_a_formula():
    assert rewritten("name\n@@ =1+1\n", lambda cells: list(map(join, cells))) == "name\n'=1+1\n"
    copies = rewritten("id;name\n1;=A1\n2;-Haus\n3;-1.5e3\n4;+49 30\n", list, into="=new")
    assert copies == "id;name;'=new\n1;=A1;'=A1\n2;-Haus;'-Haus\n3;-1.5e3;-1.5e3\n4;+49 30;+49 30\n"


@pytest.mark.parametrize(
    ("table", "column", "expected"),
    [
        (
            'Title\r\nid,name,n\r\n1,"a,b",2\r\n\r\n3,c\r\n4\r\n',
            "name",
            'Title\r\nid,name,n,new\r\n1,"a,b",2,"A,B"\r\n\r\n3,c,,C\r\n4,,,\r\n',
        ),
        ("a\t1\nb\t2\n", "1", "a\t1\tA\nb\t2\tB\n"),
        ("name\na\n", "name", "name,new\na,A\n"),
    ],
)
def test_into_adds_a_column_after_the_last(table, column, expected):
    assert rewritten(table, lambda cells: [cell.upper() for cell in cells], column, "new", "shop.csv") == expected


def test_into_overwrites_no_column():
    with pytest.raises(OptionError, match="has a column 'id' already"):
        rewritten("id,name\n1,a\n", list, into="id")


def test_an_index_gets_the_terms_of_numbers_too():
    german, cells = Splitter("de"), ["Rote\nSommerkleider", "978-3-16"]
    for name, answer in [("terms", lambda cell: [term.text for term in german.terms(cell)]), ("query", german.query)]:
        assert in_format(german, name, beside=True)(cells) == [" ".join(answer(cell)) for cell in cells]
