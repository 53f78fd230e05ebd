"""The jar of `--to lucene`, with its factories loaded by name in Lucene 9 and 10."""

import os
import subprocess
from pathlib import Path
from urllib.parse import quote, unquote

import pytest

from fuge import Splitter
from fuge.search.java.compiler import sources, write_sources
from fuge.search.java.components import component_sources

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


def installed(load, program):
    try:
        return load("jvm").installed(program)
    except load("peers").Missing as remedy:
        pytest.skip(f"needs: {remedy}")


@pytest.fixture(scope="module", params=["opensearch2", "opensearch"], ids=["Lucene 9", "Lucene 10"])
def lucene(request, load, run_fuge, tmp_path_factory):
    home, jdk = installed(load, request.param)
    folder = tmp_path_factory.mktemp("lucene")
    run_fuge("export", "--to=lucene", "--home", home / "lib", "--out", folder, env={"JAVA_HOME": jdk}, check=True)
    return Lucene(home, jdk, folder)


def words_of(tokens):
    return [token.split()[0] for token in tokens]


def test_the_filter_gives_pythons_terms_through_the_window_and_in_one_token(lucene, parity):
    german, texts = Splitter("de"), ["", *parity.random_texts(WORDS.split(), 400, seed=3)]
    # These are far longer than the window. Its edges fall into words, gaps, hanging hyphens and halves of letters.
    texts += [" ".join(texts), "Oliven- und Mandelöl " * 999, "x" + "\U00010437" * 5000, f"Haus{' ' * 9999}Tür"]
    chains = [[OURS, INDEX], ["tokenizer keyword", INDEX], [OURS, "filter length min 0 max 999", INDEX]]
    *held, queries, phrases = lucene.tokens([*chains, [OURS, QUERY], [OURS, f"{INDEX} mode phrase"]], texts)
    assert held == [[parity.answer(german, "terms", text) for text in texts]] * len(chains)
    assert list(map(words_of, queries)) == list(map(german.query, texts))
    for terms, phrase in zip(held[0], phrases, strict=True):
        assert {tuple(token.split()[::3]) for token in phrase} <= {tuple(token.split()[::3]) for token in terms}


def test_a_word_of_200000_hyphenated_parts_is_read_as_many_words(lucene):
    assert lucene.tokens([[OURS, QUERY]], ["-".join(["Haus", "Tür"] * 100_000)]) == [[["haus 0 4 0", "tuer 5 8 1"]]]


def test_no_chain_breaks_lucenes_rules(lucene, parity):
    texts = parity.random_texts(WORDS.split(), 300, seed=4)
    for chain, answers in zip(HOSTILE, lucene.tokens(HOSTILE, texts), strict=True):
        assert sum(map(len, answers)) > len(texts), chain
        for text, tokens in zip(texts, answers, strict=True):
            ends = [int(token.split()[2]) for token in tokens]
            assert max(ends, default=0) <= len(text.encode("utf-16-le")) // 2, (chain, text)


def test_a_hanging_hyphen_borrows_after_a_filter_that_leaves_the_word_alone(lucene):
    chains = [[OURS, "filter lowercase", INDEX], ["tokenizer standard", INDEX]]
    ((ours,), (standard,)) = lucene.tokens(chains, ["Oliven- und Mandelöl"])
    assert "olivenoel" in words_of(ours) and "olivenoel" not in words_of(standard)


