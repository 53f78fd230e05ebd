"""The user's dictionary: the parts of each ruled word, under the keys of its spelling, letters and lemma."""

from fuge.engine.dictionary import scaled
from fuge.engine.layout import MAX_PIECE, MAX_WORD
from fuge.engine.subset import Ints, Long, Longs, ints, longs

# The numbers of a part's row. Places count from the start of its word.
PART_END = 0
PART_LINKER = 1
PART_LEMMA = 2  # an offset in `lemmas`, where a length stands before the code points. Offset 0 is empty
IS_GIVEN = 3  # whether the user gave that lemma
WORD_SIZE = 4
PART_ROW = 5


class Rules:
    """`Engine.add_rule` fills it. After that, threads may share it."""

    #: The ruled words, and a bound on the letters of each and of its lemma.
    size: int
    longest: int
    #: A hash table from a key to the row of the first part, which is negative for the key of a lemma.
    keys: Longs
    rows: Ints
    part_count: int
    parts: Ints
    lemma_size: int
    lemmas: Ints

    def __init__(self, count: int, characters: int) -> None:
        """With room for so many rules, which have so many characters in all."""
        self.keys = longs(8 * count + 1)
        self.rows = ints(8 * count + 1)
        self.parts = ints((characters // 2 + count + 1) * PART_ROW)
        self.part_count = 1
        self.lemmas = ints(5 * characters + (2 * MAX_PIECE + 2) * count + 1)
        self.lemma_size = 1

    def place(self, key: Long) -> int:
        at = scaled(key, len(self.rows))
        while self.rows[at] != 0 and self.keys[at] != key:
            at = at + 1 if at + 1 < len(self.rows) else 0
        return at

    def find(self, key: Long) -> int:
        """The row of the word's first part, or 0. The other parts follow it."""
        row = self.rows[self.place(key)]
        return max(row, -row)

    def own_row(self, key: Long) -> int:
        """The same, but only for a word as its rule spells it."""
        return max(self.rows[self.place(key)], 0)

    def put(self, key: Long, row: int) -> None:
        """A word takes the place of another word's lemma."""
        at = self.place(key)
        if self.rows[at] == 0 or (self.rows[at] < 0 and row > 0):
            self.keys[at] = key
            self.rows[at] = row

    def get(self, row: int, which: int) -> int:
        return self.parts[row * PART_ROW + which]

    def is_last(self, row: int) -> bool:
        return self.get(row, PART_END) == self.get(row, WORD_SIZE)

    def keeps_whole(self, row: int) -> bool:
        return row != 0 and self.is_last(row) and self.is_last(row - 1)

    def lemma(self, row: int, is_listed: bool) -> int:
        """The lemma of a ruled part, or 0. One that the user did not give serves only for forms that are not listed."""
        return 0 if is_listed and self.get(row, IS_GIVEN) == 0 else self.get(row, PART_LEMMA)

    def add_part(self, end: int, linker: int, size: int) -> None:
        at = self.part_count * PART_ROW
        self.parts[at + PART_END] = end
        self.parts[at + PART_LINKER] = linker
        self.parts[at + WORD_SIZE] = size
        self.part_count += 1
        self.longest = max(self.longest, size)

    def begin_lemma(self, row: int, is_given: bool) -> None:
        self.parts[row * PART_ROW + PART_LEMMA] = self.lemma_size
        self.parts[row * PART_ROW + IS_GIVEN] = 1 if is_given else 0
        self.lemma_size += 1

    def add_to_lemma(self, row: int, code: int) -> None:
        """A lemma is cut short at a length that no word has, and where the room for the later ones would run out."""
        lemma = self.get(row, PART_LEMMA)
        if self.lemmas[lemma] < MAX_WORD and self.lemma_size < len(self.lemmas) - len(self.parts) // PART_ROW:
            self.lemmas[self.lemma_size] = code
            self.lemmas[lemma] += 1
            self.lemma_size += 1
