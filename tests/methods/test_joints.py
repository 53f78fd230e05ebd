import pytest

from fuge import Splitter
from fuge.methods.joints import letter_runs


@pytest.mark.parametrize(
    ("word", "runs"), [("", []), ("12", []), ("haus", [(0, 4)]), ("(a-bc)1d", [(1, 2), (3, 5), (7, 8)])]
)
def test_runs_are_the_stretches_of_letters(word, runs):
    assert letter_runs(word) == runs


@pytest.mark.parametrize(
    "notation",
    [
        "FPÖ-+Chef",
        "FPÖ\u2011+Chef",
        "EU-+Lösung|s+mittel",
        "100-+Meter-+Lauf",
        "100+jährig",
        r"C\+\+-+Compiler",
        "(Wasser+flasche),",
        "Wasser+flasche-",
        "80er",
        "5km",
        "1914-1918",
        "-Haus",
        "Haus-",
        "Haus--Tür",
        "---",
    ],
)
def test_hyphens_and_numbers_cut_only_between_parts(notation):
    word = notation.replace(r"\+", "\0").replace("+", "").replace("|", "").replace("\0", "+")
    assert Splitter("de").notate_many([word]) == [notation]


def test_an_ending_after_a_hyphen_is_no_part():
    assert Splitter("hu").split("EU-ban") == ("EU-ban",)


def test_depth_top_keeps_the_last_hyphen_alone():
    assert Splitter("de", depth="top").split("100-Meter-Wasserflasche") == ("100-Meter-", "Wasserflasche")
