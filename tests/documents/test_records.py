"""`--field`: one value of each record changes, and every other byte stays."""

import io
import json
import tracemalloc
from itertools import repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import FileError, Splitter, join
from fuge.documents.cells import Cells
from fuge.documents.formats import FORMATS
from fuge.documents.records import MAX_DEPTH, read_records
from fuge.files.reading import Passage


def rewritten(text, change, field="text", **options):
    """The file is fed a line at a time."""
    passages = (Passage(line, "utf-8") for line in io.StringIO(text, newline=""))
    return "".join(block.rewrite(change).text for block in read_records(passages, "feed", field, **options))


def shout(cells):
    return [cell.upper() for cell in cells]


@pytest.fixture(scope="module")
def tiny(tiny_data):
    return Splitter("tiny", data=tiny_data, method="frequency")


@pytest.mark.parametrize(
    ("field", "records"),
    [
        ("text", '{"n":1.50e+3 , "text" :\t" A B ","big":' + "9" * 5000 + ',"x":null}\r\n'),
        ("text", '\ufeff{"a": {"text": "b"}, "text": ["A", 1, "B"], "c": "\\"text\\": \\"d\\""}\r\r{"text": 3}\r'),
        ("text", '[\n  {\n    "te\\u0078t": "A"\n  },\n  null, {},\n  {"text": "B", "text": "C"}\n]\n[]'),
        ("text", '{\n "text": "A"\n}\n{"text": "B"}{"text": "C"}'),
        ("a.b", '{"a": [{"b": "A"}, 1, {"b": "B"}], "b": "c"}\n{"a.b": "C"}\n{"a": {"b": "D"}}'),
        ("text", "[" + ",".join(['{"id": "a", "text": "A"}'] * 12_000) + "]"),
        ("text", ""),
    ],
    ids=range(7),
)
def test_only_the_field_changes(field, records):
    assert rewritten(records.lower(), shout, field) == records


@pytest.mark.parametrize(
    ("record", "field", "expected"),
    [
        ('{"text":"a","n":1}', "text", '{"text":"a","n":1,"new":"A"}'),
        (
            '{"text": ["a"]}\n{"text": null}\n{}',
            "text",
            '{"text": ["a"], "new": ["A"]}\n{"text": null, "new": null}\n{}',
        ),
        ('{\n  "text": "a"\n}', "text", '{\n  "text": "a",\n  "new": "A"\n}'),
        ('{"a": {"text": "a"}}', "a.text", '{"a": {"text": "a", "new": "A"}}'),
    ],
)
def test_into_adds_a_key_in_the_style_of_the_others(record, field, expected):
    assert rewritten(record, shout, field, into="new") == expected


@pytest.mark.parametrize(
    ("records", "options", "message"),
    [
        ('{"text": "a"}\r\n{"text": "b",}\r\n', {}, r"line 2: this is not valid JSON \(.* at line 2, column 1\d"),
        ('{"text": "a"}\n{"text": "b\n{"text": "c"}\n', {}, "line 2: this is not valid JSON"),
        ('[{"text": "a"},\n', {}, "line 1: .* cut short"),
        ("id,text\n", {}, "line 1: --field needs a JSON object"),
        ('{"text": "a", "new": 1}', {"into": "new"}, "line 1: the key 'new' is taken"),
        ('\n{"text": "a", "b": ' + "[" * MAX_DEPTH + "]" * MAX_DEPTH + "}", {}, f"line 2: .* {MAX_DEPTH} levels"),
        ("[" * 100_000, {}, f"{MAX_DEPTH} levels"),
    ],
    ids=range(7),
)
def test_a_bad_record_is_reported_with_its_line(records, options, message):
    with pytest.raises(FileError, match=message):
        rewritten(records, shout, **options)


def test_a_record_of_the_greatest_depth_is_read():
    record = '{"a":' * MAX_DEPTH + '"[[A"' + "}" * MAX_DEPTH
    assert rewritten(record.lower(), shout, ".".join("a" * MAX_DEPTH)) == record


def test_an_endless_array_is_refused():
    lines = (Passage("[\n" if n == 0 else '{"text": "a"},\n' * 5000, "utf-8") for n, _ in enumerate(repeat(0)))
    with pytest.raises(FileError, match=r"line 1: .* more than 1,000,000 characters"):
        list(read_records(lines, "feed", "text", limit=10**6))


def test_ten_times_the_records_take_no_more_memory():
    def peak(blocks):
        tracemalloc.start()
        for block in read_records(repeat(Passage('{"text": "a"}\n' * 100, "utf-8"), blocks), "feed", "text"):
            block.rewrite(shout)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(50) < 1.5 * peak(5)


SPELLINGS = [
    *["Wasserflasche", "Fußball", r"Fu\u00dfball", r"L\u00F6sungs\u006dittel", "LÃ¶sungsmittel", "FPÖ-", "<a ", ">"],
    *["@", " ", "\t", "/", "·", r"\u0040", r"\u00b7", r"\/", r"\\", r"\"", r"\n", r"\r", r"\u0000", r"\u0001"],
    *["😀", r"\ud83d\ude00", r"\ud83d", "n", "u"],
]
STRINGS = st.lists(st.sampled_from(SPELLINGS), max_size=8).map(lambda pieces: f'"{"".join(pieces)}"')


@settings(max_examples=300)
@given(
    st.lists(st.tuples(STRINGS, STRINGS), max_size=4), st.sampled_from(["@@ ", " ", '"', "\\", "/", "·", "\t", "ss"])
)
def test_join_undoes_split(tiny, pairs, marker):
    records = "".join(f'{{"Fußball":{other}, "text" : {text},"n":1.0}}\n' for text, other in pairs)
    marked = rewritten(records, Cells(tiny, None, FORMATS["tsv"], marker, escape=True, beside=False))
    assert rewritten(marked, lambda cells: [join(cell, marker) for cell in cells]) == records
    for line, (text, other) in zip(marked.split("\n"), pairs, strict=False):
        assert line.startswith(f'{{"Fußball":{other}, "text" : ')
        old = json.loads(text, strict=False)
        assert json.loads(line, strict=False)["text"].strip() == tiny.split_text(old.strip(), marker)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_the_commands_keep_escapes_and_encoding(run_fuge, tiny_data, tmp_path, encoding):
    records = '{"Fußball": 1.0, "text": "Fu\\u00DF¦ball, Fuß¦ball"}\r\n' * 3000
    (tmp_path / "feed").write_bytes(plain := records.replace("¦", "").encode(encoding))
    language = ["--lang=tiny", "--data", tiny_data, "--method=frequency"]
    flags = ["--field=text", "--marker=￭"]
    done = run_fuge("split", *language, "--text", *flags, "--jobs=2", tmp_path / "feed", input=b"")
    assert done.stdout == records.replace("¦", "\\uffed" if encoding == "cp1252" else "￭").encode(encoding)
    assert run_fuge("join", *flags, input=done.stdout).stdout == plain


def test_json_without_a_field_stays_json_and_gets_a_warning(run_fuge, tiny_data):
    record = '{"text": "L\\u00f6sungsmittel"}\n'
    done = run_fuge("split", "--lang=tiny", "--data", tiny_data, "--method=frequency", "--text", input=record)
    assert done.stdout == record
    assert "--field" in done.stderr


def test_a_failure_leaves_the_earlier_output_whole(run_fuge, tmp_path):
    (tmp_path / "out").write_text("earlier")
    done = run_fuge("join", "--field=text", "--out", tmp_path / "out", input='{"text": "a"}\n{"text": }\n')
    assert (done.returncode, (tmp_path / "out").read_text()) == (1, "earlier")
