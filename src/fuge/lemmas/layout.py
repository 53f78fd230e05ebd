"""What the compiler of the dictionary and its reader agree on.

A folded form has a number. Its entries are `first[number]` up to `first[number + 1]`, and each says
"this form may be that lemma". The arrays, with what they are indexed by:

    form    first, form_counts
    entry   lemmas, flags, entry_counts
    lemma   starts (in `text`), counts, classes, masks (a bit for each class that it may have)
"""

# The flags of an entry.
CAPITAL = 1  # the form is spelt with a capital
SHARP_S = 2  # the form is spelt with ß
CITATION = 4  # the form is the lemma itself
LISTED = 8  # a source gives this lemma for this spelling; an entry may also be there just as a citation form
TAGGED = 16  # it comes from the user's tagged text
