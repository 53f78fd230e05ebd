from functools import partial
from pathlib import Path

import pytest

from fuge import FugeError, Splitter
from fuge.documents.taggers import count_tagged
from fuge.language.build.builder import build
from fuge.language.tagged import read_tagged

WORDS = [("Mice", "mouse", "NOUN", "NNS"), ("in", "in", "ADP", "IN"), ("traps", "trap", "NOUN", "NNS")]
CONLLU = "# text = Mice in traps\n" + "".join(
    f"{n}\t{form}\t{lemma}\t{upos}\t{xpos}\t_\t_\t_\t_\t_\n" for n, (form, lemma, upos, xpos) in enumerate(WORDS, 1)
)
TREETAGGER = "<s>\n" + "".join(f"{form}\t{tag}\t{lemma}\n" for form, lemma, _, tag in WORDS)
TREETAGGER += "#\tSYM\t#\nZork\tNP\t<unknown>\n3\tCD\t@card@\n</s>\n"
ROWS = {("Mice", "mouse", "NN"): 1, ("in", "in", "FUNC"): 1, ("traps", "trap", "NN"): 1}


def built(folder, text, lang="own", **options):
    (folder / "text").write_text(text, "utf-8")
    build(lang, [folder / "text"], partial(count_tagged, [folder / "text"], None), folder, vectors=False, **options)
    return read_tagged(folder / f"lex/{lang}.tagged.tsv.xz")


@pytest.mark.parametrize("text", [CONLLU, TREETAGGER], ids=["conllu", "treetagger"])
def test_tagged_text_teaches_a_new_language_its_lemmas(run_fuge, tmp_path, text):
    run_fuge("build", "--tagged", "--use-vectors=no", "own", "-", "--out", tmp_path, input=text, check=True)
    assert read_tagged(tmp_path / "lex/own.tagged.tsv.xz") == ROWS
    done = run_fuge("split", "--lang=own", "--data", tmp_path, "--method=lemma", "--format=tagged", input="micetraps\n")
    assert done.stdout == "micetraps\tmouse_NN trap_NN\n"


def test_extending_adds_to_the_list(tmp_path):
    built(tmp_path, CONLLU)
    assert built(tmp_path, TREETAGGER, extend=True) == dict.fromkeys(ROWS, 2)


def test_marks_in_a_lemma_are_dropped(tmp_path):
    rows = built(tmp_path, "kesälomat\tN\tkesä#loma\nfällt\tVVFIN\tfallen|fällen\n")
    assert set(rows) == {("kesälomat", "kesäloma", "NN"), ("fällt", "fallen", "V")}


def test_the_users_lemma_replaces_the_listed_one(tmp_path):
    built(tmp_path, "mice\tADJ\tmicey\n", "en")
    analysis = Splitter("en", data=tmp_path, use_wordfreq=False).analyse("mice")
    assert (analysis.lemmas, analysis.classes) == (("micey",), ("ADJ",))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Mice in traps\n", "line 1: expected CoNLL-U, or TreeTagger's"),
        ("Mice\tNNS\tmouse\ntraps\tNNS\n", "line 2: expected CoNLL-U, or TreeTagger's"),
        (CONLLU + "4\thurt\thurt\tVERB\n", "line 5: expected the 10 columns"),
        ("1\tMice\t_\tNOUN\t_\t_\t_\t_\t_\t_\n", "no word with a lemma"),
        ("Mice\tmouse\tNNS\n", "none of the tags 'mouse' is known"),
        ("", "no word with a lemma"),
    ],
)
def test_other_text_is_refused_and_nothing_is_written(tmp_path, text, message):
    with pytest.raises(FugeError, match=message):
        built(tmp_path, text)
    assert not (tmp_path / "lex").exists()


def test_version_1_is_read():
    assert read_tagged(Path(__file__).parent / "tagged1/own.tagged.tsv.xz") == ROWS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0\t#fuge-tagged-2\n", "format 2 is unknown"),
        ("1\tMice\tmouse\n", "line 1: expected a count, a form, a lemma and a class"),
        ("1\tMice\tmouse\tthing\n", "line 1: unknown word class 'thing'"),
    ],
)
def test_a_damaged_list_is_refused(tmp_path, text, message):
    (tmp_path / "list").write_text(text, "utf-8")
    with pytest.raises(FugeError, match=message):
        read_tagged(tmp_path / "list")
