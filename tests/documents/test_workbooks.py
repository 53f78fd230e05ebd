"""A column of a workbook changes, and the rest of the file stays."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font

from fuge import FileError
from fuge.documents import workbooks
from fuge.files.streams import Peeked

DAY = datetime.datetime(2024, 1, 2)
SHEET = "xl/worksheets/sheet2.xml"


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
    assert {name for name, content in parts_of(shop).items() if content != before[name]} == {SHEET}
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
