"""Ask Java and Python the same questions, and list where they differ.

Usage:
  parity.py [--rules=N] FILE...

A FILE is a text whose name starts with its language, such as de.txt.xz. Each line and each word is asked about.

Options:
  --rules=N  Then ask again, with this many made-up rules about the words of the text. [default: 300]
"""

import os
import random
import re
import subprocess
import sys
import tempfile
import unicodedata
from pathlib import Path
from urllib.parse import quote, unquote_plus

from fuge import Splitter
from fuge.cli.scripts import run_script
from fuge.engine import search
from fuge.files.reading import read_lines
from fuge.search.java.compiler import OLDEST_JAVA, compile_classes, find_javac, sources
from fuge.search.java.data import language_name
from fuge.search.java.jar import make_jar

SIGNS = [
    *"    --\u2010\u2011:*_/(·'’.,&+|\\#)²½0123456789\n\u00a0\u00ad\u200d\u0301\u0308\u0307\u0327ßẞİıŉǰﬁΣςͅ",
    "- und ",
    " und -",
]
SCRIPTS = (0x80, 0x600), (0x900, 0xE00), (0x1100, 0x1200), (0x1E00, 0x2200), (0xAC00, 0xAC40), (0xF900, 0x10000)
SCRIPTS += (0x10400, 0x10450), (0x1D400, 0x1D800), (0x10000, 0x30000)


class Java:
    """The runtime alone, compiled with no jar of a server."""

    def __init__(self):
        self.javac = find_javac(Path(os.devnull), OLDEST_JAVA)
        answers = {"Answers.java": Path(__file__).with_name("Answers.java").read_text("utf-8")}
        self.classes = compile_classes(self.javac, OLDEST_JAVA, sources([]) | answers, [])

    def export(self, splitters, jar):
        jar.write_bytes(make_jar(splitters, self.classes))
        return jar

    def ask(self, jar, questions, *flags):
        """A question is its kind, a language and a text."""
        lines = "".join(f"{kind}\t{lang}\t{quote(text)}\n" for kind, lang, text in questions)
        command = [self.javac.with_name("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", *flags]
        command += ["-cp", jar, "Answers"]
        answers = subprocess.check_output(command, input=lines, encoding="utf-8").splitlines()
        return [list(map(unquote_plus, line.split("\t"))) if line else [] for line in answers]

    def differences(self, jar, splitter, texts, rules=()):
        """Each is a question, Python's answer and Java's. `rules` are given to both, in place of the exported ones."""
        lang, words = language_name(splitter), sorted({word for text in texts for word in text.split()})
        questions = [(kind, text) for kind in ("terms", "query", *map(str, other_modes())) for text in texts]
        questions += [(kind, word) for kind in ("split", "notate", "lemmas") for word in words]
        first = [("rules", lang, "\n".join(rules))] if rules else []
        asked = first + [(kind, "ruled" if rules else lang, text) for kind, text in questions]
        splitter = splitter.with_rules(rules) if rules else splitter
        both = zip(questions, self.ask(jar, asked)[len(first) :], strict=True)
        return [
            (question, ours, theirs) for question, theirs in both if (ours := answer(splitter, *question)) != theirs
        ]


def other_modes():
    """The engine's modes that the filter uses, besides that of `terms`."""
    names = re.findall(r"Search\.([A-Z_]+)", (Path(__file__).parents[2] / "java/fuge/lucene/Mode.java").read_text())
    return sorted({getattr(search, name) for name in names} - {search.INDEX})


def answer(splitter, kind, text):
    def chars(offset):
        return len(text[:offset].encode("utf-16-le")) // 2

    match kind:
        case "query":
            return splitter.query(text)
        case "lemmas":
            return list(splitter.lemmatise_many([text])[0])
        case "split":
            return list(splitter.split(text))
        case "notate":
            return splitter.notate_many([text])
    terms = splitter.terms(text) if kind == "terms" else splitter.pipeline.readers.own.terms(text, int(kind), False)
    return [f"{term.text} {chars(term.start)} {chars(term.end)} {term.position}" for term in terms]


def random_texts(words, count, seed):
    """Words and their halves in every case and spelling, among signs and the characters of many scripts."""
    draw = random.Random(seed)

    def piece():
        word, kind = draw.choice(words), draw.random()
        if kind < 0.35:
            return draw.choice(
                [word, word, word.lower(), word.upper(), word.title(), unicodedata.normalize("NFD", word)]
            )
        if kind < 0.45:
            return draw.choice([word[: len(word) // 2], word[len(word) // 2 :], "innen", "ae", "oe", "ss", "str", "s"])
        if kind < 0.88:
            return draw.choice(SIGNS)
        return word * 30 if kind > 0.998 else chr(draw.randrange(*draw.choice(SCRIPTS)))

    return ["".join(piece() for _ in range(draw.randrange(1, 16))) for _ in range(count)]


def random_rules(splitter, words, count, seed):
    """Rules that keep words and their parts whole, or cut them anywhere, with and without a linker."""
    draw = random.Random(seed)
    parts = sorted({part.lower() for word in words for part in (word, *splitter.split(word)) if part.isalpha()})
    rules = {}
    for part in draw.sample(parts, min(count, len(parts))):
        at = draw.randrange(len(part))
        cut = (
            f"{part[: at - 1]}|{part[at - 1]}+{part[at:]}"
            if at > 2 and draw.random() < 0.3
            else f"{part[:at]}+{part[at:]}"
        )
        rules[part] = cut if at > 1 and draw.random() < 0.6 else part
    return list(rules.values())


def main(arguments):
    java, failed = Java(), False
    for path in map(Path, arguments["FILE"]):
        splitter, texts = Splitter(path.name.split(".")[0]), list(read_lines(path))
        words = sorted({word for text in texts for word in text.split()})
        texts += random_texts(words, 2000, seed=1)
        with tempfile.TemporaryDirectory() as folder:
            jar = java.export([splitter], Path(folder, "fuge.jar"))
            found = java.differences(jar, splitter, texts)
            found += java.differences(jar, splitter, texts, random_rules(splitter, words, int(arguments["--rules"]), 1))
        print(
            f"{path}: {len(texts)} texts, {len(words)} words, {len(found)} differences",
            *sorted(found, key=lambda each: len(str(each)))[:5],
            sep="\n",
            flush=True,
        )
        failed = failed or bool(found)
    sys.exit(failed)


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
