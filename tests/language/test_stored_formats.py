"""The four files of a language. version1/ is never rewritten: every release must open it."""

import io
import lzma
import shutil
from dataclasses import asdict

import numpy as np
import pytest

from fuge import FileError, Splitter
from fuge.language.affixes import Affixes, read_affixes
from fuge.language.build.affix_file import with_keys
from fuge.language.counts import Counts
from fuge.language.folders import find_language
from fuge.language.language import Language
from fuge.language.lexicon import encode_rows, read_lexicon
from fuge.language.similarity import Similarity
from fuge.language.stopwords import encode_stopwords, read_stopwords
from fuge.language.vectors import encode_vectors, read_vectors


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


def vectors(**changes):
    return saved(np.savez, **{"version": 1, "stems": ["haus"], "vectors": np.ones((1, 2), np.int8), **changes})


@pytest.fixture
def data(tiny_data, tmp_path):
    return shutil.copytree(tiny_data, tmp_path / "data")


def test_version_1_opens(tiny_data):
    files = find_language("tiny", tiny_data)
    assert read_lexicon(files.lexicon).items() >= {"Straße": 400, "Lösungs-": 5, "FPÖ-Chef": 5}.items()
    assert read_stopwords(files.stopwords) == {"der", "die", "und"}
    assert read_vectors(files.vectors).stems == ["stau", "becken", "staub", "ecken"]
    assert read_affixes(files.affixes) == Affixes(
        ("s", "n"), ("e",), (("um", "en"),), True, ("ge",), ("auf",), ("mikro",), ("schaft", "ung"), ("en", "es")
    )


@pytest.mark.parametrize("options", [{"method": "frequency"}, {"force_split": True}], ids=str)
def test_version_1_splits(tiny_data, options):
    assert Splitter("tiny", data=tiny_data, **options).split("Lösungsmittel") == ("Lösungs", "mittel")


@pytest.mark.parametrize(
    ("kind", "read", "encode"),
    [
        ("lexicon", read_lexicon, lambda counts: b"".join(encode_rows(counts.items()))),
        ("stopwords", read_stopwords, encode_stopwords),
        ("affixes", read_affixes, lambda affixes: with_keys(None, asdict(affixes)).encode()),
        ("vectors", read_vectors, encode_vectors),
    ],
)
def test_what_is_written_reads_back(tiny_data, tmp_path, kind, read, encode):
    stored = read(getattr(find_language("tiny", tiny_data), kind))
    (tmp_path / "copy").write_bytes(encode(stored))
    np.testing.assert_equal(read(tmp_path / "copy"), stored)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("lex/tiny.tsv.xz", lzma.compress(b"5\thaus\n0\t#fuge-lexicon-2\n"), "format 2 .* upgrade fuge"),
        ("stopwords/tiny.txt", b"# fuge stopwords 2\nund\n", "format 2 .* upgrade fuge"),
        ("affixes/tiny.toml", b"version = 2\nnew_key = 1\n", "format 2 .* upgrade fuge"),
        ("vec/tiny.npz", saved(np.savez, version=2), "format 2 .* upgrade fuge"),
        ("lex/tiny.tsv.xz", lzma.compress(b"5\thaus\nhaus\t5\n"), "line 2: expected a count"),
        ("affixes/tiny.toml", b"linkers = [s]", "not valid TOML.*line 1"),
        ("affixes/tiny.toml", b'linker = ["s"]', "unknown key 'linker'"),
        ("affixes/tiny.toml", b'linkers = "s"', "must be a list"),
        ("affixes/tiny.toml", b'linkers = ["s es"]', "not one affix"),
        ("affixes/tiny.toml", b'replaced_endings = ["a"]', "list of pairs"),
        ("affixes/tiny.toml", b'shared_letters = "yes"', "true or false"),
        ("affixes/tiny.toml", b'code_page = "runes"', "unknown encoding"),
        ("vec/tiny.npz", b"", "damaged"),
        ("vec/tiny.npz", vectors()[:-40], "damaged"),
        ("vec/tiny.npz", saved(np.save, np.ones(3)), "damaged"),
        ("vec/tiny.npz", vectors(stems=["a", "b"]), "damaged"),
        ("vec/tiny.npz", vectors(stems=np.array(["haus"], dtype=object)), "damaged"),
        ("vec/tiny.npz", vectors(vectors=np.ones((1, 0), np.int8)), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_later_version_or_a_damaged_file_is_refused_by_name(data, name, content, cause):
    (data / name).write_bytes(content)
    with pytest.raises(FileError, match=cause) as refusal:
        Splitter("tiny", data=data)
    assert refusal.value.path == str(data / name)


def test_vectors_of_no_usable_stem_do_no_harm(data):
    (data / "vec/tiny.npz").write_bytes(vectors(stems=["wasserflasche"]))
    assert len(Splitter("tiny", data=data, method="frequency").split("Staubecken")) == 2


def test_lists_may_be_written_loosely(tmp_path):
    (tmp_path / "stop").write_bytes("\ufeffDaß  | that\r\n\r\nund # and\r\n".encode())
    (tmp_path / "grammar").write_text('linkers = ["-S-", "s", ""]\ncode_page = 1250\n')
    assert read_stopwords(tmp_path / "stop") == {"dass", "und"}
    assert read_affixes(tmp_path / "grammar") == Affixes(linkers=("s",), code_page="1250")


def test_each_file_is_looked_for_in_the_users_folder_first(tmp_path):
    own = tmp_path / "stopwords/de.txt"
    own.parent.mkdir()
    own.touch()
    assert find_language("DE", tmp_path) == find_language("de")._replace(stopwords=own)


def test_counts_are_of_folded_words_and_not_of_ellipses(tiny_data):
    counts = Counts(Language("tiny", tiny_data))
    assert [counts[word] for word in ("strasse", "chef", "lösungs", "zaun", "")] == [400, 5, 0, 0, 0]


def test_the_cosine_is_that_of_the_stems_or_zero(tiny_data):
    similarity = Similarity(Language("tiny", tiny_data))
    assert similarity.cosine("stau", "beckenrand") == pytest.approx(0.968, abs=0.01)
    assert similarity.cosine("staub", "ecken") == similarity.cosine("stau", "zaun") == 0
    assert similarity.mean_cosine(["stau", "becken", "zaun"]) == pytest.approx(0.484, abs=0.01)
