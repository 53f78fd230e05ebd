"""The lemmas that a piece may have. This errs towards too many, and the network chooses."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fuge.dictionary.inventory import UNSEEN_LEMMA
from fuge.dictionary.lemmas.lexemes import PAIRED, PLAIN, Lexemes, kept_masks, spelling_flags
from fuge.dictionary.lemmas.rules import LemmaRules, text_key
from fuge.dictionary.lemmas.tally import Groups, Tally, best_of, ending_keys, paired, sample
from fuge.dictionary.pieces import Pieces
from fuge.engine.layout import MIN_PART
from fuge.index.strings import Array, KeyTable, distinct, first_of_equal
from fuge.language.affixes import Affixes
from fuge.words.classes import VERB

# Endings of up to this many typed letters are looked at.
LONGEST_ENDING = 8
# Listed forms vote for the rules of their endings of these lengths. So many voters are enough.
VOTED_LENGTHS = 1, 2, 3, 4, 6, 8
MAX_VOTERS = 120_000
# An ending's votes count as much as those of the next shorter ending once there are this many.
DOUBT = 3
# With these votes and this share of an ending's, a rule is tried. With the last share, its result need be no word.
MIN_VOTES, MIN_SHARE, SURE_SHARE = 3, 0.02, 0.12
# A likely cut hands the listed rules of its head on to the whole word.
LIKELY_CUT = 0.3

# Where a candidate comes from, as flags above those of `lexemes`.
LISTED, BY_ENDING, SURE, BY_HEAD, CHAINED, LEARNED, INFLECTION, PARADIGM, OF_NOUN, OF_VERB, LINKED, PREFIXED = (
    64 << bit for bit in range(12)
)
FLAG_BITS = 18
# A form's place, a rule and the flags share a number while they are sorted.
_RULE_BITS = 24
_OF_MODIFIER = OF_NOUN | OF_VERB | LINKED


class Candidates(NamedTuple):
    """`place` is that of the form among those asked for. `target` is the lemma's piece, and like `lexeme` may be 0."""

    place: Array
    rule: Array
    target: Array
    lexeme: Array
    flags: Array

    def where(self, chosen: Array) -> Candidates:
        at = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return Candidates(*(column.take(at) for column in self))

    @classmethod
    def joined(cls, groups: Iterable[Candidates]) -> Candidates:
        return cls(*map(np.concatenate, zip(*groups, strict=True)))


