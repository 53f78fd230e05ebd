"""`--method frequency` and `fewest`: the counts of the parts (Oberländer 2016)."""
