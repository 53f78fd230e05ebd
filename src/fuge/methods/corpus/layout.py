"""What the index knows about a piece, a byte for each fact, and what the networks are shown.

A piece is a string that may be a part: a word of the lexicon, a form that a word takes as a
modifier, an affix, or a string that many words start or end with. Frequencies and counts are
stored as logarithms. "Learned" facts come from the language's own confident splits.
"""

from fuge.methods import protocol

MAX_WORD = protocol.MAX_WORD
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
# Two splits tie when their log odds differ by at most 0.2: the odds are then within 55 to 45.
TIE_MARGIN = 51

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
    "linker",  # letters of linker, when it is a modifier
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
BLOCK = 16

# Letters before and after a position whose habits are counted: cut there, word edge there, how many.
GRAMS = ((2, 0), (4, 0), (0, 2), (0, 4), (2, 2))
GRAM_BITS = 17
GRAM_BYTES = 4

# The gate sees GATE_INPUTS numbers for each position. The cut network sees those too, and the rest.
GATE_INPUTS = 32
CUT_INPUTS = 224
MIDDLE_INPUTS = 64
# Outputs of the cut network, for each depth: a cut, a bonus as first cut, a bonus as last cut.
DEPTHS = ("auto", "full", "top")
CUT_OUTPUTS = 12
MIDDLE_OUTPUTS = 4
# Room for a network's inputs and all its layers.
NETWORK_VALUES = 1024

# The table of folds gives each character's folded letter, or one of these.
GENERAL = 0  # only the general path can fold it
NEUTRAL = 1  # punctuation, which is never a reason to cut
JOINER = 2  # a hyphen or a digit, which may be
SHARP_S = 3
