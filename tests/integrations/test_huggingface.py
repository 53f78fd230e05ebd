import json
from itertools import pairwise

import pytest
from tokenizers import Tokenizer

from fuge import Splitter
from fuge.integrations.huggingface import mark, respect_boundaries

TEXT = "ein gartenzaun"
BYTE_LEVEL = {"type": "ByteLevel", "add_prefix_space": False, "trim_offsets": True, "use_regex": True}
METASPACE = {"type": "Metaspace", "replacement": "▁", "prepend_scheme": "always", "split": True}
BERT = {"type": "BertNormalizer", "clean_text": True, "handle_chinese_chars": True, "lowercase": True}


def byte_pairs():
    """All bytes as GPT-2 spells them, and a first merge that crosses the boundary."""
    printable = [*range(33, 127), *range(161, 173), *range(174, 256)]
    merges = [("n", "z"), *((word[:end], word[end]) for word in ("Ġgarten", "zaun") for end in range(1, len(word)))]
    tokens = [*map(chr, [*printable, *range(256, 512 - len(printable))]), *map("".join, merges)]
    model = {
        "type": "BPE",
        "vocab": {token: n for n, token in enumerate(tokens)},
        "merges": list(map(" ".join, merges)),
    }
    return {"pre_tokenizer": BYTE_LEVEL, "decoder": BYTE_LEVEL, "model": model}


def byte_pairs_after_a_space():
    return {**byte_pairs(), "pre_tokenizer": {**BYTE_LEVEL, "add_prefix_space": True}}


def unigram():
    tokens = ["<unk>", "▁", "▁ein", "▁gartenzaun", "▁garten", "zaun"]
    model = {"type": "Unigram", "unk_id": 0, "vocab": [[token, -1.0] for token in tokens]}
    return {"normalizer": {"type": "NFKC"}, "pre_tokenizer": METASPACE, "decoder": METASPACE, "model": model}


def word_pieces():
    vocab = {token: n for n, token in enumerate(["[UNK]", "ein", "gartenz", "##aun", "garten", "zaun"])}
    model = {"type": "WordPiece", "unk_token": "[UNK]", "continuing_subword_prefix": "##", "vocab": vocab}
    return {
        "normalizer": {**BERT, "strip_accents": None},
        "pre_tokenizer": {"type": "BertPreTokenizer"},
        "decoder": {"type": "WordPiece", "prefix": "##", "cleanup": True},
        "model": {**model, "max_input_chars_per_word": 100},
    }


def encoded(tokenizer, text):
    """The tokens, and the text that they decode to. tokenizers 1.0 encodes only once it is compiled."""
    ready = tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer
    ids = ready.encode(text).ids
    return [ready.id_to_token(n).lstrip("Ġ▁") for n in ids], ready.decode(ids)


@pytest.mark.parametrize(
    ("spec", "decoded"),
    [(byte_pairs, TEXT), (byte_pairs_after_a_space, " " + TEXT), (unigram, TEXT), (word_pieces, "ein garten zaun")],
)
def test_a_saved_tokenizer_keeps_a_boundary_that_it_crossed(tmp_path, spec, decoded):
    plain = Tokenizer.from_str(json.dumps({"version": "1.0", "added_tokens": [], **spec()}))
    respect_boundaries(plain).save(str(tmp_path / "tokenizer.json"))
    loaded = Tokenizer.from_file(str(tmp_path / "tokenizer.json"))
    tokens, text = encoded(loaded, mark(Splitter("de"), TEXT))
    assert (tokens[-2:], text) == (["garten", "zaun"], decoded)
    assert ("garten", "zaun") not in pairwise(encoded(plain, TEXT)[0])
    assert all(encoded(loaded, text) == encoded(plain, text) for text in (TEXT, " " + TEXT))
    assert respect_boundaries(loaded).to_str() == loaded.to_str()
