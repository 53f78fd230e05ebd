"""`--method corpus`: frequency evidence from the whole lexicon, weighed by one model for all languages."""
