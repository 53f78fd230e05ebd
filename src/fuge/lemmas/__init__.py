"""Dictionary forms and word classes: the dictionary, its sources, and the lemmas of the parts of a word."""
