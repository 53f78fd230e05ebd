import json
import lzma
from collections import Counter

import openpyxl
import pytest
from xopen import zstd

from fuge import FileError
from fuge.documents.corpora import read_documents
from fuge.documents.selection import Selection
from fuge.files.reading import MAX_LINE
from fuge.files.streams import BLOCK_SIZE
from fuge.language.build.counting import count_chunks


@pytest.fixture
def read(tmp_path):
    def chunks(content, field=None):
        (tmp_path / "text").write_text(content, "utf-8")
        return list(read_documents(tmp_path / "text", None, "cp1252", Selection(field=field)))

    return chunks


def test_a_corpus_of_one_line_comes_in_small_chunks(read):
    line = "die Lösung " * (MAX_LINE // 10)
    chunks = read(line)
    assert "".join(chunks) == line
    assert all(chunk.endswith(" ") and len(chunk) < 3 * BLOCK_SIZE for chunk in chunks)


@pytest.mark.parametrize("field", [None, "text"])
def test_breaking_a_long_line_changes_no_count(read, field):
    line = "Haus- Hof-  Stall\u2011 und " * 40_000
    chunks = read(json.dumps({"text": line}) if field else line, field)
    assert len(chunks) > 5
    assert sum((count_chunks([chunk]).counts for chunk in chunks), Counter()) == count_chunks([line]).counts


@pytest.mark.parametrize(
    ("content", "field", "text"),
    [
        ('{"id": "x", "text": "L\\u00f6sung\\nHaus"}\n\n{"text": "Hof"}', "text", "Lösung Haus Hof"),
        ('\ufeff{"text": ["Haus", "Hof"]}\r\n', "text", "Haus Hof"),
        ('{"page": {"body": "Haus"}}\n{"page.body": "Hof"}', "page.body", "Haus Hof"),
        ('{"text": "Haus \\ud83d"}', "text", "Haus \ufffd"),
        ('{"text": "\\u001b[32mHaus\\u001b[0m"}', "text", "Haus"),
    ],
)
def test_json_lines_give_the_text_of_one_field(read, content, field, text):
    assert " ".join(read(content, field)).split() == text.split()


def test_records_without_the_field_are_skipped_with_a_warning(run_fuge, tmp_path):
    records = '{"text": "Haus"}\n{"index": 1}\n{"text": null}\n'
    done = run_fuge("build", "xx", "-", "--out", tmp_path, "--field=text", "--use-vectors=no", input=records)
    assert done.returncode == 0
    assert "standard input, line 2: no text in the field 'text'; records skipped: 2" in done.stderr
    assert "counted 1 tokens" in done.stderr


@pytest.mark.parametrize(
    ("content", "field", "message"),
    [
        ('{"text": "Haus"}\n{"text": "Ho', "text", "line 2: this is not valid JSON"),
        ('["Haus"]', "text", "line 1: --field needs a JSON object"),
        ('[\n  {\n    "text": "Haus"}]', None, "name the text's key with --field"),
        ('{"id": 1, "body": "Haus"}', "text", "this one has 'id', 'body'"),
        ("[" * 100_000, "text", "line 1: "),
        ('{"text": "Haus"}', None, "name the text's key with --field"),
    ],
    ids=range(6),
)
def test_a_bad_record_is_reported_with_its_line(read, content, field, message):
    with pytest.raises(FileError, match=message):
        read(content, field)


@pytest.mark.parametrize("flag", ["--column=Name", "--field=Name"])
def test_build_and_export_take_a_folder_and_pass_over_other_kinds(run_fuge, tiny_data, tmp_path, flag):
    (tmp_path / "old").mkdir()
    (tmp_path / "a.jsonl.zst").write_bytes(zstd.compress(b'{"Note": "Notiz", "Name": "Wasserflasche"}\n'))
    (tmp_path / "old/a.json").write_text('[{"Name": "Fu\\u00dfball"}]')
    (tmp_path / "a.csv").write_text("Note;Name\nNotiz;Wasserflasche\n")
    (tmp_path / ".hidden").write_text("Note;Name\nNotiz;Geheimnis\n")
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(60))
    book = openpyxl.Workbook()
    book.active.append(["Note", "Name"])
    book.active.append(["Notiz", "Fußball"])
    book.save(tmp_path / "old/a.xlsx")
    for _ in range(2):  # the second run must not read what the first wrote
        done = run_fuge("build", "xx", tmp_path, "--out", tmp_path / "out", flag, "--use-vectors=no", check=True)
    counts = lzma.decompress((tmp_path / "out/lex/xx.tsv.xz").read_bytes()).decode()
    assert sorted(counts.splitlines())[1:] == ["1\tFußball", "1\tWasserflasche"]
    assert f"passing over {tmp_path / 'logo.png'}" in done.stderr
    assert "--field" in flag or f"passing over a file: {tmp_path / 'old/a.json'} has no column" in done.stderr
    export = ["export", "--to=solr", "--lang=tiny", "--data", tiny_data, "--method=frequency"]
    rules = run_fuge(*export, input="Wasserflasche Fußball", check=True).stdout
    assert run_fuge(*export, flag, tmp_path).stdout == rules
