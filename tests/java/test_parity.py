"""Java gives Python's answers. `parity.py` asks the same of any text."""

import random
import subprocess
import sys
import unicodedata
import zipfile
from functools import cache

import pytest

from fuge import FileError, Splitter
from fuge.search.java.compiler import OLDEST_JAVA, sources

splitter = cache(Splitter)

# Between them they have typed spellings, gender endings, shared letters, endings after a colon and stacked endings.
LANGUAGES = "de", "sv", "fi"


@pytest.fixture(scope="module")
def jar(java, tmp_path_factory):
    return java.export(list(map(splitter, LANGUAGES)), tmp_path_factory.mktemp("a folder") / "fuge.jar")


@pytest.fixture(scope="module")
def sample(repository, parity):
    """Gold words, the texts of the search cases, and random texts that are made of both."""

    def words_and_texts(lang, count):
        paths = sorted((repository / "eval/gold").glob(f"*/{lang}.*.tsv"))
        words = [line.split("\t")[0] for path in paths for line in path.read_text("utf-8").splitlines()]
        words = random.Random(1).sample([word for word in words if word], count)
        rows = [
            line.split("\t") for line in (repository / "tests/search/search-cases.tsv").read_text("utf-8").splitlines()
        ]
        cases = [text for row in rows if row[0] == lang for text in row[1:3]]
        return words, ["", *words, *cases, *parity.random_texts(words + cases, 2 * count, seed=1)]

    return words_and_texts


@pytest.mark.parametrize("lang", LANGUAGES)
def test_cuts_lemmas_terms_and_queries_agree_with_and_without_rules(java, jar, parity, sample, lang):
    words, texts = sample(lang, 400)
    assert java.differences(jar, splitter(lang), texts) == []
    rules = parity.random_rules(splitter(lang), words, 200, seed=1)
    assert splitter(lang).with_rules(rules).split_many(words) != splitter(lang).split_many(words)
    assert java.differences(jar, splitter(lang), texts, rules) == []


@pytest.mark.parametrize(
    "options",
    [
        {"depth": "top", "rules": ["Wach+stube", "Bahnhof"]},
        {"depth": "full", "use_vectors": False},
        {"force_split": True},
        {"threshold": 0.01},
        {"threshold": 0.99, "depth": "full"},
    ],
    ids=str,
)
def test_the_options_of_the_splitter_carry_over(java, sample, tmp_path, options):
    own, (words, texts) = Splitter("de", **options), sample("de", 200)
    assert own.split_many(words) != splitter("de").split_many(words)
    assert (
        java.differences(java.export([own], tmp_path / "fuge.jar"), own, [*texts, "Polizeiwachstuben Bahnhofs"]) == []
    )


def test_a_users_own_language_carries_over(java, sample, tmp_path):
    words, texts = sample("de", 200)
    parts = sorted({part for word in words for part in splitter("de").split(word) if part.isalpha()})
    lexicon = parts + [first + second.lower() for first in parts[::3] for second in parts[::6]]
    (tmp_path / "lex").mkdir()
    (tmp_path / "lex/My-own.tsv").write_text(
        "".join(f"{3000 // len(word) ** 2}\t{word}\n" for word in lexicon), "utf-8"
    )
    own = Splitter("My-own", data=tmp_path, stopwords=False)
    assert any(len(segments) > 1 for segments in own.split_many(words))
    assert java.differences(java.export([own], tmp_path / "fuge.jar"), own, texts) == []


def test_every_character_is_folded_alike(java, jar, parity):
    assigned = [
        one for one in map(chr, range(sys.maxunicode + 1)) if unicodedata.category(one) not in ("Cn", "Co", "Cs")
    ]
    changing = [
        one for one in assigned if unicodedata.combining(one) or unicodedata.normalize("NFD", one.lower()) != one
    ]
    draw, marks = random.Random(1), [one for one in changing if unicodedata.combining(one)]
    texts = [" ".join(assigned[at : at + 200]) for at in range(0, len(assigned), 200)]
    texts += [unicodedata.normalize("NFD", one) + "".join(draw.sample(marks, draw.randrange(3))) for one in changing]
    answers = java.ask(jar, [("fold", "de", text) for text in texts])
    assert [text for text, own in zip(texts, answers, strict=True) if parity.answer(None, "fold", text) != own] == []


def test_rules_are_read_and_refused_alike(java, jar):
    good = [
        "# fuge rules 1",
        "Wach+stube # mine",
        "Arbeitsamt\tArbeit|s+amt / Arbeit+samt",
        '"Staubecken";"Staub+ecken";',
    ]
    good += ["(Mittwoch),\t(Mitt+woch),", "C\\+\\+-+Compiler", "rote Sommerkleider\trote Sommerkl+eider", ""]
    words = ["Wachstube Arbeitsamt Staubecken Mittwoch C++-Compiler Sommerkleider"]
    assert java.differences(jar, splitter("de"), words, good) == []
    bad = [
        "Haus+",
        "Haus|tür",
        "a||b+c",
        "a\\b",
        "zwei Worte",
        "Haus\tMa+us",
        "a+\u0308b",
        "Wachs+tube",
        "# fuge rules 2",
    ]
    answers = java.ask(jar, [("rules", "de", f"Wach+stube\n{rule}") for rule in bad])
    for rule, (status, message) in zip(bad, answers, strict=True):
        with pytest.raises(FileError) as error:
            splitter("de").with_rules(["Wach+stube", rule])
        assert status == "refused" and message.startswith("rules, line 2: ") and message[15:40] in error.value.cause


@pytest.mark.parametrize("name", ["de.corpus", "de.lemmas", "unicode", "languages"])
def test_a_damaged_index_is_refused(java, jar, tmp_path, name):
    with zipfile.ZipFile(jar) as archive:
        entry = archive.getinfo(f"fuge/data/{name}.index")
    damaged = bytearray(jar.read_bytes())
    damaged[entry.header_offset + entry.file_size // 2] ^= 1
    (tmp_path / "fuge.jar").write_bytes(damaged)
    message = f"fuge's index {name} is damaged; export and install it again"
    assert java.ask(tmp_path / "fuge.jar", [("split", "de", "Haustür")] * 2) == [["refused", message]] * 2


def test_the_indexes_also_load_from_an_unpacked_jar(java, jar, tmp_path):
    with zipfile.ZipFile(jar) as archive:
        archive.extractall(tmp_path, [name for name in archive.namelist() if "/sv." not in name and "/fi." not in name])
    assert java.ask(tmp_path, [("notate", "de", "Lösungsmittel")]) == [["Lösung|s+mittel"]]


def test_the_runtime_compiles_without_a_warning(java, tmp_path):
    flags = ["--release", str(OLDEST_JAVA), "-encoding", "UTF-8", "-Xlint:all", "-Werror", "-d", tmp_path]
    done = subprocess.run([java.javac, *flags, *sources([])], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
