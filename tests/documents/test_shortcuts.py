"""Ordinary rows, records and words take a faster way, which must lead to the same place."""

import json
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import FugeError
from fuge.documents import records, tables
from fuge.files.reading import Passage


def outcome(read, text):
    try:
        blocks = read(iter([Passage(text, "utf-8")]))
        return "".join(
            block.rewrite(lambda cells: [cell.replace("a", "a b") for cell in cells]).text for block in blocks
        )
    except FugeError as error:
        return str(error)


CELLS = st.sampled_from(["a", "", " a ", '"a"', ' "a,;\t" ', '"a""a"', '5" a', '"a"a', '""', "=a", "-a", '"a\na"', '"'])


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(st.lists(CELLS, min_size=1, max_size=3), min_size=1, max_size=2),
    st.sampled_from(",\t"),
    st.sampled_from(["\n", "\r\n", "\n\n"]),
    st.sampled_from("xy"),
    st.sampled_from([None, "new"]),
)
def test_the_pattern_cuts_rows_as_the_cells_do(rows, delimiter, end, column, into):
    def read(passages):
        return tables.read_rows(passages, "table", column, delimiter, False, into)

    text = end.join(map(delimiter.join, [["x", "y"], *rows]))
    found = outcome(read, text)
    with patch.object(tables, "_ordinary_rows", return_value=None):
        assert found == outcome(read, text)


VALUES = st.sampled_from(["a", "ä a", 'a"name": "a', "name", "", None, 1, ["a"], {"name": "a"}, [{"b": 1}, {"b": 2}]])
RECORDS = st.fixed_dictionaries({}, optional={"id": VALUES, "name": st.just("Straße a") | VALUES, "id.name": VALUES})


@pytest.mark.parametrize("as_array", [False, True])
@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(RECORDS, min_size=1, max_size=3),
    st.booleans(),
    st.sampled_from([(", ", ": "), (",", ":")]),
    st.sampled_from(["name", "id.name"]),
    st.sampled_from([None, "new", "id"]),
)
def test_the_pattern_finds_fields_as_the_members_do(as_array, found, only_ascii, separators, field, into):
    def read(passages):
        return records.read_records(passages, "records", field, into)

    lines = [json.dumps(record, ensure_ascii=only_ascii, separators=separators) for record in found]
    text = f"[{', '.join(lines)}]" if as_array else "\n".join(lines)
    with patch.object(records, "BLOCK_SIZE", 1 if as_array else 1000):
        quick = outcome(read, text)
        with patch.object(records._Reader, "_taken", return_value=None):
            assert quick == outcome(read, text)
