"""A Hugging Face tokenizer whose tokens never cross a boundary, and which can still be saved.

A tokenizer with a step in Python cannot be saved. So `mark` puts a marker into the text beforehand, and
the tokenizer only learns to cut there and drop it.
"""

from __future__ import annotations

import json

from tokenizers import Tokenizer

from fuge import Splitter

# Unicode sets this noncharacter aside for a program's own use. Unlike a control character, it survives
# the usual normalizers.
MARKER = "\ufdd0"

_CUT_AT_MARKER = {"type": "Split", "pattern": {"String": MARKER}, "behavior": "Removed", "invert": False}


def mark(splitter: Splitter, text: str) -> str:
    """`text` with a marker at each boundary, for a tokenizer from `respect_boundaries`."""
    return splitter.split_text(text, MARKER, escape=False)


def respect_boundaries(tokenizer: Tokenizer) -> Tokenizer:
    """A copy of `tokenizer` that cuts at each marker. It has the same vocabulary."""
    spec = json.loads(tokenizer.to_str())
    earlier = spec.get("pre_tokenizer")
    steps = earlier["pretokenizers"] if earlier and earlier["type"] == "Sequence" else [earlier] if earlier else []
    if _CUT_AT_MARKER not in steps:
        # ByteLevel would respell the marker, so it comes after the cut. Metaspace would take a part for a new word.
        steps.insert(
            next((at for at, step in enumerate(steps) if step["type"] == "ByteLevel"), len(steps)), _CUT_AT_MARKER
        )
        spec["pre_tokenizer"] = {"type": "Sequence", "pretokenizers": steps}
    for step in steps:
        # It would put its space before each part, so the normalizer adds the one before the text.
        if step["type"] == "ByteLevel" and step.get("add_prefix_space"):
            step["add_prefix_space"] = False
            normalizers = [*filter(None, [spec.get("normalizer")]), {"type": "Prepend", "prepend": " "}]
            spec["normalizer"] = {"type": "Sequence", "normalizers": normalizers}
    return Tokenizer.from_str(json.dumps(spec))
