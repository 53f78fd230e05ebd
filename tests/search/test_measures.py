"""eval/search.py, eval/products.py and eval/subwords.py, on words whose answers are known."""

import json
import subprocess
import sys
from importlib import import_module

import pytest


@pytest.fixture
def search(repository, monkeypatch):
    monkeypatch.syspath_prepend(repository / "eval")
    return import_module("search")


def cells(output):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in output.splitlines() if line.startswith("| ")]


def test_only_the_set_aside_quarter_and_words_with_a_known_answer_count(search, tmp_path):
    aside = ["Regenschirm\tRegen+schirm\tRegen Schirm", "Tisch\tTisch"]
    unknown = ["Bahnhof\tBahn+hof", "Handschuh\tHandschuh / Hand+schuh"]
    assert all(search.is_set_aside(row.split()[0]) for row in aside + unknown)
    (tmp_path / "gold").write_text("\n".join([*aside, *unknown, "Gartenzaun\tGarten+zaun\tGarten Zaun", "Baum\tBaum"]))
    assert search.read_lemmas([tmp_path / "gold"]) == {"regenschirm": {"regen", "schirm"}, "tisch": set()}


def test_a_hit_through_another_word_of_the_sentence_is_not_judged(search, tmp_path, monkeypatch, capsys):
    (tmp_path / "gold").write_text("Rotwein\tRot+wein\trot Wein\nSchwein\tSchwein\nBaum\tBaum\nWeine\tWeine\n")
    (tmp_path / "text.txt").write_text("Kurz. Unter dem Baum trinken wir Wein.\n")

    def substrings(documents, queries):
        return [[n for n, text in enumerate(documents) if query in text.lower()] for query in queries]

    monkeypatch.setattr(search, "is_set_aside", lambda word: True)
    monkeypatch.setattr(search, "systems", lambda *_: [(search.OURS, substrings)])
    search.main({"--model": None, "GOLD": [tmp_path / "gold"], "--text": [tmp_path], "--errors": True})
    output = capsys.readouterr().out
    assert cells(output)[1][2:] == ["3", "2", "0.667", "1.000"]
    assert output.endswith("wrong\twein\tschwein\n")


def test_a_product_counts_as_found_only_by_its_own_head(repository, tmp_path):
    (tmp_path / "de.own.tsv").write_text("Sommerkleider\tKleid\nWildschwein\tWein\n")
    command = [sys.executable, repository / "eval/products.py", "--engines=SQLite", "--errors", tmp_path]
    output = subprocess.check_output(command, encoding="utf-8")
    assert (cells(output)[1][-1], output.splitlines()[-1].split("\t")[1]) == ("0.500", "Wildschwein")


def test_the_measure_of_subwords_counts_the_boundaries_that_tokens_keep(repository, tmp_path):
    (tmp_path / "de.test.tsv").write_text("regenschirm\tregen+schirm\n")
    tokens = ["<unk>", "▁", "▁regenschirm", "▁regen", "schirm"]
    spaces = {"type": "Metaspace", "replacement": "▁", "prepend_scheme": "always", "split": True}
    model = {"type": "Unigram", "unk_id": 0, "vocab": [[token, -1.0] for token in tokens]}
    spec = {"version": "1.0", "added_tokens": [], "pre_tokenizer": spaces, "decoder": spaces, "model": model}
    (tmp_path / "tiny.json").write_text(json.dumps(spec))
    command = [sys.executable, repository / "eval/subwords.py", "--tokenizer", tmp_path / "tiny.json", tmp_path]
    assert cells(subprocess.check_output(command, encoding="utf-8"))[1] == ["tiny", "0.0%", "100.0%", "1.00", "2.00"]
