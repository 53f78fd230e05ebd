"""A Hugging Face tokenizer whose tokens never cross a boundary, and which can still be saved.

A tokenizer with a step in Python cannot be saved. So `mark` puts a marker into the text beforehand, and
the tokenizer only learns to cut there and drop it.
"""

from __future__ import annotations

import json
import os
from typing import Any

from tokenizers import Tokenizer

from fuge import FileError, Splitter
from fuge.files.streams import StrPath

# Unicode sets this noncharacter aside for a program's own use. Unlike a control character, it survives
# the usual normalizers.
MARKER = "\ufdd0"

_CUT_AT_MARKER = {"type": "Split", "pattern": {"String": MARKER}, "behavior": "Removed", "invert": False}
# Puts a space before a text that has none, as `add_prefix_space` does. A normalizer would put one into special tokens.
_PREFIX_SPACE = {"type": "Metaspace", "replacement": " ", "prepend_scheme": "always", "split": False}
# What a tokenizer of transformers holds beside its tokenizer.json and its special tokens.
_SETTINGS = (
    "chat_template",
    "clean_up_tokenization_spaces",
    "model_input_names",
    "model_max_length",
    "padding_side",
    "split_special_tokens",
    "truncation_side",
)


def mark(splitter: Splitter, text: str) -> str:
    """`text` with a marker at each boundary, for a tokenizer from `respect_boundaries`."""
    return splitter.split_text(text, MARKER, escape=False)


def respect_boundaries(tokenizer: Any) -> Any:
    """A copy of `tokenizer` that cuts at each marker. It has the same vocabulary.

    It takes a `tokenizers.Tokenizer` or a tokenizer of transformers, and gives the same kind.
    """
    if isinstance(tokenizer, Tokenizer):
        return _with_cut(tokenizer)
    if not hasattr(tokenizer, "backend_tokenizer"):
        raise TypeError(f"expected a tokenizer that has a tokenizer.json, but got {type(tokenizer).__name__}")
    from transformers import PreTrainedTokenizerFast

    # A model's own class, such as BertTokenizer, builds its steps afresh when it is loaded. This one keeps them.
    settings = {name: getattr(tokenizer, name) for name in _SETTINGS} | tokenizer.special_tokens_map
    if extra := getattr(tokenizer, "extra_special_tokens", None):
        settings["extra_special_tokens"] = extra
    return PreTrainedTokenizerFast(tokenizer_object=_with_cut(tokenizer.backend_tokenizer), **settings)


def save_with_boundaries(tokenizer: Any, folder: StrPath) -> None:
    """Save `respect_boundaries` of a transformers tokenizer, and make sure that `AutoTokenizer` loads it so."""
    from transformers import AutoTokenizer

    os.makedirs(folder, exist_ok=True)  # if it is a file, transformers would only log that
    respect_boundaries(tokenizer).save_pretrained(folder)
    loaded = AutoTokenizer.from_pretrained(folder)
    if _CUT_AT_MARKER not in _steps(json.loads(loaded.backend_tokenizer.to_str())):
        raise FileError(
            folder,
            f"the tokenizer is saved, but for this kind of model AutoTokenizer insists on {type(loaded).__name__}, "
            "which drops the cut; load it with PreTrainedTokenizerFast.from_pretrained",
        )


def _with_cut(tokenizer: Tokenizer) -> Tokenizer:
    spec = json.loads(tokenizer.to_str())
    steps = _steps(spec)
    if _CUT_AT_MARKER not in steps:
        # ByteLevel would respell the marker, so it comes after the cut. Metaspace would take a part for a new word.
        at = next((at for at, step in enumerate(steps) if step["type"] == "ByteLevel"), len(steps))
        steps.insert(at, _CUT_AT_MARKER)
        for step in steps[at + 1 : at + 2]:
            if step.get("add_prefix_space"):  # it would put its space before each part
                step["add_prefix_space"] = False
                steps.insert(at, _PREFIX_SPACE)
        spec["pre_tokenizer"] = {"type": "Sequence", "pretokenizers": steps}
    return Tokenizer.from_str(json.dumps(spec))


def _steps(spec: dict[str, Any]) -> list[dict[str, Any]]:
    first = spec.get("pre_tokenizer")
    return list(first["pretokenizers"]) if first and first["type"] == "Sequence" else [first] if first else []
