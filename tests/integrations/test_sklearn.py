import pickle
import subprocess
import sys

import pytest
from sklearn.base import clone
from sklearn.feature_extraction.text import CountVectorizer, TfidfVectorizer
from sklearn.model_selection import GridSearchCV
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


def test_a_vectorizer_s_parameters_reach_its_analyzer_and_not_its_clone_s():
    vectorizer = CountVectorizer(analyzer=Analyzer("de"))
    other = clone(vectorizer).set_params(analyzer__lemmas=False, analyzer__keep_whole=False)
    assert other.build_analyzer()("Häuserfassaden") == ["häuser", "fassaden"]
    assert vectorizer.build_analyzer()("Häuserfassaden") == ["häuserfassade", "haus", "fassade"]
    assert [model.get_params()["analyzer__lemmas"] for model in (vectorizer, other)] == [True, False]
    assert repr(other) == f"CountVectorizer(analyzer={other.analyzer!r})"


def test_a_grid_search_finds_the_options_that_help():
    texts = ["Sommerkleid", "Gartenzaun", "Abendkleider", "Holzzäune"]
    grid = {
        "countvectorizer__analyzer__lemmas": [False, True],
        "countvectorizer__analyzer__rules": [texts, None],
    }
    model = make_pipeline(CountVectorizer(analyzer=Analyzer("de")), MultinomialNB())
    search = GridSearchCV(model, grid, cv=2, error_score="raise").fit(texts, ["fashion", "garden"] * 2)
    assert search.cv_results_["mean_test_score"].tolist() == [0.5, 0.5, 0.5, 1]


def test_new_parameters_keep_the_rules_and_wrong_ones_change_nothing(tmp_path, tiny_data):
    (tmp_path / "rules").write_text("Fu+ßball\n", "utf-8")
    analyzer = Analyzer("tiny", data=tiny_data, use_counts=False, lemmas=False, rules=tmp_path / "rules")
    (tmp_path / "rules").unlink()
    analyzer = clone(analyzer).set_params(method="frequency", keep_whole=False)
    for wrong in ({"lemma": True}, {"depth": "deep"}):
        with pytest.raises(ValueError, match="unknown"):
            analyzer.set_params(keep_whole=True, **wrong)
    assert (analyzer("Fußball"), analyzer.get_params()["method"]) == (["fu", "ssball"], "frequency")


def test_as_a_tokenizer_it_leaves_stop_words_and_ngrams_to_the_vectorizer():
    vectorizer = CountVectorizer(
        tokenizer=Analyzer(keep_whole=False),
        token_pattern=None,
        lowercase=False,
        stop_words=["und"],
        ngram_range=(2, 2),
    )
    assert list(vectorizer.fit(["Gartenzaun und Häuser"]).get_feature_names_out()) == ["garten zaun", "zaun haus"]
