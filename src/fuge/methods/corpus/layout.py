"""What the index knows about a piece, a byte for each fact, and what the networks are shown.

A piece is a string that may be a part: a word of the lexicon, a form that a word takes as a
modifier, an affix, or a string that many words start or end with. Frequencies and counts are
stored as logarithms. "Learned" facts come from the language's own confident splits.
"""

from fuge.words import analysis

MAX_WORD = analysis.MAX_WORD
# Longer strings are not looked up; the lattice finds their parts.
MAX_PIECE = 32
# Estonian öö and Hungarian ár are parts. No single letter is worth the false cuts.
MIN_PART = 2
# Shorter strings are words by accident too often to count as stems.
MIN_STEM = 3
# A stored frequency or count x is `round(LOG_SCALE * log(1 + x))`; counts use COUNT_SCALE.
LOG_SCALE = 12
COUNT_SCALE = 24
# A piece's gain is its log probability less that of as many random letters, scaled and shifted.
GAIN_SCALE = 4
GAIN_OFFSET = 32
# The networks give natural logarithms of odds, times this.
SCORE_UNIT = 256
# Two splits tie when their log odds differ by at most 0.1: the odds are then within 52.5 to 47.5.
TIE_MARGIN = 26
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
CUT_INPUTS = 224
MIDDLE_INPUTS = 64
# Outputs of the cut network, for each depth: a cut, a bonus as first cut, a bonus as last cut.
DEPTHS = ("auto", "full", "top")
# Room for a network's inputs and all its layers.
NETWORK_VALUES = 1024

# The table of folds gives each character's folded letter, or one of these.
GENERAL = 0  # only the general path can fold it
NEUTRAL = 1  # punctuation, which is never a reason to cut
JOINER = 2  # a hyphen or a digit, which may be
SHARP_S = 3
