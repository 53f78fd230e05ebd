"""The scripts in eval/, as processes, on tiny languages."""

import json
import os
import subprocess
import sys
import zlib

import pytest

from fuge import Splitter
from fuge.evaluation.gold import read_gold
from fuge.evaluation.scoring import score

LEXICON = "900 wasser\n800 flasche\n700 haus\n600 garten\n500 kinder\n400 buch\n300 autor\n50 gesellschaft\n"
ROWS = [
    "wasser+flasche",
    "garten+haus",
    "kinder+flasche",
    "kinder+buch+autor",
    "kinder+garten",
    "gesellschaft",
    "wasser",
]


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scripts")
    for name in ("lex", "gold"):
        (folder / name).mkdir()
    (folder / "lex" / "xx.tsv").write_text(LEXICON)
    (folder / "gold" / "xx.news.tsv").write_text("".join(f"{row.replace('+', '')}\t{row}\n" for row in ROWS))
    return folder


@pytest.fixture
def script(repository, data):
    def run(name, *arguments, **env):
        command = [sys.executable, *(["-m", name] if name.startswith("papers.") else [name]), *arguments]
        env = {**os.environ, "FUGE_DATA": str(data), **env}
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=env, cwd=repository / "eval")

    return run


def test_a_run_writes_tables_errors_and_plots(script, data, tmp_path):
    done = script("run.py", data / "gold", "--out", tmp_path)
    complaints = [line for line in done.stderr.splitlines() if not line.startswith("run.py: compiling ")]
    assert (done.returncode, complaints) == (0, [])
    assert done.stdout == (tmp_path / "results.md").read_text("utf-8")
    assert "| xx.news | frequency | 7 | 1.000 | 1.000 | 1.000 |" in done.stdout
    assert "basic+counts+stop+force" in {
        r["system"] for r in json.loads((tmp_path / "results.json").read_text())["results"]
    }
    assert (tmp_path / "errors.tsv").read_text().startswith("set\tsystem\tword")
    assert all((tmp_path / name).read_bytes().startswith(b"\x89PNG") for name in ("scores.png", "precision-recall.png"))


@pytest.mark.parametrize("threshold", [0.01, 0.5, 0.9, 0.997])
def test_the_curve_agrees_with_a_splitter_at_that_threshold(script, data, threshold):
    points = json.loads(script("run.py", data / "gold", "--systems=corpus", "--json").stdout)["curves"]["xx.news"]
    rows, splitter = read_gold(data / "gold" / "xx.news.tsv"), Splitter("xx", data=data, threshold=threshold)
    direct = score(rows, [splitter.analyse(row.word).boundaries for row in rows])
    assert {"threshold": threshold, "precision": direct.precision, "recall": direct.recall, "f1": direct.f1} in points


def test_a_set_of_dictionary_compounds_gets_the_top_boundary_alone(script, tmp_path):
    (tmp_path / "xx.wikidata.tsv").write_text("kinderbuchautor\tkinder+buch+autor\n")
    result = json.loads(script("run.py", tmp_path, "--systems=frequency", "--json").stdout)["results"][0]
    assert (result["under_split"], result["coverage"]) == (1, 1)


def test_a_run_can_keep_to_the_set_aside_quarter(script, data):
    aside = sum(zlib.crc32(row.replace("+", "").encode()) % 4 == 0 for row in ROWS)
    done = script("run.py", data / "gold", "--systems=corpus", "--json", "--set-aside")
    assert 0 < json.loads(done.stdout)["results"][0]["words"] == aside < len(ROWS)


def test_a_missing_peer_is_skipped_with_what_to_install(script, data, tmp_path):
    (tmp_path / "lex").mkdir()
    (tmp_path / "lex" / "hu.tsv").write_text("9 kutya\n")
    (tmp_path / "hu.news.tsv").write_text("kutyaház\tkutya+ház\n", "utf-8")
    arguments = tmp_path / "hu.news.tsv", "--systems=basic", "--peers"
    done = script("run.py", *arguments, PATH=str(tmp_path), FUGE_DATA=str(tmp_path))
    assert done.returncode == 0 and "| hu.news | basic |" in done.stdout
    assert "skipping Hunspell for hu; to get it: apt install hunspell hunspell-hu" in done.stderr
    assert "skipping Lucene" in done.stderr


def test_the_thesis_tables_hold_our_figures_beside_the_published_ones(script, tmp_path):
    (tmp_path / "lex").mkdir()
    for lang, (modifier, head) in {
        "de": ("haus", "garten"),
        "sv": ("hund", "skola"),
        "hu": ("kutya", "iskola"),
    }.items():
        (tmp_path / "lex" / f"{lang}.tsv").write_text(f"9 {modifier}\n")
        (tmp_path / f"{lang}.emea.tsv").write_text(f"{modifier}{head}\t{modifier}+{head}\n{head}\t{head}\n")
    tables = script("papers.thesis", tmp_path, FUGE_DATA=str(tmp_path)).stdout
    assert [line[4:11] for line in tables.splitlines() if line.startswith("###")] == [f"Table {n}" for n in range(4, 9)]
    assert "| baseline | - (-) | .00 (.00) | .50 (.80) | .00 (.00) |" in tables
    assert "| basic+counts+stop+sem | 1.00 (.59) | 1.00 (.60) | 1.00 (.88) | 1.00 (.60) |" in tables


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["run.py", "--systems=best"], 2),
        (["run.py", "--peer=1"], 2),
        (["run.py", "no.such.tsv"], 1),
        (["papers.thesis"], 2),
    ],
)
def test_a_mistake_gets_one_line(script, arguments, status):
    done = script(*arguments)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (status, "", 1)


def test_lemmas_are_scored_on_the_set_aside_quarter_alone(script, tmp_path):
    parts = LEXICON.split()[1:12:2]
    pairs = [(modifier, head) for modifier in parts for head in parts]
    gold = tmp_path / "xx.wikidata.tsv"
    gold.write_text("".join(f"{a}{b}\t{a}+{b}\t{a} {b}\n" for a, b in pairs))
    aside = sum(zlib.crc32((a + b).encode()) % 4 == 0 for a, b in pairs)
    assert 0 < aside < len(pairs)
    assert f"| xx.wikidata | {aside} | 1.000 |" in script("lemmas.py", gold).stdout


@pytest.mark.parametrize(
    "name",
    ["papers.gawlik", "papers.marek", "papers.tagh", "../bench/corpus.py", "../bench/speed.py"],
)
def test_a_script_that_needs_the_corpora_still_starts(script, name):
    done = script(name, "--help")
    assert (done.returncode, "Usage:" in done.stdout) == (0, True), done.stderr


def test_kinds_scores_short_parts_typed_spellings_and_names(script, tmp_path):
    (tmp_path / "de.mine.tsv").write_text("Teekanne\tTee+kanne\nMüllbeutel\tMüll+beutel\n", "utf-8")
    (tmp_path / "names.txt").write_text("Timbuktu\nWasserflasche\n")
    table = script("kinds.py", f"--names={tmp_path / 'names.txt'}", tmp_path / "de.mine.tsv").stdout
    assert "| de | 100.0% of 1 | 100.0% of 1 | 100.0% of 1 | 50.0% of 2 |" in table
