"""The many names of one language."""

import shutil

import pytest

from fuge import OptionError
from fuge.evaluation.sets import named_language
from fuge.language.folders import find_language


@pytest.mark.parametrize(
    ("name", "others"),
    [
        ("de", ["DE", "de-DE", "de_CH", "de-Latn-AT", "de-CH-1996", "de_DE.UTF-8@euro", "deu", "ger", "German"]),
        ("nb", ["no", "no-NO", "nob", "Norwegian Bokmål"]),
        ("sv", ["sv-FI", "swe", "svenska"]),
    ],
)
def test_codes_regions_and_names_mean_one_language(name, others):
    assert {find_language(other) for other in others} == {find_language(name)}


@pytest.mark.parametrize("name", ["de-med", "de-shop", "xx-DE", "de-Cyrl", "../de"])
def test_other_names_are_not_guessed_at(name):
    with pytest.raises(OptionError, match=name):
        find_language(name)


@pytest.mark.parametrize(
    ("own", "asked"), [("de-CH", "de-CH"), ("de-CH", "de_ch"), ("German", "german"), ("fr", "fr-CA")]
)
def test_a_users_own_language_wins(tiny_data, tmp_path, own, asked):
    (tmp_path / "lex").mkdir()
    lexicon = shutil.copy(tiny_data / "lex/tiny.tsv.xz", tmp_path / f"lex/{own}.tsv.xz")
    assert find_language(asked, tmp_path).lexicon == lexicon
    assert find_language("de-AT", tmp_path) == find_language("de")


def test_build_keeps_a_region_apart_and_takes_a_name_for_its_code(run_fuge, tmp_path):
    for lang in ("de-CH", "German"):
        run_fuge("build", lang, "-", "--out", tmp_path, "--use-vectors=no", input="Haus", check=True)
    assert {path.name for path in (tmp_path / "lex").iterdir()} == {"de-CH.tsv.xz", "de.tsv.xz"}


def test_the_name_of_a_gold_file_may_hold_any_of_them():
    assert named_language(["de_CH.news.tsv", "german.csv", "deu.shop.tsv"], None) == "de"
