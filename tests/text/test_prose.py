"""Running text: only markers are added, and `join` takes just those out."""

import gzip
import lzma
import random
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import OptionError, Splitter, join
from fuge.files.reading import Passage
from fuge.files.streams import BLOCK_SIZE
from fuge.text.markup import with_whole_markup

MARKERS = ["@@ ", "@@", "|", "+", "-", " ", "·", " ￭", "ss", "er", "#a#"]
PIECES = ["Wasserflasche", "Fußball", "LÃ¶sungsmittel", "FPÖ-", "@", " ", "\n", "\r", "<a ", ">", "\x01", "\u0308", "."]
MARKUP = ["<script>", "</script>", "<!--", "-->", "{{", "}}", "```\n", 'b="', '"', '":1', "](", ")", "&#252;"]


@pytest.fixture(scope="module")
def tiny(tiny_data):
    return Splitter("tiny", data=tiny_data, method="frequency")


@pytest.fixture
def split(run_fuge, tiny_data):
    return lambda *more, **options: run_fuge(
        "split", "--lang=tiny", "--data", tiny_data, "--method=frequency", "--text", *more, **options
    )


@pytest.mark.parametrize(
    "marked",
    [
        "Die  Wasser¦flasche,\t„Fuß¦ball“ und (Lösungs¦mittel).\r\n",
        "WASSER¦FLASCHE/Fuß¦ball",
        '<a title="Wasserflasche > Fußball">Wasser¦flasche</a>',
        '<img\n  alt="Wasserflasche"\n> <!-- Fußball --> <script>Fußball</script> Fuß¦ball',
        "<img alt='a > Wasserflasche'>\n<input disabled\n name=\"wasserflasche\" onclick='a < wasserflasche'>Fuß¦ball",
        "<SCRIPT>'<script>' + wasserflasche</SCRIPT > Fuß¦ball <code>wasserflasche</code> <?php\n\nwasserflasche ?>",
        "Ein <script> im Fuß¦ball, <!-- und {{ Wasser¦flasche <style>wasserflasche</style> Fuß¦ball",
        '<script src="a"/>Fuß¦ball<script></script>',
        "K&#252;wasserflasche wasserflasche&#xFC; K%C3%BCwasserflasche Fuß¦ball&#160;Fuß¦ball&#8211;Fuß¦ball&#x2013;",
        '[Fuß¦ball](wasserflasche "Fußball") ![Fuß¦ball](a_(b)/wasserflasche) [Fuß¦ball][wasserflasche]',
        "[wasserflasche]: #wasserflasche\n[^1]: Wasser¦flasche\n[Fuß¦ball]: eine Wasser¦flasche",
        "`a wasserflasche` Fuß¦ball\n```sh\nwasserflasche\n\n```\nFuß¦ball\n~~~\nwasserflasche\n~~~",
        "``Fuß¦ball'' und ``Fuß¦ball'', geht`s Fuß¦ball wie`s",
        "{{ wasserflasche }} {% if\nwasserflasche %}Fuß¦ball <%= wasserflasche %> ${ wasserflasche }",
        r"{wasserflasche} %(wasserflasche)s $wasserflasche \emph{Fuß¦ball}",
        '{"wasserflasche": "Fuß¦ball", "der Fußball" : ["Fuß¦ball", {"fußball":\n1}]}',
        'Er sagte "Fuß¦ball": eine Wasser¦flasche',
        "./wasserflasche /usr/wasserflasche wasserflasche/bild.png Fuß¦ball /Wasser¦flasche",
        "\x1b[31mWasser¦flasche\x1b[0m",
        r'"L\u00f6sungsmittel Fu\u00DFball \ud83d\ude00 Fuß¦ball\u002c L\xf6sungsmittel Fuß¦ball\n"',
        "_Wasser¦flasche_, __Fuß¦ball__ _wasserflasche _wasserflasche_neu_ _3fa9wasserflasche_",
        r'{"x":"Fuß¦ball\nWasser¦flasche\r\n\tFuß¦ball\nWasserflasche.de \nWasserflasche\u00f6"} \twasserflasche',
        "Code:\n\n    wasser¦flasche\n",
        "3 < 4 Wasser¦flasche > 2",
        "https://example.org/Wasserflasche?q=Fußball, www.wasserflasche.example [Fuß¦ball](http://x/Fußball)",
        "wasserflasche@example.org @wasserflasche wasserflasche.de Wasserflasche.pdf",
        "1.000,50 2020-2021 3fa9wasserflasche wasserflasche_neu L&ouml;sungsmittel Fuß¦ball&nbsp;Fuß¦ball",
        "Санкт-Петербург 東京-大阪 FPÖ-¦Chef",
        "LÃ¶sungs¦mittel FuÃŸ¦ball Was\xadser¦flasche " + unicodedata.normalize("NFD", "Lösungs¦mittel"),
    ],
)
def test_compounds_are_marked_and_all_else_stays_whole(tiny, marked):
    assert tiny.split_text(marked.replace("¦", ""), "¦") == marked
    assert join(marked, "¦") == marked.replace("¦", "")


