"""Write the ranked lemmas of each form as entries: with a letter case, a class, and the uses that they are best for."""

from __future__ import annotations

import numpy as np

from fuge.dictionary.additions import Additions
from fuge.dictionary.lemmas.bases import Bases
from fuge.dictionary.lemmas.candidates import LISTED, OF_NOUN, OF_VERB, Candidates
from fuge.dictionary.lemmas.features import Features
from fuge.dictionary.lemmas.lexemes import TO_CAPITAL, TO_SMALL, kept_masks
from fuge.dictionary.lemmas.ranking import NOUN_IN_QUERY, Ranked, lower_shares
from fuge.dictionary.lemmas.rules import AS_IN_RULE, LemmaRules
from fuge.dictionary.lemmas.tally import best_of, paired
from fuge.engine import layout
from fuge.engine.layout import ASKED, CAPITALISED_HEAD, HEAD, MIN_PART, MODIFIER, USES
from fuge.index.strings import Array
from fuge.words.classes import ADJECTIVE, CLASSES, FUNCTION, NOUN, OTHER, PARTICLE, VERB, mask_of

# For each use: a lemma that may have either case gets a capital if less than this share of the form's uses are small.
# The first row is for languages where a capital marks a noun, and the second for those where it marks a name.
CAPITAL_BELOW = (0.05, 0.8, 0.2, 0.5, 0.4, 0.5), (0, 0.15, 0, 0, 0.1, 0.1)
# An unlisted lemma is written small above this share, and a noun with a capital below it. Others keep their case.
MOSTLY_SMALL = 0.5
# A document is found by each listed lemma with the first presence, and by each other one with the second.
HELD_PRESENCE, HELD_UNLISTED = 0.13, 0.3
# An unlisted lemma with this chance in some use stays for those who give a word's class.
SPARE_CHANCE = 0.1
# A rule is a verb's if this share of its lemmas may be verbs.
VERBAL = 0.9
_LINKER_FIELD = (1 << layout.LINKER_BITS) - 1 << layout.LINKER_SHIFT
_ALSO_CLASSES = NOUN, VERB, ADJECTIVE


