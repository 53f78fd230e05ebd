import pickle
import subprocess
import sys

import pytest
from sklearn.base import clone
from sklearn.feature_extraction.text import CountVectorizer, TfidfVectorizer
from sklearn.naive_bayes import MultinomialNB
from sklearn.pipeline import make_pipeline

from fuge.integrations.sklearn import Analyzer


@pytest.mark.parametrize(
    ("options", "features"),
    [
        ({}, "haus häuserfassade haus fassade"),
        ({"keep_whole": False}, "haus haus fassade"),
        ({"lemmas": False}, "häuser häuserfassaden häuser fassaden"),
        ({"lemmas": False, "rules": ["Häuserfassaden"]}, "häuser häuserfassaden"),
    ],
)
def test_the_features_are_the_parts(options, features):
    assert Analyzer("de", **options)("Häuser, Häuserfassaden!") == features.split()


def test_a_pickled_model_classifies_unseen_compounds_in_a_new_process():
    model = clone(make_pipeline(TfidfVectorizer(analyzer=Analyzer("de")), MultinomialNB()))
    pickled = pickle.dumps(model.fit(["Sommerkleid", "Gartenzaun"], ["fashion", "garden"]))
    assert len(pickled) < 10_000
    program = "import pickle, sys; print(*pickle.load(sys.stdin.buffer).predict(['Holzzaun', 'Abendkleider']))"
    assert subprocess.check_output([sys.executable, "-c", program], input=pickled).split() == [b"garden", b"fashion"]


def test_as_a_tokenizer_it_leaves_stop_words_and_ngrams_to_the_vectorizer():
    vectorizer = CountVectorizer(
        tokenizer=Analyzer(keep_whole=False),
        token_pattern=None,
        lowercase=False,
        stop_words=["und"],
        ngram_range=(2, 2),
    )
    assert list(vectorizer.fit(["Gartenzaun und Häuser"]).get_feature_names_out()) == ["garten zaun", "zaun haus"]
