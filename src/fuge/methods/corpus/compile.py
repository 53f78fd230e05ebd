"""Compile a language and the model into the index that the kernel reads."""

from __future__ import annotations

import unicodedata
from pathlib import Path

import numpy as np

from fuge.index.arrays import Index
from fuge.index.progress import steps
from fuge.index.strings import INVERSE_POWERS, POWERS, Array, KeyTable, Strings
from fuge.index.table import is_compiled
from fuge.language.similarity import compile_vectors
from fuge.methods.corpus import layout
from fuge.methods.corpus.calibration import shortfall, with_bonus
from fuge.methods.corpus.grams import count_grams
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.kernel.word import Word
from fuge.methods.corpus.learning import learn
from fuge.methods.corpus.linking import mark_linkers
from fuge.methods.corpus.model import Model, in_whole_numbers
from fuge.methods.corpus.pieces import Pieces
from fuge.methods.corpus.rows import piece_arrays
from fuge.methods.joints import CLOSING
from fuge.words.folding import HYPHENS, attaches, fold

# Latin, Greek and Cyrillic letters, and general punctuation.
_FOLDED_CHARACTERS = 0x2100
# The kernel keeps the lengths of linkers as bits of one number.
_MAX_LINKER = 31
# The answers of this many of the commonest words are worked out ahead. They cover nearly all running text.
_ANSWERS = 900_000


def compile_index(pieces: Pieces, model: Model, vectors: Path | None) -> Index:
    answered = np.zeros(len(pieces.words), dtype=bool)
    # In plain Python the answers would take an hour. Each word is then worked out when it is asked for.
    commonest = np.argsort(-pieces.frequency[1 : len(answered) + 1], kind="stable")[: _ANSWERS * is_compiled()].copy()
    answered[commonest] = True
    words = pieces.words.take(answered)
    facts, arrays = evidence_arrays(pieces, model, vectors)
    for name in ("gate", "cut", "middle"):
        arrays |= in_whole_numbers(name, model[name])
    arrays["folds"] = np.array([_fold(chr(code)) for code in range(_FOLDED_CHARACTERS)], dtype=np.uint32)
    unanswered = Index.of(facts, arrays | KeyTable(words.keys[:0]).arrays("answer_"))
    if bonus := shortfall(pieces, unanswered):
        arrays |= in_whole_numbers("cut", with_bonus(model["cut"], bonus))
        unanswered = Index.of(facts, arrays | KeyTable(words.keys[:0]).arrays("answer_"))
    order = np.argsort(np.argsort(commonest))
    keys, answers = words.keys[order], _answers(unanswered, words)[order]
    return Index.of(facts, arrays | KeyTable(keys[answers > 0], answers[answers > 0]).arrays("answer_"))


def evidence_arrays(pieces: Pieces, model: Model, vectors: Path | None) -> tuple[dict[str, object], dict[str, Array]]:
    """The facts and arrays that `kernel.evidence` needs. The facts of `pieces` are rounded afterwards."""
    grams = count_grams(pieces.words, *learn(pieces, [model["first"], model["second"]]))
    mark_linkers(pieces, model["linker"])
    affixes, stems = pieces.affixes, compile_vectors(vectors)
    linkers = Strings.of([linker for linker in affixes.linkers if len(linker) <= _MAX_LINKER])
    cased = pieces.facts["lower_share"][pieces.facts["seen"] > 0]
    language = [12 * np.log1p(len(pieces.words)), cased.mean() if len(cased) else 128, 128 * affixes.capital_nouns]
    arrays = {
        **piece_arrays(pieces),
        **in_whole_numbers("screen", model["screen"]),
        "grams": grams,
        "language": np.array(language).astype(np.uint8),
        "powers": POWERS,
        "inverse_powers": INVERSE_POWERS,
        "linker_keys": linkers.keys,
        "linker_ends": (linkers.letters[linkers.ends - 1] & 255).astype(np.uint8),
        "linker_lengths": linkers.lengths.astype(np.uint8),
        "typed": Strings.of([letter + typed for letter, typed in affixes.typed_spellings]).letters.astype(np.uint32),
        "vector_slots": np.asarray(stems.arrays["slots"]),
        "vector_sieve": np.asarray(stems.arrays["sieve"]),
        "vectors": np.asarray(stems.arrays["rows"]),
    }
    facts = {"shared_letters": affixes.shared_letters, "words": len(pieces.words), "vector_width": stems.facts["width"]}
    return facts, arrays


def _answers(index: Index, words: Strings) -> Array:
    """The default answer for each word, as `kernel.word` reads it."""
    answers, word = np.zeros(len(words), dtype=np.uint32), Word(index, Decoder(index, "auto", False, True))
    for first, some in steps(words.chunks(), words.chunk_count, "splitting the common words"):
        word.answer_lexicon(
            some.letters.astype(np.uint32).data, some.ends.astype(np.longlong).data, answers[first:].data
        )
    return answers


def _fold(character: str) -> int:
    if character in HYPHENS:
        return layout.HYPHEN
    if character.isalnum() and not character.isalpha():
        return layout.DIGIT if character.isdigit() else layout.GENERAL
    folded = fold(character)
    if folded == "ss":
        return layout.SHARP_S
    if attaches(character) or character in "+|\\" or len(folded) != 1 or folded.isalpha() != character.isalpha():
        return layout.GENERAL
    if not character.isalpha():
        return layout.CLOSING if character in CLOSING else layout.NEUTRAL
    # Korean letters compose with each other.
    return layout.GENERAL if unicodedata.name(character, "").startswith("HANGUL") else ord(folded)
