"""A batch takes answers that were worked out ahead or remembered, and `analyse` never does."""

import random

import pytest

from fuge import Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.runtime.batch import SLOTS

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


@pytest.mark.parametrize("call", ["tokenize", "lemmatise_text", "terms", "query", "keywords", "notate_text"])
def test_a_remembered_word_gets_the_answer_of_a_new_one_wherever_it_stands(call):
    texts = ["Ein Ausgang", "Ein- und Ausgang", "die Haustüren, die", "Haustüren die", "Lehrer Lehrer*innen", "Ein"]
    used = Splitter("de")
    for text in texts:
        used.split_many(text.split()), used.split_text(text)
        assert getattr(used, call)(text) == getattr(used.with_rules(None), call)(text)


def test_answers_stay_right_when_the_memory_fills_up():
    words = [str(number % (SLOTS + 100)) for number in range(SLOTS + 300)] + ["0", "Haustür"] * 2
    assert Splitter("de").notate_many(words) == [word.replace("Haus", "Haus+") for word in words]
