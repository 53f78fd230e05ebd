"""From the parts of a word to their lemmas and word classes (Weller-Di Marco 2017, sections 3 to 5).

The paper leaves an unlisted part alone. Here it takes the lemma of its last part, or loses an ending if the
lexicon has what is left. Compiled by Cython where it can be.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.index.table import is_compiled
from fuge.language.affixes import Affixes
from fuge.lemmas import layout
from fuge.lemmas.dictionary import Dictionary
from fuge.words import classes
from fuge.words.folding import HYPHENS, fold
from fuge.words.memo import Memo

COMPILED = is_compiled()
NONE = layout.NONE
ANY_CLASS = classes.ANY_CLASS
OPERATIONS = layout.OPERATIONS
CAPITAL = layout.CAPITAL
SHARP_S = layout.SHARP_S
MAX_ENDING = layout.MAX_ENDING
# Nothing is guessed about a longer word, and it is not kept.
MAX_WORD = 250
UNKNOWN = classes.CLASSES.index(classes.UNKNOWN)
NOUN = classes.CLASSES.index(classes.NOUN)
FUNCTION = classes.CLASSES.index(classes.FUNCTION)

# What may stand around a word and is no part of its lemma.
PUNCTUATION = HYPHENS + " .,;:!?\"'()[]{}„“”‚‘’«»‹›…–—"
# What may stand between a word and its ending: EU-ban, EU:n, auto's.
BEFORE_ENDING = HYPHENS + ":'’"
# What is left of an unlisted word without its ending, or without its first part. Shorter ones are words by chance.
MIN_REST = 4
MIN_FRONT = 3
# An unlisted form keeps its ending unless the shorter word, times the rule's share, is this much commoner.
OWN_FORM = 0.3
# Where endings follow one another, this many are taken off an unlisted form.
MAX_STACKED = 3

#: A lemma, and its class as a place in CLASSES.
Found = tuple[str, int]
#: From words to the segments of each.
Split = Callable[[list[str]], list[tuple[str, ...]]]


class Lemmatiser:
    """A segment is a part with its linker, as it was written."""

    def __init__(self, dictionary: Dictionary, affixes: Affixes) -> None:
        self.dictionary = dictionary
        self.capital_nouns = affixes.capital_nouns
        self.stacked = affixes.stacked_endings
        self.prefixes = frozenset(affixes.prefixes + affixes.particles + affixes.confixes)
        self.inflections = frozenset(affixes.inflections)

    def lexemes(self, segments: tuple[str, ...], mask: int) -> list[Found]:
        """For the segments of one word. The head has one of the classes in `mask`, if it can."""
        last = len(segments) - 1
        found = [self._modifier(_bare(segments[at]), segments[at + 1]) for at in range(last)]
        found.append(self._head(segments, mask) if last else self._word(_bare(segments[0]), mask))
        return found

    def lemmas_many(self, words: list[str], mask: int, split: Split, memo: Memo) -> list[tuple[str, ...]]:
        """The lemmas of each word. They are kept in `memo`."""
        results = self._packed_many(words, mask, split, memo)
        for at in range(len(results)):
            if type(results[at]) is str:
                results[at] = (results[at],)
        return results

    def lemmas_flat(self, words: list[str], mask: int, split: Split, memo: Memo) -> list[str]:
        """`lemmas_many` in one list."""
        tokens = []
        for lemmas in self._packed_many(words, mask, split, memo):
            if type(lemmas) is str:
                tokens.append(lemmas)
            else:
                tokens.extend(lemmas)
        return tokens

    def _packed_many(self, words: list[str], mask: int, split: Split, memo: Memo) -> list[Any]:
        results: list[Any] = [None] * len(words)
        missing = []
        for at in range(len(words)):
            word = words[at]
            results[at] = lemmas = memo.answers.get(word)
            if lemmas is None:
                missing.append(word)
        if missing:
            if COMPILED:
                self.dictionary.touch(missing)
            splits = split(missing)
            place = 0
            for at in range(len(missing)):
                while results[place] is not None:
                    place += 1
                word = missing[at]
                results[place] = memo.answers.get(word) or memo.keep(word, self._packed(splits[at], mask))
        return results

    def _packed(self, segments: tuple[str, ...], mask: int) -> str | tuple[str, ...]:
        """The lemmas of a compound, or the bare lemma of a plain word, as most of a text's are."""
        if len(segments) > 1:
            return tuple([found[0] for found in self.lexemes(segments, mask)])
        text = _bare(segments[0])
        entry = self.dictionary.word(text, _spelling(text, text), mask)
        return self._word(text, mask)[0] if entry == NONE else self.dictionary.lemma_of(entry, text)

    def whole_lemma(self, segments: tuple[str, ...], lemmas: tuple[str, ...]) -> str:
        """The modifiers as they are written, and the lemma of the head: Holzwürmer is Holzwurm."""
        last = len(segments) - 1
        front, head = "".join(segments[:last]).lstrip(PUNCTUATION), lemmas[last]
        if not front[len(front) - 1 :].isalpha():
            return front + head
        if front.isalpha() and (front[1:].islower() or front.isupper()):
            capital = lemmas[last if self.capital_nouns else 0][:1].isupper()
            front = front.capitalize() if capital else front.lower()
        return front + (head.lower() if head.isupper() and segments[last].isupper() else head[:1].lower() + head[1:])

    def _word(self, text: str, mask: int) -> Found:
        spelling = _spelling(text, text)
        entry = self.dictionary.word(text, spelling, mask)
        if entry == NONE and mask != ANY_CLASS:
            entry = self.dictionary.word(text, spelling, ANY_CLASS)
        return self._unlisted(text, spelling) if entry == NONE else self._found(entry, mask)

    def _head(self, segments: tuple[str, ...], mask: int) -> Found:
        word, text = _bare("".join(segments)), _bare(segments[len(segments) - 1])
        spelling = _spelling(text, word if self.capital_nouns and word.isalpha() else text)
        if spelling & CAPITAL and not self.capital_nouns and word.isupper():
            spelling -= CAPITAL
        entry = self.dictionary.head(text, spelling, mask)
        if entry == NONE and mask != ANY_CLASS:
            entry = self.dictionary.head(text, spelling, ANY_CLASS)
        # A listed compound knows best which of its head's lemmas it has.
        whole = self.dictionary.word(word, _spelling(word, word), mask)
        if whole != NONE and not (entry != NONE and self._are_both_lemmas(whole, entry)):
            lemma, front = self.dictionary.lemma(whole), len(word) - len(text)
            if len(lemma) > front + 1 and (
                lemma.startswith(word[:front]) or lemma[:front].lower() == word[:front].lower()
            ):
                rest = lemma[front:]
                capital = self.capital_nouns and lemma[0].isupper()
                if entry != NONE and self.dictionary.lemma(entry) == (rest.capitalize() if capital else rest):
                    return self._found(entry, mask)
                own = self.dictionary.head(rest, CAPITAL if capital else 0, mask)
                if own != NONE:
                    found = self._found(own, mask)
                    # The compound may be listed in the plural, or with its article.
                    inflected = found[1] == NOUN and self.dictionary.word_class(whole, mask) == UNKNOWN
                    if found[0].lower() == rest or (inflected and len(found[0]) < len(rest)):
                        return found
                if own != NONE or entry == NONE or not self.dictionary.is_citation(entry):
                    return rest.capitalize() if capital else rest, self.dictionary.word_class(whole, mask)
        if entry != NONE:
            return self._found(entry, mask)
        return self._unlisted(text.capitalize() if spelling & CAPITAL and text.islower() else text, spelling)

    def _modifier(self, text: str, following: str) -> Found:
        folded = text.casefold() if text.isalpha() else fold(text)
        spelling = _spelling(text, "")
        choice = self.dictionary.modifier_before(folded, following[:1].casefold(), spelling)
        if choice != NONE:
            return self._chosen(choice)
        if not text.isalpha() or len(text) > MAX_WORD:
            return text, UNKNOWN
        for at in range(2, len(text) - MIN_REST + 1):
            if self._is_front(text[:at].casefold()):
                choice = self.dictionary.modifier(text[at:].casefold(), spelling)
                if choice != NONE:
                    found = self._chosen(choice)
                    # Only a noun is the head of so many words that it is likelier than a name: Ben+nett.
                    if found[1] == NOUN or (found[1] != FUNCTION and text[:at].casefold() in self.prefixes):
                        return self._after(text[:at], found)
        lemma = self.dictionary.unlisted_modifier(folded)
        if not lemma or lemma == folded:
            return text, UNKNOWN
        # The letters that stay keep their spelling.
        kept = 0
        while kept < len(text) and lemma.startswith(text[: kept + 1].casefold()):
            kept += 1
        return text[:kept] + lemma[len(text[:kept].casefold()) :], UNKNOWN

    def _unlisted(self, text: str, spelling: int) -> Found:
        if len(text) > MAX_WORD:
            return text, UNKNOWN
        if not text.isalpha():
            for at in range(len(text) - 2, 0, -1):
                if text[at] in BEFORE_ENDING and text[at + 1 :] in self.inflections:
                    return self._word(text[:at], ANY_CLASS) if text[:at].isalpha() else (text[:at], UNKNOWN)
            return text, UNKNOWN
        folded = text.casefold()
        for _ in range(MAX_STACKED if self.stacked else 1):
            shorter = self._without_ending(text, folded, spelling)
            if not shorter:
                break
            text, folded = shorter, shorter.casefold()
            entry = self.dictionary.word(folded, spelling, ANY_CLASS)
            if entry != NONE:
                return self._found(entry, ANY_CLASS)
        for at in range(2, len(text) - MIN_REST + 1):
            entry = self.dictionary.head(text[at:], spelling if self.capital_nouns else 0, ANY_CLASS)
            if entry != NONE and self._is_front(text[:at].casefold()):
                found = self._after(text[:at], self._found(entry, ANY_CLASS))
                # A word of the lexicon whose lemma is not in it is more likely a name: Sol+ingen.
                if found[1] != FUNCTION and (
                    not spelling & CAPITAL
                    or not self.dictionary.form_count(folded)
                    or self.dictionary.form_count(found[0])
                ):
                    return found
        return text, UNKNOWN

    def _without_ending(self, text: str, folded: str, spelling: int) -> str:
        """The likeliest word that a rule for endings leads to, or ""."""
        best, most = "", self.dictionary.form_count(folded) * OWN_FORM
        for size in range(1, min(MAX_ENDING, len(text) - MIN_FRONT) + 1):
            rules = self.dictionary.endings.get(folded[len(folded) - size :])
            if rules is None or (spelling & SHARP_S and "ß" in text[len(text) - size :]):
                continue
            for replacement, share in rules:
                form = folded[: len(folded) - size] + replacement
                count = self.dictionary.form_count(form)
                entry = self.dictionary.word(form, spelling, ANY_CLASS)
                if entry != NONE and self.dictionary.is_citation(entry):
                    count += 1
                elif entry != NONE and not self.stacked:
                    continue
                elif entry != NONE:
                    count += 1
                if count * share > most and len(form) >= MIN_REST - (entry != NONE):
                    best, most = text[: len(text) - size] + replacement, count * share
        return best

    def _are_both_lemmas(self, whole: int, head: int) -> bool:
        same_class = self.dictionary.word_class(whole, ANY_CLASS) == self.dictionary.word_class(head, ANY_CLASS)
        return same_class and self.dictionary.is_citation(whole) and self.dictionary.is_citation(head)

    def _is_front(self, front: str) -> bool:
        return front in self.prefixes or (len(front) >= MIN_FRONT and self.dictionary.modifier(front, 0) != NONE)

    def _after(self, front: str, found: Found) -> Found:
        """The lemma of a word that is `front` and then `found`."""
        lemma = front + found[0].lower()
        if self.capital_nouns:
            return lemma.capitalize() if found[0][:1].isupper() else lemma.lower(), found[1]
        return lemma, found[1]

    def _chosen(self, choice: int) -> Found:
        return self._found(choice // OPERATIONS, self.dictionary.operations[choice % OPERATIONS][2])

    def _found(self, entry: int, mask: int) -> Found:
        return self.dictionary.lemma(entry), self.dictionary.word_class(entry, mask)


def _bare(segment: str) -> str:
    if segment and segment[0].isalpha() and segment[len(segment) - 1].isalpha():
        return segment
    return segment.strip(PUNCTUATION) or segment


def _spelling(text: str, start: str) -> int:
    """The flags of `text`, which counts as having a capital if `start` has one."""
    capital = CAPITAL if start and start[0].isupper() else 0
    for letter in text:
        if letter == "ß":
            return capital + SHARP_S
    return capital
