"""A batch takes answers that were worked out ahead or remembered, and `analyse` never does."""

import random

import pytest

from fuge import Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon

GLUE = ["", "", "", "s", "ß", "ae", "-", "--", "\u2011", "3", "100", "-2-", ".", ".-", ")-", "'", "²", "\u00ad", "+"]


@pytest.mark.parametrize("lang", ["de", "da"])
@pytest.mark.parametrize("options", [{}, {"depth": "full"}, {"depth": "top"}, {"force_split": True}], ids=str)
def test_a_batch_gets_the_answers_of_single_words(lang, options):
    splitter, draw = Splitter(lang, **options), random.Random(lang)
    affixes = splitter.pipeline.language.affixes
    known = [
        *list(read_lexicon(find_language(lang).lexicon))[:20_000],
        *100 * [*affixes.inflections, *affixes.suffixes],
    ]
    words = [
        draw.choice([str, str, str.lower, str.upper, str.capitalize])(
            "".join(draw.choice(GLUE) + part for part in draw.sample(known, draw.randint(1, 3)))
        )
        for _ in range(1500)
    ]
    analyses = [splitter.analyse(word) for word in words]
    assert splitter.notate_many(words) == [str(analysis) for analysis in analyses]
    assert splitter.split_many(words) == [analysis.segments for analysis in analyses]
