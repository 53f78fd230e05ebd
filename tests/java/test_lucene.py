"""The jar of `--to lucene`, with its factories loaded by name in Lucene 9 and 10."""

import os
import subprocess
from pathlib import Path
from urllib.parse import quote, unquote
from xml.etree import ElementTree

import pytest

from fuge import Splitter
from fuge.search.java.compiler import ADAPTERS, sources

OURS, INDEX, QUERY = "tokenizer fuge lang de", "filter fuge lang de", "filter fuge lang de mode query"
WORDS = "Rote Sommerkleider Oliven- und Mandelöl Fußballschuhe Lehrer:innen Kindeskinder <b> </b> &uuml; &amp; der"
# Each changes offsets or the length of tokens, drops tokens, or stacks them.
HOSTILE = [
    ("char htmlStrip", OURS, INDEX),
    ("char htmlStrip", "tokenizer whitespace", INDEX),
    ("char patternReplace pattern [aß] replacement aa-", OURS, "filter lowercase", INDEX),
    ("char patternReplace pattern er replacement -", "tokenizer standard", INDEX),
    ("tokenizer standard", "filter stop", "filter asciiFolding preserveOriginal true", INDEX),
    (OURS, "filter keywordRepeat", INDEX, "filter germanLightStem", "filter removeDuplicates"),
    ("tokenizer whitespace", "filter keywordRepeat", QUERY),
    ("tokenizer whitespace", "filter wordDelimiterGraph preserveOriginal 1", "filter flattenGraph", INDEX),
    ("tokenizer nGram minGramSize 9 maxGramSize 10", INDEX),
    (OURS, INDEX, INDEX),
]


class Lucene:
    def __init__(self, home, jdk, folder):
        self.home, self.jdk, self.folder = home, jdk, folder

    def tokens(self, chains, texts):
        """For each chain and each text: the tokens, each with its start, end and position."""
        (self.folder / "chains").write_text("".join("\t".join(chain) + "\n" for chain in chains), "utf-8")
        (self.folder / "texts").write_text("".join(quote(text) + "\n" for text in texts))
        jars = [*self.home.glob("lib/lucene-core-*"), *self.home.glob("lib/lucene-analysis-common-*")]
        path = os.pathsep.join(map(str, [self.folder / "fuge-lucene.jar", *jars]))
        program = Path(__file__).with_name("Streams.java")
        command = [self.jdk / "bin/java", "-ea", "-XX:TieredStopAtLevel=1", "-cp", path, program, self.folder]
        lines = subprocess.check_output(command, encoding="utf-8").splitlines()
        tokens = [list(map(unquote, line.split("\t"))) if line else [] for line in lines]
        return [tokens[at : at + len(texts)] for at in range(0, len(tokens), len(texts))]


@pytest.fixture(scope="module", params=["2.19", "3.5"], ids=["Lucene 9", "Lucene 10"])
def lucene(request, load, run_fuge, tmp_path_factory):
    try:
        home, jdk = load("opensearch").installed(request.param)
    except load("peers").Missing as remedy:
        pytest.skip(f"needs: {remedy}")
    folder = tmp_path_factory.mktemp("lucene")
    run_fuge("export", "--to=lucene", "--home", home / "lib", "--out", folder, env={"JAVA_HOME": jdk}, check=True)
    return Lucene(home, jdk, folder)


def test_solrs_field_types_give_pythons_terms(lucene, parity):
    german, texts = Splitter("de"), ["", "Sommerkleid " * 1000, *parity.random_texts(WORDS.split(), 400, seed=3)]
    types = ElementTree.fromstring(f"<all>{(lucene.folder / 'fuge_de.xml').read_text()}</all>")
    chains = [
        [
            " ".join([step.tag, "fuge", *(f"{key} {value}" for key, value in step.items() if key != "class")])
            for step in each
        ]
        for each in types.iter("analyzer")
    ]
    terms, queries, _, phrases, whole = lucene.tokens([*chains, ["tokenizer keyword", INDEX]], texts)
    assert terms == whole == [parity.answer(german, "terms", text) for text in texts]
    assert [[token.split()[0] for token in tokens] for tokens in queries] == list(map(german.query, texts))
    for held, phrase in zip(terms, phrases, strict=True):
        assert [int(token.split()[3]) for token in phrase] == sorted({int(token.split()[3]) for token in held})
        assert {tuple(token.split()[::3]) for token in phrase} <= {tuple(token.split()[::3]) for token in held}


def test_no_chain_breaks_lucenes_rules_or_gives_a_term_twice(lucene, parity):
    texts = parity.random_texts(WORDS.split(), 300, seed=4)
    for chain, answers in zip(HOSTILE, lucene.tokens(HOSTILE, texts), strict=True):
        assert sum(map(len, answers)) > len(texts), chain
        for text, tokens in zip(texts, answers, strict=True):
            fields = [token.rsplit(" ", 3) for token in tokens]
            assert len({(term, position) for term, _, _, position in fields}) == len(fields), (chain, text)
            assert all(int(end) <= len(text.encode("utf-16-le")) // 2 for _, _, end, _ in fields), (chain, text)


def test_keywords_gaps_rules_and_wrong_settings(lucene):
    (lucene.folder / "rules").write_text("Sommerkleid\r\n")
    (lucene.folder / "stop").write_text("für\n", "utf-8")
    (lucene.folder / "old").write_bytes("Haus\nTür\n".encode("cp1252"))
    expected = {
        (
            "tokenizer whitespace",
            "filter stop words stop",
            INDEX,
        ): "sommerkleid 0 13 0,sommer 0 6 0,kleid 6 13 0,frau 20 26 2",
        (OURS, "filter keywordMarker pattern Som.*", QUERY): "Sommerkleider 0 13 0,fuer 16 19 1,frau 20 26 2",
        (OURS, f"{INDEX} rules_path rules"): "sommerkleid 0 13 0,fuer 16 19 1,frau 20 26 2",
        (OURS, f"{QUERY} rules Sommerkleid"): "sommerkleid 0 13 0,fuer 16 19 1,frau 20 26 2",
        (OURS, f"{INDEX} rules_path old"): "refused old, line 2: it is not UTF-8; save the file as that",
        (OURS, "filter fuge lang sv"): "refused fuge was not exported with the language 'sv'; choose from de",
        (OURS, "filter fuge depth top"): "refused fuge has no setting [depth]; it has lang, mode, rules and rules_path",
    }
    answers = lucene.tokens(expected, ["Sommerkleider – für Frauen"])
    assert [",".join(tokens) for (tokens,) in answers] == list(expected.values())


def test_the_adapters_compile_without_a_warning(lucene, tmp_path):
    """The server's own jars name others that it lacks, so those two kinds of warning are off."""
    flags = ["-encoding", "UTF-8", "-proc:none", "-Xlint:all,-path,-classfile", "-Werror", "-d", tmp_path]
    command = [lucene.jdk / "bin/javac", *flags, "-cp", f"{lucene.home}/lib/*", *sources(ADAPTERS)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
