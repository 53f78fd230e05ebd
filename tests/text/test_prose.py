"""Running text: only markers are added, and `join` takes just those out."""

import gzip
import random
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuge import OptionError, Splitter, join
from fuge.files.streams import BLOCK_SIZE

MARKERS = ["@@ ", "@@", "|", "+", "-", " ", "·", " ￭", "ss", "er", "#a#"]
PIECES = ["Wasserflasche", "Fußball", "LÃ¶sungsmittel", "FPÖ-", "@", " ", "\n", "\r", "<a ", ">", "\x01", "\u0308", "."]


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
        "\x1b[31mWasser¦flasche\x1b[0m",
        r'"L\u00f6sungsmittel Fu\u00DFball \ud83d\ude00 Fuß¦ball\u002c L\xf6sungsmittel Fuß¦ball\n"',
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
@given(st.lists(st.sampled_from(PIECES + MARKERS) | st.text(max_size=3)).map("".join), st.sampled_from(MARKERS))
def test_join_gives_any_text_back(tiny, text, marker):
    assert join(tiny.split_text(text, marker), marker) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_command_keeps_encoding_and_line_ends(split, run_fuge, encoding):
    original = "Der Fußball\r\n\r\n€ Lösungsmittel \rEnde".encode(encoding)
    marked = split(input=gzip.compress(original)).stdout
    assert marked == "Der Fuß@@ ball\r\n\r\n€ Lösungs@@ mittel \rEnde".encode(encoding)
    assert run_fuge("join", input=marked).stdout == original


@pytest.mark.parametrize("marker", ["@@ ", "·"])
def test_the_commands_give_back_mixed_encodings_and_undecodable_bytes(split, run_fuge, marker, tmp_path):
    pieces = [piece.encode(page, "ignore") for piece in [*PIECES, marker] for page in ("utf-8", "cp1252")]
    original = b"".join(random.Random(1).choices([*pieces, b"\x81", b"\xff", b"\xc3"], k=40_000))
    (tmp_path / "text").write_bytes(original)
    marked = split("--marker", marker, "--jobs=2", tmp_path / "text", input=b"").stdout
    assert f"Wasser{marker}flasche".encode() in marked
    assert run_fuge("join", "--marker", marker, input=marked).stdout == original


def test_a_tag_stays_whole_where_a_block_ends_inside_it(split, tmp_path):
    text = "\n" * (BLOCK_SIZE - 20) + '<img class="a"\n alt="Wasserflasche"\n>'
    (tmp_path / "page").write_text(text + "Fußball", "utf-8")
    assert split(tmp_path / "page").stdout == text + "Fuß@@ ball"
