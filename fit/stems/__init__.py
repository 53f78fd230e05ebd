"""Induce the stem lexicon of the method `morphology`."""
