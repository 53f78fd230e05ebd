"""The layout of a dictionary. `fuge.dictionary` writes it, and `fuge.engine.dictionary` reads it.

All strings are *typed*: in lower case, with ß as ss, and with each letter of the language's `typed_spellings` as the
two that are typed for it. So Käse, KAESE and kaese are one string, and lengths count its letters.

A string's *key* is the sum of `letter * BASE ** place`, places counted from 1, modulo 2 ** 64. The key of any substring
thus follows from two running sums, and no string need be stored. One hash table holds every kind of string under its
key plus its kind. A *slot* is two numbers of 64 bits:

    first    count (8 bits), answer (6), row (20), and a mark made from the key (30)
    second   SCORES scores of 7 bits

Slot 0 is all zeros and stands for "absent". A *piece* is a string that may be a part, and its row is its first *entry*.
An entry says how a form becomes one of its lemmas. It is one number of 64 bits, and a form's entries stand in a row.
"""

# The longest word in real use has under 90 letters. Longer ones than this pass through whole.
MAX_WORD = 250
# Room for the letters of a word, and of the lemmas that are made from it.
CAPACITY = 8192
# Longer strings are not looked up; the lattice finds their parts.
MAX_PIECE = 32
# Estonian öö and Hungarian ár are parts, and so is Danish ø, which is typed with two letters.
MIN_PART = 2
# Shorter strings are words by accident too often to take an affix.
MIN_STEM = 3

MIXER = -0x2917014799A6026D
WINDOW_MIXER = -0x61C8864680B583EB

# The kinds of string. Of the first six, each shorter string on the way to a listed one is there too, with the count 0.
LINKER = 1
ENDING = 2  # an inflection, or a suffix with or without one
LEAD = 3  # a prefix or a particle
ABBREVIATION = 4  # its entry spells it out; with the count 2 it may also end a longer word
WORD_GUESS = 5  # an ending of words. Its row is in `guesses`, and its count is what all shorter endings then cost
MODIFIER_GUESS = 6
PIECE = 0  # its count is the level of how often it occurs, together with its forms if it is a lemma
INFLECTION = 7
SUFFIX = 8
CONJUNCTION = 9
GENDER_ENDING = 10  # with the count 2, more parts may follow it
COMPOSED = 11  # a letter and an accent; its row is the one character for both
STEM = 12  # the first STEM_LETTERS of a word; its row is in `vectors`
ARTICLE = 13
PLAIN = 14  # a letter with a mark; its row is the one without. With the count 2, the language tells them apart
# A piece without its dots and accents. Its row is an addition with the letters that have marks. Its second number has a
# bit for the place of each, and from bit MAX_PIECE on one for each role in which the bare spelling means the piece.
MARKED = 15

STEM_LETTERS = 6
# A count x has the level `round(COUNT_UNIT * ln(1 + x))`, and at least 1. A string that is no word has 0.
COUNT_UNIT = 12
COUNT_BITS = 8
# The default answer for the piece as a word, if that was worked out ahead: WHOLE, or the place of its one cut.
ANSWER_SHIFT = 8
ANSWER_BITS = 6
OPEN = 0
WHOLE = 1
ROW_SHIFT = 14
ROW_BITS = 20
MARK_SHIFT = 34
MARK_BITS = 30

# The scores of a piece. The first four are its roles in a word, which affixes have too. The others are added to those.
AS_FIRST = 0
AS_MIDDLE = 1
AS_WORD = 2
AS_LAST = 3
ROLES = 4
BEFORE_AFFIX = 4
AFTER_LEAD = 5
AT_DEPTH = 6  # for the depth `full`, and taken off a part for `top`
FIRST_OF_CAPITAL = 7
LAST_OF_CAPITAL = 8
SCORES = 9
SCORE_BITS = 7
SCORE_BIAS = 64
# Scores are natural logarithms of odds: times SCORE_UNIT in a slot, and times NAT everywhere else.
SCORE_UNIT = 4
NAT = 1024

# Each window of four letters, and of two, has a score for a cut at each offset. These are the lanes of one number.
LONG_WINDOW_BITS = 17
SHORT_WINDOW_BITS = 13
LANE_BITS = 12
LANE_BIAS = 256
LANE_UNIT = 32
# The table `unknown` scores letters that are no piece by depth, capital, role and length, up to this one.
UNKNOWN_LENGTHS = 24
# The table `log_sums` holds `ln(1 + exp(-x))` for x in steps of 2 ** LOG_SUM_SHIFT.
LOG_SUM_SHIFT = 4

