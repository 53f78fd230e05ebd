"""The forms in simplemma and in tagged text, each as a lemma and a rule, which take far less memory than strings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, compress, count, filterfalse, islice

import numpy as np

from fuge.dictionary.lemmas.tally import keys_of
from fuge.dictionary.typed import Typing
from fuge.engine.layout import MAX_PIECE
from fuge.index.progress import steps
from fuge.index.strings import INVERSE_POWERS, POWERS, Array, Strings, distinct
from fuge.language.language import Language
from fuge.language.tagged import Tagged, read_tagged, tagged_file
from fuge.words.folding import fold

_BLOCK = 1 << 14

#: Some forms, and the lemma of each.
Block = tuple[list[str], list[str]]


class Listing:
    """A *pair* is a form with its lemma, its owner. Its *rule* is the ending that the form has, and the lemma's.

    By lemma: `lemmas` as they are spelt, `typed` and `masks`.
    By rule: `endings`, in lower case but with ä and ß. Rule 0 changes nothing.
    By pair: `owners`, `rules`, and `capitals` for whether the form has one.
    """

    def __init__(self, blocks: Iterable[Block], tagged: Tagged, typing: Typing) -> None:
        self._typing, self.tagged = typing, tagged
        self.lemmas, self.owners, self.rules, self.capitals, endings = _read_pairs(blocks)
        #: The owners and rules of all pairs, whatever `keep` drops, since paradigms show only in full.
        self.complete = self.owners, self.rules
        self.endings = [("", ""), *(rule for old, new in endings for rule in zip(old, new, strict=True))]
        self.typed, self.masks = typing.strings(lower(self.lemmas))

    def typed_endings(self) -> tuple[list[str], list[str]]:
        """By rule: the form's ending, and the lemma's."""
        old, new = (self._typing.all([rule[side] for rule in self.endings]) for side in (0, 1))
        return old, new

    def form_keys(self) -> tuple[Array, Array]:
        """By pair: the key of the typed form, and its length."""
        old, new = self.typed_endings()
        changes = keys_of(old) - keys_of(new)
        kept = self.typed.lengths[self.owners] - np.array(list(map(len, new)), np.int16)[self.rules]
        keys = changes[self.rules]
        keys *= POWERS[kept]
        keys += self.typed.keys[self.owners]
        return keys, kept + np.array(list(map(len, old)), np.int16)[self.rules]

    def forms(self, pairs: Array) -> tuple[Strings, Array]:
        """The typed forms of these pairs, and their masks."""
        old, new = self.typed_endings()
        owners, rules = self.owners[pairs], self.rules[pairs]
        stems = self.typed.select(owners, np.array(list(map(len, new)))[rules])
        own_masks = self._typing.strings(Strings.of([ending or "-" for ending, _ in self.endings]))[1]
        masks = self.masks[owners] & ((1 << stems.lengths) - 1) | own_masks[rules].astype(np.int64) << stems.lengths
        return stems.followed_by(Strings.of(old).narrow().select(rules)), masks.astype(np.uint32)

    def release(self) -> None:
        """Free the pairs and the typed lemmas."""
        del self.owners, self.rules, self.capitals, self.complete, self.typed, self.masks

    def keep(self, pairs: Array) -> None:
        self.owners, self.rules, self.capitals = self.owners[pairs], self.rules[pairs], self.capitals[pairs]


def _read_pairs(blocks: Iterable[Block]) -> tuple[Strings, Array, Array, Array, list[tuple[Strings, Strings]]]:
    """The lemmas, the three columns by pair, and the old and new endings of the rules that each block adds.

    No Python string outlives this: lying among simplemma's, a few would keep all their memory from the system.
    """
    lemma_numbers: defaultdict[str, int] = defaultdict(count().__next__)
    rule_numbers: defaultdict[int, int] = defaultdict(count(1).__next__, {0: 0})
    columns, endings = [(np.zeros(0, np.int32), np.zeros(0, np.int32), np.zeros(0, bool))], []
    for forms, lemmas in blocks:
        owners = np.fromiter(map(lemma_numbers.__getitem__, lemmas), np.int32, len(lemmas))
        firsts, places = distinct(owners)
        own, other = lower(forms), lower(map(lemmas.__getitem__, firsts.tolist()))
        keys, shared = _rule_keys(own, other, places)
        (firsts, numbers), known = distinct(keys), len(rule_numbers)
        rules = np.fromiter(map(rule_numbers.__getitem__, keys[firsts].tolist()), np.int32)
        new = firsts[rules >= known]
        endings.append((_after(own, new, shared[new]), _after(other, places[new], shared[new])))
        columns.append((owners, rules[numbers], np.fromiter(map(str.istitle, forms), bool, len(forms))))
    owners, rules, capitals = map(np.concatenate, zip(*columns, strict=True))
    return Strings.of(list(lemma_numbers)).narrow(), owners, rules, capitals, endings


def _rule_keys(forms: Strings, lemmas: Strings, owners: Array) -> tuple[Array, Array]:
    """A key for the rule that leads from each form to its owner among the `lemmas`, and how many letters it keeps."""
    partners = lemmas.letters.take(forms.spread(lemmas.starts[owners] - 1) + forms.before, mode="clip")
    shared = np.minimum.reduceat(np.where(forms.letters == partners, MAX_PIECE, forms.before - 1), forms.starts)
    shared = np.minimum(shared, np.minimum(forms.lengths, lemmas.lengths[owners]))
    front = lemmas.prefix_keys[lemmas.starts[owners] + shared - 1] * (shared > 0)
    return ((forms.keys - front) * POWERS[-1] + (lemmas.keys[owners] - front)) * INVERSE_POWERS[shared], shared


def _after(strings: Strings, numbers: Array, skipped: Array) -> Strings:
    return strings.slices(strings.starts[numbers] + skipped, strings.lengths[numbers] - skipped)


def read_listing(language: Language, typing: Typing) -> Listing:
    """The rows of the user's tagged text replace simplemma's for the spellings that they have."""
    path = tagged_file(language.files.lexicon, language.name)
    rows = read_tagged(path) if path else Tagged()
    tagged = Tagged({row: times for row, times in rows.items() if _is_usable(row[0]) and _is_usable(row[1])})
    # A form in the text has its lemma's first letter, wherever in a sentence it stood.
    forms = [form.capitalize() if lemma[0].isupper() else form.lower() for form, lemma, _ in tagged]
    own = [(forms, [lemma for _, lemma, _ in tagged])] if tagged else []
    return Listing(chain(_simplemma(language.name, set(forms)), own), tagged, typing)


def lower(texts: Iterable[str]) -> Strings:
    """Folded, but with ß."""
    lines = fold("\n".join(texts).replace("ß", "\0")).replace("\0", "ß")
    return Strings.of_lines(lines) if lines else Strings.of([])


def _is_usable(text: str) -> bool:
    return text.isalpha() and len(text) <= MAX_PIECE


def _simplemma(lang: str, left_out: set[str]) -> Iterator[Block]:
    """There are no pairs if it lacks the language."""
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        listed = DefaultDictionaryFactory(cache_max_size=0).get_dictionary(lang)
    except ValueError:
        return
    every = filterfalse(left_out.__contains__, listed) if left_out else iter(listed)
    for _ in steps(range(0, len(listed), _BLOCK), -(-len(listed) // _BLOCK), "reading the lemmas"):
        forms = [form for form in islice(every, _BLOCK) if form.isalpha() and len(form) <= MAX_PIECE]
        lemmas = list(map(listed.__getitem__, forms))
        usable = [lemma.isalpha() and len(lemma) <= MAX_PIECE for lemma in lemmas]
        if any(usable):
            yield list(compress(forms, usable)), list(compress(lemmas, usable))
