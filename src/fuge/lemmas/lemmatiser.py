"""From the parts of a word to their lemmas and word classes (Weller-Di Marco 2017, sections 3 to 5).

The paper leaves an unlisted part alone. Here its lemma is guessed. A part may also be in a typed spelling, such as
Kaese for Käse. Every spelling that it may stand for is then looked up, and the one that is best known wins.
Compiled by Cython where it can be.
"""

from __future__ import annotations

from fuge.lemmas import layout, letters
from fuge.lemmas.dictionary import Dictionary
from fuge.lemmas.guesser import Guesser
from fuge.words import classes
from fuge.words.folding import HYPHENS

ANY_CLASS = classes.ANY_CLASS
FLAGS = layout.FLAGS
FORM_COUNT = layout.FORM_COUNT
LEMMA_COUNT = layout.LEMMA_COUNT
SMALL = layout.SMALL
CAPITALISED = layout.CAPITALISED
HEAD = layout.HEAD
CAPITAL = layout.CAPITAL
SHARP_S = layout.SHARP_S
MIN_STEM = layout.MIN_STEM
AS_IT_IS = layout.AS_IT_IS
UNKNOWN = classes.CLASSES.index(classes.UNKNOWN)
NOUN = classes.CLASSES.index(classes.NOUN)
FUNCTION = classes.CLASSES.index(classes.FUNCTION)

# What may stand around a word and is no part of its lemma.
PUNCTUATION = HYPHENS + " .,;:!?\"'()[]{}„“”‚‘’«»‹›…–—"
# What may stand between a word and its ending: EU-ban, EU:n, auto's.
BEFORE_ENDING = HYPHENS + ":'’"
# Nothing is guessed about a longer word.
MAX_WORD = 250
# The fewest letters of the listed form that an unlisted modifier ends in.
MIN_TAIL = 4
# A part has at most this many spellings.
MAX_SPELLINGS = 16

# How well a spelling is known is the level of a count, plus one of these.
LISTED = 24
GUESSED = -8
ENDS_WELL = 40  # in place of a count, where only the end of the word is known

#: A lemma, its class as a place in CLASSES, and how well the spelling that led to it is known.
Found = tuple[str, int, int]


