import json
from collections import Counter

import pytest

from fuge import FileError
from fuge.documents.corpora import read_documents
from fuge.files.reading import MAX_LINE
from fuge.files.streams import BLOCK_SIZE
from fuge.language.build.counting import count_chunks


@pytest.fixture
def read(tmp_path):
    def chunks(content, field=None):
        (tmp_path / "text").write_text(content, "utf-8")
        return list(read_documents(tmp_path / "text", None, "cp1252", field))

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
    ],
)
def test_json_lines_give_the_text_of_one_field(read, content, field, text):
    assert " ".join(read(content, field)).split() == text.split()


def test_records_without_the_field_are_skipped_with_a_warning(run_fuge, tmp_path):
    records = '{"text": "Haus"}\n{"index": 1}\n{"text": null}\n'
    done = run_fuge("build", "xx", "-", "--out", tmp_path, "--field=text", "--use-vectors=no", input=records)
    assert done.returncode == 0
    assert "standard input, line 2: no field 'text'; records skipped: 2" in done.stderr
    assert "counted 1 tokens" in done.stderr


@pytest.mark.parametrize(
    ("content", "field", "message"),
    [
        ('{"text": "Haus"}\n{"text": "Ho', "text", "line 2: --field needs a JSON object"),
        ('["Haus"]', "text", "line 1: --field needs a JSON object"),
        ('{"text": "Haus"}\n{"text": 3}', "text", "line 2: the field 'text' holds no text"),
        ('{"id": 1, "body": "Haus"}', "text", "this one has 'id', 'body'"),
        ("[" * 100_000, "text", "line 1: "),
        ('{"text": "Haus"}', None, "name the text's key with --field"),
    ],
    ids=range(6),
)
def test_a_bad_record_is_reported_with_its_line(read, content, field, message):
    with pytest.raises(FileError, match=message):
        read(content, field)
