import json
import lzma
from pathlib import Path

import pytest

from fuge import FileError, OptionError, Splitter
from fuge.methods.wfst.lemmatiser import Lemmatiser
from fuge.methods.wfst.model import encode_model, read_model, shipped_model
from fuge.methods.wfst.settings import PRESETS, Settings, read_settings
from fuge.words.notation import parse

VERSION1 = Path(__file__).with_name("version1")
STORED = (VERSION1 / "tiny.model").read_bytes()


def rewritten(**changes):
    header, _, body = STORED.partition(b"\n")
    return header + b"\n" + lzma.compress(json.dumps({**json.loads(lzma.decompress(body)), **changes}).encode())


def test_a_model_of_version_1_is_read_with_its_settings():
    model = read_model(VERSION1 / "tiny.model")
    assert model.settings == read_settings(VERSION1 / "settings.toml", Settings())
    assert (model.settings.backoff, model.settings.boundary_cost) == (False, 0.5)
    assert Splitter(method="wfst", model=VERSION1 / "tiny.model").split("Tintenregal") == ("Tinten", "regal")


def test_a_model_survives_being_written_and_read(tmp_path):
    model = read_model(VERSION1 / "tiny.model")
    (tmp_path / "copy").write_bytes(encode_model(model))
    assert read_model(tmp_path / "copy") == model


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a model"),
        (b"\x80\x04\x95 a pickle", "not a model"),
        (STORED[:-20], "damaged"),
        (STORED[:100] + b"xx" + STORED[102:], "damaged"),
        (STORED.replace(b"fuge-model 1", b"fuge-model 2"), "upgrade fuge"),
        (rewritten(heads={"haus": -1}), "heads holds something other than counts"),
        (rewritten(modifiers={"haus": 3}), "modifiers holds something other than counts"),
        (rewritten(settings={"weights": 7}), "damaged"),
        (rewritten(more={}), "damaged"),
    ],
    ids=range(9),
)
def test_a_damaged_or_later_model_gets_a_clear_error(tmp_path, data, cause):
    (path := tmp_path / "bad.model").write_bytes(data)
    with pytest.raises(FileError, match=f"bad.model: .*{cause}"):
        read_model(path)


def test_the_presets_differ_as_in_the_thesis():
    assert {name: (s.weights, s.heads_as_modifiers, s.unknown_words) for name, s in PRESETS.items()} == {
        "M1": (False, "never", False),
        "M2": (True, "never", False),
        "M3": (True, "bare", False),
        "M4": (True, "alike", False),
        "M5": (True, "never", True),
        "M6": (True, "alike", True),
    }


def test_settings_print_as_toml_that_reads_back(tmp_path):
    (path := tmp_path / "settings.toml").write_text(PRESETS["M1"].as_toml())
    assert read_settings(path, Settings()) == PRESETS["M1"]


@pytest.mark.parametrize(
    "values", [{"preset": "M7"}, {"weights": "maybe"}, {"unknown_cost": "nan"}, {"boundary_cost": -1}, {"colour": 1}]
)
def test_a_wrong_setting_is_refused_by_name(values):
    with pytest.raises(OptionError, match=next(iter(values))):
        Settings().updated(values)


@pytest.mark.parametrize(
    ("notation", "lemmas"),
    [
        ("Farb+tinte|n+verbrauch", ("farbe", "tinte", "verbrauch")),
        ("Büch|er+wurm", ("buch", "wurm")),
        ("Bücher+farb", ("buch", "farb")),
        ("EU-+Maß", ("eu", "maß")),
    ],
)
def test_the_lemmatiser_changes_only_what_the_annotation_showed(notation, lemmas):
    assert Lemmatiser(read_model(VERSION1 / "tiny.model")).lemmas(parse(notation)) == lemmas


def test_the_shipped_model_knows_german_lemmas():
    lemmatiser = Lemmatiser(read_model(shipped_model("wfst/de.model")))
    assert lemmatiser.lemmas(parse("Schul+männ|er+geschicht|s+buch")) == ("schule", "mann", "geschichte", "buch")
