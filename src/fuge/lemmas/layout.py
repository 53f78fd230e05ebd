"""The layout of the index of lemmas. `dictionary.py` reads it, and `guesser.py` and `lemmatiser.py` choose from it.

Those three files are all that a second reader needs. `fuge.index.arrays` describes the file that holds the arrays and
the facts, and `fuge.words.folding` what "folded" means. Lengths count code points.

Everything is an integer, so every reader gives the same answers. A count or a weight x is kept as its *level*,
`round(UNIT * ln(x)) + ONE`, held to 1…255. Level 0 means "none". Costs and bonuses are in the same units.

Arrays
------
`slots`, `sieve`   A `fuge.index.table.Table`. It takes a folded form to the number of its first entry, or to 0.
                   It takes "-" and a folded ending, which may be empty, to the first entry of that ending.
`entries`          Bytes, SIZE for each entry. Entry 0 is all zeros. The entries of a form follow one another, up to
                   one with the flag LAST. Forms whose entries are alike share them.
`text`, `starts`   UTF-8, and offsets in its code points. Addition n is `text[starts[n]:starts[n + 1]]`.
                   Addition 0 is empty.

An entry of a form says "this form may be that lemma". Its bytes are:

    0     STRIP        The lemma is the folded form without this many letters at its end,
    1-3   ADDITION     and then the addition with this number, low byte first.
    4     FLAGS        The flags below, plus 16 times the lemma's likeliest class: its place in `words.classes.CLASSES`.
    5     CLASSES      Bit k - 1 for each further class k that the lemma may have.
    6     FORM_COUNT   The level of the form's count in the lexicon. It is the same in all entries of the form.
    7     LEMMA_COUNT  The level of the lemma's count, in all its forms.
    8     SMALL        The level of this lemma's weight if the form stands alone, with a small first letter;
    9     CAPITALISED  the same with a capital;
    10    HEAD         the same for the last part of a compound;
    11    MODIFIER     the same for any other part, or 0 if it cannot be one.

The weights in bytes 8 to 10 only rank the entries of one form. A word of the lexicon that has no known lemma has one
entry, with LEMMA_COUNT 0. Its FORM_COUNT holds, and its flag CAPITAL says that it nearly always has a capital.

An entry of an ending says "a form that ends so may become its lemma by this STRIP and ADDITION". The class in FLAGS is
that lemma's. Byte SHARE is the cost of the entry, and byte BACKOFF is what all shorter endings then cost more.

A form that the lexicon lacks is left out if a common rule gives its lemma.

Facts
-----
`operations`       Rows of: an ending of a modifier, what a form has in its place, a mask of the classes that this
                   is for, and a bonus. A mask has bit k for class k, and may be negative. Row 0 changes nothing.
`other_case`       What an entry gains as a head if the form counts as having a capital, and the lemma has none.
`guessing`         The levels by which `guesser.py` chooses, by name.
`forbidden`        For a folded modifier, the folded lemmas that it never stands for.
`typed_spellings`  Rows of a letter, and the two that are typed for it.
`prefixes`         Folded prefixes, particles and confixes.
`inflections`      Folded endings, which may also follow a hyphen, a colon or an apostrophe.
`capital_nouns`, `shared_letters`, `stacked_endings`   As in the language's affixes.
`has_lists`, `total`   Whether any lemma is listed, and the sum of the lexicon's counts. Only the method `lemma` asks.
"""

UNIT = 8
ONE = 64

SIZE = 12
STRIP, ADDITION, FLAGS, CLASSES, FORM_COUNT, LEMMA_COUNT, SMALL, CAPITALISED, HEAD, MODIFIER = 0, 1, *range(4, SIZE)
SHARE, BACKOFF = SMALL, CAPITALISED

CAPITAL = 1  # the lemma's first letter is to be made a capital
SHARP_S = 2  # the form is spelt with ß
CITATION = 4  # the form is the lemma itself, once both are folded
LAST = 8

ENDING_MARK = "-"
# The longest ending that has entries, and the fewest letters that stand before one.
MAX_ENDING = 9
MIN_STEM = 2

# The weight of a modifier as its own lemma, where no entry says that it is.
AS_IT_IS = 96
