"""Files as people save them give the same lines as clean ones."""

import bz2
import codecs
import gzip
import io
import lzma
import sys
import unicodedata
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from xopen import zstd

from fuge import FileError, Splitter
from fuge.evaluation.gold import read_gold
from fuge.files.reading import MAX_LINE, read_lines, read_passages
from fuge.files.streams import BLOCK_SIZE
from fuge.language.affixes import read_affixes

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
    "zstd": lambda text: zstd.compress(text.encode()),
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
def test_lexicons_rules_and_gold_files_are_read_alike(form, saved, tiny_data):
    lexicon = saved(SAVED[form]("900\tLösung\n900\tMittel\n900\tFuß\n900\tBall\n"), "lexicon")
    rules = saved(SAVED[form]("Fußball\n"), "rules")
    splitter = Splitter("tiny", data=tiny_data, lexicon=lexicon, method="frequency", rules=rules)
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
        ("5 m³ „Spaß“".encode("cp1252"), {}, "5 m³ „Spaß“"),
        ("Tür".encode("cp850"), {"encoding": "cp850"}, "Tür"),
        ("Tür".encode("utf-16"), {"encoding": "utf-16"}, "Tür"),
        ("Tür".encode("utf-16-be"), {"encoding": "utf-16"}, "Tür"),
    ],
)
def test_a_doubtful_encoding_is_settled_by_name_or_language(data, options, line, saved):
    assert list(read_lines(saved(data), **options)) == [line]


@pytest.mark.parametrize(
    ("lang", "name", "page"), [("sv", "sv-cp1252-m3h.txt", "cp1252"), ("et", "et-cp1257.txt", "cp1257")]
)
def test_a_file_that_is_not_unicode_is_in_the_code_page_of_its_language(repository, lang, name, page):
    path, affixes = Path(__file__).with_name(name), read_affixes(repository / "affixes" / f"{lang}.toml")
    assert list(read_lines(path, code_page=affixes.code_page)) == path.read_text(page).splitlines()


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("ascii_bytes", [BLOCK_SIZE - 2, 4 * BLOCK_SIZE])
def test_the_first_letter_outside_ascii_may_come_late(saved, encoding, ascii_bytes):
    assert list(read_lines(saved(b"\n" * ascii_bytes + "Tür\n".encode(encoding))))[-1] == "Tür"


@pytest.mark.parametrize("page", ["cp1250", "cp1252"])
def test_utf8_that_was_appended_to_a_code_page_is_mended(saved, page):
    assert list(read_lines(saved("Tür\n".encode(page) + "Käse\n".encode()), code_page=page)) == ["Tür", "Käse"]


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        ("Tür\r\nTor\r\n".encode() + "Tür\n".encode("cp1252"), None, "line 3: this is not utf-8"),
        ("Tür\n".encode() * 30_000 + b"T\xc3", None, "line 30001: this is not utf-8"),
        (b"T\xfcr\nT\x81r\n", None, "line 2: this is not cp1252"),
        (b"Tor\nT\xfcr\n", "utf-8", "line 2: this is not utf-8"),
        ("Tür\nTor".encode("utf-16")[:-1], None, "line 2: this is not utf-16-le"),
    ],
    ids=range(5),
)
def test_bytes_that_do_not_fit_are_named_with_their_line_and_the_way_out(saved, data, encoding, cause):
    with pytest.raises(FileError, match=f"{cause}.*--input-encoding"):
        list(read_lines(saved(data), encoding))


def test_the_frames_of_pzstd_are_read(saved):
    data = b"".join(b"P*M\x18\0\0\0\0" + zstd.compress(half.encode()) for half in (TEXT[:4], TEXT[4:]))
    assert list(read_lines(saved(data, "words.zst"))) == TEXT.splitlines()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Haus\r\nTor\0\n", "line 2: this is a binary file"),
        (b"\x7fELF\2\1\1" + bytes(60), "binary file"),
        (b"PK\3\4\x14\0", "binary file"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-6], "cut short"),
        (zstd.compress(TEXT.encode())[:-3], "cut short"),
        (zstd.compress(TEXT.encode()) + b"and more", "damaged"),
    ],
)
def test_what_is_not_text_is_named(data, cause, saved):
    with pytest.raises(FileError, match=cause):
        list(read_lines(saved(data)))


def test_an_endless_line_is_refused_before_it_is_read_to_its_end(monkeypatch):
    endless = Trickle()
    endless.read1 = lambda size: b"a" * size
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=endless))
    with pytest.raises(FileError, match=f"line 1: the line is longer than {MAX_LINE:,}"):
        list(read_lines("-"))


@given(st.binary(max_size=80).map(lambda data: data.replace(b"\0", b"\n")))
def test_passages_give_any_bytes_back(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "any-bytes"
    path.write_bytes(b"a" + data)
    assert b"".join(passage.encode() for passage in read_passages(path, errors="surrogateescape")) == b"a" + data
