"""Fit the weights by which the lemmas of a form are ranked."""
