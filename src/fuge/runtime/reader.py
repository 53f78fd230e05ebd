"""Python's strings into the engine, and its answers out as Python's objects. It is compiled together with the engine.

A local is a Python object here, unless it declares another type.
"""

from __future__ import annotations

from collections.abc import Callable
from math import exp
from typing import Any

from fuge.engine.cutter import Choices
from fuge.engine.dictionary import Dictionary
from fuge.engine.engine import LEMMAS, MAX_STRINGS, NO_JOINT, ROOM_FOR_LEMMAS, SEGMENTS, Engine
from fuge.engine.layout import ALSO_CLASS, CLASS_BITS, CLASS_SHIFT, MAX_WORD, NAT, NOUN_CLASS
from fuge.engine.lemmas import ANY_CLASS, may_be
from fuge.engine.record import UNSET
from fuge.engine.rules import Rules
from fuge.engine.search import SIGHT
from fuge.engine.stems import MAX_LETTERS
from fuge.engine.subset import LOWEST, Callback, Long, field, has, ints
from fuge.runtime.batch import KEYS, NO_SLOT, PLACED_KEYS, Batch
from fuge.runtime.native import IS_COMPILED, copy_text, named_tuple, nogil, start_fields_at_zero, text_of, texts_of
from fuge.words.analysis import Part, Term
from fuge.words.strings import plain_str

__all__ = ["IS_COMPILED", "Choices", "Dictionary", "Reader", "Rules"]

# The code points that a reader keeps room for. It makes more for a longer text, and gives that back afterwards.
ROOM = 1 << 14
# For less text than this it does not pay to let other threads run.
WORTH_UNLOCKING = 1 << 10

start_fields_at_zero(Batch)


