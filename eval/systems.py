"""The systems that the scripts compare: fuge's configurations, and the peers. Each answers a gold set."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from fuge import Analysis, Splitter
from fuge.evaluation.results import GoldSet
from fuge.words.folding import fold, fold_with_offsets
from peers import Peer

# These sets hold compounds only, mostly with the top boundary alone.
COMPOUNDS_ONLY = ("wikidata", "dasem")

_BASIC = {"method": "fewest", "use_vectors": False}
_COUNTS = {"method": "frequency", "use_vectors": False}
# The six configurations of Oberländer (2016), under his names.
THESIS: dict[str, dict[str, Any]] = {
    "basic": {**_BASIC, "stopwords": False},
    "basic+stop": _BASIC,
    "basic+counts": {**_COUNTS, "stopwords": False},
    "basic+counts+stop": _COUNTS,
    "basic+counts+stop+force": {**_COUNTS, "force_split": True},
    "basic+counts+stop+sem": {"method": "frequency"},
}
# Each method with its default options, and what the thesis has besides.
METHODS: dict[str, dict[str, Any]] = {name: {"method": name} for name in ("corpus", "frequency", "fewest")}
# These need a model, a grammar or an extra, so a run goes on where one of them cannot.
FURTHER_METHODS: dict[str, dict[str, Any]] = {name: {"method": name} for name in ("lemma", "wfst", "morphology")}
_VARIANTS = {name: options for name, options in THESIS.items() if options not in METHODS.values()}
CONFIGURATIONS = METHODS | FURTHER_METHODS | _VARIANTS


def holds_compounds_only(gold: GoldSet) -> bool:
    return any(name in gold.name for name in COMPOUNDS_ONLY)


def candidates(gold: GoldSet, options: dict[str, Any], n: int = 1) -> list[list[Analysis]]:
    """fuge's best `n` for each row."""
    if holds_compounds_only(gold):
        options = {**options, "depth": "top", "force_split": True}
    splitter = Splitter(gold.lang, **options)
    return [splitter.candidates(row.word, n) for row in gold.rows]


def answers(gold: GoldSet, options: dict[str, Any]) -> list[Analysis]:
    return [ranked[0] for ranked in candidates(gold, options)]


def peer_answers(gold: GoldSet, peer: Peer) -> list[Analysis]:
    """Where only the top boundary counts, a peer keeps its last: most long compounds branch to the left."""
    words, top = [row.word for row in gold.rows], holds_compounds_only(gold)
    splits = peer.split_compounds(words) if top else peer.split_many(words)
    found = [_boundaries(word, parts) for word, parts in zip(words, splits, strict=True)]
    return [
        Analysis.from_cuts(word, [(at, at) for at in (boundaries[-1:] if top else boundaries)])
        for word, boundaries in zip(words, found, strict=True)
    ]


def _boundaries(word: str, parts: Sequence[str]) -> list[int]:
    """Where the parts start in the word, though a peer may have changed their case or dropped a hyphen."""
    folded, offsets = fold_with_offsets(word)
    letters = [offset for offset, character in zip(offsets, folded, strict=False) if character.isalnum()]
    starts = accumulate(sum(map(str.isalnum, fold(part))) for part in parts)
    return sorted({letters[start] for start in starts if 0 < start < len(letters) and letters[start] > 0})
