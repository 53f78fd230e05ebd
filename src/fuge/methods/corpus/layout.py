"""The index of the method `corpus`: its arrays, what it knows about a piece, and what the networks are shown.

A piece is a string that may be a part: a word of the lexicon, a form that a word takes as a
modifier, an affix, or a string that many words start or end with. Each fact about it is a byte. Frequencies and
counts are stored as logarithms. "Learned" facts come from the language's own confident splits.

The file is that of `fuge.index.arrays`, and each pair of slots and sieve is a table of `fuge.index.table`.

    slots, sieve       the pieces. A number has 2 * ROW_BITS bits: the row in `own`, and above it that in `roles`
    part_sieve         a second sieve for the same slots, which lets only the likely parts through
    own                rows of the facts OWN. Row 0, here and below, is zeros and stands for "absent"
    roles, short       rows of the facts MODIFIER and HEAD; and, by the same number, rows of the facts SHORT
    grams              the habits of windows of letters; see GRAM_BITS
    language           the lexicon's size, its share of small first letters, and whether nouns have capitals
    linker_keys, linker_lengths                 each linker's key and length
    linker_ends        the low byte of each linker's last letter
    typed              for each typed spelling: the letter, and the two that are typed for it
    vector_slots, vector_sieve, vectors         the stems of `language.similarity`, and their rows from number 1
    answer_slots, answer_sieve                  common words; the number is the answer; see ANSWERED
    NAME_shape, NAME_weights, NAME_biases       the networks gate, cut and middle of `kernel.network`, and the screen
    folds              each character's folded letter, or a class; see GENERAL
    powers, inverse_powers                      of the table's BASE

Its facts are `words`, `shared_letters` and `vector_width`.
"""

from fuge.words import analysis

MAX_WORD = analysis.MAX_WORD
# Longer strings are not looked up; the lattice finds their parts.
MAX_PIECE = 32
# Estonian öö and Hungarian ár are parts. No single letter is worth the false cuts.
MIN_PART = 2
# Shorter strings are words by accident too often to count as stems.
MIN_STEM = 3
# A language lists its content words of up to this length, since counts cannot tell them from endings.
MAX_SHORT = 3
# The bits of a row's number, and the commonest words of a lexicon that are kept. Together they bound the memory.
ROW_BITS = 22
MAX_WORDS = 2_400_000
# A stored frequency or count x is `round(LOG_SCALE * log(1 + x))`; counts use COUNT_SCALE.
LOG_SCALE = 12
COUNT_SCALE = 24
# A piece's gain is its log probability less that of as many random letters, scaled and shifted.
GAIN_SCALE = 4
GAIN_OFFSET = 32
# The networks give natural logarithms of odds, times this.
SCORE_UNIT = 256
# Where a word must be split, every position this near to the best passes the screen, and the gate.
FORCE_SLACK = 3 * SCORE_UNIT

OWN = (
    "length",
    "frequency",
    "seen",  # count in the raw text
    "lower_share",  # how often it starts with a small letter; 0 if never seen
    "without_linker",  # frequency of the commonest word left when a linker is taken off
    "with_ending",  # … when a lost or replaced ending is put back
    "without_inflection",
    "without_suffix",
    "without_prefix",
    "inflected_forms",
    "family_frequency",  # of all inflections of its base
    "compound",  # learned: the chance that it is a compound itself
    "cut",  # learned: where
    "linker",  # learned: letters of linker, when it is a modifier
    "modifier_gain",  # its worth in a path through the lattice
    "head_gain",
)
MODIFIER = (
    "starts",  # words that start with it
    "start_frequency",
    "before_word",  # of those, the share that go on with a word
    "before_commoner_word",  # … and are far rarer than both parts
    "next_letters",
    "hyphenated_modifier",
    "starts_lower",
    "stopword",
    "prefix",
    "particle",
    "confix",
    "learned_modifier",
    "learned_modifier_rate",
    "learned_modifier_frequency",
    "takes_verbs",  # how often its heads follow prefixes and particles
    "head_strength",  # how productive its heads are
)
HEAD = (
    "ends",
    "end_frequency",
    "after_word",
    "after_commoner_word",
    "previous_letters",
    "hyphenated_head",
    "ends_lower",
    "stopword_head",
    "suffix",
    "inflection",
    "after_particle",
    "learned_head",
    "learned_head_rate",
    "family_head",  # learned, over all inflections of its base
    "family_head_rate",
    "modifier_strength",
)
SHORT = (
    "short_word",  # a listed short word, or less for one of its inflections
    "short_other",  # as short, but not in the language's list
)
# The facts `suffix` and `short_word` of a listed string itself. With an inflection it has 128.
BARE = 192
LEARNED = (
    OWN[OWN.index("compound") :] + MODIFIER[MODIFIER.index("learned_modifier") :] + HEAD[HEAD.index("learned_head") :]
)

# The habits of each window of four letters, and of two, are counted in a hash table of this many bits.
# A window's key holds the low 16 bits of each letter; outside the word they are 0.
GRAM_BITS = {4: 17, 2: 13}
GRAM_MIXER = 0x9E3779B97F4A7C15
# An entry starts with how often a cut lies at each offset of the window, from 0 to its size.
GRAM_STARTS = 5  # how often it starts a word
GRAM_ENDS = 6
GRAM_SEEN = 7
GRAM_BYTES = 8
# Zeros that the kernel keeps before and after a word, for these windows.
MARGIN = 4

# A position must pass the screen, which sees only its letters, and then the gate, to reach the cut
# network. That sees what the gate saw, and the rest.
SCREEN_INPUTS = 16
GATE_INPUTS = 32
CUT_INPUTS = 256
MIDDLE_INPUTS = 64
# Outputs of the cut network, for each depth: a cut, a bonus as first cut, a bonus as last cut.
DEPTHS = ("auto", "full", "top")
# Room for a network's inputs and all its layers.
NETWORK_VALUES = 1024

# The table of folds gives each character's folded letter, or one of these.
GENERAL = 0  # only the general path can fold it
NEUTRAL = 1  # punctuation, which is never a reason to cut
CLOSING = 2  # punctuation that may end a part before a hyphen
HYPHEN = 3
DIGIT = 4
SHARP_S = 5

# The index's answer for a word is a bit for each cut. No word is cut at 0, so that bit says "answered".
ANSWERED = 1
# Nor is one cut at 1. That bit says that the answer does not hold where the word has a capital.
ONLY_SMALL = 2
