"""Trees over the parts of a word: by the lexicon, by Marek's operators, or by Gawlik's grammar."""
