import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from fuge import Splitter
from fuge.documents.formats import find_format
from fuge.methods.wfst.annotated.condensed import parse_condensed, write_condensed
from fuge.methods.wfst.annotated.files import read_annotated
from fuge.words.drawing import to_dot
from fuge.words.notation import parse
from fuge.words.trees import plain_tree

WORDS = ["Farbtintenverbrauch", "Lösungsmittel", "Gesellschaft", "A&B-<Team>", "C++(x) y"]


@pytest.fixture(scope="module")
def german():
    return Splitter("de", method="wfst")


@pytest.mark.parametrize(
    ("notation", "lemmas", "condensed"),
    [
        ("Farb+tinte|n+verbrauch", "farbe tinte verbrauch", "farb,e{N}+tinte|n{N}+verbrauch{N}"),
        ("Geschicht|s+verfälschung", "geschichte verfälschung", "geschicht,e|s{N}+verfälschung{N}"),
        ("Büch|er+regal", "buch regal", "bUch|er{N}+regal{N}"),
        ("Firmen+häuser", "firma haus", "firm,a|en{N}+hAus(er){N}"),
    ],
)
def test_the_condensed_notation_is_that_of_the_thesis(notation, lemmas, condensed):
    analysis = parse(notation)
    assert (
        write_condensed(analysis, lemmas.split(), "N" * len(analysis.parts)) == f"{analysis.word.lower()} {condensed}"
    )
    assert parse_condensed(analysis.word, condensed).lemmas == tuple(lemmas.split())


@pytest.mark.parametrize(("name", "labels"), [("condensed", False), ("xml", False), ("tree", False), ("tree", True)])
def test_what_a_format_writes_can_be_trained_on(german, tmp_path, name, labels):
    (path := tmp_path / "output").write_text("\n".join(find_format(name, labels)(german, WORDS)), "utf-8")
    expected = [german.analyse(word).boundaries for word in WORDS]
    assert [compound.analysis.boundaries for compound in read_annotated([path])] == expected


@pytest.mark.parametrize("name", ["condensed", "xml", "tree", "dot"])
def test_each_word_gets_one_line_and_an_empty_one_stays_empty(german, name):
    lines = find_format(name)(german, ["", *WORDS])
    assert [bool(line) and "\n" not in line for line in lines] == [False] + [True] * len(WORDS)


def test_xml_holds_lemmas_surfaces_and_linkers(german):
    compound = ElementTree.fromstring(find_format("xml")(german, WORDS[:1])[0])
    parts = [(part.get("type"), *(child.text for child in part)) for part in compound.iter("cpart")]
    assert parts == [
        ("mod", "farbe", "Farb", None),
        ("mod", "tinte", "tinten", "n"),
        ("head", *["verbrauch"] * 2, None),
    ]


def test_dot_keeps_quotes_and_backslashes_as_text():
    assert to_dot(plain_tree((0, 1), ['a"', "\\N"])) == (
        'graph { ordering=out; node [shape=plaintext]; n0 [shape=point]; n1 [label="a&quot;"]; n0 -- n1; '
        'n3 [label="\\\\N"]; n0 -- n3; }'
    )


@pytest.mark.skipif(not shutil.which("dot"), reason="needs: apt install graphviz")
@pytest.mark.parametrize("labels", [[], ["--labels"]])
def test_graphviz_draws_each_word_with_its_own_letters(run_fuge, labels):
    signs = ['a"b', "\\N", "x\\", "<b>&amp;", "};graph{", "l'eau"]
    words = "\n".join(["Buchautor", "", *signs])
    graphs = run_fuge("split", "--format=dot", *labels, input=words, check=True).stdout
    done = subprocess.run(["dot", "-Tsvg"], input=graphs, capture_output=True, encoding="utf-8", check=True)
    assert done.stderr == ""
    pictures = [ElementTree.fromstring("<?xml" + text) for text in done.stdout.split("<?xml")[1:]]
    compound, *others = ([node.text for node in picture.iterfind(".//{*}text")] for picture in pictures)
    assert {"buch", "autor"} <= set(map(str.lower, compound))
    assert [texts[-1] for texts in others] == signs


def test_an_analysis_draws_itself_with_its_parts_as_text():
    picture = ElementTree.fromstring(parse("<b>&|s+tür+\x01")._repr_svg_())
    assert [node.text for node in picture if node.tag.endswith("text")] == ["<b>&s", "tür", "\ufffd"]


def test_a_part_that_the_annotation_lacks_gets_the_dictionarys_lemma(german):
    assert find_format("condensed")(german, ["Kirchtürme"]) == ["kirchtürme kirch,e{N}+tUrm(e){N}"]
