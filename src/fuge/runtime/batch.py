"""Answer many words in one go, and spot those that come again.

It keeps to the engine's subset, so that once it is compiled it runs without the interpreter's lock.
"""

from fuge.engine.engine import MAX_STRINGS, ROOM_FOR_LEMMAS, Engine
from fuge.engine.found import MAX_TERM_LETTERS, MAX_TERMS
from fuge.engine.layout import LETTER, MAX_WORD
from fuge.engine.search import SIGHT
from fuge.engine.subset import Ints, Long, Longs, field, has, ints, longs, wrapped

# Beside what the engine writes for a word, a batch writes its terms: add the mode of search to one of these.
KEYS = 16
# One more string follows the keys. Its code points are numbers: the word's positions, and then the start, the end and
# the position of each term. They count from the word's own, and the offsets from SIGHT before it.
PLACED_KEYS = 32
# The memory has a slot for so many words, and forgets them all when it is full. It then takes about 8 MB.
SLOT_BITS = 15
SLOTS = 1 << SLOT_BITS
NO_SLOT = -1
MIXER = 0x2545F4914F6CDD1D
# As bits by their code points: the space and the line feed, and what may follow a plain word: . , ; : ! ) and a return.
BETWEEN_TOKENS = 1 << 0x20 | 1 << 0x0A
AFTER_WORDS = 1 << 0x2E | 1 << 0x2C | 1 << 0x3B | 1 << 0x3A | 1 << 0x21 | 1 << 0x0D | 1 << 0x29


