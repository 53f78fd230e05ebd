"""What the filter reads, through the commands themselves: tables, workbooks, JSON and CoNLL-U."""

import gzip
import io
import json
import zipfile
from contextlib import ExitStack, redirect_stdout
from functools import cache
from unittest.mock import patch

import openpyxl

from fuge.cli import arguments, join, split
from fuge.files import streams

from .cases import as_file, case, scratch, tiny

CSV = 'id;title;price\r\n1;"Haustür, ""rot""\nKinderbuch";-12,50\r\n2;=1+1;3\r\n3;Wasserflasche @@ a;\r\n'
TSV = '\ufeffid\ttitle\n1\t"Haustür\n2\tStaubecken\n'
LINES = '{"id": 1.0, "title": "Haust\\u00fcr\\n\\"Kinderbuch\\""}\n{"title": ["Staubecken", 2], "a": {"title": null}}\n'
ARRAY = '[\n {"a": {"title": "Haustür"}, "title": "x"},\n null, {"a": [{"title": "Wasserflasche"}]}\n]'
CONLLU = (
    "# text = Haustüren im\n"
    "1\tHaustüren\tHaustür\tNOUN\tNN\t_\t0\troot\t_\tSpaceAfter=No|Parts=a\n"
    "2-3\tim\t_\t_\t_\t_\t_\t_\t_\t_\r\n"
    "2.1\tKinderbuch\t_\t_\tVVFIN\t_\t_\t_\t_\t_\n\n"
)
SHEET = "xl/worksheets/sheet1.xml"


@cache
def parsed(usage, *argv):
    return arguments.parse(usage, list(argv))


def command(module, data, *flags, block_size=streams.BLOCK_SIZE):
    """The command's output. Its arguments are parsed and its language is loaded only once, for speed."""
    with ExitStack() as stack:
        stack.enter_context(patch.object(module, "parse", lambda usage, argv: parsed(usage, *argv)))
        stack.enter_context(patch.object(split, "Splitter", lambda **options: tiny()))
        stack.enter_context(patch.object(streams, "BLOCK_SIZE", block_size))
        output = stack.enter_context(redirect_stdout(io.TextIOWrapper(io.BytesIO())))
        module.run([module.__name__.rpartition(".")[2], *flags, str(as_file(data))])
    return output.buffer.getvalue()


def there_and_back(data, *flags):
    """In small blocks, as from a slow pipe, so that rows and records straddle them."""
    marked = command(split, data, "--text", *flags, block_size=37)
    joined = command(join, marked, *flags)
    return marked, joined


def is_plain_utf8(data):
    return data.decode("utf-8", "replace").encode() == data and b"\0" not in data and not data.startswith(b"BZh")


def records_in(data):
    """By Python's own parser, or None."""
    try:
        return [json.loads(line, parse_constant=str) for line in data.decode().split("\n") if line]
    except (ValueError, RecursionError):
        return None


@case("tables", CSV, TSV, "sep=|\ntitle|b\nHaustür|1\n", CSV.encode("cp1252"), CSV.encode("utf-16"))
def column_as_text(data):
    _, joined = there_and_back(data, "--column=title")
    assert joined == data or not is_plain_utf8(data)


@case("tables", CSV, TSV, gzip.compress(CSV.encode(), mtime=0))
def column_into_another(data):
    command(split, data, "--column=2", "--into=new", f"--format={('tsv', 'lemmas', 'terms')[len(data) % 3]}")


@cache
def workbook_parts():
    book = openpyxl.Workbook()
    for row in (["id", "title"], [1, "Haustür"], [2.5, "=A1"], [True, "#N/A"]):
        book.active.append(row)
    book.save(stream := io.BytesIO())
    with zipfile.ZipFile(stream) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@case("tables", workbook_parts()[SHEET])
def worksheet(data):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in (workbook_parts() | {SHEET: data}).items():
            archive.writestr(name, content)
    out = scratch() / "out.xlsx"
    command(split, stream.getvalue(), "--column=title", f"--out={out}", *["--into=new"] * (len(data) % 2))
    assert zipfile.is_zipfile(out)


@case("json", LINES, ARRAY, LINES.encode("utf-16"), ARRAY.encode("cp1252"))
def field_as_text(data):
    marked, joined = there_and_back(data, "--field=title")
    if records := records_in(data):
        assert records_in(marked) and records_in(joined) == records


@case("json", ARRAY, '{"a": {"title": "Haust\\u00fcr"}}\n')
def field_into_another(data):
    name = ("tsv", "lemmas", "json")[len(data) % 3]
    changed = command(split, data, "--field=a.title", "--into=new", f"--format={name}")
    assert records_in(changed) or not records_in(data)


@case("json", LINES)
def json_as_text(data):
    marked, joined = there_and_back(data)
    assert joined == data or not is_plain_utf8(data)
    assert records_in(marked) or not records_in(data)


@case("conllu", CONLLU, CONLLU.encode("cp1252"), CONLLU.encode("utf-16"))
def conllu(data):
    annotated = command(split, data, "--format=conllu", block_size=37)
    if is_plain_utf8(data):
        first_nine = [[line.split(b"\t")[:9] for line in text.splitlines()] for text in (data, annotated)]
        assert first_nine[0] == first_nine[1]
        assert command(split, annotated, "--format=conllu") == annotated
