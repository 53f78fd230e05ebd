"""The install without a compiler."""

import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fuge
from fuge.language.folders import shipped_folder
from fuge.runtime import runtime

ANSWER = """
import sys
from fuge import Splitter
from fuge.runtime import runtime

words = sys.stdin.read().split()
print(runtime.IS_COMPILED, type(Splitter("small", data=sys.argv[1]).pipeline.method).__name__)
for options in ({}, {"method": "frequency"}):
    splitter = Splitter("small", data=sys.argv[1], **options)
    for word, notation in zip(words, splitter.notate_many(words)):
        print(notation, splitter.analyse(word).confidence, splitter.lemmatise_many([word]))
    print(splitter.tokenize(" ".join(words)), splitter.terms("- og ".join(words[:10]) + " ".join(words)))
"""


@pytest.mark.skipif(not runtime.IS_COMPILED, reason="there is no compiled path to compare with")
def test_without_the_compiled_modules_a_language_compiles_to_the_same_answers(small_data, small_words, tmp_path):
    shutil.copytree(Path(fuge.__file__).parent, tmp_path / "plain/fuge", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    shutil.copytree(shipped_folder() / "models", tmp_path / "models")  # beside the source, as in a checkout
    (tmp_path / "plain/cython.py").write_text("raise ImportError")  # as where Cython is not installed
    draw, known = random.Random(1), small_words
    words = draw.sample(known, 60) + [
        draw.choice(["", "s", "ß", "-", "aa", "2"]).join(draw.sample(known, 2)) for _ in range(90)
    ]

    def answers(**environment):
        command = [sys.executable, "-X", "utf8", "-c", ANSWER, small_data]
        environment = {**os.environ, **environment}
        return subprocess.check_output(command, input=" ".join(words), encoding="utf-8", env=environment).splitlines()

    compiled, plain = answers(), answers(PYTHONPATH=str(tmp_path / "plain"), FUGE_CACHE=str(tmp_path / "cache"))
    assert (compiled[0], plain[0]) == ("True Corpus", "False Corpus")
    assert sum("+" in line for line in compiled) > len(words) / 2
    assert compiled[1:] == plain[1:]