class Proposer:
    def __init__(
        self, pieces: Pieces, lexemes: Lexemes, rules: LemmaRules, affixes: Affixes, learned: Iterable[tuple[str, str]]
    ) -> None:
        """`learned` are the rules that the labelled words of the language often follow."""
        self._pieces, self._lexemes, self._rules = pieces, lexemes, rules
        stated = [*_stated_rules(affixes), *((old, new, LEARNED) for old, new in learned)]
        keys = np.array([text_key(pieces.typing.text(old)) for old, _, _ in stated], np.uint64)
        numbers = np.array([rules.number(old, new) for old, new, _ in stated], np.int32)
        proposals = [(keys, numbers, np.array([flag for _, _, flag in stated], np.int32))]
        self._propose(proposals)
        particles, prefixes = (
            "|".join(map(re.escape, own)) for own in (affixes.particles, affixes.inflection_prefixes)
        )
        self._prefixed = re.compile(f"({particles}|)(?:{prefixes})(.{{{MIN_PART},}})") if prefixes else None
        self._heads = np.zeros(pieces.size, np.int32)
        self._heads[pieces.cuts.word[pieces.chance > LIKELY_CUT]] = pieces.cuts.right[pieces.chance > LIKELY_CUT]

        forms, own = self._voters()
        self._votes = []
        endings = ending_keys(pieces.strings, forms, LONGEST_ENDING)
        for size in VOTED_LENGTHS:
            fits = np.flatnonzero(rules["strip"][own] <= size)
            pairs = paired(endings[size, fits], own[fits])
            self._votes.append((of_ending := Tally(endings[size]), of_rule := Tally(pairs)))
            firsts = fits[first_of_equal(pairs)[0]]
            keys, numbers = endings[size, firsts], own[firsts]
            votes = of_rule[paired(keys, numbers)]
            shares = votes / of_ending[keys]
            good = (votes >= MIN_VOTES) & (shares >= MIN_SHARE) & (numbers > 0)
            proposals.append((keys[good], numbers[good], BY_ENDING | SURE * (shares[good] >= SURE_SHARE) * (size > 1)))
        self._propose(proposals)

    def _propose(self, proposals: list[tuple[Array, Array, Array]]) -> None:
        """From now on, try these rules with these flags on the pieces with these endings."""
        keys, self._proposed, self._flags = map(np.concatenate, zip(*proposals, strict=True))
        firsts, places = distinct(keys)
        self._endings, self._by_ending = KeyTable(keys[firsts]), Groups(places + 1, len(firsts) + 1)

    def _voters(self) -> tuple[Array, Array]:
        """Forms and their rules. With no listing, each word is taken for a form of its commonest stem."""
        pieces, lexemes = self._pieces, self._lexemes
        words = sample(np.flatnonzero(pieces.frequency > UNSEEN_LEMMA), MAX_VOTERS)
        if len(lexemes.seen) > len(words) // 100:
            pairs = sample(lexemes.seen, MAX_VOTERS)
            return lexemes.forms[pairs], lexemes.rules[pairs]
        found = self._spelt(words, self._by_rule(words, ending_keys(pieces.strings, words, LONGEST_ENDING)))
        found = found.where((found.flags & (INFLECTION | PARADIGM) > 0) | (found.rule == 0))
        found = found.where(best_of(found.place, pieces.frequency[found.target] * (found.rule > 0)))
        return words[found.place], found.rule

    def shares(self, endings: Array, found: Candidates) -> list[Array]:
        """For each of VOTED_LENGTHS: the share of each candidate's rule among the listed forms that end so."""
        shares = [np.zeros(len(found.rule), np.float32)]
        for size, (of_ending, of_rule) in zip(VOTED_LENGTHS, self._votes, strict=True):
            votes = of_rule[paired(endings[size][found.place], found.rule)]
            shares.append((votes + DOUBT * shares[-1]) / (of_ending[endings[size]][found.place] + DOUBT))
        return shares[1:]

    def listed(self, forms: Array) -> Candidates:
        lexemes = self._lexemes
        places, pairs = lexemes.by_form.members(forms)
        owners, flags = lexemes.owners[pairs], lexemes.flags[pairs] | np.int32(LISTED)
        return Candidates(places, lexemes.rules[pairs], lexemes.pieces[owners], owners, flags)

    def candidates(self, forms: Array, endings: Array) -> Candidates:
        """In the order of the forms, each of which has at least one. `endings` are their `ending_keys`."""
        pieces, lexemes = self._pieces, self._lexemes
        listed = self.listed(forms)
        is_listed = np.bincount(listed.place, minlength=len(forms)) > 0
        found = self._by_rule(forms, endings)
        # A language with no listing has a small lexicon as a rule, which lacks many stems.
        may_be_new = (found.flags & (SURE | BY_HEAD | LEARNED * (lexemes.size == 1)) > 0) & (pieces.count[forms] > 0)[
            found.place
        ]
        is_modifier = pieces.facts["learned_modifier"][forms] > 0
        may_be_new |= (found.flags & LINKED > 0) & (self._rules["gain"][found.rule] == 0) & is_modifier[found.place]
        may_be_new &= ~is_listed[found.place]
        found = found.where((pieces.count[found.target] > 0) | (found.rule == 0) | may_be_new)
        found = Candidates.joined([listed, self._spelt(forms, found), self._unprefixed(forms)])
        found = Candidates.joined([found, self._chained(forms, found, is_listed)])
        # Of equal candidates the first stays, with the flags of all. It alone says how the form is spelt.
        names = np.where(found.lexeme > 0, found.lexeme, lexemes.size + found.rule)
        firsts, numbers = distinct(found.place << 32 | names)
        flags = found.flags[firsts]
        np.bitwise_or.at(flags, numbers, found.flags & ~(PLAIN | PAIRED))
        return found.where(firsts)._replace(flags=flags)

    def _by_rule(self, forms: Array, endings: Array) -> Candidates:
        """Each form itself, and what the rules of its endings and of its head make of it."""
        lexemes, rules = self._lexemes, self._rules
        spots, items = self._by_ending.members(self._endings.find(endings[: LONGEST_ENDING + 1].ravel()))
        compounds, pairs = lexemes.by_form.members(self._heads[forms])
        keys = np.concatenate([np.arange(len(forms)), spots % len(forms), compounds]) << _RULE_BITS
        keys[len(forms) :] |= np.append(self._proposed[items], lexemes.rules[pairs])
        keys <<= FLAG_BITS
        keys[len(forms) :] |= np.append(self._flags[items], np.full(len(pairs), BY_HEAD))
        keys.sort()
        starts = np.flatnonzero(np.diff(keys >> FLAG_BITS, prepend=-1))
        keys = np.bitwise_or.reduceat(keys, starts)
        keys, flags = keys >> FLAG_BITS, keys & (1 << FLAG_BITS) - 1
        places, numbers = keys >> _RULE_BITS, keys & (1 << _RULE_BITS) - 1
        targets = rules.targets(forms[places], numbers)
        return Candidates(places, numbers, targets, lexemes.of_piece.take(targets), flags)

    def _spelt(self, forms: Array, found: Candidates) -> Candidates:
        """Those that keep enough whole letters of their form, with the flags of their spelling."""
        pieces, rules, own = self._pieces, self._rules, forms[found.place]
        kept = pieces.lengths[own] - rules["strip"][found.rule]
        splits_letter = pieces.masks[own] >> np.maximum(kept - 1, 0) & 1 > 0
        fits = (kept + (rules["gain"][found.rule] > 1) >= MIN_PART) & ~splits_letter
        masks = self._lexemes.masks[np.where(found.target > 0, found.target, own)]
        # A letter of the form stays one letter: the Finnish hän is no form of hae.
        fits &= kept_masks(pieces.masks[own] & ~masks, kept) == 0
        flags = found.flags | spelling_flags(masks, pieces.lengths[own], found.rule, rules)
        return found._replace(flags=flags).where(fits | (found.rule == 0))

    def _unprefixed(self, forms: Array) -> Candidates:
        """The words that are left without a prefix of inflection, also after a particle: geloop, uitgereik."""
        pieces, rules = self._pieces, self._rules
        texts = pieces.strings.select(forms).texts() if self._prefixed else []
        found = [
            (place, match)
            for place, text in enumerate(texts)
            if self._prefixed and (match := self._prefixed.match(text))
        ]
        places = np.array([place for place, _ in found], int)
        numbers = np.array([rules.number(match[0], match[1] + match[2]) for _, match in found], int)
        targets = rules.targets(forms[places], numbers)
        flags = np.full(len(places), PREFIXED | PLAIN)
        is_word = (pieces.count[forms[places]] > 0) & (pieces.masks[forms[places]] == 0)
        return Candidates(places, numbers, targets, self._lexemes.of_piece[targets], flags).where(is_word)

    def _chained(self, forms: Array, found: Candidates, is_listed: Array) -> Candidates:
        """The listed lemmas of what the likelier rules lead to: szigetének, szigete, sziget."""
        lexemes, rules = self._lexemes, self._rules
        wanted = np.where(is_listed[found.place], LISTED | _OF_MODIFIER, SURE | INFLECTION | _OF_MODIFIER)
        found = found.where((found.rule > 0) & (found.flags & wanted > 0))
        steps, pairs = lexemes.by_form.members(found.target)
        onward = lexemes.rules[pairs] > 0
        found, pairs = found.where(steps[onward]), pairs[onward]
        numbers, owners = rules.chained(found.rule, lexemes.rules[pairs]), lexemes.owners[pairs]
        lengths = self._pieces.lengths[forms[found.place]]
        flags = spelling_flags(lexemes.masks[lexemes.pieces[owners]], lengths, numbers, rules) | np.int32(CHAINED)
        chained = Candidates(found.place, numbers, lexemes.pieces[owners], owners, flags)
        return chained.where(rules["strip"][numbers] < lengths)


def _stated_rules(affixes: Affixes) -> list[tuple[str, str, int]]:
    """The old ending, the new one and a flag, for each rule that the affix file states or implies."""
    stated = [(ending, "", INFLECTION) for ending in affixes.inflections]
    stated += [(old, new, PARADIGM) for _, new, *others in affixes.paradigms for old in others]
    stated += [(old, new, OF_VERB if name == VERB else OF_NOUN) for name, old, new in affixes.modifier_operations]
    stated += [(linker, "", LINKED) for linker in affixes.linkers]
    stated += [("", ending, LINKED) for ending in affixes.lost_endings]
    return stated + [(old, new, LINKED) for new, old in affixes.replaced_endings]
