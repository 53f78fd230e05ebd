"""Propose a language's lists from its counts.

`edges` gives the candidates and their evidence, and `models/lists.json` weighs it. `fit.lists` makes that file, which
is the same for every language. It has an entry for each of the three kinds of candidate:

    shared   the strings that several languages list, such as anti-. A last input says whether a candidate is one
    layers   the weights and the biases of a network with one hidden layer
    lists    the lists that a candidate may go on. The network gives the log odds of each against none
"""

from __future__ import annotations

import json
import logging
import math
from collections.abc import Mapping, Sequence, Set
from typing import Any

import numpy as np

from fuge.files.reading import DEFAULT_CODE_PAGE
from fuge.language.build.edges import IS_WORD, LOG_USES, Edges, Rows
from fuge.language.build.linkers import propose_linkers
from fuge.language.build.vocabulary import Vocabulary, propose_code_page
from fuge.language.folders import shipped_model

log = logging.getLogger("fuge")

MODEL = shipped_model("lists.json")
STOPWORDS = "stopwords"
LISTS = "prefixes", "particles", "confixes", "suffixes", "inflections", STOPWORDS
#: The keys of the affix file that are proposed, and the stopwords.
PROPOSED = "linkers", *LISTS, "capital_nouns", "code_page"
# Fewer words than this show too few affixes to tell them from chance.
MIN_WORDS = 2000
# A candidate is proposed if it is this likely to be on some list.
THRESHOLD = 0.45
# For a short start that is also a word, this is enough. If such a prefix is missed, plain words are cut after it,
# while a part that is listed by mistake is still cut where the other evidence is strong.
WORD_THRESHOLD, MAX_WORD_START = 0.15, 6
# One of the commonest words is no suffix if it has so many letters, however many words it ends.
FREE_LENGTH = 5
# So many of each list are named in the log.
_SHOWN = 8

Weights = Mapping[str, Mapping[str, Any]]


def propose_lists(counts: Mapping[str, int], linkers: Sequence[str], settled: Set[str]) -> dict[str, Any]:
    """What the counts show of each of PROPOSED that is not `settled`. `linkers` are those that are known."""
    found: dict[str, Any] = {}
    if "linkers" not in settled:
        found["linkers"] = linkers = propose_linkers(counts)
    vocabulary = Vocabulary(counts)
    if len(vocabulary.words) >= MIN_WORDS:
        if not set(LISTS) <= settled:
            found |= sort_candidates(candidates(vocabulary, linkers), linkers, json.loads(MODEL.read_text("utf-8")))
        found["capital_nouns"] = vocabulary.capital_nouns
    elif not set(LISTS) <= settled:
        log.info("the text is too short to propose affixes and stopwords; that takes %s words", f"{MIN_WORDS:,}")
    if (code_page := propose_code_page(counts)) != DEFAULT_CODE_PAGE or "capital_nouns" in found:
        found["code_page"] = code_page
    found = {key: value for key, value in found.items() if key not in settled}
    for key, value in found.items():
        log.info("proposed %s: %s", key, _summary(value))
    # An empty list would stand in the way of a later build from more text.
    return {key: value for key, value in found.items() if value != ()}


def candidates(vocabulary: Vocabulary, linkers: Sequence[str]) -> dict[str, Rows]:
    edges = Edges(vocabulary, linkers)
    return {"starts": edges.starts(), "ends": edges.ends(), "commonest": edges.commonest()}


def sort_candidates(kinds: Mapping[str, Rows], linkers: Sequence[str], weights: Weights) -> dict[str, tuple[str, ...]]:
    """Each of LISTS, commonest first."""
    lists: dict[str, list[str]] = {name: [] for name in LISTS}
    for kind, rows in kinds.items():
        for text, name, chance in _rated(rows, **weights[kind]):
            is_short_word = kind == "starts" and rows[text][IS_WORD] and len(text) <= MAX_WORD_START
            if chance > (WORD_THRESHOLD if is_short_word else THRESHOLD):
                lists[name].append(text)
    lists["suffixes"] = [
        text for text in lists["suffixes"] if len(text) < FREE_LENGTH or text not in kinds["commonest"]
    ]
    _settle_linked_ends(lists, kinds["ends"], linkers)
    return {name: tuple(texts) for name, texts in lists.items()}


def _settle_linked_ends(lists: dict[str, list[str]], ends: Rows, linkers: Sequence[str]) -> None:
    """An ending may look like a linker and a word, with or without a suffix before them.

    If the word mostly follows other letters, it is a head and the ending is none: -ing-s-tid. If it hardly ever does,
    it is listed too, so that nothing is cut before it: -s-kap.
    """
    bound = {*lists["suffixes"], *lists["inflections"]}
    words = [text for text, row in ends.items() if row[IS_WORD] and text not in bound and len(text) > 2]
    joints = {suffix + linker for suffix in ("", *lists["suffixes"]) for linker in linkers}
    for name in ("suffixes", "inflections"):
        kept: list[str] = []
        for text in lists[name]:
            tails = [word for word in words if text.endswith(word) and text.removesuffix(word) in joints]
            shares = {tail: math.exp(ends[text][LOG_USES] - ends[tail][LOG_USES]) for tail in tails}
            if min(shares.values(), default=1) > 0.5:
                kept += text, *(tail for tail in tails if shares[tail] > 0.8)
        lists[name] = list(dict.fromkeys(kept))


def _rated(
    rows: Rows, shared: Sequence[str], layers: Sequence[Any], lists: Sequence[str]
) -> list[tuple[str, str, float]]:
    """Each candidate with its likeliest list, and the chance that it is on any."""
    if not rows:
        return []
    (first, first_biases), (last, last_biases) = layers
    inputs = np.array([[*row, text in shared] for text, row in rows.items()])
    odds = np.exp(np.minimum(np.maximum(inputs @ first + first_biases, 0) @ last + last_biases, 50))
    return [(text, lists[own.argmax()], own.sum() / (1 + own.sum())) for text, own in zip(rows, odds, strict=True)]


def _summary(value: tuple[str, ...] | bool | str) -> str:
    if not isinstance(value, tuple):
        return str(value).lower()
    more = f" and {len(value) - _SHOWN} more" if len(value) > _SHOWN else ""
    return ", ".join(value[:_SHOWN]) + more or "none"
