"""Propose a language's lists from its counts.

`edges` gives the candidates and their evidence. `models/lists.json` weighs it: for each of the three kinds of
candidate and each list that it may go on, a bias and a weight for each number. They give the log odds of that list
against none. `fit.lists` makes the file, which is the same for every language and holds no word.
"""

from __future__ import annotations

import json
import logging
import math
from collections.abc import Mapping, Sequence, Set
from operator import mul
from typing import Any

from fuge.files.reading import DEFAULT_CODE_PAGE
from fuge.language.build.edges import Edges, Rows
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
# So many of each list are named in the log.
_SHOWN = 8

Weights = Mapping[str, Mapping[str, Sequence[float]]]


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
        for text, row in rows.items():
            odds = {name: math.exp(min(sum(map(mul, own, [1, *row])), 50)) for name, own in weights[kind].items()}
            if sum(odds.values()) > THRESHOLD / (1 - THRESHOLD):
                lists[max(odds, key=odds.__getitem__)].append(text)
    bound = {*lists["suffixes"], *lists["inflections"]}
    heads = [text for text in kinds["ends"] if text not in bound and len(text) > 2]
    joints = {suffix + linker for suffix in ("", *lists["suffixes"]) for linker in linkers}
    for name in ("suffixes", "inflections"):
        lists[name] = [text for text in lists[name] if not _ends_a_compound(text, joints, heads)]
    return {name: tuple(texts) for name, texts in lists.items()}


def _ends_a_compound(text: str, joints: Set[str], heads: Sequence[str]) -> bool:
    """In -ingstid, the boundary comes after the suffix and the linker."""
    return any(text.endswith(head) and text.removesuffix(head) in joints for head in heads)


def _summary(value: tuple[str, ...] | bool | str) -> str:
    if not isinstance(value, tuple):
        return str(value).lower()
    more = f" and {len(value) - _SHOWN} more" if len(value) > _SHOWN else ""
    return ", ".join(value[:_SHOWN]) + more or "none"
