"""eval/ranking.py, eval/products.py and eval/subwords.py, on words whose answers are known."""

import json
import lzma
import subprocess
import sys


def cells(output):
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in output.splitlines() if line.startswith("| ")]


def test_ranking_scores_the_place_of_the_relevant_document(repository, tmp_path):
    (tmp_path / "de.own.docs.txt.xz").write_bytes(lzma.compress("Baum\nBaum\nHühnerei\n".encode()))
    (tmp_path / "de.own.queries.tsv").write_text("Baum\t2\nHuhn\t3\n")
    output = subprocess.check_output([sys.executable, repository / "eval/ranking.py", "--all", tmp_path], text=True)
    assert cells(output)[1] == ["de.own", "2", "0.315", "0.315", "0.815"]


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
