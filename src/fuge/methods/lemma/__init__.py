"""`--method lemma`: the counts of lemmas, by word class (Weller-Di Marco 2017)."""
