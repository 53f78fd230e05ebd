import pickle

import pytest

from fuge import Splitter


@pytest.fixture(scope="module")
def german():
    return Splitter("de")


@pytest.mark.parametrize(
    ("word", "lemmas", "lemma"),
    [
        ("Häuserfassade", "Haus Fassade", "Häuserfassade"),
        ("Holzwürmer", "Holz Wurm", "Holzwurm"),
        ("Kirchturm", "Kirche Turm", "Kirchturm"),
        ("FPÖ-Chefs", "FPÖ Chef", "FPÖ-Chef"),
        ("Umweltfreundliche", "Umwelt freundlich", "umweltfreundlich"),
        ("ging", "gehen", "gehen"),
    ],
)
def test_parts_and_the_whole_word_get_their_dictionary_forms(german, word, lemmas, lemma):
    analysis = pickle.loads(pickle.dumps(german.analyse(word)))
    assert (analysis.lemmas, analysis.lemma) == (tuple(lemmas.split()), lemma)
    assert (german.lemmatise_many([word]), german.whole_lemmas([word])) == ([analysis.lemmas], [lemma])
