"""What the compiler of the dictionary and its reader agree on.

A folded form has a number. Its entries are `first[number]` up to `first[number + 1]`, and each says
"this form may be that lemma". The arrays, with what they are indexed by:

    form    first, form_counts
    entry   lemmas, flags, entry_counts
    lemma   starts (in `text`), counts, classes, masks (a bit for each class that it may have),
            as_head and as_modifier (the logarithm of how likely it is in that role, but for a constant)
"""

NONE = -1  # no entry
# A modifier's choice is its entry times this, plus the number of its operation.
OPERATIONS = 1024
# The longest ending that a learnt rule takes off.
MAX_ENDING = 8

# The flags of an entry.
CAPITAL = 1  # the form is spelt with a capital
SHARP_S = 2  # the form is spelt with ß
CITATION = 4  # the form is the lemma itself
PREFERRED = 8  # this is the lemma of this spelling when it stands alone
AS_LEMMA = 16  # the form is the lemma letter for letter, and after the first letter it is folded