def test_the_lexicon_says_which_script_is_foreign(tmp_path):
    (tmp_path / "counts").write_text("900\tвода\n900\tпровод\n", "utf-8")
    russian = Splitter(lexicon=tmp_path / "counts", method="frequency")
    assert russian.split_text("водапровод FPÖ-Chef") == "вода@@ провод FPÖ-Chef"


def test_a_marker_in_the_text_is_doubled_unless_that_is_turned_off(tiny):
    assert tiny.split_text("a@@ b Fußball") == "a@@ @@ b Fuß@@ ball"
    assert tiny.split_text("der Fußball", " ", escape=False) == "der Fuß ball"
    assert tiny.split_text("FPÖ-Chef Fußball", "-") == "FPÖ---Chef Fuß-ball"


@pytest.mark.parametrize("marker", ["", "a\nb", None])
def test_a_marker_that_cannot_work_is_refused(tiny, marker):
    with pytest.raises(OptionError, match="marker"):
        tiny.split_text("Fußball", marker)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(PIECES + MARKUP + MARKERS) | st.text(max_size=3)).map("".join), st.sampled_from(MARKERS)
)
def test_join_gives_any_text_back(tiny, text, marker):
    assert join(tiny.split_text(text, marker), marker) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_command_keeps_encoding_and_line_ends(split, run_fuge, encoding):
    original = "Der Fußball\r\n\r\n€ Lösungsmittel \rEnde".encode(encoding)
    marked = split(input=gzip.compress(original)).stdout
    assert marked == "Der Fuß@@ ball\r\n\r\n€ Lösungs@@ mittel \rEnde".encode(encoding)
    assert run_fuge("join", input=marked).stdout == original


@pytest.mark.parametrize("marker", ["@@ ", "·"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_commands_give_back_any_text(split, run_fuge, marker, encoding, tmp_path):
    text = "Lösung\n" + "".join(random.Random(1).choices([*PIECES, *MARKUP, marker], k=40_000))
    original = text.encode(encoding, "ignore")
    (tmp_path / "text").write_bytes(original)
    marked = split("--marker", marker, "--jobs=2", tmp_path / "text", input=b"").stdout
    assert f"Wasser{marker}flasche".encode() in marked
    assert run_fuge("join", "--marker", marker, input=marked).stdout == original


def test_a_tag_stays_whole_where_a_block_ends_inside_it(split, tmp_path):
    text = "\n" * (BLOCK_SIZE - 20) + '<img class="a"\n alt="Wasserflasche"\n>'
    (tmp_path / "page").write_text(text + "Fußball", "utf-8")
    assert split(tmp_path / "page").stdout == text + "Fuß@@ ball"


@pytest.mark.parametrize(("opener", "closer"), [("<style>", "</style>"), ("<a\nb='", "'>"), ("```", "```")])
def test_markup_of_many_blocks_stays_whole(split, opener, closer):
    text = f"<!--\nFußball --> <a\n>\n{opener}\n" + "wasserflasche\n" * 20_000 + f"Fußball {closer}\n"
    assert split(input=f"{text}Fußball\n{text}").stdout == f"{text}Fuß@@ ball\n{text}"


def test_an_opener_that_is_never_closed_hides_no_prose(split):
    assert split(input="<script>\n" + "Fußball\n" * 20_000).stdout == "<script>\n" + "Fuß@@ ball\n" * 20_000


@settings(max_examples=300)
@given(st.lists(st.sampled_from(["Fußball", " ", "\n", "\n", "<a ", ">", *MARKUP])).map("".join))
def test_lines_that_arrive_one_by_one_give_the_same_as_all_at_once(tiny, text):
    passages = with_whole_markup(Passage(line, "utf-8") for line in text.splitlines(keepends=True))
    assert "".join(tiny.split_text(passage.text) for passage in passages) == tiny.split_text(text)


@pytest.mark.parametrize("name", ["markup.html", "long-script.html.xz"])
def test_only_the_prose_of_a_page_is_cut(run_fuge, name):
    path = Path(__file__).with_name(name)
    page = (lzma.decompress(path.read_bytes()) if name.endswith(".xz") else path.read_bytes()).decode()
    marked = run_fuge("split", "--text", path).stdout
    assert marked == page.replace("Haustür", "Haus@@ tür")
    assert run_fuge("join", input=marked).stdout == page


@pytest.mark.parametrize("marker", ["@@ ", "@@", "|", "·", " ￭", "\xad", "&shy;", "<wbr>", "\ufdd0"])
def test_a_second_run_without_escapes_changes_nothing(marker):
    german = Splitter("de")
    once = german.split_text("Die Wasserflasche, der FPÖ-Chef und die Hauptbahnhofsuhr.", marker, escape=False)
    assert f"Wasser{marker}flasche" in once
    assert german.split_text(f"{once} Haustür", marker, escape=False) == f"{once} Haus{marker}tür"


def test_spaces_and_hyphens_as_markers_are_not_doubled(tiny):
    assert tiny.split_text("FPÖ-Chef Buch-Wasserflasche", "-", escape=False) == "FPÖ-Chef Buch-Wasser-flasche"