class EntryWriter:
    """Collects the lists of entries. Most are equal, and stand only once."""

    def __init__(self, features: Features, additions: Additions) -> None:
        self._features, self._pieces, self._additions = features, features.pieces, additions
        self._lists, self._size = [np.zeros(1, np.int64)], 1
        self._bases = Bases(features)
        self._rows: dict[int, int] = {}

    def entries(self) -> Array:
        return np.concatenate(self._lists)

    def write(self, forms: Array, ranked: Ranked) -> Array:
        """Returns the first row of each form."""
        found, chances = ranked.candidates, ranked.chances
        is_best = np.tile([best_of(found.place, own) for own in chances[:USES]], (2, 1))
        own = np.flatnonzero(np.bincount(found.place, (chances[:USES] != chances[USES:]).any(axis=0))[found.place])
        is_best[USES:, own] = [best_of(found.place[own], row) for row in chances[USES:, own]]
        is_held = is_best.reshape(2, USES, -1)[:, [ASKED, HEAD, CAPITALISED_HEAD]].any(axis=(0, 1))
        is_held |= ranked.presence >= np.where(found.lexeme > 0, HELD_PRESENCE, HELD_UNLISTED)
        is_spare = (found.flags & LISTED > 0) | (found.lexeme > 0) & (chances.max(axis=0) >= SPARE_CHANCE)
        kept = np.flatnonzero(is_best.any(axis=0) | is_held | is_spare)
        kept = kept[
            np.argsort(found.place[kept] - chances[ASKED, kept].astype(float) / (NOUN_IN_QUERY + 1), kind="stable")
        ]
        found, is_best, is_held = found.where(kept), is_best[:, kept], is_held[kept]

        # Each candidate has two entries, for its small spelling and its capital one, and most need only one.
        may_be, wants_capital = self._cases(forms[found.place], found)
        bits = (1 << layout.BEST_FOR + np.arange(2 * USES))[:, None] * is_best
        with_capital = (bits * np.tile(wants_capital, (2, 1))).sum(axis=0)
        flags = np.stack([bits.sum(axis=0) - with_capital, with_capital | 1 << layout.CAPITAL], axis=1)
        flags[np.arange(len(flags)), wants_capital[ASKED].astype(int)] |= is_held.astype(np.int64) << layout.HELD
        flags |= self._changes(forms[found.place], found)[:, None]
        which, capitals = np.nonzero(may_be)
        spelt = found.where(which)
        entries = flags[may_be] | self._described(forms[spelt.place], spelt, capitals)
        bases = self._bases.of(found.where(is_held))
        entries = np.append(entries, self._changes(forms[bases.place], bases) | 1 << layout.HELD)
        places = np.append(spelt.place, bases.place)
        order = np.argsort(places, kind="stable")
        return self._share(places[order], entries[order])

    def _cases(self, forms: Array, found: Candidates) -> tuple[Array, Array]:
        """Whether each lemma may be small and may have a capital, and whether it has a capital in each use."""
        features, facts = self._features, self._pieces.facts
        cases = np.where(found.flags & LISTED > 0, found.flags, features.lexemes.cases[found.lexeme])
        may_be = np.stack([cases & TO_SMALL > 0, cases & TO_CAPITAL > 0], axis=1)
        alone, as_head = (lower_shares(facts[name][forms]) for name in ("lower_share", "ends_lower"))
        unlisted = found.lexeme == 0
        is_closed = facts["stopword"][forms] | facts["confix"][forms] | facts["particle"][forms] > 0
        may_be[unlisted, 1] = ((alone < MOSTLY_SMALL) & ~is_closed)[unlisted] & features.affixes.capital_nouns
        may_be[unlisted, 0] = ~may_be[unlisted, 1]
        shares = np.stack([as_head if use in (HEAD, CAPITALISED_HEAD) else alone for use in range(USES)])
        shares[:, is_closed] = 1
        # The capital of Rechen+gerät is the compound's, and does not make a noun of rechnen.
        is_verb = features.classes.masks[found.lexeme, 0] & mask_of(VERB) > 0
        shares[MODIFIER, is_verb & (found.flags & (OF_VERB | LISTED) == OF_VERB) & (found.rule > 0)] = 1
        bars = np.array(CAPITAL_BELOW[not features.affixes.capital_nouns])[:, None]
        return may_be, may_be[:, 1] & (~may_be[:, 0] | (shares < bars))

    def _changes(self, forms: Array, found: Candidates) -> Array:
        """The fields that spell the lemma."""
        pieces, features = self._pieces, self._features
        rules, lengths = features.rules, pieces.lengths[forms]
        masks = features.lexemes.masks[np.where(found.target > 0, found.target, forms)].astype(np.int64)
        kept = lengths - rules["strip"][found.rule]
        added_masks = np.where(found.target > 0, masks >> kept, AS_IN_RULE)
        fields = rule_fields(rules, found.rule, added_masks, self._additions, lengths - MIN_PART)
        masks = kept_masks(masks, kept)
        # A verb's stem has no linker, though it may differ from the infinitive by one: kampeer, kamperen.
        is_verb = features.classes.likeliest[found.lexeme, 0] == CLASSES.index(VERB)
        fields[is_verb & (rules["gain"][found.rule] > rules["linker"][found.rule])] &= ~_LINKER_FIELD
        marked = np.flatnonzero(masks)
        pairs = pieces.typing.pair_fields(pieces.strings.select(forms[marked]), masks[marked])
        fields[marked] |= pairs.astype(np.int64) << layout.PAIRS_SHIFT
        return fields

    def _described(self, forms: Array, found: Candidates, capitals: Array) -> Array:
        """The fields for the class, and AS_WRITTEN."""
        features, facts = self._features, self._pieces.facts
        classes, masks = (own[found.lexeme, capitals] for own in (features.classes.likeliest, features.classes.masks))
        is_verbal = (features.verbal.take(found.rule, mode="clip") > VERBAL) & (found.rule > 0)
        is_verbal |= found.flags & (OF_VERB | OF_NOUN | LISTED) == OF_VERB
        classes[is_verbal & (found.rule > 0) & (masks & mask_of(VERB) > 0)] = CLASSES.index(VERB)
        unlisted = np.flatnonzero(found.lexeme == 0)
        targets = found.target[unlisted]
        classes[unlisted[(capitals[unlisted] > 0) & (facts["learned_head"][targets] > 0)]] = CLASSES.index(NOUN)
        for fact, name in (("stopword", FUNCTION), ("prefix", OTHER), ("confix", OTHER), ("particle", PARTICLE)):
            classes[unlisted[facts[fact][targets] > 0]] = CLASSES.index(name)
        fields = classes.astype(np.int64) << layout.CLASS_SHIFT
        for bit, name in enumerate(_ALSO_CLASSES, layout.ALSO_CLASS):
            fields |= (masks & mask_of(name) > 0).astype(np.int64) << bit
        as_written = (capitals > 0) & features.lexemes.is_mixed[found.lexeme]
        is_small = lower_shares(facts["lower_share"][forms[unlisted]]) > MOSTLY_SMALL
        as_written[unlisted] = ~is_small & (classes[unlisted] == 0)
        fields |= as_written.astype(np.int64) << layout.AS_WRITTEN
        return fields

    def _share(self, places: Array, entries: Array) -> Array:
        starts = np.flatnonzero(np.diff(places, prepend=-1))
        sizes = np.diff(starts, append=len(places))
        entries[starts + sizes - 1] |= 1 << layout.LAST
        mixed = paired(entries, np.arange(len(places)) - starts[places])
        mixed ^= mixed >> np.uint64(29)
        keys = np.add.reduceat(paired(mixed, mixed >> np.uint64(32)) * mixed, starts)
        keys, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        rows = []
        for key, start, size in zip(keys.tolist(), starts[firsts].tolist(), sizes[firsts].tolist(), strict=True):
            rows.append(self._rows.setdefault(key, self._size))
            if rows[-1] == self._size:
                self._lists.append(entries[start : start + size].copy())
                self._size += size
        return np.array(rows, np.int32)[numbers]


def rule_fields(rules: LemmaRules, numbers: Array, masks: Array, additions: Additions, longest_linkers: Array) -> Array:
    """The fields STRIP, ADDITION and LINKER. `masks` are those of the additions."""
    distinct, places = np.unique(masks << 32 | numbers, return_inverse=True)
    texts = (rules.addition(pair & 0xFFFFFFFF, pair >> 32) for pair in distinct.tolist())
    offsets = np.array(list(map(additions.offset, texts)), np.int64)
    linkers = rules["linker"][numbers].astype(np.int64)
    linkers *= (linkers <= longest_linkers) & rules.marks_linkers
    fields: Array = rules["strip"][numbers] | offsets[places] << layout.ADDITION_SHIFT | linkers << layout.LINKER_SHIFT
    return fields
