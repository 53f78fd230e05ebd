import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import FileError
from fuge.methods.wfst.annotated.files import read_annotated

XML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE ccorpus SYSTEM "ccformat.dtd">
<ccorpus><compounds count="1">
<compound id="c1" length="3">
<cpart id="p0" type="mod"><lemma>farbe</lemma><surface>farb</surface><sfx/></cpart>
<cpart id="p1" type="mod"><lemma>tinte</lemma><surface>tinten</surface><sfx>n</sfx></cpart>
<cpart id="p2" type="head"><lemma>fass</lemma><surface>fass</surface><sfx/></cpart>
<structure>(o (o o))</structure>
</compound></compounds></ccorpus>"""
COUNTS = {"hühner": 9, "grenzfall": 5, "entwicklung": 9, "ärztin": 3}


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("annotated") / "rows.txt"

    def read(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return read_annotated([path], lambda word: COUNTS.get(word, 0))

    return read


@pytest.mark.parametrize(
    ("text", "notation", "lemmas", "shape"),
    [
        ("Lösung|s+mittel", "Lösung|s+mittel", "", None),
        ('"Haustür"\t"Haus+tür"', "Haus+tür", "", None),
        ("Kirchturm\tKirch+turm / Kirchturm\tKirche Turm", "Kirch+turm", "Kirche Turm", None),
        ("Kinderbuchautor\t((Kinder buch) autor)", "Kinder+buch+autor", "", ((0, 1), 2)),
        ("Kinderbuch\t(n (n (nbase Kind) (link_er er)) (nbase buch))", "Kind|er+buch", "", (0, 1)),
        ("geschichtsbüchern geschicht,e|s{N}+bUch(ern){N,V}", "geschicht|s+büchern", "geschichte buch", None),
        ("abc a{N}+b{N}+c,e{N}\n(a (b ce))", "a+b+c", "a b ce", (0, (1, 2))),
        (XML, "farb+tinte|n+fass", "farbe tinte fass", (0, (1, 2))),
        ("Huhn<N>\\er<l>#Falke\r\n", "hühn|er+falke", "huhn falke", None),
        ("ent|wickel<V>~ung<n>\\s<l>#-Arzt<N>~in", "entwicklung|s+ärztin", "entwicklung ärztin", None),
        ("Hilfe<N>\\s<l>#ab<prt>=sicher<V>~ung", "hilf|s+absicherung", "hilfe absicherung", None),
        ("A<N>#B<N>#C\t(n (nbase A) (n (nbase B) (nbase C)))", "a+b+c", "a b c", (0, (1, 2))),
    ],
)
def test_each_notation_gives_parts_lemmas_and_bracketing(read, text, notation, lemmas, shape):
    (compound,) = read(text)
    assert (str(compound.analysis), " ".join(compound.lemmas), compound.shape) == (notation, lemmas, shape)


def test_a_spelling_that_the_lexicon_shows_carries_over_to_other_words(read):
    compounds = read("Grenze<N>#Fall\nGrenze<N>#Jäger\nSpeise<N>#Öl")
    assert [str(compound.analysis) for compound in compounds] == ["grenz+fall", "grenz+jäger", "speise+öl"]


def test_a_word_in_both_the_segments_and_the_treebank_counts_once(read):
    (compound,) = read("Tier<N>#-Arzt\nTier<N>#Arzt\t(n (nbase Tier) (nbase Arzt))")
    assert compound.tree.label == "n"


def test_a_tree_that_does_not_fit_its_segments_is_reported(read, caplog):
    (compound,) = read("# comment\nTier<N>#Arzt\t(n (nbase Tier))")
    assert compound.shape is None
    assert "rows.txt, line 2" in caplog.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_other_encodings_read_the_same(read, encoding):
    assert str(read("Tür+öl\r\n\r\n", encoding)[0].analysis) == "Tür+öl"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Haustür\tHaus+tor", "does not spell"),
        ("Haus++tür", "empty"),
        ("Haus+tür|s", "last part"),
        ("Haustür;Haus+tor", "does not spell"),
        ("Haustür Haus+tür", "expected an analysis"),
        ("haustür haus{N}+tor{N}", "does not spell"),
        ("haustür haus{N+tür{N}", "expected a part"),
        ("Haus<N>#", "empty"),
        ("Haus<N>#Tür\t(noun (nbase Haus)", "bracket"),
        ("A<N>#B<N>#C\t(n (t A) (t B) (t C))", "3 children"),
        ("(" * 500, "deep"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(read, row, cause):
    with pytest.raises(FileError, match=f"rows.txt, line 3: .*{cause}"):
        read(f"Tier+arzt\n\n{row}\n")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<sfx>n", "<sfx>s", "line 4: .*sfx"),
        ("(o (o o))", "(o o)", "line 4: .*3 parts"),
        ("</structure>", "", "line 9: .*not valid XML"),
        ('SYSTEM "ccformat.dtd">\n<ccorpus>', '[<!ENTITY e "x">]>\n<ccorpus>&e;', "line 3: .*undefined entity"),
    ],
)
def test_bad_xml_is_reported_with_its_line(read, old, new, message):
    with pytest.raises(FileError, match=message):
        read(XML.replace(old, new))


@given(st.lists(st.sampled_from([*"ab()+|\\#~@-{},\t \n", "<N>", "{N}"]), max_size=12).map("".join))
def test_any_text_is_read_or_refused_by_name(read, text):
    try:
        assert all(compound.analysis.word for compound in read(text))
    except FileError as error:
        assert error.path.endswith("rows.txt")
