"""tests/test_packaging.py checks the entry point, which needs an installed package."""

import pickle

import pytest
import spacy
from spacy.tokens import DocBin, Token

import fuge.integrations.spacy  # noqa: F401
from fuge import OptionError

TEXT = "Das Lösungsmittel von www.wasserflasche.de/gartenzaun"
PARTS = [("Das",), ("Lösungs", "mittel"), ("von",), ("www.wasserflasche.de/gartenzaun",)]


def pipeline(lang="de", **config):
    nlp = spacy.blank(lang)
    nlp.add_pipe("fuge", config=config)
    return nlp


def parts(doc):
    return [tuple(token._.parts) for token in doc]


def test_each_token_gets_its_parts():
    assert parts(pipeline()(TEXT)) == PARTS
    assert pipeline()(TEXT)[1]._.parts == ["Lösungs", "mittel"]
    assert parts(pipeline()("")) == []


def test_lemmas_come_on_request():
    assert pipeline(lemmas=True)("Häuserfassade")[0]._.part_lemmas == ["Haus", "Fassade"]


def test_the_language_is_the_pipelines_unless_the_config_names_one():
    with pytest.raises(OptionError, match="'xx'"):
        pipeline("xx")
    nlp = spacy.blank("xx")
    nlp.add_pipe("fuge", config={"lang": "de"})
    assert parts(nlp(TEXT)) == PARTS


def test_a_saved_pipeline_keeps_its_options_and_needs_no_file_of_rules(tmp_path):
    (tmp_path / "rules").write_text("Wasserflasche\n", "utf-8")
    nlp = pipeline(rules=str(tmp_path / "rules"), depth="top")
    nlp.to_disk(tmp_path / "saved")
    data = nlp.to_bytes()
    (tmp_path / "rules").unlink()
    for loaded in spacy.load(tmp_path / "saved"), type(nlp).from_config(nlp.config).from_bytes(data):
        assert parts(loaded("Wasserflasche Gartenzaun")) == [("Wasserflasche",), ("Garten", "zaun")]
        assert loaded.get_pipe("fuge").splitter.options.depth == "top"


def test_the_parts_come_back_from_other_processes():
    assert list(map(parts, pipeline().pipe([TEXT] * 6, n_process=2, batch_size=2))) == [PARTS] * 6


def test_the_parts_survive_a_docbin():
    nlp = pipeline()
    stored = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    assert list(map(parts, DocBin().from_bytes(stored).get_docs(nlp.vocab))) == [PARTS]


def test_an_unpickled_pipeline_registers_the_attribute():
    pickled = pickle.dumps(pipeline())
    Token.remove_extension("parts")
    assert parts(pickle.loads(pickled)(TEXT)) == PARTS
