"""From a language's evidence and the weights to the arrays of `fuge.engine.dictionary`."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.characters import capital_table, character_table
from fuge.dictionary.evidence import read_pieces, study
from fuge.dictionary.lemmas.compile import LemmaTables, compile_lemmas
from fuge.dictionary.lemmas.features import FACTS
from fuge.dictionary.lists import add_affixes, add_lists, add_vectors
from fuge.dictionary.marks import add_bare_spellings, add_plain_letters
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.scores import Scorer
from fuge.dictionary.slots import Slots
from fuge.dictionary.weights import read_weights
from fuge.engine import layout
from fuge.engine.engine import SEGMENTS
from fuge.index.arrays import Index
from fuge.index.memory import return_free_memory
from fuge.index.progress import steps
from fuge.index.strings import INVERSE_POWERS, POWERS, Array, Strings
from fuge.language.language import Language
from fuge.options import Options
from fuge.runtime import runtime
from fuge.runtime.readers import make_reader

# The answers of this many of the commonest words are worked out ahead. They cover nearly all running text.
_ANSWERS = 300_000
# Beyond this difference, the smaller of two chances adds nothing to their sum.
_LOG_SUM_NATS = 9
# The facts that are still read once the pieces have their scores. The others make room for the lemmas.
_LATE_FACTS = *FACTS, "listed_form", "listed_lemma"


def compile_dictionary(language: Language, model: Path, min_freq: int, uses_lists: bool) -> Index:
    weights, additions = read_weights(model), Additions()
    pieces, readings = read_pieces(language, min_freq), [weights.networks["first"], weights.networks["second"]]
    study(pieces, readings)
    scorer = Scorer(pieces, weights, language.name)
    pieces.facts = pieces.facts.only(_LATE_FACTS)
    return_free_memory()
    lemmas = compile_lemmas(pieces, language, additions, is_final=True)
    if not uses_lists:  # only the scores do without them: lemmas, hyphens and search stay as they are
        study(blind := read_pieces(language, min_freq, uses_lists=False), readings)
        blind.by_worth, listed = pieces.by_worth, scorer.affixes
        scorer = Scorer(blind, weights, language.name)
        # With the lowest scores, no path takes an ending or a lead.
        scorer.affixes += [(kind, which, 0 * scores) for kind, which, scores in listed if kind != layout.LINKER]
    return_free_memory()
    index = pack(pieces, scorer, lemmas, additions, language)[0]
    # Plain Python would take an hour over them. It finds the same answers when it is asked.
    if runtime.IS_COMPILED:
        common = np.argsort(-pieces.frequency * pieces.kept, kind="stable")[:_ANSWERS]
        common = common[pieces.kept[common] & (pieces.lengths[common] >= 2 * layout.MIN_PART)]
        _answer_ahead(index, pieces.strings.select(common), sees_case=not pieces.affixes.capital_nouns)
    return index


def pack(
    pieces: Pieces, scorer: Scorer, lemmas: LemmaTables, additions: Additions, language: Language
) -> tuple[Index, Array]:
    """The dictionary, and for each of its slots the piece that it was scored from, or 0."""
    slots, kept, typing = Slots(), pieces.by_worth, pieces.typing
    scored = add_affixes(slots, pieces, scorer)
    characters = character_table(language.affixes, typing, additions)
    abbreviations = add_lists(slots, language.affixes, typing, additions, len(lemmas.entries))
    counts = lemmas.counts[kept]
    levels = np.rint(layout.COUNT_UNIT * np.log1p(counts)).clip(counts > 0, 255)
    scored.append((slots.add(layout.PIECE, pieces.keys[kept], levels, lemmas.rows[kept], scorer.kept), kept))
    for kind, keys, rows, costs in lemmas.endings:
        slots.add(kind, keys, costs, rows)
    add_plain_letters(slots, language.affixes)
    add_bare_spellings(slots, pieces, kept, levels, additions)
    vectors = add_vectors(slots, language.files.vectors, typing)
    table, sieve, homes, places = slots.build()
    owners = np.zeros(len(table), np.int32)
    for numbers, which in scored:
        owners[places[numbers]] = which

    settings, constants = np.zeros(layout.SETTINGS, np.int32), scorer.constants
    for place, value in {
        layout.SCREEN_BAR: constants["screen_bar"] * layout.LANE_UNIT,
        layout.WINDOW_WEIGHT: constants["window_weight"] * layout.NAT / layout.LANE_UNIT,
        layout.SHARED_SCORE: constants["shared_score"] * layout.NAT,
        layout.TIE: constants["tie"] * layout.NAT,
        layout.SHARES_LETTERS: language.affixes.shared_letters,
        layout.CAPITAL_NOUNS: language.affixes.capital_nouns,
        layout.VECTOR_WIDTH: vectors.shape[1],
        layout.HOMES: homes,
        **lemmas.settings,
    }.items():
        settings[place] = round(value)
    differences = np.arange(0, _LOG_SUM_NATS * layout.NAT, 1 << layout.LOG_SUM_SHIFT) / layout.NAT
    arrays = {
        "settings": settings,
        "slots": table,
        "sieve": sieve,
        "powers": _powers(POWERS[1]),
        "inverse_powers": _powers(INVERSE_POWERS[1]),
        "windows": scorer.windows(),
        "unknown": scorer.unknown(),
        "log_sums": np.rint(np.log1p(np.exp(-differences)) * layout.NAT).astype(np.int32),
        "entries": np.append(lemmas.entries, abbreviations),
        "guesses": lemmas.guesses,
        "guess_weights": lemmas.guess_weights,
        "additions": np.array(additions.codes, np.int32),
        "characters": characters,
        "capitals": capital_table(),
        "pairs": Strings.of([letter + pair for letter, pair in typing.pairs.items()]).letters.astype(np.int32),
        "vectors": vectors,
    }
    facts = {
        "words": int(np.count_nonzero(pieces.count > 1) + np.count_nonzero(pieces.facts["seen"][pieces.count == 1])),
        "total": float(pieces.count.sum()),
        "has_lemmas": bool(pieces.listing.lemmas),
    }
    return Index.of(facts, arrays), owners


def _powers(base: np.uint64) -> Array:
    return np.cumprod(np.append(np.uint64(1), np.full(layout.CAPACITY, base))).view(np.int64)


def _answer_ahead(index: Index, words: Strings, sees_case: bool) -> None:
    """An answer is kept if it has at most one cut, and if a capital does not change it."""
    reader, slots = make_reader(index, Options()), np.asarray(index.arrays["slots"])
    for _, some in steps(words.chunks(), words.chunk_count, "splitting the common words"):
        texts = some.texts()
        answers = _answers(reader.many(texts, SEGMENTS))
        if sees_case:
            answers *= answers == _answers(reader.many(list(map(str.capitalize, texts)), SEGMENTS))
        found = np.array([reader.slot(text, layout.PIECE) for text in texts])
        slots[2 * found] |= answers * (found > 0) << layout.ANSWER_SHIFT


def _answers(splits: list[tuple[str, ...]]) -> Array:
    return np.array([layout.WHOLE if len(parts) == 1 else len(parts[0]) * (len(parts) == 2) for parts in splits])