class Reader:
    """One thread's engine. A `method`, if there is one, cuts each run of letters in place of the lattice.

    It is given the letters, whether they have a capital and whether they must be cut. It returns the start of each
    linker and of the part after it, and its confidence.
    """

    engine: Engine
    batch: Batch
    #: For each slot of the batch: its word's answer.
    memory: list[Any]
    #: It stays set after a call that failed, which may have left the batch and the memory at odds.
    is_busy: bool
    room: int
    method: Callable[[str, bool, bool], Any] | None
    method_confidence: float
    error: BaseException | None

    def __init__(self, dictionary: Dictionary, rules: Rules, choices: Choices) -> None:
        self.engine = Engine(dictionary, rules, choices, Callback(self.ask_method))
        self.batch = Batch(self.engine)
        self.memory = []
        self.is_busy = False
        self.error = None
        self.method_confidence = 1.0
        self.lend(None)
        self._make_room(ROOM)

    def lend(self, method: Callable[[str, bool, bool], Any] | None) -> None:
        self._lend(method)
        self.batch.forget()

    def _lend(self, method: Callable[[str, bool, bool], Any] | None) -> None:
        self.method = method
        self.engine.cutter.is_lent = method is not None

    def many(self, words: list[str], what: int) -> list[Any]:
        """For each word a tuple with a string for each part, or one string."""
        return self._many(words, what, NO_JOINT)

    def joined(self, what: int, joint: str, words: list[str]) -> list[str]:
        """For each word one string, with this character between its parts."""
        return self._many(words, what, ord(joint))

    def flat(self, text: Any, what: int) -> list[str]:
        """The strings of all the words of a text."""
        return self._flat(text, what, NO_JOINT)

    def line(self, mode: int, text: str) -> str:
        """The texts of the terms, with spaces between."""
        return " ".join(self._flat(text, KEYS + mode, ord(" ")))

    def prose(self, what: int, joint: str, text: str, limit: int) -> list[str]:
        """Stretches of the text with their plain words answered, in turn with the other tokens. See `answer_prose`."""
        pieces: list[str] = []
        size: int = self._load(text)
        at: int = 0
        self._begin(ord(joint))
        while at < size:
            at = self.batch.answer_prose(at, what, limit)
            pieces += texts_of(self.engine.speller.out, 0, self.engine.string_ends, 0, self.engine.string_count)
        self._end()
        return pieces

    def words(self, text: str) -> list[str]:
        """The runs of letters and digits, with their accents."""
        size: int = self._load(text)
        words = []
        start: int = self.engine.searcher.scanner.next_start(0)
        while start < size:
            end: int = self.engine.searcher.scanner.run_end(start)
            words.append(text[start:end])
            start = self.engine.searcher.scanner.next_start(end)
        self._finish()
        return words

    def terms(self, text: Any, mode: int, only_keys: bool) -> list[Any]:
        """Each as a `Term`, or just its text."""
        if only_keys:
            return self._flat(text, KEYS + mode, NO_JOINT)
        terms: list[Any] = []
        size: int = self._load(text)
        at: int = 0
        position: int = 0
        word: int
        term: int
        self._begin(NO_JOINT)
        while at < size:
            at = self._answer_text(at, PLACED_KEYS + mode)
            for word in range(self.batch.count):
                keys: tuple[str, ...] = self._answer(word, True)
                places: str = keys[len(keys) - 1]
                base: int = self.batch.starts[word] - SIGHT
                for term in range(len(keys) - 1):
                    start: int = base + ord(places[3 * term + 1])
                    end: int = base + ord(places[3 * term + 2])
                    terms.append(named_tuple(Term, keys[term], start, end, position + ord(places[3 * term + 3])))
                position += ord(places[0])
        self._end()
        return terms

    def analyse(self, word: str, method: Callable[[str, bool, bool], Any] | None) -> tuple[tuple[Part, ...], float]:
        """The parts of the answer, and its confidence. This `method` cuts the word in place of the usual one."""
        usual = self.method
        self._lend(method)
        self.engine.cutter.weighs = True
        self.engine.cutter.confidence = 0
        self.method_confidence = 1.0
        is_read: bool = len(word) <= MAX_WORD and self.engine.analyse(0, self._load(word))
        self.engine.cutter.weighs = False
        self._lend(usual)
        self._finish()
        if not is_read:
            return (Part(word, "", 0, len(word)),), 1.0
        confidence = self.method_confidence * exp(self.engine.cutter.confidence * 1.0 / NAT)
        return self._parts(word), 1.0 if self._is_ruled() else confidence

    def rules_of(self, word: str) -> list[int]:
        """The row in the rules of each part of the answer that a rule has made."""
        rows = []
        part: int = 0
        if len(word) <= MAX_WORD and self.engine.analyse(0, self._load(word)):
            while part < self.engine.speller.end:
                rows.append(self.engine.record.ruled[part])
                part = self.engine.record.ends[part]
        self._finish()
        return list(filter(None, rows))

    def parts_at(self, word: str, boundaries: tuple[int, ...]) -> tuple[Part, ...]:
        """The parts that these boundaries make, with their linkers."""
        return self._parts(word) if self._impose(word, boundaries) else (Part(word, "", 0, len(word)),)

    def lexemes(self, word: str) -> list[tuple[str, int]]:
        """The lemma and the class of each part of the answer."""
        is_read: bool = len(word) <= MAX_WORD and self.engine.analyse(0, self._load(word))
        self._finish()
        return self._lexemes() if is_read else [(word, ANY_CLASS)]

    def lemmas_at(self, word: str, boundaries: tuple[int, ...]) -> tuple[list[tuple[str, int]], str] | None:
        """The same for the parts that these boundaries make, and the lemma of the whole."""
        if not self._impose(word, boundaries):
            return None
        found = self._lexemes()
        self.engine.speller.size = 0
        self.engine.speller.put_whole_lemma()
        return found, self._written()

    def given_lemmas(self, word: str, boundaries: tuple[int, ...]) -> list[int]:
        """The numbers of those parts whose lemma the user's rules give."""
        if self.engine.rules.size == 0 or not self._impose(word, boundaries):
            return []
        given = []
        starts = self._boundaries()
        for number in range(len(starts) - 1):
            if self.engine.rules.lemma(self.engine.record.ruled[starts[number]], True) != 0:
                given.append(number)
        return given

    def add_rule(self, rule: str) -> int:
        self.batch.forget()
        return self.engine.add_rule(self._load(rule))

    def slot(self, text: str, kind: int) -> int:
        return self.engine.word.find(0, self._fold(text), kind)

    def count(self, slot: int) -> int:
        return self.engine.word.dictionary.count(slot)

    def score(self, slot: int, which: int) -> float:
        return self.engine.word.dictionary.score(slot, which) * 1.0 / NAT

    def lemma(self, form: str, following: str, use: int, word_class: int) -> tuple[str, int, int] | None:
        """The lemma of a piece before these letters, its class and its linker's length. None if it is no piece."""
        end: int = self._fold(form)
        if following:
            self._fold(form + following)
        self.engine.speller.lemmas.choose(0, end, use, word_class)
        if self.engine.speller.lemmas.row == 0:
            return None
        self.engine.speller.size = 0
        self.engine.speller.last = end
        self.engine.speller.put_chosen(0, False)
        entry: Long = self.engine.speller.lemmas.entry
        found: int = word_class
        if word_class == ANY_CLASS or not may_be(entry, word_class):
            found = field(entry, CLASS_SHIFT, CLASS_BITS)
        if found == NOUN_CLASS and not has(entry, ALSO_CLASS):  # only its capital speaks for a noun
            found = ANY_CLASS
        return self._written(), found, self.engine.speller.lemmas.linker

    def lattice(
        self, letters: str, is_capitalised: bool, force: bool
    ) -> tuple[dict[tuple[int, int], float], dict[int, float]]:
        """The score of each arc by its offsets, with the cut before it. And that of each place that may be a cut."""
        end: int = self._fold(letters)
        if end > MAX_LETTERS:
            return {(0, len(letters)): 0.0}, {}
        self.engine.cutter.lattice.begin(0, end, is_capitalised)
        self.engine.cutter.lattice.build_wide(force)
        at: int
        arcs, cuts = {}, {}
        for at in range(1, self.engine.cutter.lattice.stems.nodes - 1):
            cuts[self._offset(at)] = self.engine.cutter.lattice.stems.cut_scores[at] * 1.0 / NAT
        for at in range(self.engine.cutter.lattice.arcs):
            if self.engine.cutter.lattice.scores[at] > LOWEST >> 1:
                arcs[self._span(at)] = self.engine.cutter.lattice.scores[at] * 1.0 / NAT
        return arcs, cuts

    def pieces(self) -> list[tuple[int, int, int, int, int]]:
        """What the last lattice was scored from: an arc's offsets, and the slots of a piece, its lead and its affix."""
        found = []
        at: int
        for number in range(self.engine.cutter.lattice.found):
            at = self.engine.cutter.lattice.passed[number]
            slot: int = self.engine.word.dictionary.probe(self.engine.cutter.lattice.keys[at])
            if slot != 0:
                start, end = self._span(self.engine.cutter.lattice.string_arcs[at])
                lead = self.engine.cutter.lattice.leads[at]
                found.append((start, end, slot, lead, self.engine.cutter.lattice.affixes[at]))
        return found

    def ask_method(self, start: int, end: int, force: bool) -> None:
        """The engine's callback. An exception cannot pass through the engine, so it waits for `_finish`."""
        if self.error is not None or self.method is None:
            return
        size: int = 0
        places: list[int] = []
        letters = []
        at: int
        for at in range(start, end):
            letter: int = 0
            if self.engine.word.is_inside(at + 1):
                letter = self.engine.word.dictionary.contracted(
                    self.engine.word.letters[at], self.engine.word.letters[at + 1]
                )
            if not places or at >= places[len(places) - 1] + size:
                places.append(at)
                letters.append(chr(letter or self.engine.word.letters[at]))
                size = 2 if letter else 1
        try:
            is_capitalised: bool = self.engine.cutter.sees_case and self.engine.word.is_capitalised(start)
            cuts, confidence = self.method("".join(letters), is_capitalised, force)
        except BaseException as error:
            self.error = error
            return
        self.method_confidence *= confidence
        for linker_at, cut in cuts:
            if not self.engine.word.is_inside(places[cut]):
                self.engine.record.cut(places[cut], places[cut] - places[linker_at])

    def _make_room(self, room: int) -> None:
        self.room = room
        self.engine.word.text = ints(room)
        self.engine.speller.out = ints(2 * room + ROOM_FOR_LEMMAS)

    def _load(self, given: Any) -> int:
        text: str = given if type(given) is str else plain_str(given)
        if len(text) > self.room:
            self._make_room(len(text))
        copy_text(text, self.engine.word.text, 0)
        self.engine.searcher.scanner.size = len(text)
        return len(text)

    def _load_words(self, words: list[str], first: int) -> int:
        """As many as there is room for, and at least one."""
        count: int = 0
        size: int = 0
        while first + count < len(words) and count < MAX_STRINGS:
            given = words[first + count]
            word: str = given if type(given) is str else plain_str(given)
            if size + len(word) > self.room:
                if count > 0:
                    break
                self._make_room(len(word))
            copy_text(word, self.engine.word.text, size)
            size += len(word)
            self.batch.text_ends[count] = size
            count += 1
        return count

    def _finish(self) -> None:
        if self.room > ROOM:
            self._make_room(ROOM)
        if self.error is not None:
            error, self.error = self.error, None
            raise error

    def _many(self, words: list[str], what: int, joint: int) -> list[Any]:
        answers: list[Any] = []
        has_parts: bool = joint == NO_JOINT and what in (SEGMENTS, LEMMAS)
        first: int
        word: int
        self._begin(joint)
        while len(answers) < len(words):
            count: int = self._load_words(words, len(answers))
            first = 0
            while first < count:
                if self.batch.text_ends[count - 1] < WORTH_UNLOCKING:
                    first = self.batch.answer_words(first, count, what)
                else:
                    with nogil:
                        first = self.batch.answer_words(first, count, what)
                for word in range(self.batch.count):
                    answers.append(self._answer(word, has_parts))
        self._end()
        return answers

    def _flat(self, text: Any, what: int, joint: int) -> list[str]:
        strings: list[str] = []
        size: int = self._load(text)
        at: int = 0
        word: int
        self._begin(joint)
        while at < size:
            at = self._answer_text(at, what)
            for word in range(self.batch.count):
                answer: tuple[str, ...] = self._answer(word, True)
                for string in answer:
                    strings.append(string)
        self._end()
        return strings

    def _answer_text(self, at: int, what: int) -> int:
        if self.engine.searcher.scanner.size < WORTH_UNLOCKING:
            return self.batch.answer_text(at, what)
        with nogil:
            at = self.batch.answer_text(at, what)
        return at

    def _begin(self, joint: int) -> None:
        if self.is_busy:
            self.batch.forget()
        self.is_busy = True
        self.engine.joint = joint

    def _end(self) -> None:
        self._finish()
        self.is_busy = False

    def _answer(self, word: int, as_tuple: bool) -> Any:
        """The answer to this word of the batch. The words must be taken in their order."""
        slot: int = self.batch.slots[word]
        if self.batch.known[word]:
            return self.memory[slot]
        first: int = self.batch.word_ends[word - 1] if word > 0 else 0
        start: int = self.engine.string_ends[first - 1] if first > 0 else 0
        answer: Any
        if as_tuple:
            answer = texts_of(
                self.engine.speller.out, start, self.engine.string_ends, first, self.batch.word_ends[word]
            )
        else:
            answer = text_of(self.engine.speller.out, start, self.engine.string_ends[first])
        if slot == len(self.memory):
            self.memory.append(answer)
        elif slot != NO_SLOT:
            self.memory[slot] = answer
        return answer

    def _written(self) -> str:
        return text_of(self.engine.speller.out, 0, self.engine.speller.size)

    def _parts(self, word: str) -> tuple[Part, ...]:
        parts = []
        part: int = 0
        while part < self.engine.speller.end:
            start: int = self.engine.word.origins[part]
            linker_at: int = self.engine.word.origins[self.engine.speller.linker_at(part)]
            part = self.engine.record.ends[part]
            end: int = self.engine.word.origins[part]
            parts.append(named_tuple(Part, word[start:linker_at], word[linker_at:end], start, linker_at))
        return tuple(parts)

    def _lexemes(self) -> list[tuple[str, int]]:
        found = []
        part: int = 0
        while part < self.engine.speller.end:
            self.engine.speller.size = 0
            self.engine.speller.put_lemma(part)
            found.append((self._written(), self.engine.speller.word_class(part)))
            part = self.engine.record.ends[part]
        return found

    def _is_ruled(self) -> bool:
        part: int = 0
        while part < self.engine.speller.end and self.engine.record.ruled[part] != 0:
            part = self.engine.record.ends[part]
        return part == self.engine.speller.end

    def _fold(self, text: str) -> int:
        size: int = self._load(text[: 2 * MAX_WORD])
        self.engine.word.clear()
        self.engine.word.fold(0, size)
        self.engine.word.origins[0] = 0
        return self.engine.word.close(size)

    def _span(self, arc: int) -> tuple[int, int]:
        return self._offset(self.engine.cutter.lattice.starts[arc]), self._offset(self.engine.cutter.lattice.ends[arc])

    def _offset(self, node: int) -> int:
        return self.engine.word.origins[self.engine.cutter.lattice.stems.places[node]]

    def _impose(self, word: str, boundaries: Any) -> bool:
        """Fill the record with these cuts. The rules add their lemmas, but only if they leave the cuts alone."""
        end: int = self._fold(word)
        self.engine.speller.end = end
        if end == 0 or len(word) > MAX_WORD:
            return False
        self._cut_at(boundaries)
        if self.engine.rules.size > 0:
            before = self._boundaries()
            self.engine.cutter.ruling.apply(0, end, True)
            if self._boundaries() != before:
                self._cut_at(boundaries)
        return True

    def _cut_at(self, boundaries: Any) -> None:
        at: int
        self.engine.record.put(0, self.engine.speller.end)
        for at in range(1, self.engine.speller.end if boundaries else 0):
            if not self.engine.word.is_inside(at) and self.engine.word.origins[at] in boundaries:
                self.engine.record.cut(at, UNSET)

    def _boundaries(self) -> list[int]:
        ends = [0]
        while ends[len(ends) - 1] < self.engine.speller.end:
            ends.append(self.engine.record.ends[ends[len(ends) - 1]])
        return ends
