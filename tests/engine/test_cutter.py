import pytest

from fuge import Splitter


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


@pytest.mark.parametrize("options", [{}, {"stopwords": False}, {"stopwords": False, "method": "frequency"}], ids=str)
def test_split_and_analyse_agree_on_an_ending_after_a_hyphen(small_data, options):
    danish = Splitter("small", data=small_data, **options)
    assert danish.split("tv-en") == danish.analyse("tv-en").segments == danish.candidates("tv-en")[0].segments
