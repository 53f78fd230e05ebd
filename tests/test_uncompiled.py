import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fuge
from fuge.index.table import is_compiled
from fuge.language.folders import find_language, shipped_folder
from fuge.language.lexicon import read_lexicon

ANSWER = """
import sys
from fuge import Splitter
from fuge.index.table import is_compiled

words = sys.stdin.read().split()
print(is_compiled(), type(Splitter("small", data=sys.argv[1]).pipeline.method).__name__)
methods = {"method": "frequency"}, {"method": "lemma"}
for options in ({}, {"depth": "full"}, {"depth": "top", "force_split": True}, *methods):
    splitter = Splitter("small", data=sys.argv[1], **options)
    for word, notation in zip(words, splitter.notate_many(words)):
        print(notation, splitter.analyse(word).confidence, splitter.lemmatise_many([word]))
    print(splitter.tokenize(" ".join(words)), splitter.terms("- og ".join(words[:10]) + " ".join(words)))
"""


@pytest.mark.skipif(not is_compiled(), reason="there is no compiled path to compare with")
def test_plain_python_gives_the_answers_of_the_compiled_modules(tmp_path):
    danish = find_language("da")
    counts = dict(list(read_lexicon(danish.lexicon).items())[:4500])
    for name in ("lex", "affixes", "plain"):
        (tmp_path / name).mkdir()
    (tmp_path / "lex/small.tsv").write_text("".join(f"{n}\t{word}\n" for word, n in counts.items()), "utf-8")
    tagged = [f"{n}\t{word}\t{word.removesuffix('en')}\t{('NN', 'V', 'ADJ')[n % 3]}\n" for word, n in counts.items()]
    (tmp_path / "lex/small.tagged.tsv").write_text("".join(row for row in tagged[::2] if "\t\t" not in row), "utf-8")
    shutil.copy(danish.affixes, tmp_path / "affixes/small.toml")
    shutil.copytree(Path(fuge.__file__).parent, tmp_path / "plain/fuge", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    shutil.copytree(shipped_folder() / "models", tmp_path / "models")  # beside the source, as in a checkout
    (tmp_path / "plain/cython.py").write_text("raise ImportError")  # as where Cython is not installed
    draw, known = random.Random(1), [word for word in counts if len(word) > 3]
    words = draw.sample(known, 60) + [
        draw.choice(["", "s", "ß", "-", "aa", "2"]).join(draw.sample(known, 2)) for _ in range(90)
    ]

    def answers(**environment):
        command = [sys.executable, "-X", "utf8", "-c", ANSWER, tmp_path]
        environment = {**os.environ, **environment}
        return subprocess.check_output(command, input=" ".join(words), encoding="utf-8", env=environment).splitlines()

    compiled, plain = answers(), answers(PYTHONPATH=str(tmp_path / "plain"), FUGE_CACHE=str(tmp_path / "cache"))
    assert (compiled[0], plain[0]) == ("True Corpus", "False Corpus")
    assert sum("+" in line for line in compiled) > len(words)
    assert compiled[1:] == plain[1:]
