"""Run the compiled modules on random text under AddressSanitizer. Run it as `python -m tests.fuzz.sanitized`.

Usage:
  sanitized [options]

It builds a copy of the package with gcc. That copy also checks for undefined behaviour, and checks each index into a
memoryview, since AddressSanitizer misses one that lands in another array.

Options:
  --seconds=N  How long to run, after the build. [default: 600]
  --lang=LIST  The languages. A small one, whose index the copy compiles itself, is added. [default: de,hu]
  --seed=N     [default: 1]
  --out=DIR    Where the copy is built. [default: build/sanitized]
  --here       Run in this process, with whatever build it imports.
  -h --help    Show this text.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import islice
from pathlib import Path

from docopt import docopt

from fuge import Splitter, join
from fuge.index import cache
from fuge.index.arrays import Index, map_index
from fuge.language.folders import find_language
from fuge.language.lexicon import read_rows
from fuge.runtime import runtime
from fuge.words.analysis import MAX_WORD

ROOT = Path(__file__).parents[2]
SANITIZERS = "-fsanitize=address,undefined -fno-sanitize-recover=all"
CHANGES_TO_SETUP = {'"-O3", "-g0"': '"-O1", "-g1"', '"boundscheck": False': '"boundscheck": True'}
OPTIONS = [{}, {"depth": "full"}, {"depth": "top", "force_split": True}, {"threshold": 0.01, "head_class": "V"}]
# Letters that grow when they are folded, marks, digits, the edges of Unicode, and what joins or parts words.
ODD = [
    *"ßẞİǅﬃΐ\u0308\u00ad\u200d\ufeff\ud800\uffff\U0010ffff\U0001f600\0²7語ж",
    *"-‐'’./:@&+|\\<>_ ,\n\t",
    "ae",
    "ss",
    "- und ",
]


def build(out):
    shutil.copytree(ROOT / "src", out / "src", dirs_exist_ok=True, ignore=shutil.ignore_patterns("*.so", "__pycache__"))
    for name in ("setup.cfg", "README.md", "LICENSE", "NOTICE", "lex", "vec", "stopwords", "affixes", "models"):
        if not (out / name).exists():
            (out / name).symlink_to(ROOT / name)
    setup = (ROOT / "setup.py").read_text("utf-8")
    for old, new in CHANGES_TO_SETUP.items():
        assert old in setup, f"setup.py no longer says {old}"
        setup = setup.replace(old, new)
    (out / "setup.py").write_text(setup, "utf-8")
    flags = {"CC": "gcc", "CFLAGS": SANITIZERS, "LDFLAGS": SANITIZERS}
    subprocess.run([sys.executable, "setup.py", "-q", "build_ext", "-i"], cwd=out, env=os.environ | flags, check=True)


def on_the_heap(path, key):
    """In one mapped file, a read past an array would pass unseen."""
    if (index := map_index(path, key)) is None:
        return None
    return Index(index.facts, {name: memoryview(bytes(view)).cast(view.format) for name, view in index.arrays.items()})


def random_word(chance, known):
    pieces = chance.choices(known, k=chance.choice([1, 1, 2, 2, 2, 3, 4, 9]))
    for _ in range(chance.choice([0, 0, 1, 1, 4])):
        odd = chance.choice(
            [chance.choice(ODD), chance.choice(ODD), chr(chance.randrange(0x2000)), chance.choice(known)[:2]]
        )
        pieces.insert(chance.randint(0, len(pieces)), odd)
    word = "".join(pieces)
    if chance.random() < 0.03:  # at the limits of the buffers, also for letters that double
        size = chance.choice([16, 32, 64, MAX_WORD // 3, MAX_WORD // 2, MAX_WORD, 256, 1000]) + chance.randint(-2, 2)
        word = (chance.choice([word, word[:3], chance.choice(known), chance.choice(ODD)]) * size)[:size]
    return chance.choice([str, str.lower, str.lower, str.capitalize, str.upper])(word)


def rules_of(splitter, words):
    """Its own answers, each with the word as the lemma of the first part."""
    words = list(filter(str.isalpha, words))
    return [f"{word}\t{notation}\t{word}" for word, notation in zip(words, splitter.notate_many(words), strict=True)]


def exercise(splitter, words, chance):
    text = "".join(word + chance.choice([" ", " ", " ", ", ", "-", "- und ", ".\n", ""]) for word in words)
    assert ["".join(parts) for parts in splitter.split_many(words)] == words
    assert join(splitter.split_text(text)) == text
    assert all(0 <= term.start < term.end <= len(text) for term in splitter.terms(text))
    for method in (splitter.notate_many, splitter.lemmatise_many, splitter.whole_lemmas):
        assert len(method(words)) == len(words)
    for method in (splitter.tokenize, splitter.lemmatise_text, splitter.query):
        method(text)
    for word in words[:3]:
        assert all(len(analysis.lemmas) == len(analysis.parts) for analysis in splitter.candidates(word, 3))
        splitter.explain(word)


def run(languages, seconds, seed, data):
    assert runtime.IS_COMPILED, "the build failed"
    cache.map_index = on_the_heap
    failures = []
    sys.unraisablehook = failures.append  # how Cython reports a bad index in a function that cannot raise
    rows = {lang: list(islice(read_rows(find_language(lang).lexicon), 30_000)) for lang in languages}
    rows["small"] = rows[languages[0]][:5000]
    for name in ("lex", "affixes"):
        (data / name).mkdir()
    (data / "lex" / "small.tsv").write_text("".join(f"{n}\t{word}\n" for word, n in rows["small"]), "utf-8")
    shutil.copy(find_language(languages[0]).affixes, data / "affixes" / "small.toml")
    splitters = [
        (Splitter(lang, data=data, **options), [word for word, _ in rows[lang]]) for lang in rows for options in OPTIONS
    ]
    splitters += [(own.with_rules(rules_of(own, known[:3000])), known[:3000]) for own, known in splitters[::3]]
    chance, deadline, count = random.Random(seed), time.monotonic() + seconds, 0
    while time.monotonic() < deadline:
        splitter, known = chance.choice(splitters)
        words = [random_word(chance, known) for _ in range(chance.choice([0, 1, 2, 30, 64, 65, 300, 1100]))]
        exercise(splitter, words, chance)
        assert not failures, f"{failures[0].exc_value!r} in {failures[0].object}, with {splitter}"
        count += len(words)
    print(f"{count:,} words, ok")


def main():
    arguments = docopt(__doc__)
    languages, out = arguments["--lang"].split(","), Path(arguments["--out"]).resolve()
    if arguments["--here"]:
        with tempfile.TemporaryDirectory() as data:
            return run(languages, int(arguments["--seconds"]), int(arguments["--seed"]), Path(data))
    build(out)
    for lang in languages:  # the usual build fills the cache far faster
        Splitter(lang).terms("Haustür")
    runtimes = [
        subprocess.check_output(["gcc", f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so")  # the sanitizer must find C++'s exceptions at its start
    ]
    environment = {
        "PYTHONPATH": str(out / "src"),
        "LD_PRELOAD": " ".join(runtimes),
        "PYTHONMALLOC": "malloc",  # Python's own pools hide the end of an object
        "ASAN_OPTIONS": "detect_leaks=0",  # the interpreter does not free everything when it exits
    }
    command = [sys.executable, "-m", __spec__.name, "--here", *sys.argv[1:]]
    sys.exit(subprocess.run(command, cwd=ROOT, env=os.environ | environment).returncode)


if __name__ == "__main__":
    main()