class Batch:
    """The host keeps the answer that was last written for each slot. A word that has a slot already gets no strings."""

    engine: Engine
    #: For `answer_words`: the offsets in the text at which the words end. The host fills them.
    text_ends: Ints
    count: int
    #: For each word that was answered: its start in the text, its slot, 1 if it held that slot already, and how many
    #: strings were written up to its last.
    starts: Ints
    slots: Ints
    known: Ints
    word_ends: Ints
    #: A hash table. Each entry is the hash of a word and of what was asked, with the slot in its low bits.
    entries: Longs
    used: int

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.text_ends = ints(MAX_STRINGS)
        self.starts = ints(MAX_STRINGS)
        self.slots = ints(MAX_STRINGS)
        self.known = ints(MAX_STRINGS)
        self.word_ends = ints(MAX_STRINGS)
        self.entries = longs(2 * SLOTS)

    def forget(self) -> None:
        for at in range(2 * SLOTS if self.used > 0 else 0):
            self.entries[at] = 0
        self.used = 0

    def answer_words(self, first: int, count: int, what: int) -> int:
        """Answer the words from number `first` on, as many as there is room for, and return the next one's number."""
        self.engine.clear()
        self.count = 0
        while first < count:
            if not self.add(self.text_ends[first - 1] if first > 0 else 0, self.text_ends[first], what):
                break
            first += 1
        return first

    def answer_text(self, at: int, what: int) -> int:
        """The same for the words of the text from this offset on. It returns the offset to go on from."""
        self.engine.clear()
        self.count = 0
        at = self.engine.searcher.scanner.next_start(at)
        while at < self.engine.searcher.scanner.size:
            end = self.engine.searcher.scanner.run_end(at) if what < KEYS else self.engine.searcher.scanner.word_end(at)
            if not self.add(at, end, what):
                break
            at = self.engine.searcher.scanner.next_start(end)
        return at

    def answer_prose(self, at: int, what: int, limit: int) -> int:
        """Write the text from this offset on as pairs of strings: a stretch with its words answered, and then a token.

        A token stands between spaces. It is left to the host unless it is a word of letters below `limit`.
        """
        self.engine.clear()
        size = self.engine.searcher.scanner.size
        while at < size:
            start = at
            while at < size and self.engine.word.text[at] < limit:
                if self.engine.word.dictionary.sort(self.engine.word.text[at]) != LETTER:
                    break
                at += 1
            end = at
            while at < size and self.is_among(at, AFTER_WORDS):
                at += 1
            is_plain: bool = at == size or self.is_among(at, BETWEEN_TOKENS)
            while at < size and not self.is_among(at, BETWEEN_TOKENS):
                at += 1
            if not self.has_room(2 * (at - start) + ROOM_FOR_LEMMAS):
                at = start
                break
            if is_plain:
                self.engine.answer(start, end, what)
                self.engine.string_count -= 1
                self.engine.speller.put_text(end, at)
            else:
                self.engine.end_string()
                self.engine.speller.put_text(start, at)
                self.engine.end_string()
            self.engine.speller.put_text(at, min(at + 1, size))
            at += 1
        self.engine.end_string()
        self.engine.end_string()
        return at

    def is_among(self, at: int, characters: Long) -> bool:
        return self.engine.word.text[at] < 63 and has(characters, self.engine.word.text[at])

    def has_room(self, code_points: int) -> bool:
        has_strings: bool = self.engine.string_count + MAX_TERMS < MAX_STRINGS
        return has_strings and len(self.engine.speller.out) - self.engine.speller.size >= code_points

    def add(self, start: int, end: int, what: int) -> bool:
        """It is false if there is no room left."""
        needed = 2 * (end - start) + ROOM_FOR_LEMMAS if what < KEYS else MAX_TERM_LETTERS + 4 * MAX_TERMS
        if self.count == MAX_STRINGS or not self.has_room(needed):
            return False
        slot = NO_SLOT
        is_known: bool = False
        if end - start <= MAX_WORD and (what < KEYS or self.engine.searcher.stands_alone(start, end, what % KEYS)):
            if self.used == SLOTS:
                self.forget()
            used = self.used
            slot = self.slot_of(start, end, what)
            is_known = slot < used
        if not is_known and what < KEYS:
            self.engine.answer(start, end, what)
        elif not is_known:
            self.put_terms(start, what)
        self.starts[self.count] = start
        self.slots[self.count] = slot
        self.known[self.count] = 1 if is_known else 0
        self.word_ends[self.count] = self.engine.string_count
        self.count += 1
        return True

    def slot_of(self, start: int, end: int, what: int) -> int:
        """A new word takes the next slot. Two words have the same hash about once in 2 ** 47 look-ups."""
        code: Long = wrapped(((Long(self.engine.joint + 1) << 8) + what + 1) * MIXER)
        for at in range(start, end):
            code = wrapped((code ^ (code >> 32) ^ self.engine.word.text[at]) * MIXER)
        place = field(code, 62 - SLOT_BITS, SLOT_BITS + 1)
        code = wrapped((code | 1) << SLOT_BITS)
        while self.entries[place] != 0:
            if self.entries[place] >> SLOT_BITS == code >> SLOT_BITS:
                return field(self.entries[place], 0, SLOT_BITS)
            place = (place + 1) & (2 * SLOTS - 1)
        self.entries[place] = code + self.used
        self.used += 1
        return self.used - 1

    def put_terms(self, start: int, what: int) -> None:
        self.engine.searcher.read(start, what % KEYS)
        for number in range(self.engine.searcher.found.shown):
            term = self.engine.searcher.found.order[number]
            first = self.engine.searcher.found.firsts[term]
            for at in range(first, first + self.engine.searcher.found.sizes[term]):
                self.engine.speller.put(self.engine.searcher.found.letters[at])
            self.engine.end_part(number + 1 < self.engine.searcher.found.shown)
        if what >= PLACED_KEYS:
            self.engine.speller.put(self.engine.searcher.positions)
            for number in range(self.engine.searcher.found.shown):
                term = self.engine.searcher.found.order[number]
                self.engine.speller.put(self.engine.searcher.found.starts[term] - start + SIGHT)
                self.engine.speller.put(self.engine.searcher.found.ends[term] - start + SIGHT)
                self.engine.speller.put(self.engine.searcher.found.positions[term])
            self.engine.end_string()
