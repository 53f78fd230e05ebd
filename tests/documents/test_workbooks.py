"""A column of a workbook changes, and the rest of the file stays."""

import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

from fuge import FileError
from fuge.documents import workbooks
from fuge.files.streams import Peeked

DAY = datetime.datetime(2024, 1, 2)
SHEET = "xl/worksheets/sheet2.xml"
STRINGS = "xl/sharedStrings.xml"
HERE = Path(__file__).parent


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def store(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)


@pytest.fixture
def shop(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "Wasserflasche"
    sheet = book.create_sheet("Waren")
    for row in [
        ["Preisliste"],
        [],
        ["Nr", "Name"],
        [1, "Fußball & <Co>"],
        [2, -12.5],
        [3, DAY],
        [4, '="Fußball"'],
        [5],
    ]:
        sheet.append(row)
    sheet["B4"].font = sheet["C4"].font = sheet["E4"].font = Font(bold=True)
    sheet["B8"], sheet["B8"].data_type = "=Fußball", "s"
    chart = BarChart()
    chart.add_data(Reference(sheet, 1, 4, 1, 8))
    sheet.add_chart(chart)
    book.save(path := tmp_path / "shop.xlsx")
    parts = parts_of(path)  # as Excel does, keep the formula's result
    cell = parts[SHEET].decode().partition('<c r="B7"')[2].partition("</c>")[0]
    parts[SHEET] = parts[SHEET].replace(cell.encode(), ' t="str"><f>"Fußball"</f><v>Fußball</v>'.encode())
    store(path, parts)
    return path


@pytest.fixture
def split(run_fuge, tiny_data):
    return lambda *more, **options: run_fuge(
        "split", "--lang=tiny", "--data", tiny_data, "--method=frequency", *more, **options
    )


def test_only_the_texts_of_the_column_change_and_join_undoes_it(split, run_fuge, shop):
    before = parts_of(shop)
    split("--column=name", "--text", "--out", shop, shop, check=True)
    assert {name for name, content in parts_of(shop).items() if content != before[name]} <= {SHEET, STRINGS}
    cells = openpyxl.load_workbook(shop)["Waren"]["B"][3:]
    assert [cell.value for cell in cells] == ["Fuß@@ ball & <Co>", -12.5, DAY, '="Fußball"', "=Fuß@@ ball"]
    assert cells[0].font.bold
    assert cells[-1].data_type == "s"
    assert openpyxl.load_workbook(shop, data_only=True)["Waren"]["B7"].value == "Fußball"
    joined = run_fuge("join", "--column=name", "--out=-", input=shop.read_bytes()).stdout
    assert openpyxl.load_workbook(io.BytesIO(joined))["Waren"]["B4"].value == "Fußball & <Co>"


def test_into_adds_a_column_of_values(split, shop):
    split("--column=Name", "--into=Teile", "--out", shop, shop, check=True)
    rows = list(openpyxl.load_workbook(shop, read_only=True)["Waren"].values)[2:]
    assert rows[:2] == [("Nr", "Name", "Teile"), (1, "Fußball & <Co>", "Fuß+ball & <Co>")]
    assert [row[2] for row in rows[2:]] == [-12.5, DAY, "Fuß+ball", "=Fuß+ball"]


def shouted(path, column="name", into=None):
    """The workbook's bytes, with a `!` after each text of the column."""
    book = workbooks.Workbook(Peeked(path))
    return io.BytesIO(book.rewrite(lambda cells: [cell + "!" for cell in cells], column, False, into))


def values_of(data):
    return list(openpyxl.load_workbook(data).active.values)


@pytest.mark.parametrize("name", ["formula-column.xlsx", "formula-column-excel.xlsx"])
def test_into_goes_after_formulas_that_have_no_heading_and_no_results(name):
    new = ["new", "Wasserflasche!", "Haustür!"]
    assert values_of(shouted(HERE / name, into="new")) == [
        (*row, cell) for row, cell in zip(values_of(HERE / name), new, strict=True)
    ]


def test_into_goes_after_merged_cells_and_what_an_array_formula_will_fill(tmp_path):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet()):
        sheet["A1"], sheet["A2"] = "name", "Haus"
    book.active["B2"] = ArrayFormula("B2:C2", "={1,2}")
    book.worksheets[1].merge_cells("A2:C2")
    book.save(tmp_path / "book.xlsx")
    assert [sheet["D2"].value for sheet in openpyxl.load_workbook(shouted(tmp_path / "book.xlsx", into="new"))] == [
        "Haus!"
    ] * 2