def test_modes_keywords_gaps_rules_and_wrong_settings(lucene):
    (lucene.folder / "rules").write_text("Sommerkleid\r\n")
    (lucene.folder / "stop").write_text("für\n", "utf-8")
    (lucene.folder / "old").write_bytes("Haus\nTür\n".encode("cp1252"))
    whole = "sommerkleid 0 13 0,fuer 16 19 1,frau 20 26 2"
    expected = {
        ("tokenizer whitespace", "filter stop words stop", QUERY): "sommer 0 6 0,kleid 6 13 1,frau 20 26 3",
        (OURS, f"{INDEX} mode grouped"): "sommerkleid 0 13 0 2,sommer 0 6 0,kleid 6 13 1,fuer 16 19 2,frau 20 26 3",
        (OURS, f"{INDEX} mode spelling"): "sommerkleider 0 13 0,fuer 16 19 1,frauen 20 26 2",
        (OURS, "filter keywordMarker pattern Som.*", QUERY): "sommerkleider 0 13 0,fuer 16 19 1,frau 20 26 2",
        (OURS, f"{QUERY} rules_path rules"): whole,
        (OURS, f"{QUERY} rules Sommerkleid"): whole,
        (OURS, f"{INDEX} rules_path old"): "refused old, line 2: it is not UTF-8; save the file as that",
        (OURS, f"{INDEX} rules a rules_path rules"): "refused fuge takes either rules or rules_path",
        (OURS, f"{INDEX} synonyms a,b;c/d,e"): "refused synonyms, line 2: a synonym must be one word, except after =>",
        (OURS, f"{QUERY} synonyms a,b"): "refused fuge's synonyms belong in the filter for documents",
        (OURS, "filter fuge lang sv"): "refused fuge was not exported with the language 'sv'; choose from de",
        (OURS, "filter fuge mode both"): "refused fuge has no mode 'both'; choose from index, query",
        (OURS, "filter fuge depth top"): "refused fuge has no setting [depth]; it has lang, mode, rules, rules_path",
    }
    answers = lucene.tokens(expected, ["Sommerkleider – für Frauen"])
    for (tokens,), wanted in zip(answers, expected.values(), strict=True):
        assert ",".join(tokens)[: len(wanted) if wanted.startswith("refused") else None] == wanted


def test_a_pattern_keeps_its_signs_and_is_spelt_as_terms_are(lucene):
    expected = {
        "MÜLLB": "muellb",
        "E-Mai": "emai",
        "Müll-": "muell",
        "Müll.*": "muell.*",
        "Müll-?(Beutel|Tüte)": "muell-?(beutel|tuete)",
        "[A-Z]{2,3}\\W<1-10>": "[a-z]{2,3}\\W<1-10>",
    }
    assert lucene.tokens([["normalize", OURS, INDEX]], expected) == [[[each] for each in expected.values()]]


def test_synonyms_in_plain_spelling_work_in_both_directions_and_for_a_part(lucene):
    lines = "# phones\nHandy, Mobiltelefon\nTV-Gerät, Fernseher\nSofa => weiche Möbel\n"
    (lucene.folder / "synonyms").write_text(lines, "utf-8")
    texts = ["Handys", "Mobiltelefone", "Handyhülle", "Mobiltelefonhülle", "TV-Geräte", "Fernseher", "Sofas", "Möbel"]
    chains = [[OURS, f"{INDEX} synonyms_path synonyms"], [OURS, QUERY]]
    held, asked = ([set(words_of(tokens)) for tokens in answers] for answers in lucene.tokens(chains, texts))
    found = [[n for n, terms in enumerate(held) if query <= terms] for query in asked]
    assert found == [[0, 1, 2, 3], [0, 1, 2, 3], [2, 3], [2, 3], [4, 5], [4, 5], [6], [6, 7]]


@pytest.mark.parametrize("program", ["opensearch", "opensearch2", "elasticsearch", "elasticsearch8"])
def test_the_adapters_compile_without_a_warning(load, tmp_path, program):
    """The server's own jars name others that it lacks, so those two kinds of warning are off."""
    home, jdk = installed(load, program)
    product = program.rstrip("28")
    files = sources(["lucene", product]) | (component_sources(["de"]) if product == "elasticsearch" else {})
    flags = ["-encoding", "UTF-8", "-proc:none", "-Xlint:all,-path,-classfile", "-Werror", "-d", tmp_path]
    command = [jdk / "bin/javac", *flags, "-cp", f"{home}/lib/*", *write_sources(files, tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
