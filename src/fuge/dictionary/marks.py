"""What search needs for letters that are typed without their dots and accents."""

from __future__ import annotations

import unicodedata

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.facts import COUNT_SCALE
from fuge.dictionary.pieces import Pieces
from fuge.dictionary.slots import Slots
from fuge.engine import layout
from fuge.index.strings import Array, Strings, first_of_equal
from fuge.language.affixes import Affixes

# So many bare spellings take under 3 MB. The engine reads a rarer word as a run of these and of pieces.
MAX_BARE_SPELLINGS = 130_000
# A bare spelling is a word of its own unless the marked one is so many times commoner. A listed form, such as Losung
# beside Lösung, needs more, and must also be far rarer in all text or in edited text, or rare in itself.
_COMMONER, _COMMONER_IF_LISTED, _FAR_COMMONER = 2, 10, 300
# Times in a billion words.
_RARE = 200
# As a part, even a word stands for the marked one if that is a part of so many times more compounds.
_COMMONER_AS_PART = 10
# A shorter piece turns up in words by chance, so it must be known as a part.
_TELLING_LENGTH = 6
# The lexicon's counts are bytes with this scale.
_SEEN_SCALE = 18
# The Latin letters end here. In other scripts a mark makes another letter.
_LATIN = 0x250
_STROKED = {"ø": "o", "ð": "d", "đ": "d", "ł": "l", "ı": "i"}


def plain_letters() -> dict[str, str]:
    """Each small Latin letter with a mark, and the letter without it."""
    bases = {letter: unicodedata.normalize("NFD", letter)[0] for letter in map(chr, range(0x80, _LATIN))}
    return {letter: base for letter, base in bases.items() if base.isascii() and base.islower()} | _STROKED


def add_plain_letters(slots: Slots, affixes: Affixes) -> None:
    plain, pairs = plain_letters(), dict(affixes.typed_spellings)
    counts = np.array([1 + (letter in pairs or letter in affixes.own_letters) for letter in plain])
    keys = Strings.of([pairs.get(letter, letter) for letter in plain]).keys
    slots.add(layout.PLAIN, keys, counts, np.array(list(map(ord, plain.values()))))


def add_bare_spellings(slots: Slots, pieces: Pieces, kept: Array, levels: Array, additions: Additions) -> None:
    """`kept` are the pieces in the order of their worth, and `levels` their counts."""
    is_marked = (pieces.masks > 0) | (np.maximum.reduceat(pieces.strings.letters, pieces.strings.starts) >= 0x80)
    is_usable = is_marked[kept] & ((levels > 0) | (pieces.facts["learned_modifier"][kept] > 0))
    chosen, levels = (column[is_usable][:MAX_BARE_SPELLINGS] for column in (kept, levels))
    order = np.argsort(-pieces.frequency[chosen], kind="stable")
    chosen, levels = chosen[order], levels[order]
    if not len(chosen):
        return
    bare, letters = _bare(pieces, chosen)
    has_mark = letters != bare.letters
    places = np.add.reduceat(has_mark.astype(np.int64) << (bare.before - 1), bare.starts)
    roles = _roles(pieces, pieces.find(bare.keys), chosen)
    is_new = first_of_equal(bare.keys)[0] & (places > 0) & (roles > 0)
    marked = Strings(letters[has_mark], np.bincount(bare.owner[has_mark], minlength=len(bare))).take(is_new)
    rows = np.array(list(map(additions.offset, marked.texts())), np.int64)
    slots.add(
        layout.MARKED, bare.keys[is_new], levels[is_new].clip(1), rows, (roles << layout.MAX_PIECE | places)[is_new]
    )


def _bare(pieces: Pieces, chosen: Array) -> tuple[Strings, Array]:
    """The pieces without their marks, and by letter what stands there with them. Pairs for ß and æ stay."""
    typed, plain = pieces.strings.select(chosen), plain_letters()
    letters, stays = typed.letters.astype(np.int32), np.ones(len(typed.letters), bool)
    firsts = np.flatnonzero(typed.spread(pieces.masks[chosen]) >> (typed.before - 1) & 1)
    for letter, pair in reversed(pieces.typing.pairs.items()):
        if letter in plain:
            at = firsts[(typed.letters[firsts] == ord(pair[0])) & (typed.letters[firsts + 1] == ord(pair[1]))]
            letters[at], stays[at + 1] = ord(letter), False
    letters, table = letters[stays], np.arange(max(letters.max() + 1, _LATIN), dtype=np.uint32)
    table[list(map(ord, plain))] = list(map(ord, plain.values()))
    return Strings(table[letters], np.bincount(typed.owner[stays])), letters


def _is_word(pieces: Pieces, bare: Array, marked: Array) -> Array:
    facts = pieces.facts
    times = pieces.frequency[marked] / np.maximum(pieces.frequency[bare], 1e-6)
    seen, seen_marked = (np.expm1(facts["seen"][own] / _SEEN_SCALE) for own in (bare, marked))
    is_listed = (facts["listed_form"][bare] | facts["listed_lemma"][bare] | facts["stopword"][bare]) > 0
    is_rare = (pieces.frequency[bare] < _RARE) | (seen_marked >= _FAR_COMMONER * (seen + 0.2))
    is_slip = (times >= _FAR_COMMONER) | (times >= _COMMONER_IF_LISTED) & is_rare
    is_word: Array = (times < _COMMONER) | (seen_marked < _COMMONER_IF_LISTED * (seen - 1)) | is_listed & ~is_slip
    return is_word & (bare > 0)


def _roles(pieces: Pieces, bare: Array, marked: Array) -> Array:
    """A bit for each role in which the bare spelling means the marked one. Danish har is a word, but no modifier."""
    is_no_word = ~_is_word(pieces, bare, marked)
    roles: Array = is_no_word.astype(np.int64) << layout.AS_WORD
    for role, fact in ((layout.AS_FIRST, "learned_modifier"), (layout.AS_LAST, "learned_head")):
        uses, marked_uses = (np.expm1(pieces.facts[fact][own] / COUNT_SCALE) for own in (bare, marked))
        is_likely = is_no_word & ((marked_uses >= 1) | (pieces.lengths[marked] >= _TELLING_LENGTH))
        roles |= (is_likely | (marked_uses >= _COMMONER_AS_PART * (uses * (bare > 0) + 1))).astype(np.int64) << role
    return roles
