import pytest

from fuge.language.affixes import Affixes, read_affixes_and_keys
from fuge.language.build.affix_file import with_keys


def read(text):
    return read_affixes_and_keys("affixes.toml", text)[0]


def test_a_long_list_is_wrapped_under_a_comment_and_reads_back():
    suffixes = tuple(f"ö{'x' * size}" for size in range(30))
    text = with_keys(None, {"suffixes": suffixes, "capital_nouns": True})
    assert read(text) == Affixes(suffixes=suffixes, capital_nouns=True)
    assert max(map(len, text.splitlines())) < 110
    assert "# Derivational suffixes" in text


@pytest.mark.parametrize("old", ['linkers = ["e"]', "  'linkers'=[]", "linkers = [\n  \"]\",  # not [this]\n  'n',\n]"])
def test_a_list_is_replaced_where_it_stands_and_the_comments_stay(old):
    before, after = '# linkers = ["x"]\n', '  # mine\nprefixes = ["be"]\n'
    assert with_keys(before + old + after, {"linkers": ("s",)}) == before + 'linkers = ["s"]' + after
