"""Compile a language and the model into the index that the kernel reads."""

from __future__ import annotations

import os
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from fuge.index.arrays import Index
from fuge.index.strings import INVERSE_POWERS, POWERS, Array, KeyTable, Strings, sieve_of
from fuge.index.table import is_compiled
from fuge.methods.corpus import layout
from fuge.methods.corpus.grams import count_grams
from fuge.methods.corpus.kernel.batch import Batch
from fuge.methods.corpus.kernel.decoder import Decoder
from fuge.methods.corpus.learning import block, learn
from fuge.methods.corpus.linking import mark_linkers
from fuge.methods.corpus.model import Model, in_whole_numbers
from fuge.methods.corpus.pieces import Pieces, count_byte
from fuge.words.folding import HYPHENS, attaches, fold

# Latin, Greek and Cyrillic letters, and general punctuation.
_FOLDED_CHARACTERS = 0x2100
# The kernel keeps the lengths of linkers as bits of one number.
_MAX_LINKER = 31
# A likely part was a part in this many words, or belongs to the commonest families of inflections.
_MIN_USES = 0.5
_COMMON_PIECES = 100_000


def compile_index(pieces: Pieces, model: Model) -> Index:
    facts, arrays, numbers = evidence_arrays(pieces, model)
    for name in ("gate", "cut", "middle"):
        arrays |= in_whole_numbers(name, model[name])
    arrays["folds"] = np.array([_fold(chr(code)) for code in range(_FOLDED_CHARACTERS)], dtype=np.uint32)
    arrays["answers"] = np.zeros(0, dtype=np.uint32)
    if is_compiled():  # in plain Python this would take an hour; each word is then worked out when asked
        answers = np.zeros(pieces.size, dtype=np.uint32)
        answers[numbers[1 : len(pieces.words) + 1]] = _answer(Index.of(facts, arrays), pieces.words)
        arrays["answers"] = answers
    return Index.of(facts, arrays)


def evidence_arrays(pieces: Pieces, model: Model) -> tuple[dict[str, object], dict[str, Array], Array]:
    """The facts and arrays that `kernel.evidence` needs, and each piece's number in them."""
    chance = learn(pieces, [model["first"], model["second"]])
    mark_linkers(pieces, model["linker"])
    roles = block(pieces.facts, layout.MODIFIER + layout.HEAD)
    has_role = roles.view(np.uint64).any(axis=1)
    has_role[0] = True
    # Pieces with no role come last and need no row. Common pieces lie together, which the cache likes.
    rank = np.where(has_role, 255 - np.maximum(pieces.facts["starts"], pieces.facts["ends"]).astype(np.int16), 256)
    rank[0] = -1
    order = np.argsort(rank, kind="stable")
    numbers = np.empty(pieces.size, dtype=np.int64)
    numbers[order] = np.arange(pieces.size)
    linkers = Strings.of([linker for linker in pieces.affixes.linkers if len(linker) <= _MAX_LINKER])
    cased = pieces.facts["lower_share"][pieces.facts["seen"] > 0]
    language = [12 * np.log1p(len(pieces.words)), cased.mean() if len(cased) else 128]
    arrays = {
        **KeyTable(pieces.keys[order[1:] - 1]).arrays(),
        **in_whole_numbers("screen", model["screen"]),
        "part_sieve": sieve_of(pieces.keys[_likely_parts(pieces)[1:]]),
        "own": block(pieces.facts, layout.OWN).take(order, axis=0),
        "roles": roles.take(order[: has_role.sum()], axis=0),
        "grams": count_grams(pieces.words, chance),
        "language": np.array(language).astype(np.uint8),
        "powers": POWERS,
        "inverse_powers": INVERSE_POWERS,
        "linker_keys": linkers.keys,
        "linker_ends": np.isin(np.arange(256), linkers.letters[linkers.ends - 1] & 255).astype(np.uint8),
        "linker_lengths": linkers.lengths.astype(np.uint8),
    }
    return {"shared_letters": pieces.affixes.shared_letters, "words": len(pieces.words)}, arrays, numbers


def _likely_parts(pieces: Pieces) -> Array:
    """The pieces that are looked for inside a word. Leaving out the rest keeps look-ups in the cache."""
    facts = pieces.facts
    used = np.maximum(facts["learned_modifier"], facts["learned_head"]) >= count_byte(np.array(_MIN_USES))
    listed = (facts["prefix"] | facts["particle"] | facts["confix"]) > 0
    common = np.zeros(pieces.size, dtype=bool)
    common[np.argsort(~facts["family_frequency"], kind="stable")[:_COMMON_PIECES]] = True
    return used | listed | (common & (facts["family_frequency"] > 0) & (pieces.lengths > layout.MIN_STEM))


def _answer(index: Index, words: Strings) -> Array:
    """The default answer for each word, worked out on all cores."""
    answers, letters = np.zeros(len(words), dtype=np.uint32), words.letters.astype(np.uint32)

    def work(first: int) -> None:
        ends, start = words.ends[first : first + step], words.starts[first]
        batch = Batch(index, Decoder(index, "auto", False, layout.TIE_MARGIN), False)
        batch.answer_lexicon(letters[start:].data, (ends - start).astype(np.longlong).data, answers[first:].data)

    step = 1 << 16
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(work, range(0, len(words), step)))
    return answers


def _fold(character: str) -> int:
    if character in HYPHENS or character.isdigit():
        return layout.JOINER
    folded = fold(character)
    if folded == "ss":
        return layout.SHARP_S
    if attaches(character) or character in "+|\\" or len(folded) != 1 or folded.isalpha() != character.isalpha():
        return layout.GENERAL
    if not character.isalpha():
        return layout.NEUTRAL
    # Korean letters compose with each other.
    return layout.GENERAL if unicodedata.name(character, "").startswith("HANGUL") else ord(folded)