class Lemmatiser:
    """A segment is a part with its linker, as it was written."""

    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary, self.guesser = dictionary, Guesser(dictionary)
        self.capital_nouns: bool = dictionary.facts["capital_nouns"]
        self.inflections = frozenset(dictionary.facts["inflections"])
        self.typed: dict[str, str] = {typed: letter for letter, typed in dictionary.facts["typed_spellings"]}
        # A sieve by the low bytes of two letters, which spares most words the search for their spellings.
        self.may_be_typed = bytearray(1 << 16)
        for typed in self.typed:
            for pair in (typed, typed.capitalize(), typed.capitalize().swapcase(), typed.upper()):
                self.may_be_typed[(ord(pair[0]) & 255) << 8 | ord(pair[1]) & 255] = 1

    def lexemes(self, segments: tuple[str, ...], mask: int) -> list[Found]:
        """For the segments of one word. The head has one of the classes in `mask`, if it can."""
        return [self.lexeme(segments, at, mask) for at in range(len(segments))]

    def lexeme(self, segments: tuple[str, ...], at: int, mask: int) -> Found:
        text = _bare(segments[at])
        return (
            self._best_spelling(segments, at, mask)[1] if self._has_pair(text) else self._part(text, segments, at, mask)
        )

    def whole_lemma(self, segments: tuple[str, ...], lemmas: tuple[str, ...]) -> str:
        """The modifiers in their proper spelling, and the lemma of the head: Holzwürmer is Holzwurm."""
        last = len(segments) - 1
        front = "".join([self._proper(segments, at) for at in range(last)]).lstrip(PUNCTUATION)
        head = lemmas[last]
        if not front[len(front) - 1 :].isalpha():
            return front + head
        if front.isalpha() and (front[1:].islower() or front.replace("ß", "").isupper()):
            capital = lemmas[last if self.capital_nouns else 0][:1].isupper()
            front = front.capitalize() if capital else front.lower()
        return front + (head.lower() if head.isupper() and segments[last].isupper() else head[:1].lower() + head[1:])

    def _best_spelling(self, segments: tuple[str, ...], at: int, mask: int) -> tuple[str, Found]:
        """The segment at `at` without punctuation and in its proper spelling but for ß, and its lemma."""
        best = _bare(segments[at])
        found = self._part(best, segments, at, mask)
        for text in self._spellings(best) if self._has_pair(best) else ():
            other = self._part(text, segments, at, mask)
            if other[2] > found[2]:
                best, found = text, other
        return best, found

    def _has_pair(self, text: str) -> bool:
        before = 0
        for letter in text:
            code = ord(letter) & 255
            if self.may_be_typed[before << 8 | code]:
                return True
            before = code
        return False

    def _spellings(self, text: str) -> list[str]:
        """What else `text` may stand for. Pairs are replaced from the right, so that the places of the others hold."""
        spellings = [text]
        for at in range(min(len(text), MAX_WORD) - 2, -1, -1):
            letter = self.typed.get(text[at : at + 2].lower())
            if letter is not None and len(spellings) < MAX_SPELLINGS:
                letter = letter.upper() if text[at].isupper() else letter
                pair = text[at : at + 2]
                spellings += [
                    other[:at] + letter + other[at + 2 :] for other in spellings if other[at : at + 2] == pair
                ]
        return spellings[1:]

    def _proper(self, segments: tuple[str, ...], at: int) -> str:
        """A modifier with the letters that its lemma has: Kaese is Käse, and Strassen is Straßen."""
        text, found = self._best_spelling(segments, at, ANY_CLASS)
        for place in range(len(found[0])):
            if found[0][place] == "ß" and text[place : place + 2].lower() == "ss":
                text = text[:place] + "ß" + text[place + 2 :]
        return segments[at].replace(_bare(segments[at]), text)

    def _part(self, text: str, segments: tuple[str, ...], at: int, mask: int) -> Found:
        """The lemma of the segment at `at`, if it is spelt `text`."""
        if at < len(segments) - 1:
            return self._modifier(text, segments[at + 1])
        if at:
            return self._head((segments[0] if at == 1 else "".join(segments[:at])).lstrip(PUNCTUATION), text, mask)
        return self._word(text, mask)

    def _word(self, text: str, mask: int) -> Found:
        form, spelling = letters.folded(text), _spelling(text, text)
        entry = self._entry(form, CAPITALISED if spelling & CAPITAL else SMALL, spelling, mask)
        return self._listed(entry, form, mask) if entry else self._unlisted(text, spelling, False)

    def _head(self, front: str, text: str, mask: int) -> Found:
        dictionary, form = self.dictionary, letters.folded(text)
        # Where a capital marks a noun, the head has the compound's. Elsewhere it may be a name after a hyphen.
        start = front if self.capital_nouns and front.isalpha() else text
        spelling = _spelling(text, "" if not self.capital_nouns and front.isupper() and text.isupper() else start)
        entry = self._entry(form, HEAD, spelling, mask)
        # A listed compound knows best which lemma its head has, unless nothing is known of it but that it is listed.
        before = letters.folded(front)
        first = dictionary.find_joined(before, len(before), form, 0)
        whole = dictionary.choose(first, HEAD, _spelling(front + text, start if self.capital_nouns else ""), mask)
        if whole and not (entry and dictionary.word_class(whole, ANY_CLASS) == UNKNOWN):
            lemma = letters.folded(dictionary.lemma(whole, before + form))
            if len(lemma) > len(before) + 1 and lemma.startswith(before):
                lemma = lemma[len(before) :]
                if not entry or letters.folded(dictionary.lemma(entry, form)) != lemma:
                    capital = dictionary.field(whole, FLAGS) & CAPITAL if self.capital_nouns else 0
                    own = self._entry(lemma, HEAD, capital | dictionary.field(whole, FLAGS) & SHARP_S, mask)
                    if dictionary.is_citation(own):
                        return self._listed(own, lemma, mask)
                    lemma = _respelt(text, lemma).lower()
                    known = dictionary.field(whole, LEMMA_COUNT) + LISTED
                    return lemma.capitalize() if capital else lemma, dictionary.word_class(whole, mask), known
        if entry:
            return self._listed(entry, form, mask)
        return self._unlisted(text.capitalize() if spelling & CAPITAL and text.islower() else text, spelling, True)

    def _modifier(self, text: str, following: str) -> Found:
        dictionary, form, spelling = self.dictionary, letters.folded(text), _spelling(text, "")
        entry, score, changed, operation = dictionary.modifier_before(form, letters.folded(following[:1]), spelling)
        if entry:
            found = self._listed(entry, changed, dictionary.operations[operation][2])
            return (
                found
                if score >= AS_IT_IS or (changed == form and dictionary.is_citation(entry))
                else (text, UNKNOWN, found[2])
            )
        if not text.isalpha() or len(text) > MAX_WORD:
            return text, UNKNOWN, 0
        for at in range(MIN_STEM, len(form) - MIN_TAIL + 1):
            if self.guesser.is_front(form[:at]):
                entry, _, changed, operation = dictionary.modifier(form[at:], spelling)
                kind = dictionary.word_class(entry, dictionary.operations[operation][2])
                # Only a noun is the head of so many words that it is likelier than a name: Ben+nett.
                if entry and (kind == NOUN or (kind != FUNCTION and form[:at] in self.guesser.prefixes)):
                    lemma = _respelt(text, form[:at] + dictionary.lemma(entry, changed).lower())
                    return self._cased(lemma, entry), kind, max(self._level(form), ENDS_WELL)
        lemma = dictionary.unlisted_modifier(form) or form
        return _respelt(text, lemma), UNKNOWN, self._level(lemma)

    def _unlisted(self, text: str, spelling: int, is_head: bool) -> Found:
        if len(text) > MAX_WORD:
            return text, UNKNOWN, 0
        dictionary, form = self.dictionary, letters.folded(text)
        if not form.isalpha():
            for at in range(len(text) - 2, 0, -1):
                if text[at] in BEFORE_ENDING and text[at + 1 :] in self.inflections:
                    return self._word(text[:at], ANY_CLASS) if text[:at].isalpha() else (text[:at], UNKNOWN, 0)
            return text, UNKNOWN, 0
        lemma, entry, tail = self.guesser.guess(form, spelling, is_head)
        known = self._level(form)
        if entry:
            known = max(known, dictionary.field(entry, LEMMA_COUNT) + GUESSED)
            return dictionary.lemma(entry, lemma), dictionary.word_class(entry, ANY_CLASS), known
        known = max(known, self._level(letters.folded(lemma)) + GUESSED)
        if tail:
            return (
                self._cased(_respelt(text, lemma), tail),
                dictionary.word_class(tail, ANY_CLASS),
                max(known, ENDS_WELL),
            )
        return _respelt(text, lemma), UNKNOWN, known

    def _entry(self, form: str, role: int, spelling: int, mask: int) -> int:
        first = self.dictionary.find(form)
        entry = self.dictionary.choose(first, role, spelling, mask)
        return entry if entry or mask == ANY_CLASS else self.dictionary.choose(first, role, spelling, ANY_CLASS)

    def _listed(self, entry: int, form: str, mask: int) -> Found:
        dictionary = self.dictionary
        known = dictionary.field(entry, LEMMA_COUNT) + LISTED
        return dictionary.lemma(entry, form), dictionary.word_class(entry, mask), known

    def _level(self, form: str) -> int:
        return self.dictionary.field(self.dictionary.find(form), FORM_COUNT)

    def _cased(self, lemma: str, tail: int) -> str:
        """Where a capital marks a noun, a lemma has one just if its last part has."""
        if not self.capital_nouns:
            return lemma
        return lemma.capitalize() if self.dictionary.field(tail, FLAGS) & CAPITAL else lemma.lower()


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


def _respelt(text: str, lemma: str) -> str:
    """A folded lemma of `text`, in which the letters that stay keep their spelling."""
    kept = size = 0
    while kept < len(text) and lemma.startswith(letter := letters.folded(text[kept]), size):
        kept += 1
        size += len(letter)
    return text[:kept] + (lemma[size:].upper() if kept > 1 and text.isupper() else lemma[size:])
