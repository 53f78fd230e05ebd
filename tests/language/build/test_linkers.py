import random
from itertools import product

import pytest

from fuge.language.build.linkers import propose_linkers
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon


def invented_language(linkers):
    """Words of random letters. Each modifier takes one of `linkers` before each of three heads."""
    draw = random.Random(1)
    words = ["".join(draw.choices("abdegiklmnoprstu", k=6)) for _ in range(120)]
    compounds = [
        word + linkers[n % len(linkers)] + head for n, word in enumerate(words) for head in draw.sample(words, 3)
    ]
    return words, dict.fromkeys(words, 20) | dict.fromkeys(compounds, 1)


@pytest.mark.parametrize(
    ("used", "found"), [([""], ()), (["", "o"], ("o",)), (["", "u", "ka", "ka"], ("ka", "u")), (["", "ens"], ("ens",))]
)
def test_the_linkers_of_an_invented_language_are_found_commonest_first(used, found):
    assert propose_linkers(invented_language(used)[1]) == found


def test_a_prefix_of_heads_is_no_linker():
    words, counts = invented_language(["", "be"])
    assert propose_linkers(counts | {"be" + word: 5 for word in words}) == ()


def test_ellipses_alone_give_a_linker_away():
    words = ["Lösung", "Arbeit", "Zeitung"]
    assert propose_linkers({word + end: 1 for word, end in product(words, ["", "s-"])}) == ("s",)


@pytest.mark.parametrize("counts", [{}, {"-": 1, "a-": 1, "12": 1}, {"Arbeit": 9, "Markt": 9, "Arbeitsmarkt": 1}])
def test_too_little_evidence_gives_none(counts):
    assert propose_linkers(counts) == ()


@pytest.mark.parametrize(("lang", "linkers"), [("nl", ("s", "en")), ("nb", ("s", "e"))])
def test_the_common_linkers_of_real_languages_are_found(lang, linkers):
    assert propose_linkers(read_lexicon(find_language(lang).lexicon)) == linkers
