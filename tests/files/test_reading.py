"""Files as people save them give the same lines as clean ones."""

import bz2
import codecs
import gzip
import io
import lzma
import sys
import unicodedata
from types import SimpleNamespace

import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from fuge import FileError, Splitter
from fuge.evaluation.gold import read_gold
from fuge.files.reading import MAX_LINE, read_lines, read_passages

TEXT = "Lösungsmittel\n\nFußball\n"
SAVED = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-le with no mark": lambda text: text.encode("utf-16-le"),
    "utf-16-be with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "cp1250": lambda text: text.encode("cp1250"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "mojibake": lambda text: text.encode().decode("cp1252").encode(),
    "gzip": lambda text: gzip.compress(text.encode(), mtime=0),
    "bzip2": lambda text: bz2.compress(text.encode("cp1252")),
    "xz": lambda text: lzma.compress(text.encode("utf-16")),
    "zstd": lambda text: zstandard.compress(text.encode()),
    "pzstd": lambda text: b"".join(
        b"P*M\x18\0\0\0\0" + zstandard.compress(half.encode()) for half in (text[:4], text[4:])
    ),
}


class Trickle(io.BytesIO):
    """A pipe whose writer sends a byte at a time."""

    def read1(self, size=-1):
        return super().read1(1)


@pytest.fixture
def saved(tmp_path):
    def save(data, name="saved.txt"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


@pytest.mark.parametrize("form", SAVED)
def test_each_form_gives_the_clean_lines_from_a_file_and_byte_by_byte(form, saved, monkeypatch):
    data = SAVED[form](TEXT)
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=Trickle(data)))
    assert list(read_lines(saved(data))) == list(read_lines("-")) == TEXT.splitlines()


@pytest.mark.parametrize("form", SAVED)
def test_lexicons_rules_and_gold_files_are_read_alike(form, saved):
    lexicon = saved(SAVED[form]("900\tLösung\n900\tMittel\n900\tFuß\n900\tBall\n"), "lexicon")
    splitter = Splitter(lexicon=lexicon, method="frequency", rules=saved(SAVED[form]("Fußball\n"), "rules"))
    assert splitter.notate_many(["Lösungsmittel", "Fußball"]) == ["Lösung|s+mittel", "Fußball"]
    assert read_gold(saved(SAVED[form]("Fußball\tFuß+ball\n")))[0].accepted == {(3,)}


def test_the_filter_gives_the_word_back_letter_for_letter_in_any_locale(run_fuge, tiny_data):
    decomposed = unicodedata.normalize("NFD", "Lösung")
    rows = {
        "  LÃ¶sungsmittel\xa0": "Lösungsmittel\tLösung|s+mittel",
        f"{decomposed}smittel": f"{decomposed}smittel\t{decomposed}|s+mittel",
        "Was\xadserflasche": "Was\xadserflasche\tWas\xadser+flasche",
        "WASSERFLASCHE\t12": "WASSERFLASCHE\tWASSER+FLASCHE",
        "die Wasserflasche": "die Wasserflasche\tdie Wasser+flasche",
        " ": "",
    }
    locale = {"LC_ALL": "C", "PYTHONUTF8": 0, "PYTHONCOERCECLOCALE": 0}
    language = ["--lang=tiny", "--data", tiny_data, "--method=frequency"]
    done = run_fuge("split", *language, input="\n".join(rows) + "\n", env=locale)
    assert done.stdout.splitlines() == list(rows.values())


@pytest.mark.parametrize(
    ("data", "options", "line"),
    [
        ("erdőtűz".encode("cp1250"), {"code_page": "cp1250"}, "erdőtűz"),
        ("erdőtűz".encode("cp1250"), {"encoding": "cp1250"}, "erdőtűz"),
        ("jõgi".encode("cp1252"), {}, "jõgi"),
        ("Wrocław, Częstochowa".encode("cp1250"), {}, "Wrocław, Częstochowa"),
        ("5 m³ „Spaß“".encode("cp1252"), {}, "5 m³ „Spaß“"),
        ("Tür ".encode() + b"\xe4", {}, "Tür ä"),
        ("Tür".encode("utf-16"), {"encoding": "cp1252"}, "Tür"),
    ],
)
def test_a_doubtful_encoding_is_settled_by_mark_name_letters_or_language(data, options, line, saved):
    assert list(read_lines(saved(data), **options)) == [line]


def test_files_that_were_glued_together_are_read_line_by_line(saved):
    data = "Tür\n".encode("cp1252") + "Tür\n".encode("utf-8-sig") + "Tür\n".encode("cp1252")
    assert list(read_lines(saved(data))) == ["Tür"] * 3


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Haus\r\nTor\0\n", "line 2: this is a binary file"),
        (b"\x7fELF\2\1\1" + bytes(60), "binary file"),
        (b"PK\3\4\x14\0", "zip archive"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-6], "cut short"),
        (zstandard.compress(TEXT.encode())[:-3], "cut short"),
        (zstandard.compress(TEXT.encode()) + b"and more", "damaged"),
    ],
)
def test_what_is_not_text_is_named(data, cause, saved):
    with pytest.raises(FileError, match=cause):
        list(read_lines(saved(data)))


def test_an_endless_line_is_refused_before_it_is_read_to_its_end(monkeypatch):
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=SimpleNamespace(read1=lambda size: b"a" * size)))
    with pytest.raises(FileError, match=f"line 1: the line is longer than {MAX_LINE:,}"):
        list(read_lines("-"))


@given(st.binary(max_size=80).map(lambda data: data.replace(b"\0", b"\n")))
def test_passages_give_any_bytes_back(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any-bytes"
    path.write_bytes(b"a" + data)
    assert b"".join(passage.encode() for passage in read_passages(path)) == b"a" + data