def test_the_heading_of_a_table_stays_as_its_definition_has_it():
    assert [row[0] for row in values_of(shouted(HERE / "table.xlsx", "1"))[:2]] == ["Produktname", "Wasserflasche!"]
    assert values_of(shouted(HERE / "table.xlsx", "1", "new"))[0] == ("Produktname", "Preis", "new")


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        ("Bild_x005F_x1920_", "Bild_x1920_"),
        ("Bild_x1920_", "Bild_x1920_"),
        ("x_x005F_x005F_x005F_x0041_", "x_x005F_x0041_"),
        ("a_x000D_\nb", "a\r\nb"),
    ],
)
def test_an_escape_is_read_once_and_written_as_it_was(tmp_path, stored, text):
    parts = parts_of(HERE / "table.xlsx")
    store(path := tmp_path / "book.xlsx", parts | {STRINGS: parts[STRINGS].replace(b"Wasserflasche", stored.encode())})
    assert workbooks.Workbook(Peeked(path)).texts("Produktname", False)[0] == text
    assert f">{stored}!<".encode() in parts_of(shouted(path, "Produktname"))[STRINGS]


def test_strict_open_xml_is_changed_like_any_other(tmp_path):
    def respelt(parts, step):
        for names in [
            (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
            (b"officeDocument/2006/", b"officeDocument/"),
        ]:
            pair = b"schemas.openxmlformats.org/" + names[0], b"purl.oclc.org/ooxml/" + names[1]
            parts = {name: content.replace(*pair[::step]) for name, content in parts.items()}
        return parts

    store(path := tmp_path / "strict.xlsx", respelt(parts_of(HERE / "table.xlsx"), 1))
    assert respelt(parts_of(shouted(path, "1")), -1) == parts_of(shouted(HERE / "table.xlsx", "1"))


def test_without_a_column_it_is_a_word_list(split, shop):
    assert split(shop).stdout.startswith("Wasserflasche\tWasser+flasche\n")


@pytest.mark.parametrize("flags", [["--column=Name"], ["--column=Name", "--out=new.csv"], ["--field=Name"], ["--text"]])
def test_a_wrong_call_names_the_way_out(split, shop, flags):
    done = split(*flags, shop, cwd=shop.parent)
    assert (done.returncode, done.stdout) == (2, "")
    assert "--out NEW.xlsx" in done.stderr or "takes --column" in done.stderr


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({SHEET: b"<worksheet"}, "damaged"),
        ({"xl/big": bytes(2 * 10**6)}, "more than 1 MB"),
        (None, "no .xlsx workbook"),
    ],
    ids=range(3),
)
def test_a_bad_workbook_is_refused(shop, monkeypatch, parts, cause):
    monkeypatch.setattr(workbooks, "MAX_SIZE", 10**6)
    store(shop, parts_of(shop) | parts if parts else {"word/document.xml": b""})
    with pytest.raises(FileError, match=cause):
        workbooks.Workbook(Peeked(shop))


@pytest.mark.parametrize("into", [None, "new"])
def test_a_sheet_that_is_read_in_many_batches_keeps_every_row(tmp_path, monkeypatch, into):
    monkeypatch.setattr("fuge.documents.xml_stream.BLOCK_SIZE", 150)
    book = openpyxl.Workbook()
    for row in [("id", "name"), *((number, f"<Haus {number}>") for number in range(40))]:
        book.active.append(row)
    book.active.merge_cells("A50:B50")
    book.save(path := tmp_path / "long.xlsx")
    assert [row[-1] for row in values_of(shouted(path, into=into))[1:41]] == [f"<Haus {at}>!" for at in range(40)]
    assert values_of(shouted(HERE / "table.xlsx", "1"))[1][0] == "Wasserflasche!"