# The places in the table `settings`.
SCREEN_BAR = 0  # the least score of its windows at which a place may be a cut
WINDOW_WEIGHT = 1  # what a unit of that score adds to a path
SHARED_SCORE = 2  # for a modifier that shares its last letter with the head
SHARES_LETTERS = 3
CAPITAL_NOUNS = 4
VECTOR_WIDTH = 5
TIE = 6  # the vectors choose between splits that are this close
# A guess has the weight of its row in `guess_weights`, and these by what it leads to. Weights are in COUNT_UNITs.
GUESSED_LEMMA = 7  # a word that is its own lemma
GUESSED_FORM = 8  # a word that has another lemma, which is then taken
GUESSED_COUNT = 9  # sixteenths of that word's count
GUESSED_LETTER = 10  # each of its first GUESSED_LETTERS that stay, since a short word may be hit by chance
GUESSED_OTHER_CLASS = 11  # a word that is no verb, by an ending of verbs
GUESSED_NEW = 12  # no word
GUESSED_NEW_NAME = 13  # no word, from a word with a capital where that marks no nouns
GUESSED_OTHER_CASE = 14  # a lemma without a capital for a word with one, where that marks nouns
HOMES = 15  # the slots at which a search may start; some more follow them
SETTINGS = 16
GUESSED_LETTERS = 8

# What a lemma is chosen for.
SMALL = 0  # a word that stands alone, with a small first letter
CAPITALISED = 1
HEAD = 2  # the last part of a compound
CAPITALISED_HEAD = 3
MODIFIER = 4
ASKED = 5  # a word of a query, whatever its case
USES = 6

# The fields of an entry. The lemma is the form without STRIP letters at its end, and then the addition.
STRIP_BITS = 6
ADDITION_SHIFT = 6  # an offset in the table `additions`, where its length stands before its letters as they are spelt
ADDITION_BITS = 20
PAIRS_SHIFT = 26  # bit n: the nth pair in the form that could be a typed letter is that letter
PAIRS_BITS = 11
LINKER_SHIFT = 37  # letters of the form that are a linker, if it is a modifier
LINKER_BITS = 3
CLASS_SHIFT = 40  # the lemma's likeliest class, as a place in `fuge.words.classes.CLASSES`
CLASS_BITS = 4
# Flags, each the number of a bit.
ALSO_CLASS = 44  # and the next two: it may also be a noun, a verb, an adjective
BEST_FOR = (
    47  # plus a use: this is the form's lemma there. Plus USES more: if the form is written with a letter such as ä
)
CAPITAL = 59  # the lemma starts with a capital
AS_WRITTEN = 60  # the letters that stay keep their case, since the lemma's is unknown or mixed
HELD = 61  # a document with this form is found by this lemma
LAST = 62  # of the form's entries

NOUN_CLASS = 1
VERB_CLASS = 3
ADJECTIVE_CLASS = 4

# The table `characters` has a number for each code point: what it folds to, its sort, and flags.
FOLDED_BITS = 17  # the letter, or with SEVERAL the offset of the letters in `additions`
SORT_MASK = 7 << 17
OTHER = 0
SPACE = 1 << 17
HYPHEN = 2 << 17
INVISIBLE = 3 << 17
ACCENT = 4 << 17
DIGIT = 5 << 17
LETTER = 6 << 17
SEVERAL = 1 << 20
UPPER = 1 << 21
PUNCTUATION = 1 << 22  # it may stand around a word, and is no part of its lemma
CLOSING = 1 << 23  # it may end a part before a hyphen: C++-Programm
ENDING_MARK = 1 << 24  # it may stand before an inflection: auto's
GENDER_MARK = 1 << 25  # Lehrer:innen
JOINING = 1 << 26  # it joins words as a conjunction does
DECIMAL = 1 << 27
LINE_END = 1 << 28
WORD_BREAK = 1 << 29  # unseen, but a line may break at it: a soft hyphen, a zero-width space
INSIDE = 1 << 30  # only in a folded word: the letter belongs to the same character as the one before it
# Beyond the table, characters up to this one are ideographs.
LAST_IDEOGRAPH = 0x323AF
