"""The real tokenizers of mBERT and roberta-base. Their files are downloaded once, without the weights."""

import json
import shutil
from itertools import accumulate

import pytest

from fuge import FileError, Splitter
from fuge.integrations.huggingface import MARKER, mark, respect_boundaries, save_with_boundaries

transformers = pytest.importorskip("transformers")

MBERT, ROBERTA = "google-bert/bert-base-multilingual-cased", "FacebookAI/roberta-base"
UNMARKED = ["ein Haus", " ein  Haus\n", "a</s></s>b", "<s>a </s> </s> b<mask> c <mask>", "[CLS]a[SEP][SEP] [MASK]", ""]


def download(name, folder):
    """A model's folder, as far as its tokenizer needs it."""
    from huggingface_hub import hf_hub_download

    try:
        paths = [hf_hub_download(name, file) for file in ("config.json", "tokenizer_config.json", "tokenizer.json")]
    except Exception as error:  # which one depends on the release and on how the network fails
        pytest.skip(f"the tokenizer of {name} cannot be downloaded from Hugging Face ({type(error).__name__})")
    for path in paths:
        shutil.copy(path, folder)


@pytest.fixture(
    scope="module",
    params=[(MBERT, {}), (ROBERTA, {}), (ROBERTA, {"add_prefix_space": True})],
    ids=["mbert", "roberta", "roberta-after-a-space"],
)
def before_and_after(request, tmp_path_factory):
    name, options = request.param
    download(name, folder := tmp_path_factory.mktemp("model"))
    original = transformers.AutoTokenizer.from_pretrained(folder, padding_side="left", **options)
    original.add_special_tokens({"additional_special_tokens": ["<own>"]})
    original.chat_template = "{{ messages[0].content }}<own>"
    save_with_boundaries(original, folder)
    return original, transformers.AutoTokenizer.from_pretrained(folder)


def letters(tokenizer, text):
    return [token.removeprefix("##").lstrip("Ġ") for token in tokenizer.tokenize(text)]


def test_auto_tokenizer_keeps_the_boundaries_that_the_original_crosses(before_and_after):
    original, loaded = before_and_after
    splitter, crossed = Splitter("de"), 0
    for word in ("Gartenzaun", "Hausarzt", "Arbeitsamt", "Weinessig", "Autoreifen", "Regenschirm"):
        first, _ = splitter.split(word)
        tokens = letters(loaded, mark(splitter, word))
        assert "".join(tokens) == word and first in accumulate(tokens)
        crossed += first not in accumulate(letters(original, word))
    assert crossed


def test_unmarked_text_and_special_tokens_are_encoded_as_before(before_and_after):
    original, loaded = before_and_after
    for options in ({"padding": True, "return_offsets_mapping": True}, {"truncation": True, "max_length": 8}):
        assert loaded(UNMARKED, **options) == original(UNMARKED, **options)
        assert loaded(UNMARKED, UNMARKED[::-1], **options) == original(UNMARKED, UNMARKED[::-1], **options)


def test_the_settings_are_kept(before_and_after):
    original, loaded = before_and_after
    assert loaded.model_max_length == 512 and loaded.special_tokens_map == original.special_tokens_map
    assert sorted(loaded.all_special_ids) == sorted(original.all_special_ids) and len(loaded) == len(original)
    assert loaded.apply_chat_template([{"role": "user", "content": "a"}], tokenize=False) == "a<own>"


def test_a_folder_whose_cut_auto_tokenizer_would_drop_is_not_saved_in_silence(tmp_path):
    download(ROBERTA, tmp_path)
    original = transformers.AutoTokenizer.from_pretrained(tmp_path)
    (tmp_path / "config.json").write_text(json.dumps({"model_type": "qwen2"}))
    try:
        save_with_boundaries(original, tmp_path)
        loader = transformers.AutoTokenizer  # earlier releases trust the folder
    except FileError as error:
        assert "PreTrainedTokenizerFast.from_pretrained" in str(error)
        loader = transformers.PreTrainedTokenizerFast
    assert "".join(letters(loader.from_pretrained(tmp_path), f"Haus{MARKER}arzt")) == "Hausarzt"


def test_what_is_no_tokenizer_is_refused():
    with pytest.raises(TypeError, match="but got str"):
        respect_boundaries(MBERT)
