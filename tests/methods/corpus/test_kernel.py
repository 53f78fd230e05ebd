"""The fast paths give the answers of the general one."""

import random

import numpy as np
import pytest

from fuge import Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.methods.corpus.kernel.network import Network
from fuge.methods.corpus.layout import NETWORK_VALUES
from fuge.methods.corpus.method import MODEL
from fuge.methods.corpus.model import INPUTS, in_whole_numbers, read_model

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


@pytest.mark.parametrize("name", ["gate", "cut", "middle"])
def test_vector_instructions_change_no_number(name):
    arrays = in_whole_numbers(name, read_model(MODEL)[name])
    values = np.zeros(NETWORK_VALUES, dtype=np.int16)
    network = Network(*(array.data for array in arrays.values()), values.data)
    if not network.use_vectors:
        pytest.skip("this processor or build has none")
    for inputs in np.random.default_rng(0).integers(0, 256, (200, INPUTS[name])):
        outputs = []
        for network.use_vectors in (True, False):
            values[:] = 0
            values[: len(inputs)] = inputs
            network.run()
            outputs.append(values.tolist())
        assert outputs[0] == outputs[1]
        assert any(outputs[0][len(inputs) :])
