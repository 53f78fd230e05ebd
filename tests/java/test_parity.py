"""Java gives Python's answers. `parity.py` asks the same of any text."""

import random
import shutil
import unicodedata
import zipfile
from functools import cache
from pathlib import Path

import pytest

from fuge import FileError, Splitter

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


def test_every_character_is_read_alike(java, jar):
    assigned = [one for one in map(chr, range(0x20000)) if unicodedata.category(one) not in ("Cn", "Co", "Cs")]
    texts = [" a".join(assigned[at : at + 200]) for at in range(0, len(assigned), 200)]
    assert java.ask(jar, [("query", "de", text) for text in texts]) == list(map(splitter("de").query, texts))


def test_rules_are_read_and_refused_alike(java, jar):
    good = [
        "# fuge rules 1",
        "Wach+stube # mine",
        "Arbeitsamt\tArbeit|s+amt / Arbeit+samt",
        '"Staubecken";"Staub+ecken";',
        "Rührei,Rühr+ei,rühren Eier",
    ]
    good += ["(Mittwoch),\t(Mitt+woch),", "C\\+\\+-+Compiler", "rote Sommerkleider\trote Sommerkl+eider", ""]
    words = ["Wachstube Arbeitsamt Staubecken Rührei Mittwoch C++-Compiler Sommerkleider"]
    assert java.differences(jar, splitter("de"), words, good) == []
    bad = ["Haus+", "Haus|tür", "a||b+c", "a\\b", "Haus/tür", "zwei Worte", "Haus\tMa+us", "a+\u0308b"]
    bad += ["Wachs+tube", "# fuge rules 2"]
    answers = java.ask(jar, [("rules", "de", f"Wach+stube\n{rule}") for rule in bad])
    for rule, answer in zip(bad, answers, strict=True):
        with pytest.raises(FileError):
            splitter("de").with_rules(["Wach+stube", rule])
        assert "\t".join(answer).startswith("refused\trules, line 2: "), rule


def refusal(name):
    return ["refused", f"fuge's data {name} is damaged; export and install it again, and restart"]


@pytest.mark.parametrize("name", ["de/slots", "de/sieve"])
def test_a_damaged_language_is_refused_and_stops_no_other(java, jar, tmp_path, name):
    with zipfile.ZipFile(jar) as archive:
        entry = archive.getinfo(f"fuge/data/{name}")
    damaged = bytearray(jar.read_bytes())
    damaged[entry.header_offset + entry.file_size // 2] ^= 1
    (tmp_path / "fuge.jar").write_bytes(damaged)
    questions = [("split", "de", "Haustür")] * 2 + [("split", "sv", "hus")]
    assert java.ask(tmp_path / "fuge.jar", questions) == [refusal(name), refusal(name), ["hus"]]


def test_a_jar_that_is_replaced_keeps_a_loaded_language_and_refuses_another(java, jar, parity, tmp_path):
    used, other = Path(shutil.copy(jar, tmp_path)), java.export([splitter("sv")], tmp_path / "other.jar")
    text = "Kinderschuhe Lederjacken"
    questions = [("split", "de", "Haus"), ("overwrite", "de", f"{other}\n{used}"), ("terms", "de", text)]
    *_, kept, refused = java.ask(used, [*questions, ("terms", "fi", text)])
    assert kept == parity.answer(splitter("de"), "terms", text)
    assert refused[0] == "refused" and refused[1].startswith("fuge's data fi/")


def test_the_data_also_loads_from_an_unpacked_jar_and_without_a_temporary_folder(java, jar, tmp_path):
    with zipfile.ZipFile(jar) as archive:
        archive.extractall(tmp_path, [name for name in archive.namelist() if "/sv/" not in name and "/fi/" not in name])
    answers = java.ask(tmp_path, [("notate", "de", "Lösungsmittel")], f"-Djava.io.tmpdir={tmp_path / 'missing'}")
    assert answers == [["Lösung|s+mittel"]]
