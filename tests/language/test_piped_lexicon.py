"""A lexicon from a pipe gives the answers that it gives from a file, in every stage and every process."""

import os
import pickle

import pytest

from fuge import Splitter

COUNTS = {"Kinder": 500, "Buch": 900, "Autor": 400, "Buchautor": 9, "Wach": 50, "Wache": 90, "Stube": 70, "Tür": 80}
LEXICON = "".join(f"{count}\t{word}\n" for word, count in {**COUNTS, "Polizei": 60, "дом": 1}.items())
WORDS = ["Kinderbuchautor", "Polizeiwachstubentür", "Stubentüren", "Buchдом"]


def answers(splitter):
    analyses = [splitter.analyse(word) for word in WORDS]
    return [(str(one), one.lemmas, str(one.tree)) for one in analyses], splitter.split_text(" ".join(WORDS))


@pytest.fixture
def lexicon(tmp_path):
    (tmp_path / "counts").write_text(LEXICON, "utf-8")
    return tmp_path / "counts"


def test_rules_lemmas_trees_and_pickles_get_the_counts(tiny_data, lexicon):
    options = {"data": tiny_data, "method": "frequency", "depth": "full", "rules": ["Wachstube"]}
    reader, writer = os.pipe()
    os.write(writer, LEXICON.encode())
    os.close(writer)
    piped = Splitter("tiny", lexicon=f"/dev/fd/{reader}", **options)
    os.close(reader)
    expected = answers(Splitter("tiny", lexicon=lexicon, **options))
    assert str(pickle.loads(pickle.dumps(piped.analyse(WORDS[0]))).tree) == "(Kinder (buch autor))"
    assert answers(pickle.loads(pickle.dumps(piped))) == answers(piped) == expected


def test_several_processes_get_the_counts(run_fuge, tiny_data, tmp_path):
    (tmp_path / "words").write_text("Kinderbuchautor\n" * 9000)
    options = ["--lang=tiny", "--data", tiny_data, "--method=frequency", "--depth=full", "--format=tree", "--jobs=2"]
    done = run_fuge("split", *options, "--lexicon=-", tmp_path / "words", input=LEXICON)
    assert set(done.stdout.splitlines()) == {"Kinderbuchautor\t(Kinder (buch autor))"}
